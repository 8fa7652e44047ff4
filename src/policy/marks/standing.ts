import type { Declaration } from '../../api/view.js'
import { memo } from '../../support/memo.js'
import { placeAround, placeOf, type Place, type EditionView } from './place.js'
import type { Policy } from '../config/policy.js'
import type { Mark } from './selector.js'
import { promises, type ApiPromise } from '../config/vocabulary.js'

/** What is promised for a declaration, and why. A missing reason means that no mark applies. */
export interface Standing {
  readonly promise: ApiPromise
  readonly means?: Mark['means']
  readonly promiseReason?: string
  readonly protects: NonNullable<Mark['protects']>
  readonly protectsReason?: string
}

/** The marks of one version of a library. */
export interface Standings extends EditionView {
  /** What the marks on the place itself say. */
  own(place: Place): Partial<Standing>
  /**
   * The `promise` and the `protects` of the nearest marks, from the place outwards. They may come from different
   * marks.
   */
  at(place: Place): Standing
  of(declaration: Declaration): Standing
}

export function readStandings(policy: Policy, edition: EditionView): Standings {
  const own = remembered((place): Partial<Standing> => {
    let found: Partial<Standing> = {}
    for (const { selects, promise, protects, means } of policy.marks) {
      const reason = selects(place, edition)
      if (reason && promise) found = { ...found, promise, means, promiseReason: reason }
      if (reason && protects) found = { ...found, protects, protectsReason: reason }
    }
    return found
  })
  const at = remembered((place): Standing => {
    const around = placeAround(place, edition.view)
    return { ...(around ? at(around) : { promise: policy.default, protects: 'both' }), ...own(place) }
  })
  return { ...edition, own, at, of: (declaration) => at(placeOf(declaration)) }
}

/** Memoizes the answers for types and packages, which are asked for often. Members are asked for once or twice. */
function remembered<Answer>(answer: (place: Place) => Answer): (place: Place) => Answer {
  const known = {
    type: memo((name: string) => answer({ kind: 'type', name })),
    package: memo((name: string) => answer({ kind: 'package', name })),
  }
  return (place) => (place.kind === 'member' ? answer(place) : known[place.kind](place.name))
}

/**
 * A new method counts with its own marks, but its class and package with those of the baseline. So marking a class
 * as internal does not exempt what is added to it in the same release.
 */
export function standingOfAddition(place: Place, old: Standings, current: Standings): Standing {
  const around = placeAround(place, current.view)
  if (place.kind === 'type' && old.view.type(place.name)) return old.at(place)
  if (!around) return { ...current.at(place), ...old.own(place) }
  return { ...standingOfAddition(around, old, current), ...current.own(place) }
}

export function promisesAll({ promise, protects }: Standing): boolean {
  return promise === 'stable' && protects === 'both'
}

export function strength({ promise }: Pick<Standing, 'promise'>): number {
  return promises.indexOf(promise)
}

/** Equal for marks that mean the same, and empty for none. */
export function marksText({ promise, means, protects }: Partial<Standing>): string {
  return [promise, means, protects].join(' ').trim()
}

export function ownMarksDiffer(before: Place, after: Place, old: Standings, current: Standings): boolean {
  return marksText(old.own(before)) !== marksText(current.own(after))
}

import type { ApiView, Declaration } from '../api/view.js'
import { packageOf } from '../classfile/names.js'
import { ruleInfo, traitsOf } from '../diff/catalogue.js'
import type { Finding } from '../diff/finding.js'
import type { Impact } from '../model/rule.js'
import { reaches, type Level } from '../model/level.js'
import { placeOf } from './marks/place.js'
import type { Policy } from './config/policy.js'
import { promisesAll, standingOfAddition, strength, type Standing, type Standings } from './marks/standing.js'
import type { ApiPromise } from './config/vocabulary.js'

/** The bump that a finding needs under the policy. */
export interface Grade {
  readonly level: Level
  readonly standing: Standing
  readonly reason?: string
}

export interface Grading {
  readonly policy: Policy
  readonly old: Standings
  readonly current: Standings
}

export const costOfBreaking: Readonly<Record<ApiPromise, Level>> = {
  stable: 'major',
  evolving: 'minor',
  internal: 'patch',
}

export const wholeJar: Standing = { promise: 'stable', protects: 'both' }

export function grade(finding: Finding, grading: Grading): Grade {
  const { policy, old, current } = grading
  const offered = !finding.old && finding.new && standingOfAddition(placeOf(finding.new), old, current)
  if (finding.nature !== 'break') {
    const level = finding.nature === 'neutral' ? 'patch' : 'minor'
    const standings = offered ? [offered, ...contents(finding, current)] : promised(finding, grading)
    return worst(standings.map((standing) => gradeUnder(standing, finding.rule, level, policy)))
  }
  return worst(
    promised(finding, grading).map((standing) => {
      const counts =
        standing.promise !== 'internal' &&
        finding.impacts.some((impact) => isProtected(impact, standing, policy))
      if (counts) return gradeUnder(standing, finding.rule, 'major', policy)
      const adds = ruleInfo(finding.rule)?.event === 'added' || Boolean(offered)
      const rest = offered || standing
      const level = adds ? lowest('minor', costOfBreaking[rest.promise]) : 'patch'
      return { level, standing: rest, reason: exemption(finding, standing, policy) }
    }),
  )
}

/** `usual` is what the change needs in stable API. A level for the rule replaces it, and the promise caps both. */
export function gradeUnder(standing: Standing, rule: string, usual: Level, policy: Policy): Grade {
  const wanted = policy.ruleLevels.findLast(({ matches }) => matches(rule))?.level ?? usual
  const level = lowest(wanted, costOfBreaking[standing.promise])
  if (level === wanted && wanted !== usual)
    return { level, standing, reason: `the policy makes ${rule} ${level}` }
  return { level, standing, reason: standing.promise === 'stable' ? undefined : whyPromised(standing) }
}

/** The highest level, then the strongest promise, then the first. */
export function worst<Graded extends Grade>(grades: readonly Graded[]): Graded {
  return grades.reduce((kept, next) => {
    if (next.level !== kept.level) return reaches(next.level, kept.level) ? next : kept
    return strength(next.standing) > strength(kept.standing) ? next : kept
  })
}

function lowest(a: Level, b: Level): Level {
  return reaches(a, b) ? b : a
}

function whyPromised(standing: Standing): string {
  return standing.promiseReason ?? `unmarked API is ${standing.promise}`
}

function isProtected({ kind, who }: Impact, { protects }: Standing, { compatibility }: Policy): boolean {
  return (compatibility === 'both' || compatibility === kind) && (protects === 'both' || protects === who)
}

function exemption({ impacts }: Finding, standing: Standing, policy: Policy): string {
  if (standing.promise === 'internal') return whyPromised(standing)
  return impacts.some((impact) => isProtected(impact, wholeJar, policy))
    ? `${standing.protectsReason}, which protects ${standing.protects} only`
    : `the policy promises ${policy.compatibility} compatibility only`
}

/** What the baseline promised for all that the finding touches. Never empty. */
function promised(finding: Finding, grading: Grading): Standing[] {
  const { old } = grading
  if (finding.old)
    return [cappedBySupertype(old.of(finding.old), finding, grading), ...contents(finding, old)]
  // A new abstract method breaks the implementers of its type, whatever mark it brings along.
  if (finding.new) return [old.at({ kind: 'type', name: finding.new.type })]
  if (finding.through?.length) return finding.through.map((declaration) => old.of(declaration))
  if (finding.subject?.kind !== 'package') return [wholeJar]
  const { name } = finding.subject
  const types = old.view.typeNames().filter((type) => packageOf(type) === name)
  if (types.length === 0) return [old.at({ kind: 'package', name })]
  return types.map((type) => old.at({ kind: 'type', name: type }))
}

/** The members of an added or removed type are not listed, so one that promises more must raise the type's level. */
function contents(finding: Finding, side: Standings): Standing[] {
  const type = finding.old ?? finding.new
  const isWhole = !finding.old || traitsOf(finding.rule).removal
  if (type?.kind !== 'type' || !isWhole || promisesAll(side.of(type))) return []
  return declaredWithin(type, side.view).map((declaration) => side.of(declaration))
}

/** A type's own members and nested types, at any depth. */
export function declaredWithin({ type, owner }: Declaration, view: ApiView): Declaration[] {
  const nested = owner.memberTypes.flatMap(({ name }) => (name.length > type.length && view.type(name)) || [])
  return [
    ...view.members(type).filter((member) => member.owner.name === type),
    ...nested.flatMap((inner) => [inner, ...declaredWithin(inner, view)]),
  ]
}

/** Only a client that names the supertype can tell, so the weaker of the two promises counts. */
function cappedBySupertype(
  standing: Standing,
  { supertype, nature }: Finding,
  { old, current }: Grading,
): Standing {
  if (supertype === undefined) return standing
  const side = nature === 'addition' && !old.view.type(supertype) ? current : old
  const other = side.at({ kind: 'type', name: supertype })
  if (!speaksOf(supertype, side) || strength(other) >= strength(standing)) return standing
  return {
    ...standing,
    promise: other.promise,
    promiseReason: `the supertype is ${other.promise}: ${whyPromised(other)}`,
  }
}

/** The policy's default is for this library only. Of another's type it speaks only through a mark. */
export function speaksOf(name: string, side: Standings): boolean {
  return (
    side.view.type(name) !== undefined ||
    (side.at({ kind: 'type', name }).promiseReason !== undefined && !name.startsWith('java.'))
  )
}

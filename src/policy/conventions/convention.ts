import type { Declaration } from '../../api/view.js'
import type { Comparison, Finding } from '../../diff/finding.js'
import type { Judged } from '../changes.js'
import { declaredWithin, type Grading } from '../grade.js'

export interface OtherModule {
  readonly name: string
  /** The binary names of its classes. */
  readonly classNames: readonly string[]
}

/** What a convention may look at. */
export interface Context extends Grading {
  readonly name: string
  readonly baselineVersion?: string
  readonly version?: string
  readonly comparison: Comparison
  readonly judged: readonly Judged[]
  /** The classes whose bytes, or whose sources as far as they were read, differ. */
  readonly touched: readonly string[]
  readonly otherModules?: () => readonly OtherModule[]
}

/** About a declaration in the new version, one that is gone, or neither. */
export interface Breach extends Pick<Finding, 'old' | 'new'> {
  readonly message: string
}

export interface Convention {
  /** The sources that it needs: those of the new version, or of both. */
  readonly sources?: 'new' | 'both'
  /** Whether there is anything to look at. If not, no sources are fetched. */
  applies?(context: Context): boolean
  check(context: Context): readonly Breach[]
}

/** The additions that the report lists: a new type stands for all that is in it. */
export function additions({ judged }: Context): Declaration[] {
  return judged.flatMap(({ finding }) => (!finding.old && finding.new) || [])
}

/** Every new declaration, and every changed one with its predecessor. */
export function newDeclarations(
  context: Context,
): { readonly old?: Declaration; readonly new: Declaration }[] {
  const all = context.judged.flatMap(({ finding }) => {
    if (!finding.new) return []
    const inside =
      !finding.old && finding.new.kind === 'type' ? declaredWithin(finding.new, context.current.view) : []
    return [{ old: finding.old, new: finding.new }, ...inside.map((declaration) => ({ new: declaration }))]
  })
  return [
    ...new Map(
      all.map((each) => [`${each.new.type} ${each.new.member} ${each.new.info?.descriptor}`, each]),
    ).values(),
  ]
}

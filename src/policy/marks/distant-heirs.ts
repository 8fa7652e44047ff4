import type { Comparison, Finding } from '../../diff/finding.js'
import type { Grading } from '../grade.js'
import { typeOfMemberPattern } from './selector.js'

/**
 * The findings that the comparison left out as repeats, for the heirs that promise something else than their
 * parents. A stable class below a hundred internal ones breaks its clients if the topmost loses a method.
 */
export function findingsOfUnlikeHeirs(comparison: Comparison, { policy, old, current }: Grading): Finding[] {
  const { parents, findingsOf } = comparison.distantHeirs
  if (parents.size === 0) return []
  const listedTypes = policy.marks.flatMap(({ kind, patterns }) =>
    kind === 'member' ? patterns.map(typeOfMemberPattern) : [],
  )
  const promiseOf = (name: string) => {
    const standings = [old, current].map((side) => side.at({ kind: 'type', name }))
    return [
      ...standings.flatMap(({ promise, protects, means }) => [promise, protects, means]),
      ...listedTypes.map((matches) => matches(name)),
    ].join()
  }
  const unlike = [...parents].filter(([heir, parent]) => promiseOf(heir) !== promiseOf(parent))
  return unlike.length > 0 ? findingsOf(new Set(unlike.map(([heir]) => heir))) : []
}

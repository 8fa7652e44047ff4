import type { SuggestedPromise } from '../../model/history.js'
import { dottedGlob, glob, typeGlob, type Matcher } from '../config/pattern.js'
import type { Policy } from '../config/policy.js'
import type { SelectorKind } from '../config/vocabulary.js'
import { compileMark } from '../marks/selector.js'

/** An entry that a policy might want. */
export interface Candidate {
  readonly entry: SuggestedPromise
  readonly reason: string
}

/** The policy as if its file ended with these entries. */
export function withEntries(policy: Policy, entries: readonly SuggestedPromise[]): Policy {
  if (entries.length === 0) return policy
  return {
    ...policy,
    marks: [...policy.marks, ...entries.map((entry) => compileMark(entry, policy.file))],
    promises: [...policy.promises, ...entries],
  }
}

/** Whether the policy has already decided on what the entry selects, in whatever way. */
export function isKnownTo({ marks }: Policy, entry: SuggestedPromise): boolean {
  const has = (kind: SelectorKind, matcher: (pattern: string) => Matcher, name: string | undefined) =>
    name !== undefined &&
    marks.some((mark) => mark.kind === kind && mark.patterns.some((pattern) => matcher(pattern)(name)))
  const packageName = entry.package?.replace(/\.\*\*$/, '')
  return (
    has('annotation', typeGlob, entry.annotation) ||
    has('javadoc-tag', (tag) => glob(tag.replace(/^@/, '')), entry['javadoc-tag']) ||
    has('package', dottedGlob, packageName) ||
    has('segment', (segment) => dottedGlob(`**.${segment}.**`), packageName ?? entry.segment)
  )
}

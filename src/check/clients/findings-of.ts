import type { Finding } from '../../diff/finding.js'
import type { Change } from '../../model/report.js'
import { groupBy } from '../../support/group-by.js'

/** The findings that each change stands for, with the one that it shows first. Only breaks have any. */
export function findingsOf(changes: readonly Change[], findings: readonly Finding[]): Finding[][] {
  const breaks = findings.filter(({ impacts }) => impacts.length > 0)
  const byKey = groupBy(breaks, ({ rule, old, new: current, subject, detail }) =>
    JSON.stringify([rule, (old ?? current)?.type, (old ?? current)?.member, subject?.name, detail]),
  )
  // Overloads whose parameters differ only in their packages have one key, and come in the same order.
  const shown = changes.map(({ rule, type, member, subject, detail }) =>
    byKey.get(JSON.stringify([rule, type, member, subject, detail]))?.shift(),
  )
  const groups = shown.map((finding) => (finding ? [finding] : []))
  const byCause = groupBy(groups, ([first]) => first?.cause)
  const isShown = new Set(shown)
  for (const finding of breaks.filter((each) => !isShown.has(each))) {
    // The policy may list one cause as several changes, one for each rule and member.
    const candidates = byCause.get(finding.cause) ?? []
    const alike = candidates.find(
      ([first]) => first?.rule === finding.rule && first.old?.member === finding.old?.member,
    )
    ;(alike ?? candidates[0])?.push(finding)
  }
  // The policy may have turned a break into a caution, as for a language that it does not protect.
  return groups.map((group, index) => (changes[index]?.breaks.length ? group : []))
}

// What follows from a report whatever the room. Fitting a size composes many times, and outlines once.
import { groupBy } from '../../support/group-by.js'
import { ruleInfo } from '../../diff/catalogue.js'
import { numeral, plural } from '../../support/text.js'
import { byRule } from './change-blocks.js'
import { code, joined, say, type Line } from './document.js'
import { entriesOf, inTurns, sectionOf, type Entry, type Section } from './entries.js'
import { verdictOf } from './headline.js'
import type { Report } from '../../model/report.js'
import { moduleRows, overviewLine } from './overview.js'
import { wayOut } from './way-out.js'
import { adviceOn } from './wording.js'

export type Outline = ReturnType<typeof outlineOf>

export function outlineOf(report: Report, acceptLabel?: string) {
  const entries = entriesOf(report)
  const bySection = groupBy(entries, ({ change }) => sectionOf(change))
  const blocking = bySection.get('blocking') ?? []
  const folded = [...bySection].filter(([section]) => section !== 'blocking' && section !== 'notable')
  return {
    report,
    verdict: verdictOf(report),
    overview: overviewLine(report),
    modules: moduleRows(report),
    wayOut: wayOut(report, blocking, acceptLabel),
    queue: inTurns(entries),
    blockers: byRule(blocking).flat(),
    blocking: byRule(blocking),
    notable: byRule(bySection.get('notable') ?? []),
    folds: folded.map(([section, members]) => ({
      summary: summaryOf(section, members, report),
      groups: byRule(members),
    })),
    violations: report.modules.flatMap((module) => module.violations ?? []),
  }
}

function summaryOf(section: Section, entries: readonly Entry[], { baseBranch }: Report): Line {
  const changes = plural(entries.length, 'change')
  if (section === 'exempt') return say`${changes} to API that the policy exempts`
  if (section === 'in-base') {
    const [baseline, ...others] = new Set(entries.map(({ module }) => module.baselineVersion))
    const since = baseline && others.length === 0 ? baseline : 'the last release'
    return say`${changes} already on ${baseBranch ? code(baseBranch) : 'the base branch'} since ${since}`
  }
  const events = new Set(entries.map(({ change }) => ruleInfo(change.rule)?.event))
  const cautions = entries.filter(({ change }) => adviceOn(change).length > 0).length
  const share = cautions < entries.length ? `${numeral(cautions)} ` : ''
  const contents = joined(
    [
      events.has('added') ? 'new API' : undefined,
      events.has('deprecated') ? 'deprecations' : undefined,
      cautions > 0 ? `${share}with a caution` : undefined,
    ],
    ', ',
  )
  return joined([plural(entries.length, `${section} change`), contents], ': ')
}

import { highest } from './level.js'
import type { Outcome, Report } from './report.js'

export function worstOutcome(outcomes: readonly Outcome[]): Outcome {
  return outcomes.includes('error') ? 'error' : outcomes.includes('fail') ? 'fail' : 'pass'
}

/** Corrects a report that understates its contents, such as one that says `pass` and has a blocking change. */
export function trueToContents(report: Report): Report {
  const { modules } = report
  const erred = report.error !== undefined || modules.some(({ error }) => error)
  const blocked = modules.some(({ changes, violations = [] }) =>
    [...changes, ...violations].some(({ blocking }) => blocking),
  )
  const blockingLevels = modules.flatMap(({ changes }) =>
    changes.flatMap(({ blocking, level }) => (blocking ? level : [])),
  )
  return {
    ...report,
    outcome: worstOutcome([report.outcome, erred ? 'error' : blocked ? 'fail' : 'pass']),
    level: highest([report.level, ...modules.map(({ level }) => level), ...blockingLevels]),
  }
}

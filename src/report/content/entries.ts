import { groupBy } from '../../support/group-by.js'
import { levels } from '../../model/level.js'
import type { Change, ModuleReport, Report, Violation } from '../../model/report.js'

export interface Entry {
  readonly change: Change
  readonly module: ModuleReport
}

/** The parts of a report, most urgent first. Those after `notable` are folded. */
const sections = ['blocking', 'notable', 'minor', 'patch', 'exempt', 'in-base'] as const

export type Section = (typeof sections)[number]

/** A change of the base branch blocks where the pull request lowers the version that allowed it. */
export function isOwn(item: Change | Violation): boolean {
  return !item.inBase || item.blocking === true
}

export function isUncertain(change: Change): boolean {
  return Boolean(change.uncertain?.length)
}

export function sectionOf(change: Change): Section {
  if (change.blocking) return 'blocking'
  if (change.inBase) return 'in-base'
  if (change.level === 'major' || change.accepted || change.usedBy?.length) return 'notable'
  if (change.promise === 'internal' || (change.breaks.length > 0 && change.reason)) return 'exempt'
  return isUncertain(change) || change.breaks.length > 0 ? 'notable' : change.level
}

/** Worst first, and otherwise in the report's order. */
export function entriesOf(report: Report): Entry[] {
  const all = report.modules.flatMap((module) => module.changes.map((change) => ({ change, module })))
  const buckets = [...groupBy(all, ({ change }) => urgency(change))].sort(([a], [b]) => a - b)
  return buckets.flatMap(([, entries]) => entries)
}

export function worstFirst(changes: readonly Change[]): Change[] {
  return changes.toSorted((a, b) => urgency(a) - urgency(b))
}

/** Lower is worse: by section, then used before unused, then level, then binary before source, then certain before uncertain. */
function urgency(change: Change): number {
  const harm = change.breaks.includes('binary') ? 0 : change.breaks.length > 0 ? 1 : 2
  const mildness = levels.length - levels.indexOf(change.level)
  const place = sections.indexOf(sectionOf(change)) * 2 + (change.usedBy?.length ? 0 : 1)
  return place * 1000 + mildness * 100 + (isUncertain(change) ? 10 : 0) + harm
}

/** The order in which entries get room. Among equals the rules take turns, so that a flood of one hides no other. */
export function inTurns(entries: readonly Entry[]): Entry[] {
  return [
    ...groupBy(entries, ({ change }) => `${sectionOf(change)} ${change.level} ${!change.usedBy}`).values(),
  ].flatMap((tier) => {
    const turns: Entry[][] = []
    for (const queue of groupBy(tier, ({ change }) => change.rule).values())
      for (const [turn, entry] of queue.entries()) (turns[turn] ??= []).push(entry)
    return turns.flat()
  })
}

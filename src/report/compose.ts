// The order of a report: the verdict, the way out, what blocks, and then all else, folded.
import { ruleInfo } from '../policy/rules.js'
import { plural } from '../text.js'
import { changeBlocks, type ChangeContext } from './change-blocks.js'
import { code, joined, paragraph, say, strong, type Block, type Line } from './document.js'
import { entriesOf, groupBy, isOwn, sectionOf, worstEntries, type Entry, type Section } from './entries.js'
import { verdictOf } from './headline.js'
import type { Report, Violation } from './model.js'
import { isEventful, moduleTable, overviewLine, rankedModules } from './overview.js'
import { failureBlocks, noteBlocks, skippedBlocks, violationBlocks, warningBlocks } from './side-notes.js'
import { acceptBlocks, wayOut } from './way-out.js'
import { adviceOn } from './wording.js'

interface ComposeOptions {
  readonly acceptLabel?: string
  /** How many changes to list. The other lists shrink with it. */
  readonly room?: number
}

/** A longer table would push the changes off the screen. */
const unfoldedModules = 6

export function compose(report: Report, { acceptLabel, room = Infinity }: ComposeOptions = {}): Block[] {
  const limit = Math.max(Math.min(room, 10), Math.floor(room / 8))
  const entries = entriesOf(report)
  const context: ChangeContext = { report, shown: worstEntries(entries, room), said: new Set() }
  const bySection = groupBy(entries, ({ change }) => sectionOf(change))
  const blocking = bySection.get('blocking') ?? []
  const violations = report.modules.flatMap((module) => module.violations ?? [])
  const breaches = violations.filter((violation) => violation.blocking)
  const notable = bySection.get('notable') ?? []
  const modules = moduleBlocks(report, limit)
  return [
    { kind: 'verdict', ...verdictOf(report) },
    ...modules.overview,
    ...callout(report.policyFileEdited ? [policyEdit(report)] : []),
    ...failureBlocks(report, limit),
    ...callout(wayOut(report, blocking, acceptLabel)),
    ...(context.shown.size < entries.length ? [paragraph(whereTheRestIs(context, entries))] : []),
    ...noteBlocks(report, limit),
    ...warningBlocks(report, limit),
    ...modules.table,
    ...(blocking.length > 0 ? changeBlocks(blocking, true, context) : []),
    ...violationBlocks(breaches, limit),
    ...(notable.length > 0 && blocking.length + breaches.length > 0 ? [doesNotBlock] : []),
    ...(notable.length > 0 ? changeBlocks(notable, true, context) : []),
    ...violationFold(violations, (violation) => isOwn(violation) && !violation.blocking, '', limit),
    ...[...bySection].flatMap(([section, members]) => sectionFold(section, members, context)),
    ...violationFold(violations, (violation) => !isOwn(violation), ' that the base branch has too', limit),
    ...modules.fold,
    ...acceptBlocks(report, blocking, limit),
  ]
}

const doesNotBlock: Block = { kind: 'heading', depth: 4, line: ['These do not fail the check'] }

function callout(lines: readonly Line[]): Block[] {
  return lines.length > 0 ? [{ kind: 'callout', lines }] : []
}

function policyEdit({ policyFile }: Report): Line {
  const file = policyFile ? say`, ${code(policyFile)}` : []
  return say`${strong('This pull request edits the API policy')}${file}. The verdict follows the edited file, so review that edit too.`
}

function whereTheRestIs({ shown }: ChangeContext, entries: readonly Entry[]): Line {
  const count = `${shown.size.toLocaleString('en-US')} of ${plural(entries.length, 'change')}`
  const run: Line = [{ kind: 'run', text: 'this run' }]
  return say`There is room here for the worst ${count}. The JSON report of ${run} (the ${code('report')} output) has them all.`
}

function moduleBlocks(report: Report, limit: number): Record<'overview' | 'table' | 'fold', Block[]> {
  const line = overviewLine(report)
  const overview = line.length > 0 ? [paragraph(line)] : []
  const ranked = report.modules.length > 1 ? rankedModules(report.modules) : []
  const eventful = ranked.filter(isEventful).slice(0, unfoldedModules)
  const rest = ranked.slice(eventful.length)
  const table = moduleTable(eventful, limit)
  const blocks = [...moduleTable(rest, limit), ...skippedBlocks(report, limit)]
  if (blocks.length === 0) return { overview, table, fold: [] }
  const skipped = report.skipped?.length ? `${plural(report.skipped.length, 'module')} skipped` : undefined
  // Where nothing happened the overview is the fold's summary, which keeps the comment to two lines.
  if (report.outcome === 'pass' && !report.modules.some(isEventful))
    return { overview: [{ kind: 'fold', summary: joined([line, skipped], ' · '), blocks }], table, fold: [] }
  const others = rest.length > 0 ? plural(rest.length, 'more module') : undefined
  return { overview, table, fold: [{ kind: 'fold', summary: joined([others, skipped], ', '), blocks }] }
}

function violationFold(
  all: readonly Violation[],
  belongs: (violation: Violation) => boolean,
  suffix: string,
  limit: number,
): Block[] {
  const violations = all.filter(belongs)
  if (violations.length === 0) return []
  const summary = [plural(violations.length, 'convention warning') + suffix]
  return [{ kind: 'fold', summary, blocks: violationBlocks(violations, limit) }]
}

function sectionFold(section: Section, entries: readonly Entry[], context: ChangeContext): Block[] {
  if (section === 'blocking' || section === 'notable') return []
  const summary = summaryOf(section, entries, context.report)
  return [{ kind: 'fold', summary, blocks: changeBlocks(entries, false, context) }]
}

function summaryOf(section: Section, entries: readonly Entry[], { baseBranch }: Report): Line {
  const changes = plural(entries.length, 'change')
  if (section === 'exempt') return say`${changes} to API that the policy exempts`
  if (section === 'inherited') {
    const [baseline, ...others] = new Set(entries.map(({ module }) => module.baselineVersion))
    const since = baseline && others.length === 0 ? baseline : 'the last release'
    return say`${changes} already on ${baseBranch ? code(baseBranch) : 'the base branch'} since ${since}`
  }
  const events = new Set(entries.map(({ change }) => ruleInfo(change.rule)?.event))
  const cautions = entries.filter(({ change }) => adviceOn(change).length > 0).length
  const contents = joined(
    [
      events.has('added') ? 'new API' : undefined,
      events.has('deprecated') ? 'deprecations' : undefined,
      cautions > 0 ? `${cautions.toLocaleString('en-US')} with a caution` : undefined,
    ],
    ', ',
  )
  return joined([plural(entries.length, `${section} change`), contents], ': ')
}

// The order of a report: the verdict, what blocks, the way out, and then all else, folded.
import { numeral, plural } from '../../support/text.js'
import { changeBlocks, type ChangeContext } from './change-blocks.js'
import { code, joined, paragraph, say, strong, type Block, type Line } from './document.js'
import { dependentsBlocks } from './clients.js'
import { evidenceBlocks, evidenceLine } from './evidence.js'
import { isOwn } from './entries.js'
import type { Violation } from '../../model/report.js'
import type { Outline } from './outline.js'
import { moduleTable } from './overview.js'
import {
  failureBlocks,
  noteBlocks,
  policyEditBlocks,
  skippedBlocks,
  violationBlocks,
  warningBlocks,
} from './side-notes.js'
import { acceptBlocks } from './way-out.js'

/** `room` is how many changes to list. The other lists shrink with it. */
export function compose(outline: Outline, room: number, acceptRoom = Infinity): Block[] {
  const { report, queue, blockers, blocking, notable, violations, wayOut } = outline
  const limit = Math.max(Math.min(room, 10), Math.floor(room / 8))
  const context: ChangeContext = { report, shown: new Set(queue.slice(0, room)), said: new Set() }
  const breaches = violations.filter((violation) => violation.blocking)
  // The way out makes most sense after the changes, as long as that is still on the first screen.
  const brief = blocking.length <= 2 && blockers.length <= 5
  const modules = moduleBlocks(outline, limit)
  return [
    { kind: 'verdict', ...outline.verdict },
    ...modules.overview,
    ...dependentsBlocks(report),
    ...policyEditBlocks(report, limit),
    ...failureBlocks(report, limit),
    ...(brief || !blockers.some(({ change }) => change.breaks.length > 0) ? [] : [adviceIsBelow]),
    ...(brief ? [] : wayOut),
    ...whereTheRestIs(room, queue.length),
    ...noteBlocks(report, limit),
    ...warningBlocks(report, limit),
    ...modules.table,
    ...changeBlocks(blocking, true, context),
    ...(brief ? wayOut : []),
    ...violationBlocks(breaches, limit),
    ...(notable.length > 0 && blockers.length + breaches.length > 0 ? [doesNotBlock] : []),
    ...changeBlocks(notable, true, context),
    ...violationFold(
      violations.filter((each) => isOwn(each) && !each.blocking),
      '',
      limit,
    ),
    ...outline.folds.map(({ summary, groups }) => fold(summary, changeBlocks(groups, false, context))),
    ...violationFold(
      violations.filter((each) => !isOwn(each)),
      ' that the base branch has too',
      limit,
    ),
    ...modules.fold,
    ...acceptBlocks(report, blockers, Math.min(limit, acceptRoom)),
  ]
}

const adviceIsBelow = paragraph(
  say`${strong('Not intended?')} Each kind of break below says how to avoid it.`,
)

const doesNotBlock: Block = { kind: 'heading', depth: 4, line: ['These do not fail the check'] }

function fold(summary: Line, blocks: readonly Block[]): Block {
  return { kind: 'fold', summary, blocks }
}

function whereTheRestIs(room: number, total: number): Block[] {
  if (total <= room) return []
  const count = `${numeral(room)} of ${plural(total, 'change')}`
  const run: Line = [{ kind: 'run', text: 'this run' }]
  const rest = say`The JSON report of ${run} (the ${code('report')} output) has them all.`
  return [paragraph(say`There is room here for the worst ${count}. ${rest}`)]
}

function moduleBlocks(outline: Outline, limit: number): Record<'overview' | 'table' | 'fold', Block[]> {
  const { report, overview: line, modules } = outline
  const evidence = evidenceLine(report)
  const overview = line.length > 0 ? [paragraph(joined([line, evidence], ' · '))] : []
  const table = moduleTable(modules.unfolded, limit)
  const blocks = [
    ...moduleTable(modules.folded, limit),
    ...evidenceBlocks(report, limit),
    ...skippedBlocks(report, limit),
  ]
  if (blocks.length === 0) return { overview, table, fold: [] }
  const skipped = report.skipped?.length ? `${plural(report.skipped.length, 'module')} skipped` : undefined
  // Where nothing happened the overview is the fold's summary, which keeps the comment to two lines.
  if (report.outcome === 'pass' && modules.eventful === 0)
    return { overview: [fold(joined([line, evidence, skipped], ' · '), blocks)], table, fold: [] }
  const others = modules.folded.length > 0 ? plural(modules.folded.length, 'more module') : undefined
  const summary = joined([others, skipped], ', ')
  const rest = fold(summary.length > 0 ? summary : ['The baseline of each module'], blocks)
  const tableGoesOn = modules.folded.length > 0 && modules.eventful > modules.unfolded.length
  return tableGoesOn ? { overview, table: [...table, rest], fold: [] } : { overview, table, fold: [rest] }
}

function violationFold(violations: readonly Violation[], suffix: string, limit: number): Block[] {
  if (violations.length === 0) return []
  return [
    fold([plural(violations.length, 'convention warning') + suffix], violationBlocks(violations, limit)),
  ]
}

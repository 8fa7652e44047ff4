// What a report says beside its changes: failures, notes, warnings, conventions and skipped modules.
import { groupBy } from '../../support/group-by.js'
import { plural } from '../../support/text.js'
import { code, firstFew, joined, leftOut, paragraph, say, strong, type Block, type Line } from './document.js'
import { isFirstRelease } from './headline.js'
import type { Failure, ModuleReport, Report, Violation } from '../../model/report.js'
import { printableLines } from './printable.js'
import { symbolOf } from './wording.js'

/** More remarks than this would push the changes off the screen. */
const unfolded = 3

export function failureBlocks(report: Report, limit: number): Block[] {
  const failed = report.modules.flatMap((module) => (module.error ? { module, error: module.error } : []))
  const causes = [...groupBy(failed, ({ error }) => JSON.stringify([error.message, error.details])).values()]
  const listed = causes.slice(0, limit)
  return [
    ...(report.error ? failure([], report.error, limit) : []),
    ...listed.flatMap((cause) => {
      const modules = cause.map(({ module }) => module)
      return failure(whose(modules, report), cause[0].error, limit)
    }),
    ...leftOut(causes.length - listed.length, 'error'),
  ]
}

function failure(owner: Line, { message, details }: Failure, limit: number): Block[] {
  const [first = '', ...rest] = printableLines(message)
  const outputs = [rest, details ? printableLines(details) : []].filter(({ length }) => length)
  return [
    paragraph(joined([owner, first], ': ')),
    ...outputs.map((lines): Block => ({ kind: 'output', lines: bothEnds(lines, limit * 2) })),
  ]
}

/** A compiler's first error is at the start of its output, and a build tool's conclusion at the end. */
function bothEnds(lines: readonly string[], count: number): readonly string[] {
  if (lines.length <= count + 1) return lines
  const gap = `… ${plural(lines.length - count, 'line')} left out …`
  return [...lines.slice(0, count / 2), gap, ...lines.slice(lines.length - count / 2)]
}

function whose(modules: readonly ModuleReport[], report: Report): Line {
  if (modules.length === report.modules.length) return []
  return firstFew(
    modules.map(({ name }) => code(name)),
    3,
  )
}

/** Says once what several modules have in common. */
function remarksOf(report: Report, textsOf: (module: ModuleReport) => readonly string[]): Line[] {
  const all = report.modules.flatMap((module) =>
    [...new Set(textsOf(module))].map((text) => ({ module, text })),
  )
  return [...groupBy(all, ({ text }) => text)].map(([text, group]) => {
    const modules = group.map(({ module }) => module)
    return joined([whose(modules, report), text], ': ')
  })
}

export function noteBlocks(report: Report, limit: number): Block[] {
  const unexplained = (module: ModuleReport) => report.scope !== 'jars' && isFirstRelease(module)
  const notes = remarksOf(report, (module) => {
    if (module.notes?.length) return module.notes
    return unexplained(module) ? ['No earlier release was found, so this is the first release.'] : []
  })
  return notes.length > unfolded ? foldedList(notes, 'note', limit) : notes.map(paragraph)
}

export function warningBlocks(report: Report, limit: number): Block[] {
  const general = [...new Set(report.warnings)].map((warning) => [warning])
  const warnings = [...general, ...remarksOf(report, (module) => module.warnings)]
  const lines = warnings.slice(0, unfolded)
  if (lines.length === 0) return []
  return [{ kind: 'warnings', lines }, ...foldedList(warnings.slice(unfolded), 'more warning', limit)]
}

export function policyEditBlocks(
  { policyFileEdited, policyFile, policyLoosens }: Report,
  limit: number,
): Block[] {
  if (!policyFileEdited) return []
  const edits = say`${strong('This pull request edits the API policy')}${policyFile ? say`, ${code(policyFile)}` : []}.`
  const warn = (rest: string): Block => ({ kind: 'warnings', lines: [say`${edits} ${rest}`] })
  // A stored report without the list is from a release that judged by the edited file alone.
  if (!policyLoosens) return [warn('The verdict follows the edited file.')]
  if (policyLoosens.length === 0) return [warn('It loosens nothing but what its accept entries name.')]
  const items = policyLoosens.map((phrase) => [phrase])
  return [
    warn('It loosens the following, which counts only once it is merged:'),
    ...cappedList(items, 'edit', limit),
  ]
}

export function skippedBlocks({ skipped = [] }: Report, limit: number): Block[] {
  const items = skipped.map(({ name, reason }) => say`${code(name)} was skipped: ${reason}`)
  return cappedList(items, 'skipped module', limit)
}

export function violationBlocks(violations: readonly Violation[], limit: number): Block[] {
  const groups = groupBy(violations.slice(0, limit), ({ convention }) => convention)
  const blocks = [...groups].flatMap(([convention, group]): Block[] => [
    paragraph(say`${strong('Convention')} ${code(convention)} · ${group[0].blocking ? 'error' : 'warning'}`),
    { kind: 'list', items: group.map(violationLine) },
  ])
  return [...blocks, ...leftOut(violations.length - limit, 'convention violation')]
}

function violationLine(violation: Violation): Line {
  const { message, location } = violation
  const symbol = symbolOf(violation)
  const text = joined([symbol && code(symbol), message], ': ')
  return location ? say`${text} · ${[{ kind: 'place', location }]}` : text
}

function foldedList(items: readonly Line[], noun: string, limit: number): Block[] {
  if (items.length === 0) return []
  const blocks = cappedList(items, noun.replace(/^more /, ''), limit)
  return [{ kind: 'fold', summary: [plural(items.length, noun)], blocks }]
}

export function cappedList(items: readonly Line[], noun: string, limit: number): Block[] {
  const listed = items.slice(0, limit)
  const rest = leftOut(items.length - listed.length, noun)
  return listed.length > 0 ? [{ kind: 'list', items: listed }, ...rest] : rest
}

import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { exitStatus } from '../check/failure.js'
import { CheckError, messageOf } from '../support/errors.js'
import { renderJson } from '../report/render/json.js'
import type { Failure, Report } from '../model/report.js'
import { inertInLog, printableLines } from '../report/content/printable.js'
import { renderText } from '../report/render/text.js'
import type { Format } from './commands.js'
import { print, stderr, wantsColour } from './terminal.js'

/** Errors go to stderr, the report to stdout. Returns the exit status. */
export async function printReport(
  report: Report,
  format: Format,
  lead = 'could not check: ',
): Promise<number> {
  const { modules } = report
  if (report.error) printFailure(report.error, lead)
  for (const { name, error } of modules)
    if (error) printFailure(error, modules.length > 1 ? `could not check ${name}: ` : lead)
  // On a terminal, a report with nothing but errors would say them twice.
  const hasVerdict = modules.some(({ error }) => !error)
  if (hasVerdict || format !== 'text') await print(await render(report, format))
  return exitStatus(report)
}

export async function writeReleaseNotes(report: Report, path: string): Promise<void> {
  const notes = (await import('../report/render/release-notes.js')).renderReleaseNotes(report)
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, notes)
  } catch (error) {
    throw new CheckError(`Cannot write ${path}: ${messageOf(error)}. Give --release-notes another file.`)
  }
}

export function printFailure({ message, details = '' }: Failure, lead: string): void {
  const text = `jargate: ${lead}${message}\n${details}`
  stderr.step(inertInLog(printableLines(text).join('\n')))
}

async function render(report: Report, format: Format): Promise<string> {
  switch (format) {
    case 'text':
      return renderText(report, { colour: wantsColour(process.stdout, process.env) })
    case 'markdown':
      return (await import('../report/render/markdown.js')).renderMarkdown(report)
    case 'json':
      return renderJson(report)
    case 'html':
      return (await import('../report/html/report.js')).renderHtml(report)
  }
}

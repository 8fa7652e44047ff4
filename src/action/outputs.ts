import * as core from '@actions/core'
import { appendFileSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { renderHtml } from '../report/html/report.js'
import { renderJson } from '../report/render/json.js'
import type { Report } from '../model/report.js'
import { renderReleaseNotes } from '../report/render/release-notes.js'
import { compareVersions } from '../version/order.js'
import type { Context } from './context.js'
import { acceptLabelOf, markdownOf, maxBytes } from './markdown.js'

export function writeOutputs(report: Report, context: Context): void {
  const temp = resolve(context.env.RUNNER_TEMP || tmpdir())
  mkdirSync(temp, { recursive: true })
  const folder = mkdtempSync(join(temp, 'jargate-'))
  // Named after the folder, so that the reports of several shards survive a download into one.
  const reportPath = join(folder, `${basename(folder)}.json`)
  const notesPath = join(folder, 'release-notes.md')
  const htmlPath = join(folder, 'api-report.html')
  writeFileSync(reportPath, renderJson(report))
  writeFileSync(notesPath, renderReleaseNotes(report))
  writeFileSync(htmlPath, renderHtml(report, { acceptLabel: acceptLabelOf(context) }))

  // A later step must not release by a level that was never established.
  const ifChecked = (value: string) => (report.outcome === 'error' ? '' : value)
  const outputs = {
    outcome: report.outcome,
    level: ifChecked(report.level),
    'release-level': ifChecked(report.releaseLevel ?? report.level),
    'next-version': ifChecked(highestVersion(report.modules.map((module) => module.nextVersion))),
    'baseline-version': highestVersion(report.modules.map((module) => module.baselineVersion)),
    report: reportPath,
    'html-report': htmlPath,
    'release-notes': notesPath,
  }
  for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value)
}

export function writeSummary(report: Report, context: Context): void {
  const path = context.env.GITHUB_STEP_SUMMARY
  if (path) appendFileSync(path, markdownOf(report, context, maxBytes.jobSummary))
}

/** Workflows paste outputs into scripts, and a version can come from a stranger, so only plain ones count. */
function highestVersion(versions: readonly (string | undefined)[]): string {
  const plain = versions.flatMap((version) => (version && /^\w[\w.+-]*$/.test(version) ? version : []))
  return plain.sort(compareVersions).at(-1) ?? ''
}

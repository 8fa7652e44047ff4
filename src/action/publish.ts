import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { findFiles } from '../build/prebuilt/glob.js'
import { notSelected } from '../build/project.js'
import { failureReport } from '../check/failure.js'
import { CheckError } from '../support/errors.js'
import { mergeReports } from '../report/stored/merge.js'
import type { Report } from '../model/report.js'
import { readReport } from '../report/stored/read.js'
import { plural } from '../support/text.js'
import type { Context } from './context.js'

const uploadRemedy = 'Upload each report with "if: always()", and download them all before this step.'
const namedModules = 10

/** A report that is lost or bad makes the whole "could not check", and what the others say is still shown. */
export function mergePublished({ inputs, workspace }: Context): Report {
  const found = inputs.publish.map((pattern) => ({ pattern, paths: reportFiles(workspace, pattern) }))
  const paths = [...new Set(found.flatMap((entry) => entry.paths))]
  const missing = found
    .filter((entry) => entry.paths.length === 0)
    .map(({ pattern }) => `No report matches "${pattern}" of the input "publish", in ${workspace}.`)
  if (missing.length === 0 && inputs.shards !== undefined && paths.length !== inputs.shards) {
    missing.push(
      `The input "shards" is ${inputs.shards}, but "publish" found ${plural(paths.length, 'report')}.`,
    )
  }
  const lost = missing.length > 0 ? [failureReport(new CheckError([...missing, uploadRemedy].join(' ')))] : []
  const report = mergeReports([...paths.map(readOrFail), ...lost])
  return inputs.shards === undefined ? warnOfUncovered(report) : report
}

function reportFiles(workspace: string, pattern: string): string[] {
  const path = resolve(workspace, pattern)
  const stats = /[*?]/.test(pattern) ? undefined : statSync(path, { throwIfNoEntry: false })
  if (stats) return stats.isDirectory() ? findFiles(path, '**/*.json') : [path]
  // A glob may name the reports, or the folders that hold them.
  return [pattern, `${pattern.replace(/\/$/, '')}/**/*.json`]
    .flatMap((glob) => findFiles(workspace, glob))
    .filter((file) => file.endsWith('.json'))
}

function readOrFail(path: string): Report {
  try {
    return readReport(path)
  } catch (error) {
    return failureReport(error)
  }
}

/** Without `shards`, a lost report cannot be told from modules that were left out on purpose. */
function warnOfUncovered(report: Report): Report {
  const names = (report.skipped ?? []).filter(({ reason }) => reason === notSelected).map(({ name }) => name)
  if (names.length === 0) return report
  const list = names.slice(0, namedModules).join(', ') + (names.length > namedModules ? ' and more' : '')
  const warning = `No report covers ${list}. Set the input "shards", so that a lost report fails the check.`
  return { ...report, warnings: [...(report.warnings ?? []), warning] }
}

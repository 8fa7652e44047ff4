import { readFileSync, statSync } from 'node:fs'
import * as z from 'zod'
import { CheckError, messageOf } from '../../support/errors.js'
import { decodeText } from '../../support/text.js'
import type { Report } from '../../model/report.js'
import { trueToContents } from '../../model/outcome.js'
import { reportSchema } from './schema.js'

const maxMebibytes = 64

const remedy = 'Give the file of the "report" output, or what "--format json" prints.'

/** A report may come from a fork's run, so nothing in it is taken on trust. */
export function readReport(path: string): Report {
  const json = parseJson(readText(path), path)
  const version = z.object({ schemaVersion: z.int().min(2) }).safeParse(json).data?.schemaVersion
  if (version)
    throw new CheckError(
      `The report ${path} has schemaVersion ${version}, and this jargate reads 1. Use the same release of jargate in every job.`,
    )
  const { data, error } = reportSchema.safeParse(json)
  if (!error) return trueToContents(data)
  const [fault] = error.issues.map(
    (issue) => `${z.core.toDotPath(issue.path) || 'the top level'}: ${issue.message}`,
  )
  throw new CheckError(`${path} is not a jargate report (${fault}). ${remedy}`)
}

function readText(path: string): string {
  const attempt = <Result>(action: () => Result): Result => {
    try {
      return action()
    } catch (error) {
      throw new CheckError(`Cannot read the report ${path} (${messageOf(error)}). ${remedy}`)
    }
  }
  const stats = attempt(() => statSync(path))
  if (!stats.isFile()) throw new CheckError(`The report ${path} is not a file. ${remedy}`)
  if (stats.size > maxMebibytes * 2 ** 20)
    throw new CheckError(
      `The report ${path} is larger than the limit of ${maxMebibytes} MiB. Spread the modules over more reports.`,
    )
  return decodeText(attempt(() => readFileSync(path)))
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // The parser's message quotes the file, which a link in an artifact could point anywhere.
    throw new CheckError(`The report ${path} is ${text.trim() ? 'not valid JSON' : 'empty'}. ${remedy}`)
  }
}

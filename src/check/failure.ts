import { CheckError, messageOf } from '../support/errors.js'
import type { Failure, Report } from '../model/report.js'

export function failureOf(error: unknown): Failure {
  if (!(error instanceof CheckError)) return { message: `Unexpected error: ${messageOf(error)}` }
  return { message: error.message, ...(error.details ? { details: error.details } : {}) }
}

/** "Could not check", where no module got a verdict. */
export function failureReport(error: unknown): Report {
  return { schemaVersion: 1, outcome: 'error', level: 'patch', modules: [], error: failureOf(error) }
}

export function exitStatus(report: Report): number {
  return { pass: 0, fail: 1, error: 2 }[report.outcome]
}

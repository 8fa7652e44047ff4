import { inspect } from 'node:util'
import { CheckError, messageOf } from '../support/errors.js'
import type { Failure, Report } from '../model/report.js'

export function failureOf(error: unknown): Failure {
  if (!(error instanceof CheckError)) return crashOf(error)
  return { message: error.message, ...(error.details ? { details: error.details } : {}) }
}

/** A bug of ours. Its stack is shown only on request, since the message also goes into comments. */
function crashOf(error: unknown): Failure {
  const message = `Unexpected error: ${messageOf(error).replace(/\.$/, '')}. This is a bug in jargate`
  const { RUNNER_DEBUG, JARGATE_DEBUG } = process.env
  return RUNNER_DEBUG === '1' || JARGATE_DEBUG === '1'
    ? { message: `${message}; please report it with this stack trace.`, details: inspect(error) }
    : {
        message: `${message}. To get the stack trace for a bug report, run it again with --debug or JARGATE_DEBUG=1, or re-run the job with debug logging.`,
      }
}

/** "Could not check", where no module got a verdict. */
export function failureReport(error: unknown): Report {
  return { schemaVersion: 1, outcome: 'error', level: 'patch', modules: [], error: failureOf(error) }
}

export function exitStatus(report: Report): number {
  return { pass: 0, fail: 1, error: 2 }[report.outcome]
}

import { writeSync } from 'node:fs'
import { failureOf } from './check/failure.js'
import { inertInLog, printableLines } from './report/content/printable.js'
import { tuneEngine } from './support/tune-engine.js'

const couldNotCheck = 2

/** Runs a program that returns its exit status. */
export function main(program: () => Promise<number>): void {
  tuneEngine()
  // Node exits quietly when all that is left is a promise that never settles. That must not be a pass.
  process.exitCode = couldNotCheck
  process.on('uncaughtException', crash)
  // Never process.exit(): it would cut a long report that a pipe has yet to take.
  void program().then((status) => (process.exitCode = status))
}

/** Node itself would print a whole line of the bundle and exit with 1, which means "the gate fails". */
function crash(error: unknown): void {
  const { message, details = '' } = failureOf(error)
  try {
    writeSync(
      2,
      `${inertInLog(printableLines(`jargate: could not check: ${message}\n${details}`).join('\n'))}\n`,
    )
  } finally {
    process.exit(couldNotCheck)
  }
}

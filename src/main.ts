import { tuneEngine } from './support/tune-engine.js'

const couldNotCheck = 2

/** Runs a program that returns its exit status. */
export function main(program: () => Promise<number>): void {
  tuneEngine()
  // Node exits quietly when all that is left is a promise that never settles. That must not be a pass.
  process.exitCode = couldNotCheck
  // Never process.exit(): it would cut a long report that a pipe has yet to take.
  void program().then((status) => (process.exitCode = status))
}

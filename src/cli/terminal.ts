import type { Progress } from '../support/progress.js'

// Opened before tuneEngine() runs: a pipe needs several of Node's modules, whose compiled forms a new flag voids.
const { stdout } = process

export function wantsColour(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv): boolean {
  if (env.NO_COLOR) return false
  if (env.FORCE_COLOR !== undefined) return !['0', 'false'].includes(env.FORCE_COLOR)
  return stream.isTTY === true && env.TERM !== 'dumb'
}

/** Resolves once the text is handed over. A reader that has gone, as `head` does, is no error. */
export function print(text: string): Promise<void> {
  // The callback gets the error; without a listener the stream would throw it as well.
  stdout.once('error', () => {})
  return new Promise((done, fail) => {
    stdout.write(text, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== 'EPIPE' ? fail(error) : done(),
    )
  })
}

let stderrOpened = false
let midLine = false

function writeStderr(text: string): void {
  // Progress that cannot be shown must not change the verdict.
  if (!stderrOpened) process.stderr.on('error', () => {})
  stderrOpened = true
  process.stderr.write(text)
  if (text) midLine = !text.endsWith('\n')
}

export const stderr: Progress = {
  step: (message) => writeStderr(`${midLine ? '\n' : ''}${message}\n`),
  output: writeStderr,
}

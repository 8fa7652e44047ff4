import { clip, printable } from '../report/content/printable.js'
import type { Progress } from '../support/progress.js'

interface Terminal {
  readonly isTTY?: boolean
  readonly columns?: number
  write(text: string): unknown
}

const eraseLine = '\r\u001b[K'

/** Progress on one line, where each step replaces the last. A file or a pipe gets none. */
export function statusLine(stream: Terminal, env: NodeJS.ProcessEnv): Progress & { clear(): void } {
  const show = (text: string) => {
    // A line that wraps could not be erased.
    if (stream.isTTY && env.TERM !== 'dumb')
      stream.write(eraseLine + clip(printable(text), (stream.columns || 80) - 1))
  }
  return { step: show, output() {}, clear: () => show('') }
}

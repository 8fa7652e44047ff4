import * as core from '@actions/core'
import { randomUUID } from 'node:crypto'
import type { Progress } from '../support/progress.js'
import { inertInLog, printable } from '../report/content/printable.js'

/** One line of text that the runner cannot take for a command. */
export function logLine(text: string): void {
  core.info(inertInLog(printable(text)))
}

export function logLines(text: string): void {
  core.info(
    text
      .trimEnd()
      .split(/\r\n?|\n/)
      .map(inertInLog)
      .join('\n'),
  )
}

/** Output without line ends is passed on in pieces of about this size. */
const longestLine = 64 * 1024

/** Runs `work` with a Progress whose build output is folded, and cannot issue commands. */
export async function withFencedOutput<Result>(
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const fence = randomUUID()
  let open = false
  let pending = ''

  // Problem matchers ignore the fence, and the compiler's warnings would use up the step's ten annotations.
  // The prefix hides lines from them. Removing the matchers would take them from the job's later steps too.
  const write = (lines: readonly string[]) => {
    if (lines.length > 0) core.info(lines.map((line) => inertInLog(`build: ${line}`)).join('\n'))
  }
  const output = (text: string) => {
    if (!open) {
      core.startGroup('Build output')
      core.info(`::stop-commands::${fence}`)
      open = true
    }
    const lines = (pending + text).split(/\r\n|\r(?!$)|\n/)
    pending = lines.pop() ?? ''
    if (pending.length > longestLine) {
      lines.push(pending.trimEnd())
      pending = ''
    }
    write(lines)
  }

  try {
    return await work({ step: logLine, output })
  } finally {
    if (open) {
      write(pending ? [pending.trimEnd()] : [])
      core.info(`::${fence}::`)
      core.endGroup()
    }
  }
}

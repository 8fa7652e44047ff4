import spawn from 'cross-spawn'
import type { ChildProcess } from 'node:child_process'
import { CheckError, messageOf } from '../../support/errors.js'
import { onInterrupt } from '../../support/interrupt.js'
import { endProcessTree } from './process-tree.js'

export interface Command {
  readonly program: string
  readonly args: readonly string[]
  /** What messages call it. */
  readonly label: string
  /** `program` is a whole line for the system's shell. */
  readonly shell?: boolean
}

export interface Ending {
  /** Undefined after success, else such as "exit status 1". */
  readonly failure: string | undefined
  /** The end of stdout and stderr together. */
  readonly output: string
}

const keptCharacters = 250_000

/** A daemon that the build started holds its pipes open for good, so wait only while output still arrives. */
const quietMilliseconds = 200
const drainMilliseconds = 2000

const cancelled = 'a cancellation'

/**
 * Runs a command to its end. Aborting `signal` ends it and every process that it started, and so does SIGINT or
 * SIGTERM to this process. An aborted command resolves as a failure once they are gone, with its output so far.
 */
export async function runCommand(
  { program, args, label, shell }: Command,
  cwd: string,
  env: NodeJS.ProcessEnv,
  onOutput?: (text: string) => void,
  signal?: AbortSignal,
): Promise<Ending> {
  if (signal?.aborted) return { failure: cancelled, output: '' }
  // `detached` gives the command a process group of its own. On Windows it would open a console instead.
  const detached = process.platform !== 'win32'
  const child = spawn(program, args, { cwd, env, shell, detached, stdio: ['ignore', 'pipe', 'pipe'] })
  let treeEnded: Promise<void> | undefined
  const endTree = async () => (treeEnded ??= child.pid === undefined ? undefined : endProcessTree(child.pid))
  const abort = () => void endTree()
  const release = onInterrupt(endTree)
  signal?.addEventListener('abort', abort)
  try {
    const ending = await endingOf(child, label, onOutput)
    // A script that traps SIGTERM may exit with 0, though it did not finish.
    return treeEnded ? { ...ending, failure: cancelled } : ending
  } finally {
    signal?.removeEventListener('abort', abort)
    await treeEnded
    await release()
  }
}

function endingOf(child: ChildProcess, label: string, onOutput?: (text: string) => void): Promise<Ending> {
  const pipes = [child.stdout, child.stderr].filter((pipe) => pipe !== null)
  let output = ''
  let timers: NodeJS.Timeout[] = []
  for (const pipe of pipes) {
    // Kept back, so that half a line of stdout does not run into an error on stderr.
    let unfinished = ''
    pipe.setEncoding('utf8').on('data', (text: string) => {
      const end = text.lastIndexOf('\n') + 1
      if (end > 0) output = (output + unfinished + text.slice(0, end)).slice(-keptCharacters)
      unfinished = end > 0 ? text.slice(end) : (unfinished + text).slice(-keptCharacters)
      timers[0]?.refresh()
      onOutput?.(text)
    })
    pipe.prependListener('close', () => (output += unfinished && `${unfinished}\n`))
  }
  // setImmediate lets what already waits in a pipe be read first.
  const hangUp = () => setImmediate(() => pipes.forEach((pipe) => pipe.destroy()))
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new CheckError(`Could not start ${label}: ${messageOf(error)}.`)))
    child.on('exit', () => {
      timers = [quietMilliseconds, drainMilliseconds].map((delay) => setTimeout(hangUp, delay))
    })
    child.on('close', (status, signal) => {
      timers.forEach(clearTimeout)
      resolve({ failure: signal ? `signal ${signal}` : status ? `exit status ${status}` : undefined, output })
    })
  })
}

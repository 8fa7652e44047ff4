import { CheckError } from '../../support/errors.js'
import { plural } from '../../support/text.js'
import type { BuildOptions } from '../project.js'
import { buildErrors, hasCompilerError } from './build-errors.js'
import { buildEnvironment, withheldCredentials } from './environment.js'
import { runCommand, type Command } from './process.js'

const defaultTimeoutSeconds = 3600

export class BuildFailure extends CheckError {
  constructor(
    /** `ended` is by us: it took too long, or is no longer needed. */
    readonly reason: 'compiler' | 'ended' | 'other',
    message: string,
    details: string,
  ) {
    super(message, details || undefined)
  }
}

/** Runs a step of the user's build without the job's secrets, and explains its failure. */
export async function runBuild(
  command: Command,
  { directory, env, progress, signal, timeoutSeconds = defaultTimeoutSeconds }: BuildOptions,
  variables: NodeJS.ProcessEnv = {},
): Promise<void> {
  progress.step(`Building with ${command.label}`)
  const environment = { ...buildEnvironment(env), ...variables }
  const timeout = new AbortController()
  const timer = setTimeout(() => timeout.abort(), timeoutSeconds * 1000)
  const end = AbortSignal.any(signal ? [timeout.signal, signal] : [timeout.signal])
  const { failure, output } = await runCommand(
    command,
    directory,
    environment,
    (text) => progress.output(text),
    end,
  ).finally(() => clearTimeout(timer))
  if (failure === undefined) return
  const details = buildErrors(output, directory)
  if (timeout.signal.aborted) {
    const message = `The build was stopped: ${command.label} had not ended after ${plural(timeoutSeconds, 'second')}. If it does not hang, raise build-timeout.`
    throw new BuildFailure('ended', message, details)
  }
  const withheld = withheldCredentials(env)
  const remedy =
    withheld.length > 0 && /\b40[13]\b|unauthori[sz]ed/i.test(details)
      ? `The build does not get ${withheld.join(' or ')}: give it a token that can only read packages, under another name.`
      : 'Fix the build, or set build-command if it has to be run in another way.'
  const reason = end.aborted ? 'ended' : hasCompilerError(output) ? 'compiler' : 'other'
  throw new BuildFailure(
    reason,
    `The build failed: ${command.label} ended with ${failure}. ${remedy}`,
    details,
  )
}

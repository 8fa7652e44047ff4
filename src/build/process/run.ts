import { CheckError } from '../../support/errors.js'
import { buildErrors } from './build-errors.js'
import { buildEnvironment, withheldCredentials } from './environment.js'
import { runCommand, type Command } from './process.js'
import type { BuildOptions } from '../project.js'

/** Runs a step of the user's build without the job's secrets, and explains its failure. */
export async function runBuild(
  command: Command,
  { directory, env, progress }: BuildOptions,
  variables: NodeJS.ProcessEnv = {},
): Promise<void> {
  progress.step(`Building with ${command.label}`)
  const environment = { ...buildEnvironment(env), ...variables }
  const { failure, output } = await runCommand(command, directory, environment, (text) =>
    progress.output(text),
  )
  if (failure === undefined) return
  const details = buildErrors(output, directory)
  const withheld = withheldCredentials(env)
  const remedy =
    withheld.length > 0 && /\b40[13]\b|unauthori[sz]ed/i.test(details)
      ? `The build does not get ${withheld.join(' or ')}: give it a token that can only read packages, under another name.`
      : 'Fix the build, or set build-command if it has to be run in another way.'
  throw new CheckError(
    `The build failed: ${command.label} ended with ${failure}. ${remedy}`,
    details || undefined,
  )
}

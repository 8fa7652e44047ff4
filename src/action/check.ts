import type { BaseOptions } from '../check/options.js'
import { checkOnRunner } from '../public/check-on-runner.js'
import { readBranches } from '../github/event.js'
import { CheckError } from '../support/errors.js'
import type { Report } from '../model/report.js'
import { findAcceptance } from './acceptance.js'
import type { Context } from './context.js'
import { withHeadLines } from './head-lines.js'
import { withFencedOutput } from './log.js'

export async function checkWorkspace(context: Context): Promise<Report> {
  const { inputs, env, directory, workspace } = context
  refuseUnsafeBuild(context)
  const warnings: string[] = []
  const report = await withFencedOutput((progress) =>
    checkOnRunner(
      {
        directory,
        buildCommand: inputs['build-command'],
        fullBuild: inputs['full-build'],
        buildTimeout: inputs['build-timeout'],
        jars: inputs.jar,
        classpath: inputs.classpath,
        artifact: inputs.artifact,
        modules: inputs.modules,
        baseline: inputs.baseline,
        repositories: inputs.repositories,
        preset: inputs.preset,
        config: inputs.config,
        failOn: inputs['fail-on'],
        prove: inputs.prove,
        dependents: inputs.dependents,
        env,
        progress,
      },
      {
        workspace,
        base: baseOf(context),
        branches: readBranches(context.event, env),
        acceptedBy: () => findAcceptance(context, (warning) => warnings.push(warning)),
      },
    ),
  )
  return withHeadLines({ ...report, warnings: [...(report.warnings ?? []), ...warnings] }, context)
}

function refuseUnsafeBuild({ inputs, env }: Context): void {
  const eventName = env.GITHUB_EVENT_NAME
  const builds = inputs['build-command'] !== undefined || inputs.jar.length === 0
  if (builds && (eventName === 'pull_request_target' || eventName === 'workflow_run')) {
    throw new CheckError(
      `jargate does not build under ${eventName}: the job has secrets and a write token, and a build would hand ` +
        'them to the author of the pull request. Check under pull_request. To comment on forks too, give that ' +
        'report to the input "publish" in a workflow_run workflow.',
    )
  }
}

function baseOf({ inputs, event, env }: Context): BaseOptions | undefined {
  if (event.kind !== 'pull-request' && event.kind !== 'merge-group') return undefined
  return {
    branch: event.base.branch,
    sha: event.base.sha,
    headSha: event.sha,
    jars: inputs['base-jar'],
    token: inputs['github-token'],
    serverUrl: env.GITHUB_SERVER_URL,
  }
}

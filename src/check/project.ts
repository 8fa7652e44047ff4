import { realpathSync, statSync } from 'node:fs'
import { buildProject } from '../build/build.js'
import { moduleName, type BuiltProject, type ModuleCoordinates } from '../build/project.js'
import { CheckError } from '../support/errors.js'
import { repositoryRoot } from '../git/repository.js'
import { openRepositories } from '../maven/client.js'
import { decide, type Decision } from '../policy/gate.js'
import { coversModule } from '../policy/config/policy.js'
import type { Report } from '../model/report.js'
import { discard, fetchBase, type BaseCommit } from './base/base.js'
import { findBaseline } from './baseline.js'
import { openJdks } from './compare/compare.js'
import { droppedSinceRelease } from './dropped.js'
import { failureReport } from './failure.js'
import { judgeHead } from './head.js'
import type { CheckOptions } from './options.js'
import { keepOwnChanges } from './own-changes.js'
import { expandPathLists, isInside } from './paths.js'
import { readPins } from './pins.js'
import { findPolicy } from './policy.js'
import { buildOptions, type Run } from './run.js'
import { underPolicy } from './scope.js'

const listedSkips = 10

/** Builds the project and judges it against its last release. Never throws: "could not check" is a report too. */
export async function checkProject(options: CheckOptions): Promise<Report> {
  const downloads = new AbortController()
  const scope = options.base ? 'pull-request' : 'checkout'
  let commit: Promise<BaseCommit> | undefined
  try {
    const run = await prepare(options, downloads.signal)
    commit = options.base && fetchBase(options.base, run)
    const decision: Decision = { ...(await judgeProject(run, commit)), scope }
    const report = decide(decision)
    const acceptedBy = wouldBlock(report) ? await options.acceptedBy?.() : undefined
    return acceptedBy ? decide({ ...decision, acceptedBy }) : report
  } catch (error) {
    return { ...failureReport(error), scope }
  } finally {
    downloads.abort()
    await discard((await commit)?.base)
  }
}

/** Reads all that the user wrote, so that a mistake in it does not wait for the build. */
async function prepare(given: CheckOptions, signal: AbortSignal): Promise<Run> {
  if (!statSync(given.directory, { throwIfNoEntry: false })?.isDirectory())
    throw new CheckError(`There is no folder ${given.directory}. Correct working-directory.`)
  const directory = realpathSync(given.directory)
  const workspace = realpathSync(given.workspace ?? directory)
  const root = repositoryRoot(directory) ?? (isInside(workspace, directory) ? workspace : directory)
  const options = { ...given, directory }
  const { repositories: urls, env, progress } = options
  const policy = await findPolicy(options, root)
  return {
    options,
    root,
    policy,
    pins: readPins(options.baseline, policy, [directory, root]),
    classpath: expandPathLists(options.classpath ?? [], directory, 'classpath'),
    client: openRepositories({ urls, projectDir: directory, env, progress, signal }),
    jdks: openJdks(env),
  }
}

async function judgeProject(run: Run, fetching: Promise<BaseCommit> | undefined): Promise<Decision> {
  const { options, root, policy } = run
  const built = await buildProject({
    ...buildOptions(run),
    onCoordinates: (modules) => prefetch(modules, run),
  })
  const project = underPolicy(built, policy)
  const head = { project, root, policy }
  const present = await judgeHead(head, run)
  if (present.length === 0) throw nothingToCheck(project)
  const verdicts = [...present, ...(await droppedSinceRelease(head, present, run))]
  const commit = await fetching
  const { modules, warnings } =
    options.base && commit
      ? await keepOwnChanges(verdicts, head, options.base, commit, run)
      : { modules: verdicts.map(({ judged }) => judged), warnings: [] }
  const judged = new Set(modules.map(({ name }) => name))
  const skipped = project.skipped
    .filter(({ name }) => !judged.has(name))
    .map(({ name, reason }) => ({ name, reason }))
  return {
    modules,
    policy,
    failOn: options.failOn,
    baseBranch: options.base?.branch,
    policyFileEdited: commit?.edits?.policy,
    skipped: skipped.length > 0 ? skipped : undefined,
    warnings: [...project.warnings, ...warnings],
  }
}

/** Downloads beside the build. What fails is tried again after it, when a wrapper's Maven may know Central. */
function prefetch(planned: readonly ModuleCoordinates[], run: Run): void {
  const modules = planned.filter((module) => coversModule(run.policy, moduleName(module)))
  void Promise.allSettled(modules.map((module) => findBaseline(module, modules, run)))
}

function wouldBlock({ modules }: Report): boolean {
  return modules.some(({ changes }) => changes.some(({ blocking }) => blocking))
}

function nothingToCheck({ skipped }: BuiltProject): CheckError {
  const reasons = skipped.slice(0, listedSkips).map(({ name, reason }) => `${name} (${reason})`)
  const list =
    reasons.length > 0
      ? ` Skipped: ${reasons.join(', ')}${skipped.length > listedSkips ? ' and more' : ''}.`
      : ''
  return new CheckError(
    `There is no published JAR with classes to check.${list} Correct working-directory, modules or the policy's modules.`,
  )
}

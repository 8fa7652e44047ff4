// Builds the checkout, and judges and accounts for each of its modules.
import { BuildFailure } from '../build/process/run.js'
import { moduleName, type BuiltProject } from '../build/project.js'
import type { JudgedModule } from '../policy/accept.js'
import { CheckError, messageOf } from '../support/errors.js'
import { accountsOf, describedBase, type DescribedBase } from './accounts.js'
import { startBuilds } from './base/builds.js'
import { isReleasedModule, prefetch } from './evidence/early.js'
import type { FactSources } from './evidence/planner.js'
import type { Job } from './job.js'
import { removedModules, withRemovals, type Accounts } from './judge/accounting.js'
import { keepOwnChanges } from './judge/against-base.js'
import { isCovered, underPolicies, type Checkout } from './judge/checkout.js'
import { judgeHead } from './judge/head.js'
import {
  accountForUnbuilt,
  modulesOfOtherProfiles,
  profilesFor,
  type UnbuiltModule,
} from './judge/other-profiles.js'

export interface JudgedProject {
  readonly modules: readonly JudgedModule[]
  readonly skipped: readonly { readonly name: string; readonly reason: string }[]
  readonly warnings: readonly string[]
}

const listedSkips = 10

export async function buildAndJudge(job: Job): Promise<JudgedProject> {
  const { sources, yardstick } = job
  const covered = <Module extends Parameters<typeof moduleName>[0]>(modules: readonly Module[]) =>
    modules.filter((module) => isCovered(yardstick.policies, moduleName(module)))
  const builds = startBuilds(
    {
      ...job.build,
      onCoordinates: (modules) => prefetch(covered(modules), sources),
      isReleased: async (module, all) =>
        covered([module]).length > 0 && isReleasedModule(module, all, sources),
    },
    job.base?.commit.base,
    job.base?.branch,
  )
  try {
    const project = underPolicies(await builds.head(), yardstick.policies)
    const head = { project, root: job.root, isReported: true }
    const base = await describedBase(job, builds, head)
    const accounts = await accountsOf(job, head, base)
    const known = { ...job, sources: accounts.sources }
    const unbuilt = await modulesOfOtherProfiles(accounts, job.root, job.base?.commit.changedPaths)
    const profiles = job.build.profiles ? [] : profilesFor(unbuilt)
    // A module that skips deployment may have its releases where the base publishes, which only now is known.
    const isKnownLate = known.sources.destinations.length > sources.destinations.length
    if (profiles.length === 0 && !(isKnownLate && (await missesRelease(project, known.sources))))
      return await judgeBuilt(known, { head, described: base, accounts, unbuilt })
    await builds.close()
    return await (profiles.length > 0 ? underProfiles(known, profiles) : buildAndJudge(known))
  } finally {
    await builds.close()
  }
}

/** Some profiles work only on the machine that makes the releases. Their modules then stay unbuilt. */
async function underProfiles(job: Job, profiles: readonly string[]): Promise<JudgedProject> {
  const named = `-P ${profiles.join(',')}`
  job.build.progress.step(`Building again with ${named}, which adds a released module`)
  try {
    return await buildAndJudge({ ...job, build: { ...job.build, profiles } })
  } catch (error) {
    if (!(error instanceof BuildFailure) || error.reason === 'ended') throw error
    const judged = await buildAndJudge({ ...job, build: { ...job.build, profiles: [] } })
    const cause = error.details?.split('\n', 1)[0] ?? error.message
    return {
      ...judged,
      warnings: [...judged.warnings, `The build fails with ${named}, which adds a released module. ${cause}`],
    }
  }
}

async function missesRelease({ outline, skipped }: BuiltProject, sources: FactSources): Promise<boolean> {
  const names = new Set(skipped.filter(({ kind }) => kind === 'unpublished').map(({ name }) => name))
  const unbuilt = outline.filter((module) => names.has(moduleName(module)))
  return (await Promise.all(unbuilt.map((module) => isReleasedModule(module, outline, sources)))).includes(
    true,
  )
}

interface Built {
  readonly head: Checkout
  readonly described: DescribedBase
  readonly accounts: Omit<Accounts, 'results'>
  readonly unbuilt: readonly UnbuiltModule[]
}

async function judgeBuilt(
  { build, base, sources, yardstick }: Job,
  { head, described, accounts, ...built }: Built,
): Promise<JudgedProject> {
  const { project } = head
  const { artifact, progress } = build
  // The coordinates in `artifact` are the workflow's, and the same for the base.
  const baseError = artifact === undefined ? described.error : undefined
  const results = await judgeHead(head, {
    sources,
    yardstick,
    isPullRequest: base !== undefined,
    baseError,
    progress,
  })
  const removed = await removedModules({ ...accounts, results })
  if (results.length + removed.length === 0) throw nothingToCheck(project)
  const unbuilt = accountForUnbuilt(built.unbuilt)
  const own = await keepOwnChanges([...results, ...unbuilt.results], head, described.source, yardstick)

  const modules = withRemovals(own.modules, removed)
  const judged = new Set(modules.map(({ name }) => name))
  const isUntold = baseError !== undefined && own.warnings.length === 0 && project.tool !== 'prebuilt'
  const untold = `Could not tell whether this pull request drops a module of ${base?.branch}. ${messageOf(baseError)}`
  return {
    modules,
    skipped: [...project.skipped, ...unbuilt.skipped]
      .filter(({ name }) => !judged.has(name))
      .map(({ name, reason }) => ({ name, reason })),
    warnings: [...project.warnings, ...own.warnings, ...(isUntold ? [untold] : [])],
  }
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

// Builds the checkout, and judges and accounts for each of its modules.
import { fileURLToPath } from 'node:url'
import { parseArtifact } from '../build/artifact.js'
import {
  moduleName,
  type BuildOptions,
  type BuiltProject,
  type ModuleCoordinates,
  type PlannedModule,
} from '../build/project.js'
import type { JudgedModule } from '../policy/accept.js'
import { CheckError, messageOf } from '../support/errors.js'
import { builtBase, prebuiltBase, type BaseCommit } from './base/base.js'
import { startBuilds, type Builds } from './base/builds.js'
import { isReleasedModule, prefetch } from './evidence/early.js'
import type { FactSources } from './evidence/planner.js'
import { removedModules, withRemovals } from './judge/accounting.js'
import { keepOwnChanges, type BuildableBase } from './judge/against-base.js'
import { isCovered, underPolicies, type Checkout, type Yardstick } from './judge/checkout.js'
import { judgeHead } from './judge/head.js'
import { modulesOfOtherProfiles } from './judge/other-profiles.js'
import { isInside } from './paths.js'
import { destinationsOf } from './plan/destinations.js'
import { commonVersion, hasJar } from './plan/modules.js'

export interface Job {
  /** The root of the repository, from which locations are given. */
  readonly root: string
  readonly build: BuildOptions
  readonly base:
    { readonly branch: string; readonly jars: readonly string[]; readonly commit: BaseCommit } | undefined
  readonly sources: FactSources
  readonly yardstick: Yardstick
}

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
    const destinations = destinationsIn(job.base ? (base.outline ?? []) : project.outline, head)
    const known = {
      ...sources,
      destinations,
      baseModules: base.outline && underArtifactInput(base.outline, project, job.build.artifact),
    }
    // A module that skips deployment may have its releases where the base publishes, which only now is known.
    if (destinations.length > sources.destinations.length && (await missesRelease(project, known))) {
      await builds.close()
      return await buildAndJudge({ ...job, sources: known })
    }
    return await judgeBuilt({ ...job, sources: known }, head, base)
  } finally {
    await builds.close()
  }
}

async function describedBase({ base, build }: Job, builds: Builds, head: Checkout): Promise<DescribedBase> {
  if (!base) return {}
  const project =
    base.jars.length > 0
      ? prebuiltBase(base.jars, head, build)
      : builtBase(base.commit, builds, head, build.directory)
  const source = { branch: base.branch, build: project.build }
  return project.describe().then(
    (outline) => ({ source, outline }),
    (error: unknown) => ({ source, error }),
  )
}

interface DescribedBase {
  readonly source?: BuildableBase
  readonly outline?: readonly PlannedModule[]
  readonly error?: unknown
}

/** The input `artifact` gives the one module its coordinates, in the base too, and may give its version. */
function underArtifactInput(
  outline: readonly PlannedModule[],
  { modules }: BuiltProject,
  artifact: string | undefined,
): readonly ModuleCoordinates[] {
  const [own] = modules
  if (artifact === undefined || !own) return outline
  const version = parseArtifact(artifact).version ?? commonVersion(outline.filter(hasJar))
  return [{ group: own.group, artifact: own.artifact, version }]
}

function destinationsIn(outline: readonly PlannedModule[], { project, root }: Checkout) {
  // Gradle's names for its repositories mean nothing in settings.xml.
  const named = outline.flatMap(({ publishesTo }) =>
    publishesTo.map(({ id, url }) => (project.tool === 'gradle' ? { url } : { id, url })),
  )
  return destinationsOf(
    named,
    (url) => !/^file:\/(?!\/[^/])/i.test(url) || isInside(root, fileURLToPath(url)),
  )
}

async function missesRelease({ outline, skipped }: BuiltProject, sources: FactSources): Promise<boolean> {
  const names = new Set(skipped.filter(({ kind }) => kind === 'unpublished').map(({ name }) => name))
  const unbuilt = outline.filter((module) => names.has(moduleName(module)))
  return (await Promise.all(unbuilt.map((module) => isReleasedModule(module, outline, sources)))).includes(
    true,
  )
}

async function judgeBuilt(
  { root, build, base, sources, yardstick }: Job,
  head: Checkout,
  described: DescribedBase,
): Promise<JudgedProject> {
  const { project } = head
  const { directory, modules: patterns, artifact, progress } = build
  // The coordinates in `artifact` are the workflow's, and the same for the base.
  const baseError = artifact === undefined ? described.error : undefined
  const results = await judgeHead(head, {
    sources,
    yardstick,
    isPullRequest: base !== undefined,
    baseError,
    progress,
  })
  const baseOutline = artifact === undefined ? described.outline : undefined
  const accounts = {
    project,
    results,
    sources,
    policies: yardstick.policies,
    directory,
    patterns,
    baseOutline,
  }
  const removed = await removedModules(accounts)
  if (results.length + removed.length === 0) throw nothingToCheck(project)
  const unbuilt = await modulesOfOtherProfiles(accounts, root, base?.commit.changedPaths ?? [])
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

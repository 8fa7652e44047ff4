// `check`, from the options to the report: gather the evidence, build, judge, and decide what blocks.
import { statSync } from 'node:fs'
import { readRefs } from '../git/history.js'
import { repositoryRoot } from '../git/repository.js'
import type { Report } from '../model/report.js'
import { decide, type Decision } from '../policy/gate.js'
import { CheckError } from '../support/errors.js'
import { realPath } from '../support/real-path.js'
import { discard, fetchBase, type BaseCommit } from './base/base.js'
import { examiner } from './clients/examine.js'
import { openJdks } from './compare/compare.js'
import { readPins } from './evidence/pins.js'
import { openReleaseFinder } from './evidence/releases.js'
import { readRules, type OwnRules } from './evidence/rules.js'
import { failureReport } from './failure.js'
import { underPolicyEdit } from './judge/policy-edit.js'
import type { CheckOptions } from './options.js'
import { expandPathLists, isInside } from './paths.js'
import { buildAndJudge } from './pipeline.js'
import type { History } from './plan/history.js'
import { findPolicy } from './policy.js'

/** Builds the project and judges it against its last release. Never throws: "could not check" is a report too. */
export async function checkProject(options: CheckOptions): Promise<Report> {
  const { base, env, progress } = options
  const downloads = new AbortController()
  const scope = base ? 'pull-request' : 'checkout'
  let commit: BaseCommit | undefined
  try {
    // All that the user wrote is read first, so that a mistake in it does not wait for the build.
    const own = await readOwnRules(options)
    const classpath = expandPathLists(options.classpath ?? [], own.directory, 'classpath')
    const history = readHistory(options, own.directory)
    commit = base && (await fetchBase(base, { directory: own.directory, env, progress }))
    const prepared = { own, classpath, history: await history, commit, signal: downloads.signal }
    const decision: Decision = { ...(await judgeProject(options, prepared)), scope }
    const report = decide(decision)
    const acceptedBy = wouldBlock(report) ? await options.acceptedBy?.() : undefined
    return acceptedBy ? decide({ ...decision, acceptedBy }) : report
  } catch (error) {
    return { ...failureReport(error), scope }
  } finally {
    downloads.abort()
    await discard(commit?.base)
  }
}

async function readOwnRules({ preset, config, baseline, env, ...given }: CheckOptions): Promise<OwnRules> {
  if (!statSync(given.directory, { throwIfNoEntry: false })?.isDirectory())
    throw new CheckError(`There is no folder ${given.directory}. Correct working-directory.`)
  // Build tools report real paths, and ours are compared with theirs.
  const directory = realPath(given.directory)
  const workspace = realPath(given.workspace ?? directory)
  const root = repositoryRoot(directory) ?? (isInside(workspace, directory) ? workspace : directory)
  const policy = await findPolicy({ preset, config, directory }, root)
  return {
    preset,
    config,
    baseline,
    env,
    directory,
    root,
    policy,
    pins: readPins(baseline, policy, [directory, root]),
  }
}

async function readHistory({ base, branches, env }: CheckOptions, directory: string): Promise<History> {
  const refs = await readRefs(directory, base ? base.sha : 'HEAD', env)
  return {
    ...refs,
    branch: branches?.target ?? refs.branch,
    defaultBranch: branches?.default ?? refs.defaultBranch,
  }
}

interface Prepared {
  readonly own: OwnRules
  readonly classpath: readonly string[]
  readonly history: History
  readonly commit: BaseCommit | undefined
  readonly signal: AbortSignal
}

async function judgeProject(
  options: CheckOptions,
  { own, classpath, history, commit, signal }: Prepared,
): Promise<Decision> {
  const {
    base,
    buildCommand: command,
    jars,
    artifact,
    modules,
    repositories: urls,
    failOn,
    env,
    progress,
  } = options
  const { directory, root } = own
  const rules = await readRules(own, base?.branch, commit)
  const coordinatesOptional = [...rules.pins.all, ...own.pins.all].some(({ kind }) => kind !== 'version')
  const finder = openReleaseFinder({
    urls,
    projectDir: directory,
    settingsDir: rules.settingsFolder,
    env,
    progress,
    signal,
  })
  const judged = await buildAndJudge({
    root,
    build: {
      directory,
      command,
      jars,
      artifact,
      modules,
      coordinatesOptional,
      full: options.fullBuild,
      timeoutSeconds: options.buildTimeout,
      env,
      progress,
    },
    base: base && commit && { branch: base.branch, jars: base.jars, commit },
    sources: { finder, history, pins: rules.pins, ownPins: own.pins, destinations: [] },
    yardstick: {
      policies: rules.policies.filter((policy) => policy !== undefined),
      jdks: openJdks(env),
      examine: examiner(
        { ...options, directory },
        { root, policy: own.policy, connect: async () => finder.client },
      ),
      classpath,
    },
  })
  return {
    ...underPolicyEdit(judged.modules, rules, base?.branch),
    failOn,
    baseBranch: base?.branch,
    baseCommit: base?.jars.length ? undefined : commit?.base?.sha,
    skipped: judged.skipped.length > 0 ? judged.skipped : undefined,
    warnings: [...rules.warnings, ...judged.warnings],
  }
}

function wouldBlock({ modules }: Report): boolean {
  return modules.some(({ changes }) => changes.some(({ blocking }) => blocking))
}

// The builds of one check. The head is always built. The base is built only in the modules that the pull request can
// have changed, and beside the head where that is likely to be needed. `full` asks for two whole builds instead.
import { availableParallelism } from 'node:os'
import { buildProject } from '../../build/build.js'
import { moduleName, type BuildOptions, type BuiltProject, type PlannedModule } from '../../build/project.js'
import type { Base } from '../../git/base.js'
import { trackedFiles } from '../../git/checkout.js'
import { repositoryRoot } from '../../git/repository.js'
import { CheckError } from '../../support/errors.js'
import { once } from '../../support/memo.js'
import { affectedModules, mayChangeOutline, probablyAffected } from './affected.js'
import { startBaseBuild, type BaseBuild, type BuiltBase } from './base-build.js'
import { guardCheckout } from './checkout-guard.js'
import { listEdits, watchEdits } from './edits.js'

export interface Builds {
  head(): Promise<BuiltProject>
  /** The base's modules. No tool runs where the edits cannot have changed them, and nothing is compiled. */
  describeBase(): Promise<readonly PlannedModule[]>
  /** The base, with at least those of these modules that it has, by `group:artifact`. */
  buildBase(names: readonly string[]): Promise<BuiltBase>
  /** Ends whatever still runs. */
  close(): Promise<void>
}

/** A project with fewer source files is built so quickly that a second JVM, started on a guess, is not worth its memory. */
const sourcesWorthAGuess = 20

/** `options.directory` is a real path. `branch` is what the log calls the base. */
export function startBuilds(options: BuildOptions, base: Base | undefined, branch = 'the base'): Builds {
  const { directory, command, jars, env, progress } = options
  const root = repositoryRoot(directory) ?? directory
  const isPrebuilt = command === undefined && jars.length > 0
  let running: { build: BaseBuild; orderedIds?: ReadonlySet<string> } | undefined

  function baseBuild() {
    if (!base) throw new CheckError('No commit of it is given.')
    if (isPrebuilt) throw new CheckError('With prebuilt JARs nothing is built, so give its JARs in base-jar.')
    return (running ??= { build: startBaseBuild(base, options, root) })
  }

  /** Starts the base's tool, and lets it compile at once unless it can save work by waiting for the head's JARs. */
  function guess(outline: readonly PlannedModule[], ids: ReadonlySet<string>): void {
    const wanted = outline.filter(({ id, skip }) => ids.has(id) && !skip)
    if (wanted.length === 0 || running) return
    const started = baseBuild()
    const needed = new Set(wanted.flatMap(({ needs }) => needs))
    if (outline.some(({ id, skip }) => needed.has(id) && !ids.has(id) && skip?.kind !== 'pom')) return
    started.orderedIds = new Set(wanted.map(({ id }) => id))
    started.build.order({ wants: ({ id }) => started.orderedIds?.has(id) === true, reuse: new Map() })
  }

  const buildHead = once(async () => {
    const [edits, tracked, undoEdits] = await Promise.all([
      base ? listEdits(base, root) : [],
      base && command === undefined && !isPrebuilt && !options.full ? trackedFiles(root, { env }) : [],
      guardCheckout(root, options),
    ])
    const isWorthAGuess =
      availableParallelism() > 1 &&
      tracked.filter((path) => /\.(java|kt|scala|groovy)$/.test(path)).length >= sourcesWorthAGuess
    // Git reads the files too, so it must have ended.
    const editsAsRead = isPrebuilt || edits.length === 0 ? () => edits : await watchEdits(edits, root, env)
    let plannedAt: number | undefined
    const project = await buildProject({
      ...options,
      onPlan(plan) {
        // A command of the user's own goes on compiling while we read its plan.
        if (command === undefined) plannedAt ??= Date.now()
        if (isWorthAGuess) guess(plan, probablyAffected(edits, plan))
        return Promise.resolve(undefined)
      },
    }).catch(async (error: unknown) => {
      await undoEdits()
      throw error
    })
    const read = editsAsRead(project.tool)
    const head = { outline: project.outline, plannedAt, isOwnCommand: command !== undefined || isPrebuilt }
    return {
      project: { ...project, warnings: [...project.warnings, ...(await undoEdits())] },
      isOutlineInDoubt: !base || (options.full && !isPrebuilt) || mayChangeOutline(read, head),
      affected:
        base && !isPrebuilt && !options.full
          ? affectedModules(read, head)
          : new Set(project.outline.map(({ id }) => id)),
    }
  })

  async function describeBase(): Promise<readonly PlannedModule[]> {
    const { project, isOutlineInDoubt } = await buildHead()
    return isOutlineInDoubt ? baseBuild().build.outline() : project.outline
  }

  async function buildBase(names: readonly string[]): Promise<BuiltBase> {
    const { project: head, affected } = await buildHead()
    const same = head.outline.filter(({ id }) => !affected.has(id))
    const isSame = (name: string) => same.some((module) => moduleName(module) === name)
    const unchanged = {
      modules: head.modules.filter((module) => isSame(moduleName(module))),
      skipped: head.skipped.filter(({ name }) => isSame(name)),
    }
    const missing = names.filter((name) => !isSame(name))
    if (missing.length === 0) {
      progress.step(`No input of these modules differs in ${branch}, so it is not built`)
      return { project: { ...head, ...unchanged, outline: await describeBase() }, root }
    }

    // With the input `artifact` there is one module, which the tool knows by another name.
    const wants = (module: PlannedModule) =>
      options.artifact !== undefined || missing.includes(moduleName(module))
    const { orderedIds } = running ?? {}
    if (running && orderedIds && command === undefined) {
      const outline = await running.build.outline().catch(() => [])
      if (
        outline.some((module) => wants(module) && module.skip?.kind !== 'pom' && !orderedIds.has(module.id))
      )
        await close()
    }
    progress.step(`Building ${branch}, to see which changes it has already`)
    const started = baseBuild()
    const reuse = new Map(same.flatMap(({ id, built }) => (built?.jar ? [[id, built.jar] as const] : [])))
    started.build.order({ wants, reuse })
    started.orderedIds ??= new Set((await started.build.outline()).filter(wants).map(({ id }) => id))
    const built = await started.build.result()
    if (command !== undefined) return built
    const modules = [
      ...built.project.modules.filter((module) => !isSame(moduleName(module))),
      ...unchanged.modules,
    ]
    const skipped = [...built.project.skipped.filter(({ name }) => !isSame(name)), ...unchanged.skipped]
    return { ...built, project: { ...built.project, modules, skipped } }
  }

  async function close(): Promise<void> {
    await running?.build.stop()
    running = undefined
  }

  return { head: async () => (await buildHead()).project, describeBase, buildBase, close }
}

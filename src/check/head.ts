import { moduleName, type BuiltModule, type BuiltProject } from '../build/project.js'
import type { JudgedModule } from '../policy/accept.js'
import { judgeAddedModule } from '../policy/modules.js'
import { findBaseline, type Baseline } from './baseline.js'
import { classesByModule, judgeAgainst, publishedModules, withNotes, type Branch } from './branch.js'
import { hasClasses } from './compare/edition.js'
import { failureOf } from './failure.js'
import { avoidItself, noticeItself } from './itself.js'
import type { Run } from './run.js'

/** A module of the pull request or checkout, judged against its release. */
export interface Verdict {
  readonly judged: JudgedModule
  /** Absent for a module that was dropped. */
  readonly module?: BuiltModule
  readonly baseline?: Baseline | undefined
}

/** How many of the modules that this run leaves out are asked whether the project has a release. */
const siblingsAsked = 10

export async function judgeHead(head: Branch, run: Run): Promise<Verdict[]> {
  const modules = publishedModules(head.project)
  const baselines = await Promise.allSettled(
    modules.map((module) => findBaseline(module, head.project.modules, run)),
  )
  let isReleased = baselines.some((each) => each.status === 'fulfilled' && each.value)
    ? Promise.resolve(true)
    : undefined
  const projectHasRelease = () => (isReleased ??= siblingHasRelease(head.project, run))
  const verdicts: Verdict[] = []
  // One at a time, so that only one pair of JARs is in memory.
  for (const [index, module] of modules.entries()) {
    try {
      const found = baselines[index]
      if (found?.status === 'rejected') throw found.reason
      const baseline = found?.value
      if (!head.project.modules.includes(module) && !hadClasses(module, baseline)) continue
      verdicts.push(
        baseline
          ? await judgeReleased(module, baseline, head, run)
          : judgeUnreleased(module, await projectHasRelease(), head),
      )
    } catch (error) {
      verdicts.push({ module, judged: unchecked(moduleName(module), module.version, error) })
    }
  }
  return verdicts
}

export function unchecked(name: string, version: string | undefined, error: unknown): JudgedModule {
  return { name, version, level: 'patch', changes: [], warnings: [], error: failureOf(error) }
}

async function judgeReleased(module: BuiltModule, found: Baseline, head: Branch, run: Run): Promise<Verdict> {
  const baseline = await avoidItself(found, module, run)
  run.options.progress.step(`Comparing ${moduleName(module)} with ${baseline.version}`)
  const judged = noticeItself(await judgeAgainst(baseline, module, head, run), baseline, module, run)
  const declared =
    module.version === undefined ? 'No version is declared' : `The version ${module.version} is a placeholder`
  const note = `${declared}, so the baseline is the newest release and no bump is allowed.`
  return {
    module,
    baseline,
    judged: withNotes(judged, baseline.placeholder && judged.level !== 'patch' ? [note] : []),
  }
}

function judgeUnreleased(module: BuiltModule, projectHasRelease: boolean, head: Branch): Verdict {
  const [name, version] = [moduleName(module), module.version]
  if (projectHasRelease)
    return {
      module,
      judged: judgeAddedModule({ name, version, policy: head.policy, modules: () => classesByModule(head) }),
    }
  const note = `No release of ${name} was found, so this is its first release and nothing can break. If it is released elsewhere, set repositories.`
  return { module, judged: { name, version, level: 'patch', changes: [], warnings: [], notes: [note] } }
}

/** The root of a Kotlin Multiplatform project has no classes, and its baseline is the JVM module's. */
function hadClasses(module: BuiltModule, baseline: Baseline | undefined): boolean {
  const isOwn = (baseline?.coordinates ?? module).artifact === module.artifact
  return baseline !== undefined && isOwn && hasClasses(baseline.open().library)
}

async function siblingHasRelease({ skipped }: BuiltProject, { client }: Run): Promise<boolean> {
  for (const { name } of skipped.filter(({ kind }) => kind === 'not-selected').slice(0, siblingsAsked)) {
    const [group, artifact] = name.split(':')
    if (group && artifact && (await client.releases({ group, artifact })).length > 0) return true
  }
  return false
}

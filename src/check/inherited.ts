import { moduleName, type BuiltModule, type BuiltProject } from '../build/project.js'
import type { JudgedModule } from '../policy/accept.js'
import { decide } from '../policy/gate.js'
import { judgeAddedModule, judgeRemovedModule } from '../policy/modules.js'
import { markInBase } from '../policy/in-base.js'
import { chooseBaseline } from '../version/baseline.js'
import { compareVersions } from '../version/order.js'
import { releaseOf, type Baseline } from './baseline.js'
import { classesByModule, judgeAgainst, publishedModules, withNotes, type Branch } from './branch.js'
import type { Verdict } from './head.js'
import type { Run } from './run.js'

/** Marks the changes of one module that the base has too. */
export async function subtractBase(
  { judged, module, baseline }: Verdict,
  head: Branch,
  base: Branch,
  run: Run,
): Promise<JudgedModule> {
  const { name, baselineVersion } = judged
  const { policy } = base
  const before = counterpartOf(name, head.project, base.project)
  if (!module) {
    if (before || baselineVersion === undefined) return judged
    const version = versionOfProject(head.project, base.project)
    return markInBase(judged, judgeRemovedModule({ name, baselineVersion, version, policy }))
  }
  if (!before) return judged
  if (!baseline)
    return markInBase(
      judged,
      judgeAddedModule({ name, version: before.version, policy, modules: () => classesByModule(base) }),
    )

  const subtract = async (own: JudgedModule, release: Baseline) =>
    markInBase(own, await judgeAgainst(release, before, base, run))
  const own = await subtract(judged, baseline)
  const hidden = blocks(own, run) ? undefined : await hiddenRelease(baseline, before, run)
  if (!hidden) return own
  const againstHidden = await subtract(await judgeAgainst(hidden, module, head, run), hidden)
  const note = `This pull request changes the version from ${before.version} to ${module.version}. It is still compared with ${hidden.version}, as its base is.`
  return blocks(againstHidden, run) ? withNotes(againstHidden, [note]) : own
}

/** JARs that tell no coordinates go by their files' names, which differ, so one on each side is one module. */
function counterpartOf(name: string, head: BuiltProject, base: BuiltProject): BuiltModule | undefined {
  const modules = publishedModules(base)
  const [only, ...others] = modules
  const isOnlyPair = only?.group === '' && others.length === 0 && head.modules.length === 1
  return isOnlyPair ? only : modules.find((module) => moduleName(module) === name)
}

/** What the base declares for the modules that are left. */
function versionOfProject(head: BuiltProject, base: BuiltProject): string | undefined {
  const names = new Set(head.modules.map(moduleName))
  return (
    base.modules.find((module) => names.has(moduleName(module))) ??
    base.skipped.find(({ name }) => names.has(name))
  )?.version
}

/** The base's own baseline, if the pull request has lowered the declared version below it. */
async function hiddenRelease(
  baseline: Baseline,
  before: BuiltModule,
  run: Run,
): Promise<Baseline | undefined> {
  const chosen = baseline.chosenFrom && chooseBaseline(before.version, baseline.chosenFrom)
  const isHidden = chosen && compareVersions(chosen.version, baseline.version) > 0
  return isHidden ? releaseOf(before, chosen.version, run.client) : undefined
}

function blocks(module: JudgedModule, { policy, options }: Run): boolean {
  return decide({ modules: [module], policy, failOn: options.failOn }).outcome === 'fail'
}

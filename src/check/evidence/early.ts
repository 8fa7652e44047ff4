// What is asked of the repositories while the build is still running.
import type { ModuleCoordinates, PlannedModule } from '../../build/project.js'
import { chooseBaseline } from '../plan/baseline.js'
import { isInLastRelease } from '../plan/modules.js'
import { baselineOf, planCheck, type FactSources } from './planner.js'

/** Downloads beside the build. What fails is tried again after it, when a wrapper's Maven may know Central. */
export function prefetch(modules: readonly ModuleCoordinates[], sources: FactSources): void {
  void Promise.allSettled(
    modules.map(async (module) => {
      const check = await planCheck(module, modules, sources)
      if (check.plan) await baselineOf(check, check.plan.target, module)
    }),
  )
}

/**
 * Whether a module that skips deployment came with the last release all the same, as when only a release profile
 * deploys it. Rejects if the repositories do not tell, since skipping it would then be a guess.
 */
export async function isReleasedModule(
  module: ModuleCoordinates,
  outline: readonly PlannedModule[],
  { finder, destinations, history }: FactSources,
): Promise<boolean> {
  const lastRelease = async (each: ModuleCoordinates) => {
    const { versions } = each.group ? await finder.find(each, destinations) : { versions: [] }
    const baseline = chooseBaseline(each.version, versions, history)?.version
    return baseline === undefined ? [] : [{ version: each.version, baseline }]
  }
  const [own] = await lastRelease(module)
  if (!own) return false
  const siblings = await Promise.all(outline.filter(({ skip }) => !skip).map(lastRelease))
  return isInLastRelease(own, siblings.flat())
}

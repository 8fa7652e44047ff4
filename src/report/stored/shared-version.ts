import { highest, lowest } from '../../model/level.js'
import type { ModuleReport, Report } from '../../model/report.js'
import { allowedLevel, nextVersion } from '../../version/bump.js'
import { highestVersion } from '../../version/order.js'

/** Under `shared-version` all modules have one next version, but each shard knew only its own changes. */
export function withSharedVersion(
  modules: readonly ModuleReport[],
  shards: readonly Report[],
): ModuleReport[] {
  const baseline = highestBaseline(modules)
  if (baseline === undefined) return [...modules]
  const needed = shards
    .map((shard) => shard.modules.filter(({ error }) => !error))
    .filter((checked) => checked.length > 0)
    .map((checked) => versionNeededBy(checked, baseline))
  const known = needed.filter((version) => version !== undefined)
  // A shard has no next version if no version can announce its break, and then neither has the whole.
  const next = known.length === needed.length ? highestVersion(known) : undefined
  return modules.map((module) => (module.error ? module : { ...module, nextVersion: next }))
}

function versionNeededBy(shard: readonly ModuleReport[], baseline: string): string | undefined {
  const ownBaseline = highestBaseline(shard)
  const ownNext = highestVersion(shard.flatMap((module) => module.nextVersion ?? []))
  if (ownBaseline === baseline) return ownNext
  // These modules are new, or missed the last release, so their bump starts from that release instead.
  const changed = highest(shard.map(({ releaseLevel, level }) => releaseLevel ?? level))
  // A policy may ship an accepted break in a minor release.
  const shipped = ownBaseline && ownNext ? allowedLevel(ownBaseline, ownNext) : changed
  return nextVersion(baseline, lowest(shipped, changed))
}

function highestBaseline(modules: readonly ModuleReport[]): string | undefined {
  return highestVersion(modules.flatMap((module) => module.baselineVersion ?? []))
}

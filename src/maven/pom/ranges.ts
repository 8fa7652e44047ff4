import { highestVersion } from '../../version/order.js'
import { isSnapshot } from '../../version/parse.js'
import { inRange, isRange } from '../../version/range.js'
import { isResolved } from './effective-pom.js'
import type { PomSource } from './pom-source.js'
import { keyOf, type Dependency } from './pom.js'

/** The version ranges in a dependency tree. As in Maven, `[1.0,2.0)` binds the whole tree, but `1.0` can be overruled. */
export interface Ranges {
  /** Takes note of a dependency's range. True if it is new and can be met. */
  add(dependency: Dependency): Promise<boolean>
  allow(dependency: Dependency, version: string): boolean
  /** Its plain version, or the highest that fits all ranges. */
  pick(dependency: Dependency): string | undefined
}

export function trackRanges(source: PomSource): Ranges {
  const bounds = new Map<
    string,
    { readonly ranges: readonly string[]; readonly versions: readonly string[] }
  >()
  return {
    async add(dependency) {
      const { version: range = '' } = dependency
      const known = bounds.get(keyOf(dependency))
      if (!isRange(range) || known?.ranges.includes(range) || !isResolved({ ...dependency, version: range }))
        return false
      const exact = /^\[([^,]+)\]$/.exec(range)?.slice(1)
      const available =
        known?.versions ?? exact ?? (await source.versions(dependency)).filter((each) => !isSnapshot(each))
      const versions = available.filter((version) => inRange(version, range))
      if (versions.length === 0) return false
      bounds.set(keyOf(dependency), { ranges: [...(known?.ranges ?? []), range], versions })
      return true
    },
    allow: (dependency, version) =>
      bounds.get(keyOf(dependency))?.ranges.every((range) => inRange(version, range)) ?? true,
    pick(dependency) {
      const { version } = dependency
      if (!version || !isRange(version)) return version
      const known = bounds.get(keyOf(dependency))
      return known?.ranges.includes(version) ? highestVersion(known.versions) : undefined
    },
  }
}

// What becomes of a released module that the build does not publish, or no longer has.
import { moduleName, type ModuleCoordinates, type PlannedModule } from '../../build/project.js'
import { compareNumbers, parseVersion } from '../../version/parse.js'

export interface ReleasedModule {
  /** The version that the build declares. */
  readonly version: string | undefined
  /** The version of its baseline. */
  readonly baseline: string
}

/**
 * Whether a module came with the project's last release. If most of its siblings of the same version are at 1.4.2 and
 * it was last released as 1.0.0, the project stopped publishing it long ago. One sibling may have been left behind too.
 */
export function isInLastRelease(module: ReleasedModule, siblings: readonly ReleasedModule[]): boolean {
  const released = parseVersion(module.baseline)
  const alike = siblings.filter(({ version }) => version === module.version)
  const ahead = alike.filter(({ baseline }) => compareNumbers(parseVersion(baseline), released) > 0)
  return ahead.length <= alike.length / 2
}

export function hasJar({ skip }: PlannedModule): boolean {
  return skip?.kind !== 'pom'
}

/** The JAR modules of the base that the pull request deletes, renames, turns into something else or stops deploying. */
export function givenUp(base: readonly PlannedModule[], head: readonly PlannedModule[]): PlannedModule[] {
  const now = new Map(head.filter(hasJar).map((module) => [moduleName(module), module]))
  // A build that deploys nothing at all is released in a way that it does not show, such as by another tool.
  const deploysAny = [...now.values()].some(({ skip }) => !skip)
  return base.filter(hasJar).filter((before) => {
    const after = now.get(moduleName(before))
    return before.group !== '' && (!after || (deploysAny && !before.skip && after.skip !== undefined))
  })
}

/** The version that a removed module would have: that of the others, if they share one. */
export function commonVersion(modules: readonly ModuleCoordinates[]): string | undefined {
  const [version, ...others] = new Set(modules.map((module) => module.version))
  return others.length === 0 ? version : undefined
}

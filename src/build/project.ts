import type { Progress } from '../support/progress.js'

export interface ModuleCoordinates {
  /** Empty only under `coordinatesOptional`. */
  readonly group: string
  readonly artifact: string
  readonly version: string | undefined
}

export interface BuiltModule extends ModuleCoordinates {
  readonly jar: string
  /** What it was compiled against, siblings included. */
  readonly classpath: readonly string[]
  /** The `group:artifact` of the siblings that its users get with it, directly or not. */
  readonly dependsOn: readonly string[]
  readonly directory: string
  readonly sourceRoots: readonly string[]
}

/** A module that exists but is not checked. One that is neither built nor skipped does not exist. */
export interface SkippedModule {
  /** `group:artifact` */
  readonly name: string
  /** `pom` stands for every packaging that gives no JAR. */
  readonly kind: 'pom' | 'unpublished' | 'no-classes' | 'not-selected'
  readonly reason: string
  readonly version: string | undefined
  /** For `no-classes`, since its last release may have had some. */
  readonly module?: BuiltModule
}

export const notSelected = 'not selected by modules'

export interface BuiltProject {
  readonly tool: 'maven' | 'gradle' | 'custom' | 'prebuilt'
  readonly modules: readonly BuiltModule[]
  readonly skipped: readonly SkippedModule[]
  readonly warnings: readonly string[]
}

export interface BuildOptions {
  readonly directory: string
  /** A shell command to run instead of the one that would be found. */
  readonly command?: string
  /** Paths or globs, from `directory`. Without `command`, nothing is built. */
  readonly jars: readonly string[]
  /** `group:artifact[:version]`, for a single module. */
  readonly artifact?: string
  readonly modules: readonly string[]
  /** For a base branch, which may lack the modules that the pull request has. */
  readonly ignoreUnknownModules?: boolean
  /** Where the baseline is given as a file, a JAR without coordinates goes by its file's name. */
  readonly coordinatesOptional?: boolean
  readonly env: NodeJS.ProcessEnv
  readonly progress: Progress
  /** Called once, as early as possible. A hint: the build may still change a version or find a JAR empty. */
  readonly onCoordinates?: (modules: readonly ModuleCoordinates[]) => void
}

export function moduleName({ group, artifact }: Omit<ModuleCoordinates, 'version'>): string {
  return group ? `${group}:${artifact}` : artifact
}

import type { Progress } from '../support/progress.js'
import type { DeclaredDependency, DescribedModule, ResolvedDependency } from './description.js'

/** A module as the build describes it, whether or not it is built. */
export type PlannedModule = DescribedModule

export interface ModuleCoordinates {
  /** Empty only under `coordinatesOptional`. */
  readonly group: string
  readonly artifact: string
  readonly version?: string | undefined
}

export interface BuiltModule extends ModuleCoordinates {
  readonly jar: string
  /** What it was compiled against, siblings included. */
  readonly classpath: readonly string[]
  /** The `group:artifact` of the siblings that its users get with it, directly or not. */
  readonly dependsOn: readonly string[]
  readonly directory: string
  readonly sourceRoots: readonly string[]
  /** The direct ones, without those of the tests. Undefined where no build tool told them. */
  readonly dependencies?: readonly DeclaredDependency[] | undefined
  /** The coordinates of the entries of `classpath`. */
  readonly resolved?: readonly ResolvedDependency[] | undefined
  /** The POM that would be deployed, which plugins such as Shade and Flatten rewrite. */
  readonly pom?: string | undefined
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
  /** Every module that the build has. */
  readonly outline: readonly PlannedModule[]
  readonly warnings: readonly string[]
}

/** A part of a project to build. */
export interface Narrowing {
  /** Whether the module is wanted. It must be selected too. */
  readonly wants: (module: PlannedModule) => boolean
  /** JARs, by the id of their module, to take where a wanted module needs that one. */
  readonly reuse: ReadonlyMap<string, string>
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
  /** Also runs the plugins and builds the modules that shape no published JAR. */
  readonly full?: boolean | undefined
  /** The Maven profiles to activate, beside those that are active anyway. */
  readonly profiles?: readonly string[] | undefined
  /** For each run of the build tool. */
  readonly timeoutSeconds?: number | undefined
  readonly signal?: AbortSignal | undefined
  /** Asked of each module that skips deployment. One that has a release, by a profile perhaps, is checked all the same. */
  readonly isReleased?:
    ((module: ModuleCoordinates, all: readonly PlannedModule[]) => Promise<boolean>) | undefined
  /** Gets the modules before any is compiled. The build waits for the answer, unless it is the user's own command. */
  readonly onPlan?: ((plan: readonly PlannedModule[]) => Promise<Narrowing | undefined>) | undefined
  readonly env: NodeJS.ProcessEnv
  readonly progress: Progress
  /** Called once, as early as possible. A hint: the build may still change a version or find a JAR empty. */
  readonly onCoordinates?: (modules: readonly ModuleCoordinates[]) => void
}

export function moduleName({ group, artifact }: Omit<ModuleCoordinates, 'version'>): string {
  return group ? `${group}:${artifact}` : artifact
}

export function coordinatesOf({ group, artifact, version }: ModuleCoordinates): ModuleCoordinates {
  return { group, artifact, version }
}

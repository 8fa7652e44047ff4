import type { Progress } from '../support/progress.js'
import type { FailOn } from '../model/report.js'

/** The branch that a pull request is to be merged into. */
export interface BaseOptions {
  /** What the report calls it. */
  readonly branch: string
  /** Any Git revision. Its merge base with the checkout counts, or for a full hash the first parent of a merge commit. */
  readonly sha?: string | undefined
  /** The pull request's own tip, which may be a merge commit too. */
  readonly headSha?: string | undefined
  /** The base's JARs, where they are built already. */
  readonly jars: readonly string[]
  readonly token?: string | undefined
  readonly serverUrl?: string | undefined
}

export interface Acceptance {
  readonly login: string
  readonly label: string
}

/** What every comparison needs. Relative paths start at `directory`. */
export interface GateOptions {
  readonly directory: string
  readonly repositories: readonly string[]
  readonly preset?: string | undefined
  readonly config?: string | undefined
  readonly failOn: FailOn
  /** Has javac and the JVM try the witness of each break. */
  readonly prove?: boolean | undefined
  /** JARs, class folders or coordinates of code that uses the library. */
  readonly dependents?: readonly string[] | undefined
  /** Lists, and fails on, only what the dependents use. */
  readonly onlyUsed?: boolean | undefined
  readonly env: NodeJS.ProcessEnv
  readonly progress: Progress
}

export interface CheckOptions extends GateOptions {
  /** Stands in for the root of the repository, where `directory` is in none. */
  readonly workspace?: string | undefined
  readonly buildCommand?: string | undefined
  readonly jars: readonly string[]
  /** Also runs the plugins and builds the modules that shape no published JAR. */
  readonly fullBuild?: boolean | undefined
  /** In seconds, for each run of the build tool. */
  readonly buildTimeout?: number | undefined
  /** More dependencies of the project's JARs, written as for `java -cp`. */
  readonly classpath?: readonly string[] | undefined
  readonly artifact?: string | undefined
  readonly modules: readonly string[]
  /** A version, coordinates or a JAR. */
  readonly baseline?: string | undefined
  /** Without one, every change since the release is judged. */
  readonly base?: BaseOptions | undefined
  /** What Git cannot tell in a runner's checkout. `target` is the base's branch, or else the one that is checked. */
  readonly branches?:
    { readonly target?: string | undefined; readonly default?: string | undefined } | undefined
  /** Asked only if something would block. */
  readonly acceptedBy?: (() => Promise<Acceptance | undefined>) | undefined
}

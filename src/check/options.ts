import type { Progress } from '../progress.js'
import type { FailOn } from '../report/model.js'

/** The branch that a pull request is to be merged into. */
export interface BaseOptions {
  /** What the report calls it. */
  readonly branch: string
  /** Any Git revision. Without one, the first parent of the merge commit that is checked out. */
  readonly sha?: string | undefined
  /** The base's JARs, where they are built already. */
  readonly jars: readonly string[]
  readonly token?: string | undefined
  readonly serverUrl?: string | undefined
}

export interface Acceptance {
  readonly login: string
  readonly label: string
}

/** Relative paths start at `directory`. */
export interface CheckOptions {
  readonly directory: string
  readonly buildCommand?: string | undefined
  readonly jars: readonly string[]
  readonly artifact?: string | undefined
  readonly modules: readonly string[]
  /** A version, coordinates or a JAR. */
  readonly baseline?: string | undefined
  readonly repositories: readonly string[]
  readonly preset?: string | undefined
  readonly config?: string | undefined
  readonly failOn: FailOn
  readonly env: NodeJS.ProcessEnv
  /** What builds get instead of `env`, so that a token for downloads need not reach them. */
  readonly buildEnv?: NodeJS.ProcessEnv | undefined
  readonly progress: Progress
  /** Without one, every change since the release is judged. */
  readonly base?: BaseOptions | undefined
  /** Asked only if something would block. */
  readonly acceptedBy?: (() => Promise<Acceptance | undefined>) | undefined
}

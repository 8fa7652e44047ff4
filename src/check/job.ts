import type { BuildOptions } from '../build/project.js'
import type { BaseCommit } from './base/base.js'
import type { FactSources } from './evidence/planner.js'
import type { Yardstick } from './judge/checkout.js'

/** One run of the pipeline, with all that the user wrote read and checked. */
export interface Job {
  /** The root of the repository, from which locations are given. */
  readonly root: string
  readonly build: BuildOptions
  readonly base:
    { readonly branch: string; readonly jars: readonly string[]; readonly commit: BaseCommit } | undefined
  readonly sources: FactSources
  readonly yardstick: Yardstick
}

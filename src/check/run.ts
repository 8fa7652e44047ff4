import type { BuildOptions } from '../build/project.js'
import type { MavenClient } from '../maven/client.js'
import type { Policy } from '../policy/config/policy.js'
import type { Jdks } from './compare/compare.js'
import type { CheckOptions } from './options.js'
import type { Pins } from './pins.js'

/** What the stages of one check share. */
export interface Run {
  /** Its `directory` is a real path, as build tools report theirs. */
  readonly options: CheckOptions
  /** The root of the repository, from which locations are given. */
  readonly root: string
  readonly policy: Policy
  readonly pins: Pins
  /** The user's `classpath`, expanded. */
  readonly classpath: readonly string[]
  readonly client: MavenClient
  readonly jdks: Jdks
}

export function buildOptions({ options, pins }: Run): BuildOptions {
  const { directory, buildCommand: command, jars, artifact, modules, env, progress } = options
  const coordinatesOptional = pins.all.some(({ kind }) => kind !== 'version')
  return { directory, command, jars, artifact, modules, coordinatesOptional, env, progress }
}

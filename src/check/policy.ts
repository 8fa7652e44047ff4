import { loadPolicy } from '../policy/config/load.js'
import type { Policy } from '../policy/config/policy.js'
import type { GateOptions } from './options.js'
import { findFrom } from './paths.js'

/** `config` may be given from the project's folder or from the root of the repository. */
export function findPolicy({ preset, config, directory }: GateOptions, root: string): Promise<Policy> {
  return loadPolicy({ preset, config: config && (findFrom([directory], config) ?? config), root })
}

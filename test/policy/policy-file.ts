import { loadPolicy } from '../../src/policy/config/load.js'
import { tempFolder, writeFiles } from '../support/files.js'

/** Loads a policy from a repository whose `.github/jargate.yml` has this content. */
export function policyOf(content: string | Uint8Array, preset?: string) {
  return loadPolicy({ preset, root: writeFiles(tempFolder(), { '.github/jargate.yml': content }) })
}

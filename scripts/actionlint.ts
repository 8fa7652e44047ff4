// The linter of the workflows. Debian has no package of it, so conda-forge's goes into the cache.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { cacheFolder } from './maven-tools.js'

export const actionlintHome = join(cacheFolder, 'tools', 'actionlint')

/** The one in the cache, or else the one on PATH. */
export function findActionlint(): string {
  const cached = join(actionlintHome, 'bin', 'actionlint')
  return existsSync(cached) ? cached : 'actionlint'
}

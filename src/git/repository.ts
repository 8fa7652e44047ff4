import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The top of the work tree that holds the folder. Needs no git. */
export function repositoryRoot(directory: string): string | undefined {
  if (existsSync(join(directory, '.git'))) return directory
  const parent = dirname(directory)
  return parent === directory ? undefined : repositoryRoot(parent)
}

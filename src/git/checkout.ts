// What lies in the user's checkout. Outside a repository, every list is empty.
import { git, type GitOptions } from './git.js'

async function listFiles(root: string, flags: readonly string[], options: GitOptions): Promise<string[]> {
  const list = await git(root, ['ls-files', '-z', ...flags], options).catch(() => '')
  return list.split('\0').filter(Boolean)
}

export function trackedFiles(root: string, options: GitOptions): Promise<string[]> {
  return listFiles(root, [], options)
}

/** The tracked files that differ from the index, or are gone. */
export function editedFiles(root: string, options: GitOptions): Promise<string[]> {
  return listFiles(root, ['--modified'], options)
}

/** What git ignores. A folder that is ignored as a whole is one entry, which ends with a slash. */
export function ignoredFiles(root: string, options: GitOptions): Promise<string[]> {
  return listFiles(root, ['--others', '--ignored', '--exclude-standard', '--directory'], options)
}

/** Writes the files anew, as the index has them. */
export async function restoreFiles(
  root: string,
  paths: readonly string[],
  options: GitOptions,
): Promise<void> {
  await git(root, ['checkout-index', '--force', '-z', '--stdin'], { ...options, input: paths.join('\0') })
}

import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { BuiltProject } from '../../build/project.js'
import type { Base } from '../../git/base.js'
import { ignoredFiles } from '../../git/checkout.js'
import { showsDeletion, type Edit } from './affected.js'
import { watchReads } from './read-watch.js'

export async function listEdits(base: Base, root: string): Promise<Edit[]> {
  return (await base.changedFiles()).map((changed) => ({ ...changed, file: join(root, changed.path) }))
}

/** Call the result as soon as the head is built. It gives the edits with the time at which that build read each. */
export async function watchEdits(
  edits: readonly Edit[],
  root: string,
  env: NodeJS.ProcessEnv,
): Promise<(tool: BuiltProject['tool']) => Edit[]> {
  const watchedPaths = edits.map((edit) => pathToWatch(edit, root))
  const leftOvers = await ignoredFiles(root, { env })
  const firstReads = await watchReads(watchedPaths.flatMap((path) => path ?? []))
  return (tool) => {
    // A step that finds its earlier output up to date does not read its input. Our Maven extension hides `target`.
    const isFresh = leftOvers.every((path) => tool === 'maven' && /(^|\/)target\/$/.test(path))
    const times = isFresh ? firstReads() : new Map<string, number>()
    return edits.map((edit, index) => ({ ...edit, firstRead: times.get(watchedPaths[index] ?? '') }))
  }
}

function pathToWatch({ kind, path, file }: Edit, root: string): string | undefined {
  if (kind !== 'deleted') return file
  let folder = posix.dirname(path)
  while (!existsSync(join(root, folder))) folder = posix.dirname(folder)
  return showsDeletion(folder) ? join(root, folder) : undefined
}

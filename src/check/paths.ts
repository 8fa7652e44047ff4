import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { basename, delimiter, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { CheckError } from '../support/errors.js'

/** Reads lists as `java -cp` does, where `lib/*` is the JARs in lib, but refuses an entry that does not exist. */
export function expandPathLists(lists: readonly string[], directory: string, what: string): string[] {
  return lists
    .flatMap((list) => list.split(delimiter))
    .flatMap((entry) => entry.trim() || [])
    .flatMap((entry) => {
      const path = resolve(directory, entry)
      const folder = basename(path) === '*' ? dirname(path) : undefined
      if (!existsSync(folder ?? path))
        throw new CheckError(`${entry} does not exist. Correct it, or take it out of ${what}.`)
      if (folder === undefined) return path
      const jars = readdirSync(folder).filter((name) => /\.jar$/i.test(name))
      return jars.sort().map((name) => join(folder, name))
    })
}

/** The file as seen from the first folder that has it. */
export function findFrom(folders: readonly string[], path: string): string | undefined {
  return folders.map((folder) => resolve(folder, path)).find((candidate) => existsSync(candidate))
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

export function isSameFile(a: string, b: string): boolean {
  return realpathSync(a) === realpathSync(b)
}

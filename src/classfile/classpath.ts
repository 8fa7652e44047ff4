import { existsSync } from 'node:fs'
import { isFolder } from '../archive/folder.js'
import { openDependency } from './library.js'
import type { ClassFile, ClassLookup } from './model.js'

/** Asks each place in turn, opening it only when those before it lack a class. */
export function searchInOrder(places: readonly (() => ClassLookup | undefined)[]): ClassLookup {
  const opened: (ClassLookup | undefined)[] = []
  const known = new Map<string, ClassFile | undefined>()

  function search(name: string): ClassFile | undefined {
    for (const [index, open] of places.entries()) {
      if (index === opened.length) opened.push(open())
      const file = opened[index]?.find(name)
      if (file) return file
    }
    return undefined
  }

  return {
    find(name) {
      if (!known.has(name)) known.set(name, search(name))
      return known.get(name)
    },
  }
}

export function openClasspath(paths: readonly string[], javaVersion?: number): ClassLookup {
  return searchInOrder(
    paths.map((path) => () => (mayHoldClasses(path) ? openDependency(path).classes(javaVersion) : undefined)),
  )
}

/** A build tool's classpath may list folders that were never created, POMs and native libraries. Those are skipped. */
function mayHoldClasses(path: string): boolean {
  return existsSync(path) && (/\.(jar|aar|zip)$/i.test(path) || isFolder(path))
}

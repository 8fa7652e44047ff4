import { openZip } from './archive.js'
import { readClass } from './class-file.js'
import type { ClassLookup } from './model.js'
import { content } from './zip-content.js'

/**
 * The API that `javac --release` compiles against, for that release or else the nearest one in the file.
 * An entry is RELEASES/module/package/Name.sig, with a digit in base 36 for each release that it holds for.
 */
export function openCtSym(path: string, release: number): ClassLookup {
  const { file, directory } = openZip(path, path)
  const { names } = directory
  const digit = nearestRelease(names, release).toString(36).toUpperCase()
  const indexes = new Map<string, number>()
  names.forEach((name, index) => {
    const slash = name.indexOf('/')
    if (name.lastIndexOf(digit, slash) < 0 || !name.endsWith('.sig')) return
    // Before JDK 12 there is no folder for the module. Only a module's folder has a dot in its name.
    const next = name.indexOf('/', slash + 1)
    indexes.set(name.slice(1 + (name.indexOf('.') < next ? next : slash), -'.sig'.length), index)
  })
  return {
    find(name) {
      const index = indexes.get(name.replaceAll('.', '/'))
      if (index === undefined) return undefined
      const entry = directory.entry(index)
      return readClass(content(file, entry), { label: path, entry: entry.name })
    },
  }
}

function nearestRelease(names: readonly string[], wanted: number): number {
  const digits = names
    .filter((name) => name.endsWith('/java/lang/Object.sig'))
    .flatMap((name) => name.slice(0, name.indexOf('/')).split(''))
  const [nearest = wanted] = digits
    .map((digit) => parseInt(digit, 36))
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))
  return nearest
}

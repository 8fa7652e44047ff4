import { openZip } from '../archive/archive.js'
import { readClass } from '../classfile/class-file.js'
import type { ClassLookup } from '../classfile/model.js'
import { content } from '../archive/zip-content.js'
import type { ZipDirectory } from '../archive/zip-directory.js'

/** Entries that follow each other in one top-level folder. */
interface Run {
  readonly folder: string
  readonly start: number
  end: number
}

/**
 * The API that `javac --release` compiles against, for that release or else the nearest one in the file.
 * An entry is RELEASES/module/package/Name.sig, with a digit in base 36 for each release that it holds for.
 */
export function openCtSym(path: string, release: number): { javaVersion: number; classes: ClassLookup } {
  const { file, directory } = openZip(path, path)
  const { javaVersion = 0, indexes } = classesOfNearest(directory, release) ?? {}
  const find = (name: string) => {
    const index = indexes?.get(name.replaceAll('.', '/'))
    if (index === undefined) return undefined
    const entry = directory.entry(index)
    return readClass(content(file, entry), { label: path, entry: entry.name })
  }
  return { javaVersion, classes: { find } }
}

/** Two thirds of the entries are for other releases, so their names are never decoded. */
function classesOfNearest(directory: ZipDirectory, release: number) {
  const runs = runsOf(directory)
  const distance = (digit: string) => Math.abs(parseInt(digit, 36) - release)
  const digits = new Set(runs.flatMap(({ folder }) => folder.match(/[\dA-Z]/g) ?? []))
  for (const digit of [...digits].sort().sort((a, b) => distance(a) - distance(b))) {
    const indexes = new Map<string, number>()
    for (const run of runs) if (run.folder.includes(digit)) addClasses(directory, run, indexes)
    if (indexes.has('java/lang/Object')) return { javaVersion: parseInt(digit, 36), indexes }
  }
  return undefined
}

function runsOf(directory: ZipDirectory): Run[] {
  const runs: Run[] = []
  let run: Run | undefined
  for (let index = 0; index < directory.count; index++) {
    if (!run || !directory.nameStartsWith(index, run.folder))
      runs.push((run = { folder: directory.name(index).replace(/\/.*/s, '/'), start: index, end: index }))
    run.end++
  }
  return runs
}

function addClasses(
  directory: ZipDirectory,
  { folder, start, end }: Run,
  indexes: Map<string, number>,
): void {
  for (let index = start; index < end; index++) {
    const name = directory.name(index)
    if (!name.endsWith('.sig')) continue
    // Before JDK 12 there is no folder for the module. Only a module's folder has a dot in its name.
    const next = name.indexOf('/', folder.length)
    indexes.set(name.slice(name.indexOf('.') < next ? next + 1 : folder.length, -'.sig'.length), index)
  }
}

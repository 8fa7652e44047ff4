import { openRanges, type FileRanges } from './file-ranges.js'
import { limits, overLimit } from './limits.js'
import { readingAhead } from './read-ahead.js'
import { unreadable } from './unreadable.js'
import { compressedContent } from './zip-content.js'
import { readDirectory, type ZipDirectory, type ZipEntry } from './zip-directory.js'

/** The files in a JAR or under a folder, by their paths with forward slashes. */
export interface Archive {
  readonly label: string
  readonly names: readonly string[]
  /** The names that occur more than once, and whether the copies are alike. */
  readonly duplicates: ReadonlyMap<string, 'alike' | 'different'>
  read(name: string): Buffer | undefined
  /** Makes reading these entries cheaper. It never fails. */
  preload(names: readonly string[]): Promise<void>
  /** What `read` would return, in bytes, as far as can be told without reading. */
  size(name: string): number
  /** The entry before inflating, if it is in a JAR. */
  packed(name: string): { readonly entry: ZipEntry; bytes(): Buffer } | undefined
}

export function openZip(path: string, label: string): { file: FileRanges; directory: ZipDirectory } {
  const file = openRanges(path, label)
  if (file.size > limits.archiveBytes)
    throw unreadable(file, `its size is ${overLimit(file.size, limits.archiveBytes)}`)
  return { file, directory: readDirectory(file) }
}

export function openArchive(path: string, label = path): Archive {
  const { file, directory } = openZip(path, label)
  const indexes = new Map<string, number>()
  const duplicates = new Map<string, 'alike' | 'different'>()
  directory.names.forEach((name, index) => {
    if (name.endsWith('/')) return
    const first = indexes.get(name)
    if (first === undefined) indexes.set(name, index)
    else if (duplicates.get(name) !== 'different')
      duplicates.set(name, alike(directory.entry(first), directory.entry(index)) ? 'alike' : 'different')
  })

  const entries = readingAhead(file, directory)

  function withEntry<T>(name: string, use: (index: number) => T): T | undefined {
    if (duplicates.size > 0 && duplicates.get(name) === 'different') throw duplicateEntry(label, name)
    const index = indexes.get(name)
    return index === undefined ? undefined : use(index)
  }

  function packed(index: number) {
    const entry = directory.entry(index)
    return { entry, bytes: () => compressedContent(file, entry) }
  }

  return {
    label,
    names: [...indexes.keys()],
    duplicates,
    read: (name) => withEntry(name, (index) => entries.read(index)),
    preload: (names) => entries.preload(names.flatMap((name) => indexes.get(name) ?? [])),
    size: (name) => withEntry(name, directory.size) ?? 0,
    packed: (name) => withEntry(name, packed),
  }
}

export function duplicateEntry(label: string, entry: string): Error {
  return unreadable({ label, entry }, 'the archive has duplicate entries of this name. Package it only once')
}

/** Inflates, side by side, all classes of the new JAR and those of the old one that are surely different. */
export async function preloadClasses(old: Archive, current: Archive): Promise<void> {
  const classesOf = ({ names }: Archive) => names.filter((name) => name.endsWith('.class'))
  const differs = (name: string) => {
    const [before, after] = [old.packed(name), current.packed(name)]
    return !before || !after || !alike(before.entry, after.entry)
  }
  const started = current.preload(classesOf(current))
  await old.preload(classesOf(old).filter(differs))
  await started
}

function alike(a: ZipEntry, b: ZipEntry): boolean {
  return a.crc === b.crc && a.size === b.size
}

/** A checksum can prove two entries different, but only their bytes can prove them equal. */
export function sameContent(a: Archive, nameInA: string, b: Archive, nameInB: string): boolean {
  const [left, right] = [a.packed(nameInA), b.packed(nameInB)]
  if (left && right) {
    if (!alike(left.entry, right.entry)) return false
    if (left.entry.method === right.entry.method && left.bytes().equals(right.bytes())) return true
  }
  const [bytes, otherBytes] = [a.read(nameInA), b.read(nameInB)]
  return bytes !== undefined && otherBytes !== undefined && bytes.equals(otherBytes)
}

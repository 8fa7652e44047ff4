import { openRanges, type FileRanges } from './file-ranges.js'
import { limits, overLimit } from '../support/limits.js'
import { readingAhead } from './read-ahead.js'
import { unreadable } from '../support/unreadable.js'
import { compressedContent } from './zip-content.js'
import { readDirectory, type ZipDirectory, type ZipEntry } from './zip-directory.js'

/** The files in a JAR or under a folder, by their paths with forward slashes. */
export interface Archive {
  readonly label: string
  readonly names: readonly string[]
  /** The names that occur more than once, and whether the copies are alike. */
  readonly duplicates: ReadonlyMap<string, 'alike' | 'different'>
  read(name: string): Buffer | undefined
  /** Makes reading these entries cheaper, and names each as soon as it is. It never fails. */
  preload(names: readonly string[], onReady?: (name: string) => void): Promise<void>
  /** What `read` would return, in bytes, as far as can be told without reading. */
  size(name: string): number
  /** The entry before inflating, if it is in a JAR. */
  packed(name: string): { readonly file: FileRanges; readonly entry: ZipEntry } | undefined
}

export function openZip(path: string, label: string): { file: FileRanges; directory: ZipDirectory } {
  const file = openRanges(path, label)
  if (file.size > limits.archiveBytes)
    throw unreadable(file, `its size is ${overLimit(file.size, limits.archiveBytes)}`)
  return { file, directory: readDirectory(file) }
}

export function openArchive(path: string, label = path): Archive {
  const { file, directory } = openZip(path, label)
  return archiveOf(file, directory)
}

export function archiveOf(file: FileRanges, directory = readDirectory(file)): Archive {
  const { label } = file
  const indexes = new Map<string, number>()
  const duplicates = new Map<string, 'alike' | 'different'>()
  for (let index = 0; index < directory.count; index++) {
    const name = directory.name(index)
    if (name.endsWith('/')) continue
    const first = indexes.get(name)
    if (first === undefined) indexes.set(name, index)
    else if (duplicates.get(name) !== 'different')
      duplicates.set(name, alike(directory.entry(first), directory.entry(index)) ? 'alike' : 'different')
  }

  const entries = readingAhead(file, directory)

  function withEntry<T>(name: string, use: (index: number) => T): T | undefined {
    if (duplicates.size > 0 && duplicates.get(name) === 'different') throw duplicateEntry(label, name)
    const index = indexes.get(name)
    return index === undefined ? undefined : use(index)
  }

  return {
    label,
    names: [...indexes.keys()],
    duplicates,
    read: (name) => withEntry(name, (index) => entries.read(index)),
    preload: (names, onReady = () => {}) =>
      entries.preload(
        names.flatMap((name) => indexes.get(name) ?? []),
        onReady,
      ),
    size: (name) => withEntry(name, directory.size) ?? 0,
    packed: (name) => withEntry(name, (index) => ({ file, entry: directory.entry(index) })),
  }
}

export function duplicateEntry(label: string, entry: string): Error {
  return unreadable({ label, entry }, 'the archive has duplicate entries of this name. Package it only once')
}

export function surelyDiffers(a: Archive, b: Archive, name: string): boolean {
  const [left, right] = [a.packed(name), b.packed(name)]
  return !left || !right || !alike(left.entry, right.entry)
}

function alike(a: ZipEntry, b: ZipEntry): boolean {
  return a.crc === b.crc && a.size === b.size
}

/** A checksum can prove two entries different, but only their bytes can prove them equal. */
export function sameContent(a: Archive, nameInA: string, b: Archive, nameInB: string): boolean {
  const [left, right] = [a.packed(nameInA), b.packed(nameInB)]
  if (left && right) {
    if (!alike(left.entry, right.entry)) return false
    // Two peeks into one file would share their memory.
    const packed = compressedContent(left.file, left.entry, a === b ? 'read' : 'peek')
    if (
      left.entry.method === right.entry.method &&
      packed.equals(compressedContent(right.file, right.entry, 'peek'))
    )
      return true
  }
  const [bytes, otherBytes] = [a.read(nameInA), b.read(nameInB)]
  return bytes !== undefined && otherBytes !== undefined && bytes.equals(otherBytes)
}

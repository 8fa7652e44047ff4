import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { accessing, damaged, unreadable } from './unreadable.js'

export interface FileRanges {
  readonly label: string
  readonly size: number
  /** Shorter than asked for where the file ends first. */
  read(offset: number, length: number): Buffer
}

const readWholeUpTo = 4 * 2 ** 20

// Classes are read lazily for as long as anybody holds the archive, so no caller knows when to close it.
const descriptors = new FinalizationRegistry(closeSync)

/** Reads a small file at once, and of a large one only the ranges that are asked for. */
export function openRanges(path: string, label: string): FileRanges {
  const origin = { label }
  const stats = accessing(origin, () => statSync(path))
  const { size } = stats
  if (!stats.isFile()) throw unreadable(origin, 'it is not a regular file. Check the path')
  if (size <= readWholeUpTo) {
    const bytes = accessing(origin, () => readFileSync(path))
    return { label, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) }
  }
  const descriptor = accessing(origin, () => openSync(path, 'r'))
  const read = (offset: number, length: number) => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - offset)))
    if (
      bytes.length > 0 &&
      accessing(origin, () => readSync(descriptor, bytes, 0, bytes.length, offset)) < bytes.length
    )
      throw damaged(origin, 'it changed while it was being read')
    return bytes
  }
  descriptors.register(read, descriptor)
  return { label, size, read }
}

import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { accessing, damaged, unreadable } from './unreadable.js'

export interface FileRanges {
  readonly label: string
  readonly size: number
  /** Shorter than asked for where the file ends first. */
  read(offset: number, length: number): Buffer
}

const readWholeUpTo = 4 * 2 ** 20
const readAheadBytes = 32 * 1024
const sequentialGap = 256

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
  let window = Buffer.alloc(0)
  let windowStart = 0

  function read(offset: number, length: number): Buffer {
    const from = offset - windowStart
    if (from >= 0 && from + length <= window.length) return window.subarray(from, from + length)
    const sequential = from >= 0 && from <= window.length + sequentialGap
    const wanted = Math.min(sequential ? Math.max(length, readAheadBytes) : length, size - offset)
    if (wanted <= 0) return Buffer.alloc(0)
    window = Buffer.allocUnsafe(wanted)
    windowStart = offset
    if (accessing(origin, () => readSync(descriptor, window, 0, wanted, offset)) < wanted)
      throw damaged(origin, 'it changed while it was being read')
    return window.subarray(0, length)
  }

  descriptors.register(read, descriptor)
  return { label, size, read }
}

import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { accessing, damaged, unreadable } from '../support/unreadable.js'

export interface FileRanges {
  readonly label: string
  readonly size: number
  /** Shorter than asked for where the file ends first. */
  read(offset: number, length: number): Buffer
  /** Like `read`, but the next call may overwrite the result. Fresh memory costs more than the reading. */
  peek(offset: number, length: number): Buffer
}

const readWholeUpTo = 2 ** 20
const readAheadBytes = 32 * 1024
const peekAheadBytes = 128 * 1024
const sequentialGap = 256

// Classes are read lazily for as long as anybody holds the archive, so no caller knows when to close it.
const descriptors = new FinalizationRegistry(closeSync)

/** Reads a small file at once, and of a large one only the ranges that are asked for. */
export function openRanges(path: string, label: string): FileRanges {
  const origin = { label }
  const stats = accessing(origin, () => statSync(path))
  const { size } = stats
  if (!stats.isFile()) throw unreadable(origin, 'it is not a regular file. Check the path')
  if (size <= readWholeUpTo)
    return rangesOf(
      accessing(origin, () => readFileSync(path)),
      label,
    )
  const handle = { descriptor: accessing(origin, () => openSync(path, 'r')) }
  descriptors.register(handle, handle.descriptor)

  function throughWindow(readAhead: number, allocate: (length: number) => Buffer): FileRanges['read'] {
    let window: Buffer = Buffer.alloc(0)
    let windowStart = 0
    return (offset, length) => {
      const from = offset - windowStart
      if (from >= 0 && from + length <= window.length) return window.subarray(from, from + length)
      const sequential = from >= 0 && from <= window.length + sequentialGap
      const wanted = Math.min(sequential ? Math.max(length, readAhead) : length, size - offset)
      if (wanted <= 0) return Buffer.alloc(0)
      window = allocate(wanted)
      windowStart = offset
      if (accessing(origin, () => readSync(handle.descriptor, window, 0, wanted, offset)) < wanted)
        throw damaged(origin, 'it changed while it was being read')
      return window.subarray(0, length)
    }
  }

  return {
    label,
    size,
    read: throughWindow(readAheadBytes, (length) => Buffer.allocUnsafe(length)),
    peek: throughWindow(peekAheadBytes, reusableMemory()),
  }
}

/** A file that is already in memory. */
export function rangesOf(bytes: Buffer, label: string): FileRanges {
  const read = (offset: number, length: number) => bytes.subarray(offset, offset + length)
  return { label, size: bytes.length, read, peek: read }
}

/** Hands out the same memory at each call, and grows it where it must. */
export function reusableMemory(): (length: number) => Buffer {
  let memory = Buffer.alloc(0)
  return (length) => {
    if (length > memory.length) memory = Buffer.allocUnsafe(2 * length)
    return memory.subarray(0, length)
  }
}

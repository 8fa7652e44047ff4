// A call into zlib costs about as much as inflating a small class. Where classes are read one after another,
// a run of them is therefore dressed up as one gzip file with many members, and inflated in one call.
import { crc32, gunzipSync } from 'node:zlib'
import type { FileRanges } from './file-ranges.js'
import { compressedContent, content, DEFLATED, exactOutput } from './zip-content.js'
import type { ZipDirectory, ZipEntry } from './zip-directory.js'

const longestRun = 64
const largestInRun = 64 * 1024
const gzipHeader = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0)
const gzipTrailerLength = 8

/** Reads entries by index. It looks as far ahead as the entries just before have been read without a gap. */
export function readingAhead(file: FileRanges, directory: ZipDirectory): (index: number) => Buffer {
  const { names } = directory
  const asked = new Uint8Array(names.length)
  const inflated = new Map<number, Buffer>()

  function inflateFrom(first: number): void {
    let length = 0
    while (length < longestRun && (asked[first - length - 1] || names[first - length - 1]?.endsWith('/')))
      length++
    if (length < 4) return
    const run = new Map<number, ZipEntry>()
    for (let index = first; index < first + length; index++) {
      if (asked[index] || inflated.has(index) || !names[index]?.endsWith('.class')) continue
      const entry = directory.entry(index)
      const small = Math.max(entry.size, entry.compressedSize) <= largestInRun
      if (small && entry.method === DEFLATED && !entry.encrypted) run.set(index, entry)
    }
    const all = run.size > 1 ? inflateTogether(file, [...run.values()]) : undefined
    let at = 0
    run.forEach(({ size, crc }, index) => {
      const bytes = all?.subarray(at, (at += size))
      // zlib has checked each member, but crafted data could move the borders between them.
      if (bytes && crc32(bytes) === crc) inflated.set(index, bytes)
    })
  }

  return (index) => {
    if (!inflated.has(index)) inflateFrom(index)
    asked[index] = 1
    const bytes = inflated.get(index) ?? content(file, directory.entry(index))
    inflated.delete(index)
    return bytes
  }
}

/** Undefined if any is faulty. Reading that one alone says why, should anybody ask for it. */
function inflateTogether(file: FileRanges, entries: readonly ZipEntry[]): Buffer | undefined {
  const framing = gzipHeader.length + gzipTrailerLength
  const gzip = Buffer.allocUnsafe(entries.reduce((sum, entry) => sum + framing + entry.compressedSize, 0))
  let at = 0
  let size = 0
  try {
    for (const entry of entries) {
      gzip.set(gzipHeader, at)
      gzip.set(compressedContent(file, entry), (at += gzipHeader.length))
      at = gzip.writeUInt32LE(entry.size, gzip.writeUInt32LE(entry.crc, at + entry.compressedSize))
      size += entry.size
    }
    const all = gunzipSync(gzip, exactOutput(size))
    return all.length === size ? all : undefined
  } catch {
    return undefined
  }
}

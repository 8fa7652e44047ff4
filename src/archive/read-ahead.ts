// A call into zlib costs about as much as inflating a small class. Where many classes will be read, runs of them
// are therefore dressed up as one gzip file with many members, and inflated in one call on another thread.
import { crc32, gunzip } from 'node:zlib'
import { reusableMemory, type FileRanges } from './file-ranges.js'
import { compressedContent, content, DEFLATED, exactOutput } from './zip-content.js'
import type { ZipDirectory, ZipEntry } from './zip-directory.js'

/** Large, since waking a thread for a run costs the main one about a millisecond. */
const bytesInRun = 2 * 2 ** 20
const largestInRun = 64 * 1024
/** Beyond this, entries wait until they are asked for, so that a bad archive is refused before it fills the memory. */
const bytesAhead = 128 * 2 ** 20
/** Runs in flight. Each lane reuses its memory for the next one. */
const lanes = 2
const gzipHeader = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0)
const gzipTrailerLength = 8

type Run = Map<number, ZipEntry>
type Allocate = ReturnType<typeof reusableMemory>

/** Reads entries by index. A faulty one is left out by `preload`; reading it says why, should anybody ask for it. */
export function readingAhead(file: FileRanges, directory: ZipDirectory) {
  const inflated = new Map<number, Buffer>()

  async function inflateRun(run: Run, allocate: Allocate): Promise<void> {
    const all = await inflateTogether(file, [...run.values()], allocate).catch(() => undefined)
    if (!all) return
    let at = 0
    run.forEach(({ size, crc }, index) => {
      const bytes = all.subarray(at, (at += size))
      // zlib has checked each member, but crafted data could move the borders between them.
      if (crc32(bytes) === crc) inflated.set(index, bytes)
    })
  }

  return {
    read(index: number): Buffer {
      const bytes = inflated.get(index) ?? content(file, directory.entry(index))
      inflated.delete(index)
      return bytes
    },
    async preload(indexes: readonly number[], onReady: (name: string) => void): Promise<void> {
      const waiting = runsOf(directory, indexes).values()
      const lane = async () => {
        const allocate = reusableMemory()
        for (const run of waiting) {
          await inflateRun(run, allocate)
          run.forEach(({ name }, index) => inflated.has(index) && onReady(name))
        }
      }
      await Promise.all(Array.from({ length: lanes }, lane))
    },
  }
}

function runsOf(directory: ZipDirectory, indexes: readonly number[]): Run[] {
  const runs: Run[] = []
  let total = 0
  for (const index of indexes) {
    const entry = directory.entry(index)
    const weight = Math.max(entry.size, entry.compressedSize)
    if (weight > largestInRun || entry.method !== DEFLATED || entry.encrypted) continue
    if (total > bytesAhead) break
    const run = (runs[Math.floor(total / bytesInRun)] ??= new Map())
    run.set(index, entry)
    total += weight
  }
  return runs
}

function inflateTogether(
  file: FileRanges,
  entries: readonly ZipEntry[],
  allocate: Allocate,
): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const framing = gzipHeader.length + gzipTrailerLength
    const gzip = allocate(entries.reduce((sum, entry) => sum + framing + entry.compressedSize, 0))
    let at = 0
    let size = 0
    for (const entry of entries) {
      gzip.set(gzipHeader, at)
      gzip.set(compressedContent(file, entry, 'peek'), (at += gzipHeader.length))
      at = gzip.writeUInt32LE(entry.size, gzip.writeUInt32LE(entry.crc, at + entry.compressedSize))
      size += entry.size
    }
    gunzip(gzip, exactOutput(size), (error, all) => resolve(error || all.length !== size ? undefined : all))
  })
}

import { constants, crc32, inflateRawSync, type ZlibOptions } from 'node:zlib'
import { messageOf } from '../support/errors.js'
import { numeral } from '../support/text.js'
import type { FileRanges } from './file-ranges.js'
import { limits, overLimit } from '../support/limits.js'
import { damaged, unreadable, type Origin } from '../support/unreadable.js'
import type { ZipEntry } from './zip-directory.js'

const STORED = 0
export const DEFLATED = 8
const LOCAL_HEADER = 0x04034b50
const headerLength = 30

export function refuseOversized(origin: Origin, size: number): void {
  if (size > limits.entryBytes) throw unreadable(origin, `its size is ${overLimit(size, limits.entryBytes)}`)
}

/** The bytes as they lie in the file. The directory gives their length, so data descriptors need no care. */
export function compressedContent(file: FileRanges, entry: ZipEntry, by: 'read' | 'peek' = 'read'): Buffer {
  const origin = { label: file.label, entry: entry.name }
  refuseOversized(origin, Math.max(entry.size, entry.compressedSize))
  const header = file[by](entry.offset, headerLength)
  if (header.length < headerLength || header.readUInt32LE() !== LOCAL_HEADER)
    throw damaged(origin, 'its header in the archive is corrupt')
  const start = entry.offset + headerLength + header.readUInt16LE(26) + header.readUInt16LE(28)
  const bytes = file[by](start, entry.compressedSize)
  if (bytes.length < entry.compressedSize) throw damaged(origin, 'it is truncated')
  return bytes
}

export function content(file: FileRanges, entry: ZipEntry): Buffer {
  const origin = { label: file.label, entry: entry.name }
  if (entry.encrypted) throw unreadable(origin, 'it is encrypted, which Java does not support')
  if (entry.method !== STORED && entry.method !== DEFLATED)
    throw unreadable(origin, `it uses compression method ${entry.method}, which Java does not support`)
  const compressed = compressedContent(file, entry)
  const bytes = entry.method === STORED ? compressed : inflate(origin, compressed, entry.size)
  if (bytes.length !== entry.size) throw damaged(origin, wrongSize(entry.size))
  if (crc32(bytes) !== entry.crc) throw damaged(origin, 'it is corrupt (its CRC checksum does not match)')
  return bytes
}

/** One chunk with a byte to spare, so that zlib copies nothing, and no more, whatever the data holds. */
export function exactOutput(size: number): ZlibOptions {
  return { chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK), maxOutputLength: Math.max(size, 1) }
}

function inflate(origin: Origin, compressed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(compressed, exactOutput(size))
  } catch (error) {
    const tooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
    throw damaged(origin, tooLarge ? wrongSize(size) : `its compressed data is corrupt (${messageOf(error)})`)
  }
}

function wrongSize(size: number): string {
  return `it does not inflate to the size of ${numeral(size)} bytes that the archive declares`
}

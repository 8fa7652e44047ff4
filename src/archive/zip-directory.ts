// The central directory of a zip file (PKWARE's APPNOTE, section 4.3).
//
// jszip cannot do this job. It builds a dozen objects for every entry before a limit can be applied, and cuts
// 64-bit sizes to 32 bits. Its directory reader alone takes half of the time that a whole comparison may take;
// docs/architecture.md has the figures.
import { isUtf8 } from 'node:buffer'
import { plural } from '../support/text.js'
import { slots } from '../support/allocate.js'
import { once } from '../support/memo.js'
import { indexByFileName } from './file-names.js'
import type { FileRanges } from './file-ranges.js'
import { limits, overLimit } from '../support/limits.js'
import { damaged, unreadable } from '../support/unreadable.js'

export interface ZipEntry {
  readonly name: string
  readonly encrypted: boolean
  readonly method: number
  readonly crc: number
  readonly compressedSize: number
  readonly size: number
  /** Of the local header, in the file. */
  readonly offset: number
}

/** Entries have their index in stored order, with folders and duplicates. */
export interface ZipDirectory {
  readonly count: number
  readonly name: (index: number) => string
  /** For an ending that starts with a slash. Of the other entries, next to no name is decoded. */
  readonly endingWith: (ending: string) => number[]
  readonly entry: (index: number) => ZipEntry
  /** Cheaper than the whole entry. */
  readonly size: (index: number) => number
}

const FIRST_ENTRY = Buffer.from('PK\x03\x04', 'latin1')
const END = Buffer.from('PK\x05\x06', 'latin1')
const END_64 = Buffer.from('PK\x06\x06', 'latin1')
const LOCATOR_64 = 0x07064b50
const RECORD = 0x02014b50
const IN_ZIP_64 = 0xffffffff
const ZIP_64_FIELD = 1
const endLength = 22
const end64Length = 56
const locatorLength = 20
const recordLength = 46

export function readDirectory(file: FileRanges): ZipDirectory {
  const { start, length, count, prefix } = locateDirectory(file)
  refuseTooMany(file, count)
  if (length > limits.directoryBytes)
    throw unreadable(file, `its list of entries takes ${overLimit(length, limits.directoryBytes)}`)
  const bytes = file.read(start, length)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const records = findRecords(file, view)
  // Writers without Zip64 let the count wrap around.
  if (records.length % 0x10000 !== count % 0x10000)
    throw damaged(file, `it announces ${plural(count, 'entry', 'entries')} and lists ${records.length}`)

  const names = slots<string | undefined>(records.length)
  const name = (index: number) => (names[index] ??= readName(bytes, view, records[index] ?? 0))
  const byFileName = once(() =>
    indexByFileName(bytes, records.length, (index) => {
      const record = records[index] ?? 0
      return record + recordLength + view.getUint16(record + 28, true)
    }),
  )
  return {
    count: records.length,
    name,
    endingWith: (ending) => byFileName()(ending).filter((index) => name(index).endsWith(ending)),
    entry: (index) => readRecord(view, records[index] ?? 0, name(index), prefix),
    size: (index) => readWide(view, records[index] ?? 0, Wide.size),
  }
}

function refuseTooMany(file: FileRanges, count: number): void {
  if (count > limits.entries)
    throw unreadable(file, `it has more than the limit of ${plural(limits.entries, 'entry', 'entries')}`)
}

function findRecords(file: FileRanges, view: DataView): number[] {
  const records: number[] = []
  const end = view.byteLength
  let at = 0
  while (at + recordLength <= end && view.getUint32(at, true) === RECORD) {
    refuseTooMany(file, records.push(at))
    at +=
      recordLength +
      view.getUint16(at + 28, true) +
      view.getUint16(at + 30, true) +
      view.getUint16(at + 32, true)
  }
  if (at !== end) throw damaged(file, 'its list of entries is corrupt')
  return records
}

/** Java reads names as UTF-8 whatever the entry's flag says. */
function readName(bytes: Buffer, view: DataView, record: number): string {
  const start = record + recordLength
  const end = start + view.getUint16(record + 28, true)
  const name = bytes.toString(undefined, start, end)
  return name.includes('\ufffd') && !isUtf8(bytes.subarray(start, end))
    ? bytes.toString('latin1', start, end)
    : name
}

function readRecord(view: DataView, at: number, name: string, prefix: number): ZipEntry {
  return {
    name,
    encrypted: (view.getUint16(at + 8, true) & 1) !== 0,
    method: view.getUint16(at + 10, true),
    crc: view.getUint32(at + 16, true),
    compressedSize: readWide(view, at, Wide.compressedSize),
    size: readWide(view, at, Wide.size),
    offset: prefix + readWide(view, at, Wide.offset),
  }
}

/** The places in a record of the values that may not fit. The Zip64 extra field lists those, in this order. */
const Wide = { size: 24, compressedSize: 20, offset: 42 }

function readWide(view: DataView, record: number, place: number): number {
  const value = view.getUint32(record + place, true)
  return value === IN_ZIP_64 ? readFromZip64(view, record, place) : value
}

function readFromZip64(view: DataView, record: number, place: number): number {
  let at = record + recordLength + view.getUint16(record + 28, true)
  const end = at + view.getUint16(record + 30, true)
  while (at + 4 <= end && view.getUint16(at, true) !== ZIP_64_FIELD) at += 4 + view.getUint16(at + 2, true)
  const listed = Object.values(Wide).filter((other) => view.getUint32(record + other, true) === IN_ZIP_64)
  at += 4 + 8 * listed.indexOf(place)
  return at + 8 <= end ? Number(view.getBigUint64(at, true)) : IN_ZIP_64
}

interface Location {
  readonly start: number
  readonly length: number
  readonly count: number
  /** The length of a launch script that the stored offsets leave out. */
  readonly prefix: number
}

function locateDirectory(file: FileRanges): Location {
  const tailStart = Math.max(0, file.size - (0xffff + endLength + locatorLength + end64Length))
  const tail = file.read(tailStart, file.size)
  // The comment at the end may itself hold the signature.
  for (let at = tail.lastIndexOf(END); at >= 0; at = at > 0 ? tail.lastIndexOf(END, at - 1) : -1) {
    if (at + endLength > tail.length) continue
    const { end, length, offset, count } = readEnd64(tail, at) ?? readEnd(tail, at)
    const start = tailStart + end - length
    // After a cut, the last directory may be that of a JAR that is stored inside this one.
    if (start < offset || (start > offset && file.read(0, 4).equals(FIRST_ENTRY))) continue
    const found =
      length === 0
        ? offset === 0 && at + endLength + tail.readUInt16LE(at + 20) === tail.length
        : length >= recordLength && file.read(start, 4).readUInt32LE() === RECORD
    if (found) return { start, length, count, prefix: start - offset }
  }
  throw damaged(file, whyNoZip(file))
}

function readEnd(tail: Buffer, end: number) {
  return {
    end,
    count: tail.readUInt16LE(end + 10),
    length: tail.readUInt32LE(end + 12),
    offset: tail.readUInt32LE(end + 16),
  }
}

function readEnd64(tail: Buffer, plainEnd: number) {
  const locator = plainEnd - locatorLength
  if (locator < end64Length || tail.readUInt32LE(locator) !== LOCATOR_64) return undefined
  // The locator's own offset is wrong after a launch script.
  const end = tail.lastIndexOf(END_64, locator - end64Length)
  if (end < 0) return undefined
  const long = (at: number) => Number(tail.readBigUInt64LE(end + at))
  return { end, count: long(32), length: long(40), offset: long(48) }
}

function whyNoZip(file: FileRanges): string {
  const head = file.read(0, 256).toString('latin1')
  if (head === '') return 'the file is empty'
  if (head.startsWith('PK')) return 'the archive is truncated or its list of entries is corrupt'
  if (/^(\xef\xbb\xbf)?\s*[<{]/.test(head)) return 'it is not a JAR but text, probably a saved error page'
  if (head.startsWith('version https://git-lfs')) return 'it is not a JAR but a Git LFS pointer'
  return 'it is not a JAR (no zip directory was found)'
}

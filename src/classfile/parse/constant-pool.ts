// The constant pool (JVMS 4.4). Only the place of each constant is noted; strings are decoded when asked for.
import { plural } from '../../support/text.js'
import { pooledInts } from '../../support/allocate.js'
import { limits } from '../../support/limits.js'
import type { Constant } from '../model.js'
import { withDots } from '../names.js'
import { damaged, unreadable, type Origin } from '../../support/unreadable.js'

export const Tag = {
  utf8: 1,
  integer: 3,
  float: 4,
  long: 5,
  double: 6,
  class: 7,
  string: 8,
  field: 9,
  method: 10,
  interfaceMethod: 11,
  nameAndType: 12,
  methodHandle: 15,
  methodType: 16,
  dynamic: 17,
  invokeDynamic: 18,
  module: 19,
  package: 20,
} as const

/** By tag, the bytes that a constant takes, its tag included and a string's text left out. 0 means an unknown tag. */
const lengths = Uint8Array.of(0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3)
/** A long or a double takes two indexes. */
const lengthOfLong = 9

/** By tag, the tags of the constants to which it refers: first in the low byte, second in the high one. */
const targets = new Uint16Array(256)
for (const tag of [Tag.class, Tag.string, Tag.methodType, Tag.module, Tag.package]) targets[tag] = Tag.utf8
for (const tag of [Tag.field, Tag.method, Tag.interfaceMethod])
  targets[tag] = Tag.class | (Tag.nameAndType << 8)
for (const tag of [Tag.dynamic, Tag.invokeDynamic]) targets[tag] = Tag.nameAndType << 8
targets[Tag.nameAndType] = Tag.utf8 | (Tag.utf8 << 8)

const scratch = Buffer.allocUnsafe(limits.nameLength)
const longText = 256

export class ConstantPool {
  /** Where the rest of the class file starts. */
  readonly end: number
  /** The offset of each constant. An unused index has 0, where the magic number stands, which matches no tag. */
  private readonly offsets: Int32Array
  /**
   * Long strings are decoded once. A small class could otherwise fill the memory by using one 64 KiB string many
   * times.
   */
  private longTexts: Map<number, string> | undefined

  constructor(
    readonly bytes: Buffer,
    readonly origin: Origin,
  ) {
    this.offsets = pooledInts(this.u2(8))
    this.end = noteOffsets(bytes, this.offsets)
    if (this.end >= bytes.length) throw this.truncated()
    if (this.end < 0) throw this.malformed(`constant ${-this.end} has an unknown tag`)
    const broken = findBrokenReference(bytes, this.offsets)
    if (broken) throw this.malformed(`constant ${broken} refers to one that is missing or of the wrong kind`)
  }

  /** One more than the highest index. */
  get count(): number {
    return this.offsets.length
  }

  get majorVersion(): number {
    return this.u2(6)
  }

  malformed(cause: string): Error {
    return damaged(this.origin, `the class file is malformed (${cause})`)
  }

  truncated(): Error {
    return damaged(this.origin, 'the class file is truncated')
  }

  u2(at: number): number {
    const low = this.bytes[at + 1]
    if (low === undefined) throw this.truncated()
    return ((this.bytes[at] ?? 0) << 8) | low
  }

  u4(at: number): number {
    const { bytes } = this
    if (at + 4 > bytes.length) throw this.truncated()
    return (
      (bytes[at] ?? 0) * 0x1000000 +
      (((bytes[at + 1] ?? 0) << 16) | ((bytes[at + 2] ?? 0) << 8) | (bytes[at + 3] ?? 0))
    )
  }

  /** For an index that has no constant, the result is no valid tag. */
  tag(index: number): number {
    return this.bytes[this.offsets[index] ?? 0] ?? 0
  }

  /** Where the constant's content starts. Throws unless it has that tag. */
  locate(index: number, tag: number): number {
    const at = this.offsets[index] ?? 0
    if (this.bytes[at] !== tag) throw this.malformed(`constant ${index} is missing or of the wrong kind`)
    return at + 1
  }

  byteLength(index: number): number {
    return this.u2(this.locate(index, Tag.utf8))
  }

  /** Compares a string with ASCII text, without decoding it. */
  is(index: number, text: string): boolean {
    const { bytes } = this
    const at = this.locate(index, Tag.utf8)
    if (bytes[at + 1] !== text.length || bytes[at] !== 0) return false
    for (let i = 0; i < text.length; i++) if (bytes[at + 2 + i] !== text.charCodeAt(i)) return false
    return true
  }

  text(index: number): string {
    const start = this.locate(index, Tag.utf8) + 2
    const length = this.u2(start - 2)
    const known = this.longTexts?.get(index)
    if (known !== undefined) return known
    const latin1 = this.bytes.toString('latin1', start, start + length)
    const text = /[\x80-\xff]/.test(latin1) ? this.decodeModifiedUtf8(latin1, index) : latin1
    if (length > longText) (this.longTexts ??= new Map()).set(index, text)
    return text
  }

  /** Unlike UTF-8, it spells NUL in two bytes and each half of a surrogate pair in three. */
  private decodeModifiedUtf8(latin1: string, index: number): string {
    return latin1.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]/g, (run) => {
      if (run.length === 1) throw this.malformed(`constant ${index} is not valid modified UTF-8`)
      const tail = run.charCodeAt(run.length - 1) & 0x3f
      const lead = run.charCodeAt(0) & 0x1f
      return String.fromCharCode(
        run.length === 2 ? (lead << 6) | tail : (lead << 12) | ((run.charCodeAt(1) & 0x3f) << 6) | tail,
      )
    })
  }

  /** The name of a class, package or module, with dots. */
  name(index: number, tag: number = Tag.class): string {
    const { bytes } = this
    const textIndex = this.u2(this.locate(index, tag))
    const start = this.locate(textIndex, Tag.utf8) + 2
    const length = this.u2(start - 2)
    if (length > limits.nameLength)
      throw unreadable(
        this.origin,
        `a class's name is longer than the limit of ${plural(limits.nameLength, 'byte')}`,
      )
    // Swapping the slashes on the way out takes half the time of replacing them in a string.
    for (let i = 0; i < length; i++) {
      const byte = bytes[start + i] ?? 0
      if (byte > 0x7f) return withDots(this.text(textIndex))
      scratch[i] = byte === 0x2f ? 0x2e : byte
    }
    return scratch.toString('latin1', 0, length)
  }

  /** Compares a text, number, string or class with one of another pool, or of this one, which may hold it twice. */
  sameConstant(index: number, other: ConstantPool, otherIndex: number): boolean {
    const { bytes } = this
    const otherBytes = other.bytes
    const at = this.offsets[index] ?? 0
    const otherAt = other.offsets[otherIndex] ?? 0
    const tag = bytes[at] ?? 0
    if (tag !== otherBytes[otherAt] || !lengths[tag]) return false
    if (tag === Tag.class || tag === Tag.string)
      return this.sameConstant(this.u2(at + 1), other, other.u2(otherAt + 1))
    if (tag > Tag.double) return false
    if (tag === Tag.utf8 && this.u2(at + 1) !== other.u2(otherAt + 1)) return false
    // Backwards, since class names share their start and differ at the end.
    let last = (lengths[tag] ?? 0) + (tag === Tag.utf8 ? this.u2(at + 1) : 0) - 1
    while (last > 0 && bytes[at + last] === otherBytes[otherAt + last]) last--
    return last === 0
  }

  constant(index: number): Constant {
    const { bytes } = this
    const at = this.offsets[index] ?? 0
    if (bytes[at] === Tag.integer) return bytes.readInt32BE(at + 1)
    if (bytes[at] === Tag.float) return bytes.readFloatBE(at + 1)
    if (bytes[at] === Tag.long) return bytes.readBigInt64BE(at + 1)
    if (bytes[at] === Tag.double) return bytes.readDoubleBE(at + 1)
    return this.text(this.u2(this.locate(index, Tag.string)))
  }
}

// These two loops see every constant of every class. They call no function, so they are fast even before V8
// optimises them.

/** Returns where the pool ends, or minus the index of a constant with an unknown tag. */
function noteOffsets(bytes: Buffer, offsets: Int32Array): number {
  const size = bytes.length
  let at = 10
  for (let index = 1, count = offsets.length; index < count && at < size; index++) {
    const tag = bytes[at] ?? 0
    const length = lengths[tag]
    if (!length) return -index
    offsets[index] = at
    at += tag === Tag.utf8 ? length + (((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0)) : length
    if (length === lengthOfLong) index++
  }
  return at
}

function findBrokenReference(bytes: Buffer, offsets: Int32Array): number | undefined {
  for (let index = 1, count = offsets.length; index < count; index++) {
    let at = offsets[index] ?? 0
    for (let tags = targets[bytes[at] ?? 0] ?? 0; tags > 0; tags >>= 8, at += 2) {
      const target = offsets[((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0)] ?? 0
      if ((tags & 0xff) !== 0 && bytes[target] !== (tags & 0xff)) return index
    }
  }
  return undefined
}

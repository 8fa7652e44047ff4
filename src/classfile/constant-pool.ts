// The constant pool (JVMS 4.4). Only the place of each constant is noted; strings are decoded when asked for.
import type { Constant } from './model.js'
import { damaged, type Origin } from './unreadable.js'

export const Tag = {
  utf8: 1,
  integer: 3,
  float: 4,
  long: 5,
  double: 6,
  class: 7,
  string: 8,
  nameAndType: 12,
  module: 19,
  package: 20,
} as const

/** By tag, with the tag itself. That of a string is without its text, and 0 is for a tag that does not exist. */
const lengths = Uint8Array.of(0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3)
/** By tag, the tags of the constants to which the first and the second two bytes refer. */
const firstTargets = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 1, 1, 7, 7, 7, 1, 0, 0, 0, 1, 0, 0, 1, 1)
const secondTargets = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 12, 12, 1, 0, 0, 0, 0, 12, 12, 0, 0)

export class ConstantPool {
  /** Where the rest of the class file starts. */
  readonly end: number
  /** Of each constant's tag. Unusable indexes have 0, where the magic number is no tag. */
  private readonly offsets: Uint16Array | Uint32Array

  constructor(
    readonly bytes: Buffer,
    readonly origin: Origin,
  ) {
    const count = this.u2(8)
    const offsets = (this.offsets = bytes.length > 0xffff ? new Uint32Array(count) : new Uint16Array(count))
    let at = 10
    for (let index = 1; index < count; index++) {
      const tag = bytes[at] ?? 0
      const length = lengths[tag]
      if (!length)
        throw at < bytes.length
          ? this.malformed(`constant ${index} has the unknown tag ${tag}`)
          : this.truncated()
      offsets[index] = at
      at += tag === Tag.utf8 ? length + this.u2(at + 1) : length
      if (tag === Tag.long || tag === Tag.double) index++
    }
    if (at > bytes.length) throw this.truncated()
    this.end = at
    this.checkReferences()
  }

  private checkReferences(): void {
    const { bytes, offsets } = this
    for (let index = 1; index < offsets.length; index++) {
      const at = offsets[index] ?? 0
      const first = firstTargets[bytes[at] ?? 0]
      const second = secondTargets[bytes[at] ?? 0]
      if (first) this.locate(this.u2(at + 1), first)
      if (second) this.locate(this.u2(at + 3), second)
    }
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
    return this.u2(at) * 0x10000 + this.u2(at + 2)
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
    const at = this.locate(index, Tag.utf8)
    if (this.u2(at) !== text.length) return false
    for (let i = 0; i < text.length; i++) if (this.bytes[at + 2 + i] !== text.charCodeAt(i)) return false
    return true
  }

  text(index: number): string {
    const start = this.locate(index, Tag.utf8) + 2
    const latin1 = this.bytes.toString('latin1', start, start + this.u2(start - 2))
    return /[\x80-\xff]/.test(latin1) ? this.decodeModifiedUtf8(latin1, index) : latin1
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
    return this.text(this.u2(this.locate(index, tag))).replaceAll('/', '.')
  }

  /** The pool may hold a class twice. */
  sameClass(a: number, b: number): boolean {
    const length = (index: number) => this.byteLength(this.u2(this.locate(index, Tag.class)))
    return a === b || (length(a) === length(b) && this.name(a) === this.name(b))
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

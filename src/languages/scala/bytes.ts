import { damagedRecord } from './definitions.js'

/** Reads a range of a record, and never beyond it. */
export class Bytes {
  constructor(
    private readonly bytes: Buffer,
    public at = 0,
    readonly end = bytes.length,
  ) {
    if (at > end || end > bytes.length) throw damagedRecord()
  }

  get done(): boolean {
    return this.at >= this.end
  }

  peek(): number {
    const byte = this.bytes[this.at]
    if (byte === undefined || this.done) throw damagedRecord()
    return byte
  }

  byte(): number {
    const byte = this.peek()
    this.at++
    return byte
  }

  /**
   * The low 32 bits of a number of seven bits a byte, highest first. The eighth bit marks the last byte in TASTy,
   * and all others in a pickle.
   */
  number(lastByteMark: 0 | 0x80): number {
    for (let value = 0; ;) {
      const byte = this.byte()
      value = (value << 7) | (byte & 0x7f)
      if ((byte & 0x80) === lastByteMark) return value >>> 0
    }
  }

  /** Steps over the next bytes, and returns a reader for them. */
  take(length: number): Bytes {
    if (this.at + length > this.end) throw damagedRecord()
    return new Bytes(this.bytes, this.at, (this.at += length))
  }

  /** Another reader for what is left, less the first bytes. */
  rest(skip = 0): Bytes {
    return new Bytes(this.bytes, this.at + skip, this.end)
  }

  text(): string {
    // The JVM allows no longer name.
    if (this.end - this.at > 0xffff) throw damagedRecord()
    return this.bytes.toString('utf8', this.at, this.end)
  }
}

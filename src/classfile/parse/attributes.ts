import type { ConstantPool } from './constant-pool.js'

/** Reads the content of one attribute, and never beyond it. */
export class Cursor {
  private at: number
  private readonly end: number

  constructor(
    readonly pool: ConstantPool,
    private readonly attribute: string,
    start: number,
  ) {
    this.at = start + 6
    this.end = attributeEnd(pool, start)
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    this.at += length
    if (this.at > this.end) throw this.pool.malformed(`its ${this.attribute} attribute is cut short`)
    return this.at - length
  }

  u1(): number {
    return this.pool.bytes[this.skip(1)] ?? 0
  }

  u2(): number {
    return this.pool.u2(this.skip(2))
  }

  u4(): number {
    return this.pool.u4(this.skip(4))
  }

  text(): string {
    return this.pool.text(this.u2())
  }

  optionalText(): string | undefined {
    const index = this.u2()
    return index === 0 ? undefined : this.pool.text(index)
  }

  name(tag?: number): string {
    return this.pool.name(this.u2(), tag)
  }

  list<T>(item: () => T, count = this.u2()): T[] {
    const items: T[] = []
    while (items.length < count) items.push(item())
    return items
  }

  /** Steps over the attributes of a Code attribute or record component, and returns where their table starts. */
  attributeTable(): number {
    const table = this.at
    for (let count = this.u2(); count > 0; count--) {
      this.skip(2)
      this.skip(this.u4())
    }
    return table
  }
}

/** Where the entry of an attribute table that starts there ends. */
export function attributeEnd(pool: ConstantPool, at: number): number {
  return at + 6 + pool.u4(at + 2)
}

export function findAttribute(pool: ConstantPool, table: number, name: string): Cursor | undefined {
  for (let count = pool.u2(table), at = table + 2; count > 0; count--, at = attributeEnd(pool, at))
    if (pool.is(pool.u2(at), name)) return new Cursor(pool, name, at)
  return undefined
}

/** For the debugging tables, which may come in several parts. */
export function findAttributes(pool: ConstantPool, table: number, name: string): Cursor[] {
  const found: Cursor[] = []
  for (let count = pool.u2(table), at = table + 2; count > 0; count--, at = attributeEnd(pool, at))
    if (pool.is(pool.u2(at), name)) found.push(new Cursor(pool, name, at))
  return found
}

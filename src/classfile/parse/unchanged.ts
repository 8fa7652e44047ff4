// The one definition of "unchanged", on which the short cuts rest. It compares bytes without decoding them, and errs
// toward "changed": all flags and attributes count, even unknown ones. Only code and what comes with it is ignored.
import { limits } from '../../support/limits.js'
import { attributeAt, targetLengths, type Attribute, type Shape } from './attribute-shapes.js'
import { attributeEnd } from './attributes.js'
import type { ConstantPool } from './constant-pool.js'
import { isGenerated, memberEnd, tableEnd, type Layout } from './layout.js'

export interface RawClass {
  readonly pool: ConstantPool
  readonly layout: Layout
}

type Filter = (attribute: Attribute) => boolean

const isCompared: Filter = ({ shape }) => shape !== 'ignored'
const isMetadata: Filter = (attribute) => isCompared(attribute) && !attribute.isOfTypeOnly

/** Leaves the name, the supertypes and InnerClasses to the caller. Another order of members counts as a change. */
export function sameDeclarations(a: RawClass, b: RawClass): boolean {
  const walk = new Walk(a.pool, b.pool)
  return (
    a.pool.majorVersion === b.pool.majorVersion &&
    a.pool.u2(a.pool.end) === b.pool.u2(b.pool.end) &&
    walk.attributes(a.layout.attributes, b.layout.attributes) &&
    walk.members(a.layout.fields, b.layout.fields) &&
    walk.members(a.layout.methods, b.layout.methods)
  )
}

/** Compares the class's own annotations, and whatever another compiler has added to the class. */
export function sameMetadata(a: RawClass, b: RawClass): boolean {
  return new Walk(a.pool, b.pool).attributes(a.layout.attributes, b.layout.attributes, isMetadata)
}

/** Compares the two fields, or the two methods, that start at these offsets. */
export function sameMember(a: ConstantPool, atA: number, b: ConstantPool, atB: number): boolean {
  return new Walk(a, b).member(atA, atB)
}

function skipGenerated(pool: ConstantPool, from: number, end: number): number {
  let at = from
  while (at < end && isGenerated(pool, at)) at = memberEnd(pool, at)
  return at
}

function membersEnd(pool: ConstantPool, table: number): number {
  let at = table + 2
  for (let count = pool.u2(table); count > 0; count--) at = memberEnd(pool, at)
  return at
}

function skipAttributes(pool: ConstantPool, from: number, end: number, counts: Filter): number {
  let at = from
  while (at < end && !counts(attributeAt(pool, at))) at = attributeEnd(pool, at)
  return at
}

/** Reads two class files in step. */
class Walk {
  private atA = 0
  private atB = 0

  constructor(
    private readonly a: ConstantPool,
    private readonly b: ConstantPool,
  ) {}

  members(tableA: number, tableB: number): boolean {
    const { a, b } = this
    const endA = membersEnd(a, tableA)
    const endB = membersEnd(b, tableB)
    let atA = skipGenerated(a, tableA + 2, endA)
    let atB = skipGenerated(b, tableB + 2, endB)
    while (atA < endA && atB < endB) {
      if (!this.member(atA, atB)) return false
      atA = skipGenerated(a, memberEnd(a, atA), endA)
      atB = skipGenerated(b, memberEnd(b, atB), endB)
    }
    return atA === endA && atB === endB
  }

  member(atA: number, atB: number): boolean {
    this.atA = atA
    this.atB = atB
    return this.number() >= 0 && this.constant() && this.constant() && this.attributes(atA + 6, atB + 6)
  }

  attributes(tableA: number, tableB: number, counts = isCompared): boolean {
    const { a, b } = this
    const endA = tableEnd(a, tableA)
    const endB = tableEnd(b, tableB)
    let atA = skipAttributes(a, tableA + 2, endA, counts)
    let atB = skipAttributes(b, tableB + 2, endB, counts)
    while (atA < endA && atB < endB) {
      const { name, shape } = attributeAt(a, atA)
      this.atA = atA + 6
      this.atB = atB + 6
      if (!b.is(b.u2(atB), name) || !this.content(shape, a.u4(atA + 2))) return false
      // A malformed attribute must count as changed, so that it reaches the reader that refuses it.
      if (this.atA !== attributeEnd(a, atA) || this.atB !== attributeEnd(b, atB)) return false
      atA = skipAttributes(a, this.atA, endA, counts)
      atB = skipAttributes(b, this.atB, endB, counts)
    }
    return atA === endA && atB === endB
  }

  private content(shape: Shape, length: number): boolean {
    switch (shape) {
      case 'bytes':
        return this.bytes(length)
      case 'constant':
        return this.constant()
      case 'constants':
        return this.list(() => this.constant())
      case 'annotations':
        return this.annotations()
      case 'parameter annotations':
        return this.list(() => this.annotations(), this.byte())
      case 'type annotations':
        return this.list(() => this.typeAnnotation())
      case 'parameters':
        return this.list(() => this.optionalConstant() && this.bytes(2), this.byte())
      case 'value':
        return this.value(0)
      case 'ignored':
      case 'unknown':
        return false
    }
  }

  private annotations(): boolean {
    return this.list(() => this.annotation(0))
  }

  private typeAnnotation(): boolean {
    const targetLength = targetLengths[this.byte()]
    if (targetLength === undefined || !this.bytes(targetLength)) return false
    const pathLength = this.byte()
    return pathLength >= 0 && this.bytes(2 * pathLength) && this.annotation(0)
  }

  private annotation(depth: number): boolean {
    return this.constant() && this.list(() => this.constant() && this.value(depth + 1))
  }

  private value(depth: number): boolean {
    const tag = this.byte()
    if (tag < 0 || depth >= limits.annotationDepth) return false
    switch (String.fromCharCode(tag)) {
      case 'e':
        return this.constant() && this.constant()
      case '@':
        return this.annotation(depth)
      case '[':
        return this.list(() => this.value(depth + 1))
      default:
        return this.constant()
    }
  }

  private list(same: () => boolean, length = this.number()): boolean {
    let count = length
    while (count > 0 && same()) count--
    return count === 0
  }

  private bytes(length: number): boolean {
    return this.list(() => this.byte() >= 0, length)
  }

  /** The next byte, or -1 if the files differ in it. */
  private byte(): number {
    const byte = this.a.bytes[this.atA++] ?? -1
    return byte === this.b.bytes[this.atB++] ? byte : -1
  }

  /** The next two bytes, or -1 if they differ. */
  private number(): number {
    const number = this.a.u2(this.atA)
    const same = number === this.b.u2(this.atB)
    this.atA += 2
    this.atB += 2
    return same ? number : -1
  }

  private optionalConstant(): boolean {
    return this.a.u2(this.atA) === 0 ? this.bytes(2) : this.constant()
  }

  private constant(): boolean {
    const same = this.a.sameConstant(this.a.u2(this.atA), this.b, this.b.u2(this.atB))
    this.atA += 2
    this.atB += 2
    return same
  }
}

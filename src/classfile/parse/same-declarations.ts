// Most classes that differ between two releases differ only in code. This proves that without decoding anything.
import { attributeEnd } from './attributes.js'
import type { ConstantPool } from './constant-pool.js'
import { isGenerated, memberEnd, tableEnd, type Layout } from './layout.js'
import { limits } from '../../support/limits.js'

export interface RawClass {
  readonly pool: ConstantPool
  readonly layout: Layout
}

/** What a declaration is made of, by the shape of its content. Other attributes say nothing about the API. */
const attributes = [
  ['Signature', 'constant'],
  ['Exceptions', 'constants'],
  ['RuntimeInvisibleAnnotations', 'annotations'],
  ['RuntimeVisibleAnnotations', 'annotations'],
  ['ConstantValue', 'constant'],
  ['Deprecated', 'nothing'],
  ['Synthetic', 'nothing'],
  ['AnnotationDefault', 'value'],
  ['PermittedSubclasses', 'constants'],
  ['SourceFile', 'constant'],
  ['Record', 'too rare to walk'],
  ['Module', 'too rare to walk'],
] as const

type Shape = (typeof attributes)[number][1]

/** Leaves InnerClasses to the caller. False may also mean that the same things stand in another order. */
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

/** For the fields or methods that start there. */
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

function skipIrrelevant(pool: ConstantPool, from: number, end: number): number {
  let at = from
  while (at < end && !attributeAt(pool, at)) at = attributeEnd(pool, at)
  return at
}

function attributeAt(pool: ConstantPool, at: number) {
  const name = pool.u2(at)
  if (pool.is(name, 'Code')) return undefined
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index]
    if (attribute && pool.is(name, attribute[0])) return attribute
  }
  return undefined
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

  attributes(tableA: number, tableB: number): boolean {
    const { a, b } = this
    const endA = tableEnd(a, tableA)
    const endB = tableEnd(b, tableB)
    let atA = skipIrrelevant(a, tableA + 2, endA)
    let atB = skipIrrelevant(b, tableB + 2, endB)
    while (atA < endA && atB < endB) {
      const attribute = attributeAt(a, atA)
      this.atA = atA + 6
      this.atB = atB + 6
      if (!attribute || !b.is(b.u2(atB), attribute[0]) || !this.content(attribute[1])) return false
      // A malformed attribute must reach the reader that refuses it.
      if (this.atA !== attributeEnd(a, atA) || this.atB !== attributeEnd(b, atB)) return false
      atA = skipIrrelevant(a, this.atA, endA)
      atB = skipIrrelevant(b, this.atB, endB)
    }
    return atA === endA && atB === endB
  }

  private content(shape: Shape): boolean {
    switch (shape) {
      case 'nothing':
        return true
      case 'constant':
        return this.constant()
      case 'constants':
        return this.list(() => this.constant())
      case 'annotations':
        return this.list(() => this.annotation(0))
      case 'value':
        return this.value(0)
      case 'too rare to walk':
        return false
    }
  }

  private annotation(depth: number): boolean {
    return this.constant() && this.list(() => this.constant() && this.value(depth + 1))
  }

  private value(depth: number): boolean {
    const tag = this.a.bytes[this.atA++] ?? 0
    if (tag !== this.b.bytes[this.atB++] || depth >= limits.annotationDepth) return false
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

  private list(same: () => boolean): boolean {
    let count = this.number()
    while (count > 0 && same()) count--
    return count === 0
  }

  /** The next two bytes, or -1 if they differ. */
  private number(): number {
    const number = this.a.u2(this.atA)
    const same = number === this.b.u2(this.atB)
    this.atA += 2
    this.atB += 2
    return same ? number : -1
  }

  private constant(): boolean {
    const same = this.a.sameConstant(this.a.u2(this.atA), this.b, this.b.u2(this.atB))
    this.atA += 2
    this.atB += 2
    return same
  }
}

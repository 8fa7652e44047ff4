// One pass over a class file that checks its structure and allocates next to nothing.
import { readAnnotations, readValue } from './annotations.js'
import { attributeEnd, Cursor } from './attributes.js'
import type { ConstantPool } from './constant-pool.js'
import { annotationAttributes, checkDescriptor, readSignature } from './element.js'
import type { MemberKind } from '../descriptor.js'
import { limits, overLimit } from '../../support/limits.js'
import { Access } from '../model.js'
import type { SignatureKind } from '../signature.js'
import { unreadable } from '../../support/unreadable.js'

/** Where each table starts, with its count. */
export interface Layout {
  readonly interfaces: number
  readonly fields: number
  readonly methods: number
  readonly attributes: number
}

export function checkLayout(pool: ConstantPool): Layout {
  const check = new TableCheck(pool)
  const interfaces = pool.end + 6
  const fields = interfaces + 2 + 2 * pool.u2(interfaces)
  const methods = check.members(fields, 'field')
  const attributes = check.members(methods, 'method')
  if (check.attributes(attributes, 'class') < pool.bytes.length) throw pool.malformed('bytes follow its end')
  return { interfaces, fields, methods, attributes }
}

/** Where the table of attributes that starts there ends. */
export function tableEnd(pool: ConstantPool, table: number): number {
  let at = table + 2
  for (let count = pool.u2(table); count > 0; count--) at = attributeEnd(pool, at)
  return at
}

/** Where the field or method that starts there ends. */
export function memberEnd(pool: ConstantPool, at: number): number {
  return tableEnd(pool, at + 6)
}

/**
 * Whether the compiler added the member for the code's sake, like `lambda$on$0` or `access$000`, and hid it from
 * clients.
 */
export function isGenerated(pool: ConstantPool, member: number): boolean {
  return (pool.u2(member) & (Access.synthetic | Access.public | Access.protected)) === Access.synthetic
}

/** An attribute this short cannot exceed the limit on nesting, since each level takes at least three bytes. */
const shallowAnnotationBytes = 3 * limits.annotationDepth

/**
 * For each constant of the current class, a bit for each use in which it has been checked. A small JAR could
 * otherwise take minutes, by giving one 64 KiB descriptor to thousands of members.
 */
const passed = new Uint8Array(0x10000)
const descriptorUse = { field: 1, method: 2 }
const signatureUse = { field: 4, method: 8, class: 16 }

function isFirstUse(index: number, use: number): boolean {
  const before = passed[index] ?? 0
  passed[index] = before | use
  return (before & use) === 0
}

/** Each method checks the table that starts there, and returns where it ends. */
class TableCheck {
  private declarationBytes = 0
  /** The indexes of the names `Code` and `Signature` in the pool, once seen. Most attributes are one of the two. */
  private code = -1
  private signature = -1

  constructor(private readonly pool: ConstantPool) {
    passed.fill(0, 0, pool.count)
  }

  members(table: number, kind: MemberKind): number {
    const { pool } = this
    let at = table + 2
    for (let count = pool.u2(table); count > 0; count--) {
      const descriptor = pool.u2(at + 4)
      this.count(pool.byteLength(pool.u2(at + 2)) + pool.byteLength(descriptor))
      if (isFirstUse(descriptor, descriptorUse[kind])) checkDescriptor(pool, descriptor, kind)
      at = this.attributes(at + 6, kind)
    }
    return at
  }

  /**
   * Long signatures and annotations are decoded now, so that too deep a nesting is refused even if no rule reads
   * it.
   */
  attributes(table: number, kind: SignatureKind): number {
    const { pool } = this
    let at = table + 2
    for (let count = pool.u2(table); count > 0; count--) {
      const end = attributeEnd(pool, at)
      if (end > pool.bytes.length) throw pool.truncated()
      const name = pool.u2(at)
      if (name !== this.code && name !== this.signature) {
        if (pool.is(name, 'Code')) this.code = name
        else if (pool.is(name, 'Signature')) this.signature = name
        else if (end - at > shallowAnnotationBytes) this.longAttribute(at, end)
      }
      if (name === this.signature) {
        const text = pool.u2(at + 6)
        const length = pool.byteLength(text)
        this.count(length)
        if (length > limits.signatureDepth && isFirstUse(text, signatureUse[kind]))
          readSignature(new Cursor(pool, 'Signature', at), kind)
      }
      at = end
    }
    return at
  }

  private longAttribute(at: number, end: number): void {
    const name = this.pool.text(this.pool.u2(at))
    const read = annotationAttributes.some((known) => known === name)
      ? readAnnotations
      : name === 'AnnotationDefault' && readValue
    if (!read) return
    this.count(end - at)
    read(new Cursor(this.pool, name, at))
  }

  private count(bytes: number): void {
    this.declarationBytes += bytes
    if (this.declarationBytes > limits.declarationBytes)
      throw unreadable(
        this.pool.origin,
        `its declarations take at least ${overLimit(this.declarationBytes, limits.declarationBytes)}`,
      )
  }
}

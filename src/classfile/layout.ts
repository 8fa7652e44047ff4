// One pass over a class file that checks its structure and allocates next to nothing.
import { readAnnotations, readValue } from './annotations.js'
import { attributeEnd, Cursor } from './attributes.js'
import { Tag, type ConstantPool } from './constant-pool.js'
import { annotationAttributes, readSignature } from './declared.js'
import { limits } from './limits.js'
import type { SignatureKind } from './signature.js'

/** Where each table starts, with its count. */
export interface Layout {
  readonly interfaces: number
  readonly fields: number
  readonly methods: number
  readonly attributes: number
}

export function checkLayout(pool: ConstantPool): Layout {
  const interfaces = pool.end + 6
  const fields = interfaces + 2 + 2 * pool.u2(interfaces)
  const methods = checkMembers(pool, fields, 'field')
  const attributes = checkMembers(pool, methods, 'method')
  if (checkAttributes(pool, attributes, 'class') < pool.bytes.length)
    throw pool.malformed('bytes follow its end')
  return { interfaces, fields, methods, attributes }
}

/** For a table that has been checked. */
export function readMembers<T>(
  pool: ConstantPool,
  table: number,
  Member: new (pool: ConstantPool, at: number) => T,
): T[] {
  const members: T[] = []
  for (let count = pool.u2(table), at = table + 2; count > 0; count--) {
    members.push(new Member(pool, at))
    let attributes = pool.u2(at + 6)
    for (at += 8; attributes > 0; attributes--) at = attributeEnd(pool, at)
  }
  return members
}

function checkMembers(pool: ConstantPool, table: number, kind: SignatureKind): number {
  let at = table + 2
  for (let count = pool.u2(table); count > 0; count--) {
    pool.locate(pool.u2(at + 2), Tag.utf8)
    pool.locate(pool.u2(at + 4), Tag.utf8)
    at = checkAttributes(pool, at + 6, kind)
  }
  return at
}

/** Each level of an annotation takes three bytes or more, and each level of a signature one. */
const shallowAnnotationBytes = 3 * limits.annotationDepth

/** What is long enough to be nested too deeply is decoded now, so that it is refused even if nobody reads it. */
function checkAttributes(pool: ConstantPool, table: number, kind: SignatureKind): number {
  let at = table + 2
  for (let count = pool.u2(table); count > 0; count--) {
    const end = attributeEnd(pool, at)
    if (end > pool.bytes.length) throw pool.truncated()
    const name = pool.u2(at)
    if (pool.is(name, 'Signature')) {
      if (pool.byteLength(pool.u2(at + 6)) > limits.signatureDepth)
        readSignature(new Cursor(pool, 'Signature', at), kind)
    } else if (end - at > shallowAnnotationBytes && !pool.is(name, 'Code')) checkAnnotationDepth(pool, at)
    at = end
  }
  return at
}

function checkAnnotationDepth(pool: ConstantPool, at: number): void {
  const name = pool.text(pool.u2(at))
  if (annotationAttributes.some((known) => known === name)) readAnnotations(new Cursor(pool, name, at))
  if (name === 'AnnotationDefault') readValue(new Cursor(pool, name, at))
}

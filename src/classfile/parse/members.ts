import { readValue } from './annotations.js'
import { findAttributes, type Cursor } from './attributes.js'
import type { ConstantPool } from './constant-pool.js'
import { LazyElement } from './element.js'
import type { MemberKind } from '../descriptor.js'
import {
  Access,
  has,
  type AnnotationValue,
  type Constant,
  type FieldInfo,
  type MemberInfo,
  type MethodInfo,
} from '../model.js'
import { parseMethodSignature } from '../signature.js'

/** The flags, the name and the descriptor come before the attributes. */
const headLength = 6

abstract class LazyMember extends LazyElement implements MemberInfo {
  #name: string | undefined
  #descriptor: string | undefined

  constructor(pool: ConstantPool, kind: MemberKind, at: number) {
    super(pool, kind, pool.u2(at), at + headLength)
  }

  get name(): string {
    return (this.#name ??= this.pool.text(this.pool.u2(this.table - 4)))
  }

  get descriptor(): string {
    return (this.#descriptor ??= this.pool.text(this.pool.u2(this.table - 2)))
  }
}

export class LazyField extends LazyMember implements FieldInfo {
  constructor(pool: ConstantPool, at: number) {
    super(pool, 'field', at)
  }

  get constant(): Constant | undefined {
    const cursor = this.attribute('ConstantValue')
    return cursor?.pool.constant(cursor.u2())
  }
}

export class LazyMethod extends LazyMember implements MethodInfo {
  constructor(pool: ConstantPool, at: number) {
    super(pool, 'method', at)
  }

  get exceptions(): readonly string[] {
    const cursor = this.attribute('Exceptions')
    return cursor?.list(() => cursor.name()) ?? []
  }

  get annotationDefault(): AnnotationValue | undefined {
    const cursor = this.attribute('AnnotationDefault')
    return cursor && readValue(cursor)
  }

  get parameterNames(): readonly string[] | undefined {
    let next = has(this, Access.static) ? 0 : 1
    const slots = parseMethodSignature(this.descriptor).parameters.map((type) => {
      const slot = next
      next += type.kind === 'primitive' && (type.name === 'long' || type.name === 'double') ? 2 : 1
      return slot
    })
    const complete = (names: (string | undefined)[]): names is string[] =>
      names.length === slots.length && !names.includes(undefined)
    const declared = this.#declaredNames()
    if (complete(declared)) return declared
    const locals = new Map(this.#debugRows('LocalVariableTable', readLocalAtStart).flat())
    const recorded = slots.map((slot) => locals.get(slot))
    return complete(recorded) ? recorded : undefined
  }

  get line(): number | undefined {
    const lines = this.#debugRows('LineNumberTable', (cursor) => cursor.u4() & 0xffff)
    return lines.length > 0 ? lines.reduce((a, b) => Math.min(a, b)) : undefined
  }

  #declaredNames(): (string | undefined)[] {
    const cursor = this.attribute('MethodParameters')
    if (!cursor) return []
    return cursor.list(() => {
      const name = cursor.optionalText()
      cursor.skip(2)
      return name
    }, cursor.u1())
  }

  #debugRows<T>(name: string, readRow: (cursor: Cursor) => T): T[] {
    const code = this.attribute('Code')
    if (!code) return []
    code.skip(4)
    code.skip(code.u4())
    code.skip(8 * code.u2())
    return findAttributes(code.pool, code.attributeTable(), name).flatMap((cursor) =>
      cursor.list(() => readRow(cursor)),
    )
  }
}

/** The slot and name of a variable that is live from the first instruction on, as parameters are. */
function readLocalAtStart(cursor: Cursor): [number, string][] {
  const start = cursor.u2()
  cursor.skip(2)
  const name = cursor.text()
  cursor.skip(2)
  const slot = cursor.u2()
  return start === 0 ? [[slot, name]] : []
}

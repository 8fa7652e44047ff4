import { readAnnotations } from './annotations.js'
import { findAttribute, type Cursor } from './attributes.js'
import { Tag, type ConstantPool } from './constant-pool.js'
import { isDescriptor, type MemberKind } from '../descriptor.js'
import { Access, type Annotation } from '../model.js'
import { faultOfSignature, tooDeep, type SignatureKind } from '../signature.js'
import { printable, unreadable } from '../../support/unreadable.js'

export const annotationAttributes = ['RuntimeVisibleAnnotations', 'RuntimeInvisibleAnnotations'] as const
const none: readonly Annotation[] = []

/** What classes, fields and methods have in common. Attributes are decoded when first asked for. */
export abstract class LazyElement {
  readonly access: number
  #signature: string | undefined | null = null
  #annotations: readonly Annotation[] | undefined
  // Truly private, so that printing or comparing a declaration does not drag in the whole file.
  readonly #pool: ConstantPool
  readonly #table: number
  readonly #kind: SignatureKind

  constructor(pool: ConstantPool, kind: SignatureKind, flags: number, table: number) {
    this.#pool = pool
    this.#table = table
    this.#kind = kind
    // Before Java 5, `synthetic` was an attribute and not a flag.
    this.access = pool.majorVersion < 49 && this.attribute('Synthetic') ? flags | Access.synthetic : flags
  }

  protected get pool(): ConstantPool {
    return this.#pool
  }

  /** Where its attributes start. */
  protected get table(): number {
    return this.#table
  }

  attribute(name: string): Cursor | undefined {
    return findAttribute(this.#pool, this.#table, name)
  }

  get signature(): string | undefined {
    if (this.#signature === null) this.#signature = readSignature(this.attribute('Signature'), this.#kind)
    return this.#signature
  }

  get annotations(): readonly Annotation[] {
    if (this.#annotations) return this.#annotations
    const visible = this.attribute(annotationAttributes[0])
    const invisible = this.attribute(annotationAttributes[1])
    const first = visible ? readAnnotations(visible) : none
    return (this.#annotations = invisible ? first.concat(readAnnotations(invisible)) : first)
  }

  get deprecated(): boolean {
    return (
      !!this.attribute('Deprecated') || this.annotations.some(({ type }) => type === 'java.lang.Deprecated')
    )
  }
}

/**
 * The JVM never checks a signature, and obfuscators and compilers for other languages write ill-formed ones.
 * Such a declaration still links, so it is read by its descriptor alone.
 */
export function readSignature(cursor: Cursor | undefined, kind: SignatureKind): string | undefined {
  if (!cursor) return undefined
  const text = cursor.text()
  const fault = faultOfSignature(kind, text)
  if (fault === 'too-deep') throw unreadable(cursor.pool.origin, tooDeep)
  return fault ? undefined : text
}

export function checkDescriptor(pool: ConstantPool, index: number, kind: MemberKind): void {
  const start = pool.locate(index, Tag.utf8) + 2
  if (!isDescriptor(kind, pool.bytes, start, start + pool.u2(start - 2)))
    throw pool.malformed(`"${printable(pool.text(index))}" is no ${kind} descriptor`)
}

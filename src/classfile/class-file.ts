// Class files (JVMS 4). Most classes are only asked for their name, modifiers and supertypes, so the rest is lazy.
import type { Archive } from '../archive/archive.js'
import { memo } from '../support/memo.js'
import { slots } from '../support/allocate.js'
import { LazyBytecode } from './code/bytecode.js'
import type { Bytecode } from './code/model.js'
import { findAttribute, type Cursor } from './parse/attributes.js'
import { ConstantPool, Tag } from './parse/constant-pool.js'
import { checkDescriptor, LazyElement, readSignature } from './parse/element.js'
import { checkLayout, type Layout } from './parse/layout.js'
import { LazyMemberTable } from './parse/member-table.js'
import { LazyField, LazyMethod } from './parse/members.js'
import {
  Access,
  type ClassFile,
  type FieldInfo,
  type InnerClass,
  type MemberTable,
  type MethodInfo,
  type ModuleInfo,
  type RecordComponent,
} from './model.js'
import { sameDeclarations, sameMetadata, type RawClass } from './parse/unchanged.js'
import { damaged, type Origin } from '../support/unreadable.js'

const MAGIC = 0xcafebabe
const REQUIRES_TRANSITIVE = 0x20

/**
 * The class-file versions in which these attributes came, as previews. In older files javac and the JVM ignore
 * them.
 */
const since = { records: 58, sealing: 59 }

/** Reads a class file of any version. Attributes that a later Java adds are skipped. */
export function readClass(bytes: Buffer, origin: Origin, archive?: Archive): ClassFile {
  if (bytes.length === 0) throw damaged(origin, 'the class file is empty')
  if (bytes.length >= 4 && bytes.readUInt32BE() !== MAGIC)
    throw damaged(origin, 'it is not a class file (it has the wrong magic number)')
  const pool = new ConstantPool(bytes, origin)
  return new LazyClass(pool, checkLayout(pool), archive)
}

class LazyClass extends LazyElement implements ClassFile {
  readonly name: string
  readonly majorVersion: number
  readonly superName: string | undefined
  readonly supertypes: readonly string[]
  readonly nesting: InnerClass | undefined
  readonly #layout: Layout
  readonly #archive: Archive | undefined
  #fields: MemberTable<FieldInfo> | undefined
  #methods: MemberTable<MethodInfo> | undefined
  #memberTypes: readonly InnerClass[] | undefined

  constructor(pool: ConstantPool, layout: Layout, archive: Archive | undefined) {
    super(pool, 'class', withImpliedFlags(pool.u2(pool.end)), layout.attributes)
    this.#layout = layout
    this.#archive = archive
    this.majorVersion = pool.majorVersion
    this.name = pool.name(pool.u2(pool.end + 2))
    const superIndex = pool.u2(pool.end + 4)
    this.superName = superIndex === 0 ? undefined : pool.name(superIndex)
    if (superIndex === 0 && this.name !== 'java.lang.Object' && !(this.access & Access.module))
      throw pool.malformed('it has no superclass')
    const first = this.superName === undefined ? 0 : 1
    const supertypes = slots<string>(first + pool.u2(layout.interfaces))
    if (this.superName !== undefined) supertypes[0] = this.superName
    for (let index = first, at = layout.interfaces + 2; at < layout.fields; at += 2)
      supertypes[index++] = pool.name(pool.u2(at))
    this.supertypes = supertypes
    this.nesting = this.#innerClasses('inner')[0]
  }

  get interfaces(): readonly string[] {
    return this.supertypes.slice(this.superName === undefined ? 0 : 1)
  }

  get fieldTable(): MemberTable<FieldInfo> {
    return (this.#fields ??= new LazyMemberTable(this.pool, this.#layout.fields, LazyField))
  }

  get methodTable(): MemberTable<MethodInfo> {
    return (this.#methods ??= new LazyMemberTable(this.pool, this.#layout.methods, LazyMethod))
  }

  get fields(): readonly FieldInfo[] {
    return this.fieldTable.all()
  }

  get methods(): readonly MethodInfo[] {
    return this.methodTable.all()
  }

  get memberTypes(): readonly InnerClass[] {
    return (this.#memberTypes ??= this.#innerClasses('outer').filter(({ outer }) => outer !== undefined))
  }

  get recordComponents(): readonly RecordComponent[] | undefined {
    const cursor = this.majorVersion >= since.records ? this.attribute('Record') : undefined
    return cursor?.list(() => readRecordComponent(cursor))
  }

  get permittedSubclasses(): readonly string[] | undefined {
    const cursor = this.majorVersion >= since.sealing ? this.attribute('PermittedSubclasses') : undefined
    return cursor?.list(() => cursor.name())
  }

  get module(): ModuleInfo | undefined {
    const cursor = this.attribute('Module')
    return cursor && readModule(cursor)
  }

  get sourceFile(): string | undefined {
    return this.attribute('SourceFile')?.text()
  }

  get bytecode(): Bytecode {
    return new LazyBytecode(this.pool, this.#layout)
  }

  sameDeclarations(other: ClassFile): boolean {
    if (!(other instanceof LazyClass)) return false
    return (
      this.name === other.name &&
      sameLists(this.supertypes, other.supertypes, Object.is) &&
      sameInnerClass(this.nesting, other.nesting) &&
      sameDeclarations(this.#raw(), other.#raw()) &&
      sameLists(this.memberTypes, other.memberTypes, sameInnerClass)
    )
  }

  sameMetadata(other: ClassFile): boolean {
    return other instanceof LazyClass && sameMetadata(this.#raw(), other.#raw())
  }

  #raw(): RawClass {
    return { pool: this.pool, layout: this.#layout }
  }

  sibling(extension: string): Buffer | undefined {
    const { entry } = this.pool.origin
    return entry === undefined ? undefined : this.#archive?.read(entry.replace(/\.class$/, extension))
  }

  mayMention(className: string): boolean {
    return this.pool.bytes.subarray(0, this.pool.end).includes(lastWord(className))
  }

  /** The entries in which this class is the inner or the outer one. */
  #innerClasses(role: 'inner' | 'outer'): InnerClass[] {
    const pool = this.pool
    const cursor = this.attribute('InnerClasses')
    const self = pool.u2(pool.end + 2)
    const entries: InnerClass[] = []
    for (let count = cursor?.u2() ?? 0; cursor && count > 0; count--) {
      const at = cursor.skip(8)
      const index = pool.u2(role === 'inner' ? at : at + 2)
      if (index !== 0) pool.locate(index, Tag.class)
      if (index === self || pool.sameConstant(index, pool, self)) entries.push(readInnerClass(pool, at))
    }
    return entries
  }
}

/**
 * What to search a constant pool for: `Plug` for `com.acme.Lamp$Plug`. The whole name may not be there, since a
 * signature writes `Lamp<T>.Plug`, and characters beyond ASCII are encoded.
 */
const lastWord = memo((className: string) => Buffer.from(/\w*$/.exec(className)?.[0] ?? ''))

/** Early compilers did not set the `abstract` flag on interfaces. */
function withImpliedFlags(flags: number): number {
  return flags & Access.interface ? flags | Access.abstract : flags
}

function sameLists<Item>(
  a: readonly Item[],
  b: readonly Item[],
  same: (a?: Item, b?: Item) => boolean,
): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]))
}

function sameInnerClass(a?: InnerClass, b?: InnerClass): boolean {
  return (
    a?.name === b?.name && a?.outer === b?.outer && a?.simpleName === b?.simpleName && a?.access === b?.access
  )
}

function readInnerClass(pool: ConstantPool, at: number): InnerClass {
  const outer = pool.u2(at + 2)
  const simpleName = pool.u2(at + 4) === 0 ? undefined : pool.text(pool.u2(at + 4)) || undefined
  return {
    name: pool.name(pool.u2(at)),
    // Early compilers gave anonymous classes an outer class.
    outer: outer === 0 || simpleName === undefined ? undefined : pool.name(outer),
    simpleName,
    access: withImpliedFlags(pool.u2(at + 6)),
  }
}

function readRecordComponent(cursor: Cursor): RecordComponent {
  const { pool } = cursor
  const name = cursor.text()
  const descriptor = cursor.u2()
  checkDescriptor(pool, descriptor, 'field')
  const signature = readSignature(findAttribute(pool, cursor.attributeTable(), 'Signature'), 'field')
  return { name, descriptor: pool.text(descriptor), signature }
}

function readModule(cursor: Cursor): ModuleInfo {
  const name = cursor.name(Tag.module)
  cursor.skip(4)
  const requires = cursor.list(() => {
    const module = cursor.name(Tag.module)
    const transitive = (cursor.u2() & REQUIRES_TRANSITIVE) !== 0
    cursor.skip(2)
    return { module, transitive }
  })
  const exports = cursor.list(() => {
    const exported = cursor.name(Tag.package)
    cursor.skip(2)
    return { package: exported, to: cursor.list(() => cursor.name(Tag.module)) }
  })
  const skipIndexes = () => cursor.skip(2 * cursor.u2())
  for (let opens = cursor.u2(); opens > 0; opens--) {
    cursor.skip(4)
    skipIndexes()
  }
  // The services that it uses.
  skipIndexes()
  const provides = cursor.list(() => ({ service: cursor.name(), with: cursor.list(() => cursor.name()) }))
  return { name, requires, exports, provides }
}

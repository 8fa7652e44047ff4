// What ObjectInputStream compares between a stored object and its class (Serialization Specification, 4.6 and 5.6).
import { createRequire } from 'node:module'
import { Access, has, type ClassFile, type FieldInfo, type MemberInfo } from '../classfile/model.js'

/** The modifiers that go into a computed id. */
const counted = { class: 0x0611, field: 0x00df, method: 0x0d3f }

/** `unknown` if it is no constant, so that only running the class would tell. */
export function declaredSerialId(file: ClassFile): bigint | 'unknown' | undefined {
  const field = file.fieldTable
    .named('serialVersionUID')
    .find((each) => has(each, Access.static) && has(each, Access.final) && /^[JISBC]$/.test(each.descriptor))
  if (!field) return undefined
  return typeof field.constant === 'bigint' || Number.isInteger(field.constant)
    ? BigInt(field.constant ?? 0)
    : 'unknown'
}

/** Undefined where the class writes other things than its fields. */
export function serialFields(file: ClassFile): FieldInfo[] | undefined {
  if (file.fieldTable.named('serialPersistentFields').length > 0) return undefined
  return file.fieldTable.filter((field) => !has(field, Access.static | Access.transient))
}

/** All that a computed id depends on. Comparing two of these spares hashing them. */
export function serialShape(file: ClassFile): (string | number)[] {
  const byName = (a: MemberInfo, b: MemberInfo) => order(a.name, b.name)
  const isOpen = (member: MemberInfo) => !has(member, Access.private)
  const fields = file.fields
    .filter((field) => isOpen(field) || !has(field, Access.static | Access.transient))
    .sort(byName)
  const methods = file.methods
    .filter(isOpen)
    .sort((a, b) => byName(a, b) || order(a.descriptor, b.descriptor))
  const called = (test: (name: string) => boolean) =>
    methods
      .filter(({ name }) => test(name))
      .flatMap(({ name, access, descriptor }) => [
        name,
        access & counted.method,
        descriptor.replaceAll('/', '.'),
      ])
  return [
    file.name,
    (file.nesting ?? file).access & counted.class,
    ...file.interfaces.toSorted(),
    ...fields.flatMap(({ name, access, descriptor }) => [name, access & counted.field, descriptor]),
    ...(file.methodTable.named('<clinit>').length > 0 ? ['<clinit>', Access.static, '()V'] : []),
    ...called((name) => name === '<init>'),
    ...called((name) => !name.startsWith('<')),
  ]
}

/** The id of a class that declares none, as `serialver` prints it. */
export function computedSerialId(file: ClassFile): bigint {
  // Imported at the top, it would add to the start of every run.
  const { createHash } = createRequire(process.execPath)('node:crypto') as typeof import('node:crypto')
  const hash = createHash('sha1')
  for (const item of serialShape(file))
    hash.update(typeof item === 'string' ? writtenUtf(item) : Uint8Array.of(0, 0, item >> 8, item))
  return hash.digest().readBigInt64LE()
}

function order(a: string, b: string): number {
  return a < b ? -1 : Number(a > b)
}

/** As `DataOutput.writeUTF` writes it: its length, then modified UTF-8. */
function writtenUtf(text: string): Uint8Array {
  const bytes = /^[ -~]*$/.test(text) ? Buffer.from(text) : Uint8Array.from(modifiedUtf8(text))
  return Buffer.concat([Uint8Array.of(bytes.length >> 8, bytes.length), bytes])
}

function modifiedUtf8(text: string): number[] {
  return text.split('').flatMap((character) => {
    const unit = character.charCodeAt(0)
    if (unit > 0 && unit < 0x80) return [unit]
    const tail = 0x80 | (unit & 0x3f)
    return unit < 0x800
      ? [0xc0 | (unit >> 6), tail]
      : [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), tail]
  })
}

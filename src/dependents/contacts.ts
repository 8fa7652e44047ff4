// Where one class of a dependent touches the library, and whether that still links.
import type { Code, Reference } from '../classfile/code/model.js'
import { classIn } from '../classfile/code/references.js'
import { splitDescriptor } from '../classfile/descriptor.js'
import { Access, has, type ClassFile, type MethodInfo } from '../classfile/model.js'
import type { ClientUse } from '../diff/rule.js'
import type { Usage } from '../model/report.js'
import type { Linker, Resolved } from './linker.js'

export interface Linkers {
  readonly old: Linker
  readonly new: Linker
}

export interface Contact {
  /** A change is hit if its rule names one of these. */
  readonly uses: readonly ClientUse[]
  readonly how: Usage['how']
  /** The class that the code names. It may be the dependent's own subclass of the library's. */
  readonly type: string
  /** What it meant in the old version. */
  readonly member?: Resolved
  /** It linked against the old version, and does not against the new one. */
  readonly fails: boolean
}

/** `concerns` says whether a class is the library's, or inherits from one that is. */
export function* contactsOf(
  file: ClassFile,
  code: readonly Code[],
  linkers: Linkers,
  concerns: (name: string) => boolean,
): Generator<Contact> {
  for (const type of file.supertypes.filter(concerns)) {
    if (!linkers.old.canInherit(file, type)) continue
    yield { uses: ['extend', 'name'], how: 'implements', type, fails: !linkers.new.canInherit(file, type) }
    for (const method of file.methods) yield* overriding(method, type, linkers)
  }
  const seen = new Set<string>()
  for (const reference of code.flatMap(({ references }) => references)) {
    if (!concerns(reference.owner)) continue
    const key = Object.values(reference).join(' ')
    if (!seen.has(key)) yield* referring(file, reference, linkers)
    seen.add(key)
  }
  // The JVM loads these only when it needs to, but source and reflection need them all.
  const members = [...file.fields, ...file.methods]
  for (const type of new Set(members.flatMap(({ descriptor }) => classesOf(descriptor)).filter(concerns)))
    yield { uses: ['name'], how: 'calls', type, fails: false }
  const annotations = [file, ...members].flatMap((each) => each.annotations.map(({ type }) => type))
  for (const type of new Set(annotations.filter(concerns)))
    yield { uses: ['name'], how: 'calls', type, fails: false }
}

function* referring(file: ClassFile, reference: Reference, linkers: Linkers): Generator<Contact> {
  if (linkers.old.failure(file, reference)) return
  const { owner: type, operation } = reference
  const failure = linkers.new.failure(file, reference)
  const member = reference.kind === 'class' ? undefined : linkers.old.resolve(reference)
  const how = operation === 'lambda' ? 'implements' : 'calls'
  if (failure === 'class') yield { uses: ['name'], how, type, fails: true }
  else if (failure === 'kind') {
    const use = operation === 'new' ? 'instantiate' : operation === 'lambda' ? 'extend' : 'call-any-method'
    yield { uses: [use], how, type, fails: true }
  } else {
    yield { uses: ['name'], how, type, fails: false }
    if (member) yield { uses: usesOf(reference), how, type, member, fails: failure !== undefined }
  }
}

function usesOf({ operation, kind, isHandle }: Reference): ClientUse[] {
  if (operation === 'lambda') return ['write-lambda']
  if (kind === 'field') return operation.startsWith('put') ? ['read', 'write'] : ['read']
  return [
    'call',
    ...(isHandle ? ['refer-to-method' as const] : []),
    ...(operation === 'invokespecial' ? ['call-super' as const] : []),
  ]
}

function* overriding(method: MethodInfo, type: string, linkers: Linkers): Generator<Contact> {
  if (has(method, Access.static | Access.private) || method.name.startsWith('<')) return
  const link = { kind: 'method', owner: type, name: method.name, descriptor: method.descriptor } as const
  const member = linkers.old.resolve(link)
  if (!member || has(member.info, Access.final | Access.static | Access.private)) return
  const now = linkers.new.resolve(link)?.info
  const fails = now !== undefined && has(now, Access.final) && !has(now, Access.static | Access.private)
  yield { uses: ['override'], how: 'implements', type, member, fails }
}

function classesOf(descriptor: string): string[] {
  const { parameters, result } = splitDescriptor(descriptor)
  return [...parameters, result].flatMap((each) => classIn(each) ?? [])
}

/**
 * The classes of the values that a method gets, and of those that it must supply. Only the verifier follows each
 * value, so a method that gets a `Lamp` and supplies a `Device` is taken to pass the one as the other.
 */
export function flowOf(file: ClassFile, { descriptor }: MethodInfo, { references }: Code) {
  const classes = (descriptors: readonly string[]) => descriptors.flatMap((each) => classIn(each) ?? [])
  const own = splitDescriptor(descriptor)
  const gets = new Set([file.name, ...classes(own.parameters)])
  const supplies = new Set(classes([own.result]))
  for (const { kind, operation, owner, name, descriptor: used } of references) {
    if (kind === 'class' || operation === 'lambda') {
      gets.add(owner)
      continue
    }
    const { parameters, result } = splitDescriptor(used)
    for (const each of classes([result])) (operation.startsWith('put') ? supplies : gets).add(each)
    for (const each of classes(parameters)) supplies.add(each)
    if (!operation.endsWith('static') && name !== '<init>') supplies.add(owner)
  }
  return { gets, supplies }
}

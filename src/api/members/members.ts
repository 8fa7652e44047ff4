// The compiler's view: which members a type has, declared or inherited, and with which types (JLS 8.2 to 8.5).
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import {
  Access,
  has,
  type ClassFile,
  type FieldInfo,
  type InnerClass,
  type MethodInfo,
} from '../../classfile/model.js'
import type { Api } from '../api.js'
import { isStatic, memberVisibility, sameDeclaration, Visibility, type Member } from './member.js'
import { combine, supersedes } from './superseding.js'
import { directSupertypes, isInterface } from '../hierarchy/hierarchy.js'
import { classType, OBJECT } from '../types/types.js'

export interface Method extends Member<MethodInfo> {
  /** As a member of the type that was asked. */
  readonly signature: MethodSignature
  /** Whether a concrete subclass must implement it. */
  readonly abstract: boolean
  /** It is inherited twice, with two erasures, and javac will not choose. */
  readonly ambiguous: boolean
  /** The declarations further up that it overrides or hides, nearest first. */
  readonly overridden: readonly Method[]
}

export interface Field extends Member<FieldInfo> {
  readonly type: JavaType
  /** Another field of its name is inherited too, so the name cannot be used. */
  readonly ambiguous: boolean
}

export const CONSTRUCTOR = '<init>'

/** A constructor, or a static method of an interface. Any other member can be used through an object. */
function needsName({ owner, info }: Pick<Member, 'owner' | 'info'>): boolean {
  return (
    info.name === CONSTRUCTOR ||
    ('exceptions' in info && has(info, Access.static) && has(owner, Access.interface))
  )
}

/** Whether clients cannot use the member through that type, because it needs a name and the type has none. */
export function lacksName(api: Api, type: string, member: Pick<Member, 'owner' | 'info'>): boolean {
  return needsName(member) && !api.reach.canName(type)
}

/** `above` has the method's name, and may be from another version. */
export function overrides(method: Method, above: Member): boolean {
  return method.overridden.some((each) => sameDeclaration(each, above))
}

/** Of any access, so that callers can tell a method that is out of reach from one that is gone. */
export function methodsNamed(api: Api, type: ClassFile, name: string): Method[] {
  const methods: Method[] = []
  for (const owner of name === CONSTRUCTOR ? [type] : api.memberIndex.of(type, name)) {
    for (const member of api.declaredMethods(owner, name)) {
      if (!isMemberOf(type, member)) continue
      const signature = api.generics.signatureIn(
        api.generics.inheritedAs(type.name, owner.name),
        owner,
        member.info,
      )
      const { info, reach, language } = member
      const abstract = has(info, Access.abstract)
      const method = { owner, info, reach, language, signature, abstract, ambiguous: false, overridden: [] }
      const index = methods.findIndex((nearer) => supersedes(api, type, nearer, method))
      const nearer = methods[index]
      if (nearer) methods[index] = combine(api, type, nearer, method)
      else methods.push(method)
    }
  }
  return methods
}

function isMemberOf(type: ClassFile, member: Member<MethodInfo>): boolean {
  const { owner, info } = member
  if (has(info, Access.synthetic) && member.reach === 'hidden' && !member.language?.bindsImplementers)
    return false
  if (owner === type) return true
  if (has(info, Access.private) || (isStatic(member) && isInterface(owner))) return false
  return isInterface(owner) || !isInterface(type) || has(info, Access.public)
}

export function fieldNamed(api: Api, type: ClassFile, name: string): Field | undefined {
  const declaredIn = (file: ClassFile) =>
    api
      .declaredFields(file, name)
      .find(({ info, reach }) => reach !== 'hidden' || !has(info, Access.synthetic))
  const declared = api.memberIndex.of(type, name).flatMap((file) => declaredIn(file) ?? [])
  const found = declared.length > 1 ? nearestDeclarations(api, type, declaredIn) : declared
  const accessible =
    found.length > 1 ? found.filter(({ info }) => api.reach.canAccess(type.name, info)) : found
  const field = accessible[0] ?? found[0]
  if (!field) return undefined
  const through = isStatic(field)
    ? classType(OBJECT.name)
    : api.generics.inheritedAs(type.name, field.owner.name)
  return {
    ...field,
    type: api.generics.typeIn(through, field.owner, field.info),
    ambiguous: accessible.length > 1,
  }
}

/** More than one makes the name ambiguous. */
export function memberTypesNamed(api: Api, type: ClassFile, simpleName: string): InnerClass[] {
  return nearestDeclarations(api, type, (file) =>
    file.memberTypes.find((inner) => inner.simpleName === simpleName),
  )
}

/** A field or member type hides those of its name further up, whatever its access. */
function nearestDeclarations<T>(
  api: Api,
  type: ClassFile,
  declaredIn: (file: ClassFile) => T | undefined,
): T[] {
  const found: T[] = []
  const reached = new Set([type.name])
  for (const file of api.hierarchy.lineage(type.name).files) {
    if (!reached.has(file.name)) continue
    const declaration = declaredIn(file)
    if (declaration) found.push(declaration)
    else for (const supertype of directSupertypes(file)) reached.add(supertype)
  }
  return found
}

/** The names of all methods and fields in the given classes. */
export function memberNames(files: readonly ClassFile[], kind: 'methods' | 'fields'): Set<string> {
  return new Set(files.flatMap((file) => file[kind].map(({ name }) => name)))
}

/** Lazily, since most callers need only the first two. */
function* abstractMethods(api: Api, type: ClassFile): Generator<Method> {
  const seen = new Set<string>()
  for (const file of api.hierarchy.lineage(type.name).files) {
    for (const info of file.methodTable.filter((method) => has(method, Access.abstract))) {
      if (seen.has(info.name)) continue
      seen.add(info.name)
      yield* methodsNamed(api, type, info.name).filter((method) => method.abstract)
    }
  }
}

/** The one abstract method of a functional interface (JLS 9.8). */
export function singleAbstractMethod(api: Api, type: ClassFile): Method | undefined {
  if (!isInterface(type) || has(type, Access.annotation) || api.reach.isSealed(type)) return undefined
  const [first, second] = abstractMethods(api, type)
  return second ? undefined : first
}

/** What anybody can call or read on an object of the type, apart from the methods that only Object declares. */
export function publicMembers(api: Api, type: ClassFile): (Method | Field)[] {
  return membersThroughObject(api, type).filter((member) => !isStatic(member))
}

/** The same with the static ones, which can be used through an object too. */
export function membersThroughObject(api: Api, type: ClassFile): (Method | Field)[] {
  const files = api.hierarchy.lineage(type.name).files.filter(({ name }) => name !== OBJECT.name)
  const methodNames = [...memberNames(files, 'methods')].filter((name) => name !== CONSTRUCTOR)
  return [
    ...[...memberNames(files, 'fields')].flatMap((name) => fieldNamed(api, type, name) ?? []),
    ...methodNames.flatMap((name) => methodsNamed(api, type, name)),
  ].filter((member) => memberVisibility(member) === Visibility.everybody && !needsName(member))
}

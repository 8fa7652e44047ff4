// Hidden types that clients meet in signatures. If `public Impl open()` returns a package-private `Impl`, clients
// can write `Closeable c = open()`, and break when `Impl` stops implementing `Closeable`.
import type { Api } from '../api/api.js'
import { isReachable, memberDeclaration } from '../api/declarations.js'
import { Visibility } from '../api/members/member.js'
import { fieldNamed, methodsNamed, lacksName, type Field, type Method } from '../api/members/members.js'
import { erasedSignature } from '../api/types/generics.js'
import { classesIn, partsOf, sameType } from '../api/types/types.js'
import type { JavaType, TypeParameter } from '../classfile/java-type.js'
import type { ClassFile, FieldInfo, MethodInfo } from '../classfile/model.js'
import { classDescriptor, descriptorStart, packageOf } from '../classfile/names.js'
import { memo, weakMemo } from '../support/memo.js'
import type { Site } from './finding.js'
import { isUsableInBoth, type Versions } from './versions.js'

/** A hidden type that an API member hands out, and a supertype through which clients use it. */
export interface Leak {
  readonly versions: Versions
  readonly hidden: string
  readonly supertype: string
  /** `retyped`: it is still there, with other type arguments. */
  readonly change: 'lost' | 'retyped' | 'gained'
  /** The hidden type is the member's erased type, so the JVM checks it too. A type argument or an exception is not. */
  readonly inDescriptor: boolean
  readonly site: Site
}

type Position = (member: Method | Field) => readonly JavaType[]

/** With the erased result, for a variable that has the hidden type as its bound. */
const outputs: Position = (member) =>
  'signature' in member
    ? [member.signature.result, erasedSignature(member.owner, member.info).result, ...member.signature.throws]
    : [member.type]

/** Those within a member's outputs. */
const typeArguments: Position = (member) =>
  outputs(member)
    .flatMap(partsOf)
    .flatMap((part) => (part.kind === 'class' ? part.args.flatMap(partsOf) : []))

const bareArguments: Position = (member) =>
  typeArguments(member).filter((part) => part.kind === 'class' && part.args.length === 0)

const boundsOf = (parameters: readonly TypeParameter[]) => parameters.flatMap(({ bounds }) => bounds)

const inputs: Position = (member) =>
  'signature' in member ? [...member.signature.parameters, ...boundsOf(member.signature.typeParameters)] : []

export function leaksOf(versions: Versions, before: ClassFile): Leak[] {
  const { old, new: current } = versions
  const hidden = before.name
  if (before.nesting && !before.nesting.outer) return []
  const [had, has] = [old.hierarchy.lineage(hidden), current.hierarchy.lineage(hidden)]
  const named = had.names.filter(old.reach.canName)
  const isSpelled = (name: string) => {
    const { args } = old.generics.inheritedAs(hidden, name)
    return args.length > 0 && classesIn(args).every(old.reach.canName)
  }
  const differs = (name: string) => {
    if (!has.has(name)) return true
    const now = current.generics.inheritedAs(hidden, name)
    // A raw supertype converts to the old one.
    return isSpelled(name) && now.args.length > 0 && !sameType(old.generics.inheritedAs(hidden, name), now)
  }
  const leaks = (supertype: string | undefined, positionNow = outputs): Leak[] =>
    supertype === undefined
      ? []
      : mentionsOf(versions, before, outputs, positionNow).map((mention) => ({
          versions,
          hidden,
          supertype,
          change: !has.has(supertype) ? 'lost' : had.has(supertype) ? 'retyped' : 'gained',
          inDescriptor: mention.old.info?.descriptor.endsWith(classDescriptor(hidden)) ?? false,
          site: { ...mention, supertype, cause: `leak ${hidden} ${supertype}` },
        }))

  // Clients cannot name a hidden supertype, but can pass the value where the API asks for one.
  const isAsked = (name: string) => had.has(name) !== has.has(name) && isAskedFor(versions, name)
  const broken = named.find(differs) ?? had.names.find(isAsked)
  if (broken) return leaks(broken)
  // A `List<Impl>` was a `List<? extends Supplier<String>>`. It is not once `Impl` or its `Supplier` is raw.
  const [wasGeneric, isGeneric] = [old, current].map((api) => api.generics.parametersOf(hidden).length > 0)
  const isNowRaw = (name: string) => current.generics.inheritedAs(hidden, name).args.length === 0
  const erased =
    isGeneric && !wasGeneric
      ? leaks(named.find(isSpelled), bareArguments)
      : leaks(named.filter(isSpelled).find(isNowRaw), typeArguments)
  return erased.length > 0
    ? erased
    : leaks(has.names.find((name) => !had.has(name) && (current.reach.canName(name) || isAsked(name))))
}

/**
 * Whether the API takes the hidden type as a parameter or a bound. With `void plug(Hidden h)`, clients pass its
 * public subtypes, which must therefore keep extending it.
 */
export function isAskedFor(versions: Versions, hidden: string): boolean {
  return askedFor(versions)(hidden)
}

const askedFor = weakMemo((versions: Versions) => memo((hidden: string) => findRequest(versions, hidden)))

function findRequest(versions: Versions, hidden: string): boolean {
  const file = versions.old.ownClass(hidden)
  if (!file) return false
  const isBoundOf = (name: string) =>
    [versions.old, versions.new].every(({ generics }) =>
      classesIn(boundsOf(generics.parametersOf(name))).includes(hidden),
    )
  return (
    suspects(versions, file).some(({ type }) => isBoundOf(type)) ||
    mentionsOf(versions, file, inputs).length > 0
  )
}

/** The API members that mention the type in that position, in both versions. */
function mentionsOf(versions: Versions, hidden: ClassFile, before: Position, now = before) {
  const mentioning = (api: Api, type: string, name: string) => {
    const position = api === versions.old ? before : now
    const file = api.hierarchy.find(type)
    if (!file) return []
    return [...methodsNamed(api, file, name), fieldNamed(api, file, name) ?? []]
      .flat()
      .filter((member) => classesIn(position(member)).includes(hidden.name) && isReachable(api, file, member))
      .filter((member) => !lacksName(api, type, member))
      .map((member) => memberDeclaration(file, member))
  }
  return suspects(versions, hidden).flatMap(({ type, names }) =>
    names.flatMap((name) =>
      mentioning(versions.old, type, name).flatMap((old) => {
        const partner = mentioning(versions.new, type, name).find(({ member }) => member === old.member)
        return partner ? [{ old, new: partner }] : []
      }),
    ),
  )
}

/** The API types that declare or inherit something that names the class, with the names of those members. */
function suspects(versions: Versions, hidden: ClassFile) {
  const { old } = versions
  const spelled = descriptorStart(hidden.name)
  const mentions = (declared: MethodInfo | FieldInfo) =>
    declared.descriptor.includes(spelled) ||
    declared.signature?.includes(spelled) ||
    ('exceptions' in declared && declared.exceptions.includes(hidden.name))
  const isPackageBound = old.reach.declaredVisibility(hidden) === Visibility.nobody && !old.language(hidden)
  const named = isPackageBound
    ? (old.reach.inheritedByClientsIn().get(packageOf(hidden.name)) ?? [])
    : old.reach.inheritedByClients()

  return [...new Set([...named, ...old.unnamed.inheritedByUsed()])].flatMap((file) => {
    const { name } = file
    if (!file.mayMention(hidden.name)) return []
    const types = [name, ...old.reach.subtypes(name)].filter((type) => isUsableInBoth(versions, type))
    if (types.length === 0) return []
    // As a type argument of a supertype, it can turn up in any inherited member.
    const isArgument = file.signature?.includes(`<${spelled}`) || file.signature?.includes(`${spelled};>`)
    const declared = isArgument
      ? old.hierarchy.lineage(name).files.flatMap(({ methods, fields }) => [...methods, ...fields])
      : [...file.methodTable.filter(mentions), ...file.fieldTable.filter(mentions)]
    const names = [...new Set(declared.map((member) => member.name))]
    return types.map((type) => ({ type, names }))
  })
}

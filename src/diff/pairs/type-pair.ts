import type { Api } from '../../api/api.js'
import { clientOf, type Client } from '../../api/client.js'
import { memberVisibility, Visibility, type Member } from '../../api/members/member.js'
import { CONSTRUCTOR, methodsNamed, lacksName } from '../../api/members/members.js'
import { binding, erase, OBJECT, partsOf, type Substitution } from '../../api/types/types.js'
import type { TypeArgument } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { once } from '../../support/memo.js'
import type { Versions } from '../versions.js'

/** A type that clients can use in both versions. */
export interface TypePair {
  readonly versions: Versions
  readonly old: ClassFile
  readonly new: ClassFile
  /** Clients can subclass it in both. Where it opens or closes, that is the change, and not each member. */
  readonly open: boolean
  /** The ways in which an old client can spell the type, the usual one first. */
  readonly spellings: readonly [Spelling, ...Spelling[]]
  /** For a class without a name that has become generic: the type arguments with which clients now get it. */
  readonly newArguments: Substitution | undefined
  readonly client: () => Client
}

/** Whether a spelling makes the type raw, in each version. */
export interface Spelling {
  readonly old: boolean
  readonly new: boolean
}

export function pairTypes(versions: Versions, old: ClassFile, current: ClassFile): TypePair {
  const before = versions.old.generics.parametersOf(old.name)
  const after = versions.new.generics.parametersOf(current.name)
  // A client that cannot name the type has it only as the API hands it out.
  const isNamed = versions.old.reach.canName(old.name)
  const isNewlyGeneric = before.length === 0 && after.length > 0
  const newArguments = isNewlyGeneric && !isNamed ? handedOutArguments(versions.new, current.name) : undefined
  const bare = { old: before.length > 0, new: after.length > 0 && !newArguments }
  // Where the number of type arguments changes, only the bare name is left to compare.
  const parameterized = before.length > 0 && before.length === after.length
  const usual = { old: false, new: false }
  const canBeRaw = () =>
    isNamed || versions.old.unnamed.givenAs(old.name).some(({ args }) => args.length === 0)
  return {
    versions,
    old,
    new: current,
    open: versions.old.reach.canSubclass(old.name) && versions.new.reach.canSubclass(current.name),
    spellings: parameterized ? (canBeRaw() ? [usual, bare] : [usual]) : [bare],
    newArguments,
    client: once(() => clientOf(versions, before)),
  }
}

/** Undefined if the class is handed out raw. Other arguments than the first are judged at the member that has them. */
function handedOutArguments(api: Api, name: string): Substitution | undefined {
  const given = api.unnamed.givenAs(name)
  if (given.length === 0 || given.some(({ args }) => args.length === 0)) return undefined
  const parameters = api.generics.parametersOf(name)
  const isPlain = (type: TypeArgument) => partsOf(type).every(({ kind }) => kind !== 'variable')
  const { args = [] } = given.find((type) => type.args.length === parameters.length && isPlain(type)) ?? {}
  const types = parameters.map(({ bounds: [bound = OBJECT] }, index) => {
    const argument = args[index]
    return (
      (argument?.kind === 'wildcard' ? (argument.upper ?? argument.lower) : argument) ??
      erase(bound, parameters)
    )
  })
  return binding(parameters, types)
}

/** Who can use the member through this type. */
export function usableBy(type: TypePair, member: Member | undefined): Visibility {
  if (member && lacksName(type.versions.old, type.old.name, member)) return Visibility.nobody
  if (member && !has(member.info, Access.static) && type.versions.old.language(type.old)?.hasNoInstances)
    return Visibility.nobody
  const visibility = member ? memberVisibility(member) : Visibility.nobody
  if (!member || visibility !== Visibility.subclasses || type.open) return visibility
  // A static member can be named through its own class from any subclass, however far down.
  const { old, new: current } = type.versions
  const inherited =
    has(member.info, Access.static) &&
    [old, current].every(({ reach }) => reach.canInheritFrom(type.old.name))
  return inherited ? visibility : Visibility.nobody
}

/** Swapping one hidden type for another, or making it generic, offers clients nothing. It takes a member's classes. */
export function swapsHiddenType(
  { versions }: TypePair,
  old: readonly string[],
  current: readonly string[],
): boolean {
  const arityIn = ({ generics }: Api, name: string) => generics.parametersOf(name).length
  const isReplaced = (name: string) =>
    versions.old.owns(name) &&
    !versions.old.reach.canName(name) &&
    (!versions.new.owns(name) || arityIn(versions.old, name) !== arityIn(versions.new, name))
  return old.some(isReplaced) && !current.every(versions.new.reach.canName)
}

export function canInstantiate(api: Api, file: ClassFile): boolean {
  return (
    !has(file, Access.abstract) &&
    methodsNamed(api, file, CONSTRUCTOR).some((member) => memberVisibility(member) === Visibility.everybody)
  )
}

export function isAnnotationType(type: TypePair): boolean {
  return has(type.old, Access.annotation) && has(type.new, Access.annotation)
}

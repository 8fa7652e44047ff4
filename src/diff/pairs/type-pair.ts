import type { Api } from '../../api/api.js'
import { clientOf, type Client } from '../../api/client.js'
import { memberVisibility, Visibility, type Member } from '../../api/members/member.js'
import { CONSTRUCTOR, methodsNamed, needsName } from '../../api/members/members.js'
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
  const bare = { old: before.length > 0, new: after.length > 0 }
  // Where the number of type arguments changes, only the bare name is left to compare.
  const parameterized = before.length > 0 && before.length === after.length
  const usual = { old: false, new: false }
  // A client that cannot name the type has it only as the API hands it out.
  const canBeRaw = () => versions.old.reach.canName(old.name) || versions.old.unnamed.isGivenRaw(old.name)
  return {
    versions,
    old,
    new: current,
    open: versions.old.reach.canSubclass(old.name) && versions.new.reach.canSubclass(current.name),
    spellings: parameterized ? (canBeRaw() ? [usual, bare] : [usual]) : [bare],
    client: once(() => clientOf(versions, before)),
  }
}

/** Who can use the member through this type. */
export function usableBy(type: TypePair, member: Member | undefined): Visibility {
  if (member && needsName(member) && !type.versions.old.reach.canName(type.old.name)) return Visibility.nobody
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

export function canInstantiate(api: Api, file: ClassFile): boolean {
  return (
    !has(file, Access.abstract) &&
    methodsNamed(api, file, CONSTRUCTOR).some((member) => memberVisibility(member) === Visibility.everybody)
  )
}

export function isAnnotationType(type: TypePair): boolean {
  return has(type.old, Access.annotation) && has(type.new, Access.annotation)
}

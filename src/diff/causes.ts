// One edit can give many findings: in each heir of a class, and in each override that had to follow. Findings with
// the same `cause` are reported as one change. A cause is any text that those findings share and no other has.
import type { Member } from '../api/members/member.js'
import { CONSTRUCTOR, methodsNamed, overrides, type Method } from '../api/members/members.js'
import type { RuleInfo } from '../model/rule.js'
import type { Edits, MemberKind } from './edits.js'
import type { SupertypePair } from './pairs/supertype-pairs.js'
import type { TypePair } from './pairs/type-pair.js'

/** A type whose members are compared, and the changes to the type itself that they may follow from. */
export interface TypeContext {
  readonly type: TypePair
  readonly supertypes: readonly SupertypePair[]
  /** Set where the type gained or lost its enclosing instance, which changes every constructor. */
  readonly constructorCause: string | undefined
  readonly edits: Edits
}

export function causeOfMemberChange(
  context: TypeContext,
  kind: MemberKind,
  rule: RuleInfo,
  old: Member | undefined,
  current: Member | undefined,
): string {
  const isConstructor = (old ?? current)?.info.name === CONSTRUCTOR
  const inType = isConstructor ? context.constructorCause : old && causeInSupertypes(context, old, current)
  return inType ?? causeInMember(context, kind, rule, old, current)
}

/** If the type no longer extends `owner`, the cause of that loss. All that `owner` declares went with it. */
export function causeOfLosing({ type, supertypes }: TypeContext, owner: string): string | undefined {
  const { old, new: current } = type.versions
  if (current.hierarchy.lineage(type.new.name).has(owner)) return undefined
  return supertypes.find((supertype) => !supertype.new && old.hierarchy.lineage(supertype.name).has(owner))
    ?.cause
}

/** If `extends Box<String>` becomes `extends Box<Integer>`, the inherited `get()` changes though nobody edited it. */
function causeInSupertypes(
  context: TypeContext,
  old: Member,
  current: Member | undefined,
): string | undefined {
  const { type, supertypes, edits } = context
  const owner = old.owner.name
  const retyped = supertypes.find(
    (each) => each.old && each.new && type.versions.old.hierarchy.lineage(each.name).has(owner),
  )
  const wasEdited = (kind: MemberKind) => edits.ofMembers(owner, kind, old.info.name)
  const followsFromIt =
    retyped && current?.owner.name === owner && !wasEdited('methods') && !wasEdited('fields')
  return followsFromIt ? retyped.cause : causeOfLosing(context, owner)
}

/** `Comparable.compareTo` is new to a type whose own `compareTo` no longer overrides it. That edit is the cause. */
function formerOverride({ versions, old }: TypePair, above: Member): Method | undefined {
  return methodsNamed(versions.old, old, above.info.name).find((method) => overrides(method, above))
}

function causeInMember(
  { type, edits }: TypeContext,
  kind: MemberKind,
  { id, traits = {} }: RuleInfo,
  old: Member | Method | undefined,
  current: Member | Method | undefined,
): string {
  const { versions } = type
  const wasEdited = ({ owner, info }: Member) =>
    [versions.old, versions.new].every((api) => api.hierarchy.lineage(type.old.name).has(owner.name)) &&
    edits.ofMembers(owner.name, kind, info.name)
  /** The declaration where the edit began: the topmost edited one that the member overrides, or else the member. */
  const origin = (member: Member | Method | undefined) => {
    if (!member) return ''
    const overridden = 'overridden' in member && traits.bindsOverrides ? member.overridden : []
    const { owner, info, language } = overridden.findLast(wasEdited) ?? member
    return language?.origin ?? `${owner.name}#${info.name}${info.descriptor}`
  }
  // A new method may be abstract in one type and implemented in the next, so the rule is no part of this cause.
  if (!old)
    return `added ${origin((current && !wasEdited(current) && formerOverride(type, current)) || current)}`
  // Nor of this one: a member that is now private is less accessible in its class, and removed from the subclasses.
  const isLoss = (traits.removal || traits.narrowsAccess) && old.info.name !== CONSTRUCTOR
  return isLoss && wasEdited(old) ? `lost ${origin(old)}` : `${id} ${origin(old)} ${origin(current)}`
}

import { memberDeclaration, typeDeclaration } from '../api/declarations.js'
import { Visibility, type Member } from '../api/members/member.js'
import { CONSTRUCTOR, fieldNamed, memberTypesNamed, type Method } from '../api/members/members.js'
import type { Namespace } from './shortcuts/class-delta.js'
import type { Deltas } from './shortcuts/deltas.js'
import { fieldUsableBy, pairFields } from './pairs/field-pairs.js'
import type { RuleInfo } from '../model/rule.js'
import type { Site } from './finding.js'
import type { Findings } from './findings.js'
import { accessFor, pairMethods } from './pairs/method-pairs.js'
import type { SupertypePair } from './pairs/supertype-pairs.js'
import type { TypePair } from './pairs/type-pair.js'

export interface MemberContext {
  readonly type: TypePair
  readonly supertypes: readonly SupertypePair[]
  /** Set where the type gained or lost its enclosing instance, which changes every constructor. */
  readonly constructorCause: string | undefined
  readonly deltas: Deltas
  readonly findings: Findings
}

export function compareMembers(context: MemberContext): void {
  const { type, deltas } = context
  const names = deltas.namesToCompare(type.old.name)
  const mayMatter = (name: string) =>
    type.versions.old.memberIndex.mayOffer(type.old, name) ||
    type.versions.new.memberIndex.mayOffer(type.new, name)
  for (const name of names.fields.filter(mayMatter)) compareField(context, name)
  for (const name of names.methods.filter(mayMatter)) compareMethods(context, name)
  for (const name of names.memberTypes) compareMemberType(context, name)
}

function compareField(context: MemberContext, name: string): void {
  const { type, findings } = context
  const old = fieldNamed(type.versions.old, type.old, name)
  const current = fieldNamed(type.versions.new, type.new, name)
  const isOffered = current !== undefined && fieldUsableBy(type, current) > Visibility.nobody
  if (old && fieldUsableBy(type, old) > Visibility.nobody) {
    const pair = pairFields(type, old, current)
    const site = (rule: RuleInfo) => siteOf(context, 'fields', rule, old, current)
    findings.apply('old-field', pair, site)
    if (isOffered && old.reach === 'source') findings.apply('kept-field', { ...pair, new: current }, site)
  } else if (isOffered && !comesWithSupertype(context, current)) {
    findings.apply('new-field', { type, new: current }, (rule) =>
      siteOf(context, 'fields', rule, undefined, current),
    )
  }
}

function compareMethods(context: MemberContext, name: string): void {
  const { type, findings } = context
  const kind = name === CONSTRUCTOR ? 'constructor' : 'method'
  const methods = pairMethods(type, name)
  for (const pair of methods.old) {
    const site = (rule: RuleInfo) => siteOf(context, 'methods', rule, pair.old, pair.new)
    findings.apply(`old-${kind}`, pair, site)
    if (pair.new && accessFor(type, pair.new) > Visibility.nobody) {
      findings.apply(`kept-${kind}`, { ...pair, new: pair.new }, site)
    }
  }
  for (const added of methods.new) {
    const site = (rule: RuleInfo) => siteOf(context, 'methods', rule, undefined, added.new)
    const breaks = findings.apply(`intruding-${kind}`, added, site).length > 0
    if (!breaks && !comesWithSupertype(context, added.new)) findings.apply(`new-${kind}`, added, site)
  }
}

function compareMemberType(context: MemberContext, simpleName: string): void {
  const { type, findings } = context
  const [old, ...rivals] = memberTypesNamed(type.versions.old, type.old, simpleName)
  if (!old?.outer || rivals.length > 0) return
  const current = memberTypesNamed(type.versions.new, type.new, simpleName)
  const { outer } = old
  findings.apply('member-type', { type, old, new: current }, (rule) => ({
    old: typeDeclaration(type.old),
    new: typeDeclaration(type.new),
    cause: lostWith(context, outer) ?? `${rule.id} ${old.name} ${current.map(({ name }) => name).join()}`,
  }))
}

/** The members of a new supertype are not listed one by one. */
function comesWithSupertype({ type, supertypes }: MemberContext, member: Member): boolean {
  const { hierarchy } = type.versions.new
  const owner = member.owner.name
  if (type.versions.old.hierarchy.lineage(type.old.name).has(owner)) return false
  return supertypes.some(({ old, name }) => !old && hierarchy.lineage(name).has(owner))
}

/** The cause under which the type lost the class that declared a member, if it did. */
function lostWith({ type, supertypes }: MemberContext, owner: string): string | undefined {
  const { old, new: current } = type.versions
  if (current.hierarchy.lineage(type.new.name).has(owner)) return undefined
  return supertypes.find((supertype) => !supertype.new && old.hierarchy.lineage(supertype.name).has(owner))
    ?.cause
}

/** The cause of a change to the type that brings this member's change about. */
function consequenceOf(context: MemberContext, old: Member, current: Member | undefined): string | undefined {
  const owner = old.owner.name
  const isUntouched =
    current?.owner.name === owner &&
    !context.deltas.of(owner)?.methods.has(old.info.name) &&
    !context.deltas.of(owner)?.fields.has(old.info.name)
  const { hierarchy } = context.type.versions.old
  const retyped = context.supertypes.find(
    (each) => each.old && each.new && hierarchy.lineage(each.name).has(owner),
  )
  return isUntouched ? retyped?.cause : lostWith(context, owner)
}

function siteOf(
  context: MemberContext,
  namespace: Namespace,
  rule: RuleInfo,
  old: Member | undefined,
  current: Member | undefined,
): Site {
  const { type } = context
  const member = old ?? current
  const linkOnly = member?.reach === 'link-only' || type.versions.old.language(type.old)?.linkOnly
  const consequence =
    member?.info.name === CONSTRUCTOR ? context.constructorCause : old && consequenceOf(context, old, current)
  return {
    old: old && memberDeclaration(type.old, old),
    new: current && memberDeclaration(type.new, current),
    cause: consequence ?? ownCause(context, namespace, rule, old, current),
    linkOnly,
  }
}

function ownCause(
  { type, deltas }: MemberContext,
  namespace: Namespace,
  { id, traits = {} }: RuleInfo,
  old: Member | Method | undefined,
  current: Member | Method | undefined,
): string {
  const changedWithIt = ({ owner, info }: Member) =>
    deltas.of(owner.name)?.[namespace].has(info.name) &&
    [type.versions.old, type.versions.new].every((api) =>
      api.hierarchy.lineage(type.old.name).has(owner.name),
    )
  const anchor = (member: Member | Method | undefined) => {
    if (!member) return ''
    const overridden = 'overridden' in member && traits.bindsOverrides ? member.overridden : []
    const { owner, info, language } = overridden.findLast(changedWithIt) ?? member
    return `${owner.name.replace(/\$(DefaultImpls|Companion)$/, '')}#${language?.origin ?? info.name + info.descriptor}`
  }
  // A new method is abstract in one type and implemented in the next, so additions share a cause across rules.
  if (!old) return `added ${anchor(current)}`
  // Likewise, what became private in one class is gone from its subclasses.
  if ((traits.removal || traits.narrowsAccess) && old.info.name !== CONSTRUCTOR && changedWithIt(old))
    return `lost ${anchor(old)}`
  return `${id} ${anchor(old)} ${anchor(current)}`
}

import { memberDeclaration, typeDeclaration } from '../api/declarations.js'
import { Visibility, type Member } from '../api/members/member.js'
import { CONSTRUCTOR, fieldNamed, memberTypesNamed } from '../api/members/members.js'
import type { RuleInfo } from '../model/rule.js'
import { causeOfLosing, causeOfMemberChange, type TypeContext } from './causes.js'
import type { MemberKind } from './edits.js'
import type { Site } from './finding.js'
import type { Findings } from './findings.js'
import { compareMemberForKotlin } from './languages/compare-declarations.js'
import { fieldUsableBy, pairFields } from './pairs/field-pairs.js'
import { accessFor, pairMethods } from './pairs/method-pairs.js'
import { takesOtherCalls } from './pairs/rival-methods.js'
import type { Names, Scope } from './scope.js'

export interface MemberContext extends TypeContext {
  readonly findings: Findings
  readonly scope: Scope
}

export function compareMembers(context: MemberContext, names: Names): void {
  const { type, findings, scope } = context
  for (const name of names.fields) compareField(context, name)
  for (const name of names.methods) {
    scope.compareMethods(type, name, () => {
      const count = findings.all.length
      compareMethods(context, name)
      return findings.all.length > count
    })
  }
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
    if (isOffered && old.reach === 'source')
      findings.apply('kept-field', { ...pair, new: pair.new ?? current }, site)
    compareMemberForKotlin(pair, findings, site)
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
      const kept = { ...pair, new: pair.new }
      findings.apply(`kept-${kind}`, kept, site)
      if (takesOtherCalls(kept)) findings.apply(`rival-${kind}`, kept, site)
    }
    compareMemberForKotlin(pair, findings, site)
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
    cause:
      causeOfLosing(context, outer) ?? `${rule.id} ${old.name} ${current.map(({ name }) => name).join()}`,
  }))
}

/** The members of a new supertype are not listed one by one. */
function comesWithSupertype({ type, supertypes }: MemberContext, member: Member): boolean {
  const { hierarchy } = type.versions.new
  const owner = member.owner.name
  if (type.versions.old.hierarchy.lineage(type.old.name).has(owner)) return false
  return supertypes.some(({ old, name }) => !old && hierarchy.lineage(name).has(owner))
}

function siteOf(
  context: MemberContext,
  kind: MemberKind,
  rule: RuleInfo,
  old: Member | undefined,
  current: Member | undefined,
): Site {
  const { type } = context
  return {
    old: old && memberDeclaration(type.old, old),
    new: current && memberDeclaration(type.new, current),
    cause: causeOfMemberChange(context, kind, rule, old, current),
    linkOnly: (old ?? current)?.reach === 'link-only' || type.versions.old.language(type.old)?.linkOnly,
  }
}

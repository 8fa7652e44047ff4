// Asks the rules on Kotlin source and on null about a type or member that both versions have.
import { typeDeclaration } from '../../api/declarations.js'
import { isFinal, type Member } from '../../api/members/member.js'
import type { Field, Method } from '../../api/members/members.js'
import type { DeclaredTypes } from '../../languages/type-use.js'
import type { RuleInfo } from '../../model/rule.js'
import type { Site } from '../finding.js'
import type { Findings } from '../findings.js'
import type { TypePair } from '../pairs/type-pair.js'
import type { Pair } from '../subjects.js'
import { nullnessShifts } from './nullness-shifts.js'
import type { NullnessChange, Uses } from './subjects.js'

type SiteOf = (rule: RuleInfo) => Site

interface MemberPair extends Pick<Uses, 'who'> {
  readonly type: TypePair
  readonly old: Method | Field
  readonly new: Method | Field | undefined
  readonly overridable?: boolean
  readonly overloads?: Pair<readonly Method[]>
}

const none = { old: [], new: [] }

export function compareTypeForKotlin(type: TypePair, findings: Findings, siteOf: SiteOf): void {
  const { old, new: current } = type.versions
  if (!current.nullness.mayBeStatedIn(type.new)) return
  const uses: Uses = { who: 'callers', overridable: type.open }
  const [before, after] = [old.language(type.old)?.form?.(), current.language(type.new)?.form?.()]
  if (before?.isDeprecatedAsError) return
  if (before && after)
    findings.apply(
      'kotlin-declaration',
      { type, old: before, new: after, ...uses, overloads: [], overridden: none },
      siteOf,
    )
  const types = { old: old.nullness.ofClass(type.old), new: current.nullness.ofClass(type.new) }
  compareNullness(type, types, { ...uses, kind: 'type', isKotlin: before !== undefined }, findings, siteOf)
}

export function compareMemberForKotlin(pair: MemberPair, findings: Findings, usualSite: SiteOf): void {
  const { type, old, new: current, who, overridable = false } = pair
  const { versions } = type
  // Another descriptor is a break already.
  if (current?.info.descriptor !== old.info.descriptor || !versions.old.owns(old.owner.name)) return
  if (!versions.new.nullness.mayBeStatedIn(current.owner)) return
  const siteOf = (rule: RuleInfo) => {
    const { owner, info, language } =
      (rule.traits?.bindsOverrides && topmostEdited(type, old, current)) || old
    return {
      ...usualSite(rule),
      cause: `${rule.id} ${language?.origin ?? `${owner.name}#${info.name}${info.descriptor}`}`,
    }
  }
  const [before, after] = [old.language?.form?.(), current.language?.form?.()]
  if (before?.isPublished && current.reach === 'hidden')
    findings.apply('kotlin-published', { old: true, new: false }, (rule) => ({
      ...siteOf(rule),
      linkOnly: false,
    }))
  if (old.reach !== 'source' || current.reach !== 'source') return
  if (before?.isDeprecatedAsError || versions.old.language(type.old)?.form?.()?.isDeprecatedAsError) return
  if (before && after) {
    const others = pair.overloads?.new.filter((each) => each !== current && each.reach === 'source')
    const overridden = { old: formsOf(overriddenBy(old)), new: formsOf(overriddenBy(current)) }
    const subject = {
      type,
      old: before,
      new: after,
      who,
      overridable,
      overloads: formsOf(others),
      overridden,
    }
    findings.apply('kotlin-declaration', subject, siteOf)
  }
  const types = { old: versions.old.nullness.ofMember(old), new: versions.new.nullness.ofMember(current) }
  const kind = 'signature' in old ? 'callable' : isFinal(old) ? 'final-field' : 'field'
  compareNullness(type, types, { who, overridable, kind, isKotlin: before !== undefined }, findings, siteOf)
}

/** An override that follows an edit of what it overrides is part of that change. */
function topmostEdited(
  { versions }: TypePair,
  old: Method | Field,
  current: Method | Field,
): Member | undefined {
  return overriddenBy(old).findLast((before) => {
    const after = overriddenBy(current).find(({ owner }) => owner.name === before.owner.name)
    if (!after) return false
    const types = [versions.old.nullness.ofMember(before), versions.new.nullness.ofMember(after)] as const
    const hasShifted = types[0] && types[1] && nullnessShifts(types[0], types[1]).length > 0
    return hasShifted || before.language?.declaration !== after.language?.declaration
  })
}

function overriddenBy(member: Method | Field): readonly Member[] {
  return 'overridden' in member ? member.overridden : []
}

function formsOf(members: readonly Member[] = []) {
  return members.flatMap(({ language }) => language?.form?.() ?? [])
}

function compareNullness(
  type: TypePair,
  { old, new: current }: Pair<DeclaredTypes | undefined>,
  subject: Omit<NullnessChange, 'shifts'>,
  findings: Findings,
  siteOf: SiteOf,
): void {
  if (!old || !current) return
  const all = nullnessShifts(old, current)
  const isAdopting = current.isMarked && !old.isMarked
  const shifts = all.filter(({ from }) => !isAdopting || from !== 'unspecified')
  if (shifts.length > 0) findings.apply('nullness', { ...subject, shifts }, siteOf)
  if (shifts.length === all.length || adopting.has(type)) return
  adopting.add(type)
  findings.apply('null-marking', type, (rule) => ({
    old: typeDeclaration(type.old),
    new: typeDeclaration(type.new),
    cause: rule.id,
  }))
}

/** The types that have their one finding for a new mark. */
const adopting = new WeakSet<TypePair>()

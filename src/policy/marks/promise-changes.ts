import type { ApiView, Declaration } from '../../api/view.js'
import { Access, has, type MemberInfo } from '../../classfile/model.js'
import type { Finding } from '../../diff/finding.js'
import { promiseDeprecated, promiseLowered, promiseRaised } from '../../diff/rules/release/promises.js'
import type { RuleInfo } from '../../model/rule.js'
import type { Graded } from '../changes.js'
import { gradeUnder, type Grading } from '../grade.js'
import { placeAround, placeOf, type Place } from './place.js'
import {
  marksText,
  ownMarksDiffer,
  promisesAll,
  strength,
  type Standing,
  type Standings,
} from './standing.js'

/** A declaration that both versions have. */
export interface Pair {
  readonly old: Declaration
  readonly new: Declaration
}

/** Finds API whose promise differs between the versions. `names` are the classes in which to look. */
export function promiseChanges(names: readonly string[], grading: Grading): Graded[] {
  const { old, current } = grading
  const remarked = names.filter((name) => membersRemarked(name, grading))
  const types = names.flatMap((name) => typePair(name, old.view, current.view) ?? [])
  const members = [...new Set([...remarked, ...heirsOf(remarked, old)])].flatMap((name) =>
    memberPairs(name, old.view, current.view).filter(
      (pair) =>
        ownMarksDiffer(placeOf(pair.old), placeOf(pair.new), old, current) && !isOverrideOnly(pair, grading),
    ),
  )
  return [...types, ...members].flatMap((pair) => promiseChange(pair, grading) ?? [])
}

export function typePair(name: string, old: ApiView, current: ApiView): Pair | undefined {
  const before = old.type(name)
  const after = before && current.type(name)
  return after && { old: before, new: after }
}

export function memberPairs(name: string, old: ApiView, current: ApiView): Pair[] {
  if (!typePair(name, old, current)) return []
  const after = new Map(current.members(name).map((member) => [memberKey(member), member]))
  return old.members(name).flatMap((member) => {
    const counterpart = after.get(memberKey(member))
    return counterpart ? { old: member, new: counterpart } : []
  })
}

function memberKey({ member, info }: Declaration): string {
  return `${member} ${info?.descriptor}`
}

/** Whether the marks on the class's own members differ. This saves comparing the members and heirs of most classes. */
function membersRemarked(name: string, { old, current }: Grading): boolean {
  const before = markedMembers(name, old)
  return before !== undefined && before !== (markedMembers(name, current) ?? before)
}

function markedMembers(name: string, side: Standings): string | undefined {
  const owner = side.view.findClass(name)
  if (!owner) return undefined
  const mayBeMarked = (info: MemberInfo) =>
    !has(info, Access.private) && (info.annotations.length > 0 || !!side.sources)
  return [...owner.methodTable.filter(mayBeMarked), ...owner.fieldTable.filter(mayBeMarked)]
    .flatMap((info) => {
      const { annotations, deprecated } = info
      const kind = 'exceptions' in info ? 'method' : 'field'
      const marks = marksText(
        side.own(placeOf({ kind, type: name, member: info.name, owner, info, annotations, deprecated })),
      )
      return marks ? `${info.name} ${info.descriptor} ${marks}` : []
    })
    .join()
}

/**
 * The types that inherit those classes' members and may promise more for them, such as a stable subclass of a
 * hidden class.
 */
function heirsOf(names: readonly string[], old: Standings): readonly string[] {
  const { view } = old
  // A Kotlin companion holds the marks of constants that lie in the class around it.
  const outers = names.flatMap((name) => view.findClass(name)?.nesting?.outer ?? [])
  const weak = new Set(
    names.filter((name) => !view.type(name) || !promisesAll(old.at({ kind: 'type', name }))),
  )
  const types = weak.size > 0 ? view.typeNames() : []
  return [
    ...outers,
    ...types.filter((name) => view.supertypes(name).some((supertype) => weak.has(supertype))),
  ]
}

/** If `Sub` stops overriding a `@Beta` method of `Base`, then `Sub.on()` turns `@Beta` though nobody edited a mark. */
function isOverrideOnly(pair: Pair, { old, current }: Grading): boolean {
  if (pair.old.owner.name === pair.new.owner.name) return false
  const owner = old.view.findClass(pair.new.owner.name)
  const { name, descriptor } = pair.new.info ?? {}
  const wasThere = owner?.methods.some((method) => method.name === name && method.descriptor === descriptor)
  return wasThere || marksText(current.own(placeOf(pair.new))) === ''
}

function promiseChange(pair: Pair, grading: Grading): Graded | undefined {
  const before = grading.old.of(pair.old)
  const after = grading.current.of(pair.new)
  const rule = ruleFor(pair, before, after, grading)
  // Where `@Deprecated` was added along with the mark, a rule such as `method-deprecated` has reported it already.
  if (!rule || (rule === promiseDeprecated && pair.new.deprecated && !pair.old.deprecated)) return undefined
  const cause = causeOf(pair, grading)
  const finding: Finding = {
    rule: rule.id,
    nature: rule === promiseLowered ? 'neutral' : rule === promiseRaised ? 'addition' : 'deprecation',
    impacts: [],
    ...(cause.kind === 'package' ? { subject: { kind: 'package', name: cause.name } } : pair),
    cause: `${rule.id} ${cause.kind === 'member' ? `${pair.new.owner.name} ${memberKey(pair.new)}` : cause.name}`,
    detail: `was ${inWords(before)}, is now ${inWords(after)}`,
  }
  const standing = strength(after) > strength(before) ? after : before
  return {
    finding,
    ...gradeUnder(standing, rule.id, rule === promiseLowered ? 'major' : 'minor', grading.policy),
  }
}

function ruleFor(
  pair: Pair,
  before: Standing,
  after: Standing,
  { old, current }: Grading,
): RuleInfo | undefined {
  const deprecates = after.means === 'deprecated' && before.means !== 'deprecated'
  if (strength(after) < strength(before) && !deprecates) return promiseLowered
  if (before.promise !== 'internal' && protectsMore(before, after, pair, old.view)) return promiseLowered
  if (deprecates) return promiseDeprecated
  if (strength(after) > strength(before)) return promiseRaised
  return after.promise !== 'internal' && protectsMore(after, before, pair, current.view)
    ? promiseRaised
    : undefined
}

/** Whether `one` protects somebody whom `other` does not. What cannot be extended has no implementers. */
function protectsMore(one: Standing, other: Standing, { old }: Pair, view: ApiView): boolean {
  if (other.protects === 'both' || other.protects === one.protects) return false
  return other.protects === 'implementers' || view.canSubclass(old.type)
}

/** The member, class or package whose marks were edited. All that lies within it is reported as one change. */
function causeOf(pair: Pair, grading: Grading): Place {
  const start = placeOf(pair.new)
  if (start.kind === 'member') return start
  for (let place: Place | undefined = start; place; place = placeAround(place, grading.current.view)) {
    if (ownMarksDiffer(place, place, grading.old, grading.current)) return place
  }
  return start
}

function inWords({ promise, promiseReason, protects, protectsReason }: Standing): string {
  const reasons = [...new Set([promiseReason, protectsReason])].filter(Boolean).join(', ')
  return `${promise}${protects === 'both' ? '' : ` for ${protects} only`}${reasons ? ` (${reasons})` : ''}`
}

import { valueText } from '../../api/annotation-types.js'
import type { Api } from '../../api/api.js'
import { isDeprecated, memberOf, type Member } from '../../api/members/member.js'
import { isInner } from '../../api/types/generics.js'
import { Access, has, type ClassFile, type MemberTable } from '../../classfile/model.js'
import { groupBy } from '../../support/group-by.js'
import type { Versions } from '../versions.js'

const namespaces = ['fields', 'methods', 'memberTypes'] as const

export type Namespace = (typeof namespaces)[number]

/** The names whose declarations differ in one class. */
export interface Delta extends Readonly<Record<Namespace, ReadonlySet<string>>> {
  /** Its supertypes, type parameters or modifiers differ, which can change any member that it passes on. */
  readonly header: boolean
}

export const noNames: ReadonlySet<string> = new Set()

/** For a class that both versions have. Undefined where nothing differs that a subtype could notice. */
export function classDelta(versions: Versions, name: string): Delta | undefined {
  const { old, new: current, changed } = versions
  const [before, after] = [old.hierarchy.find(name), current.hierarchy.find(name)]
  const isPlainlySame = before === after && (!after || !isInner(after) || changed.size === 0)
  const header = !isPlainlySame && headerDiffers(versions, name)
  // Kotlin describes some members in the metadata of another class.
  const describedElsewhere = after && current.language(after)?.dependsOn.some((other) => changed.has(other))
  if (before === after && !header && !describedElsewhere) return undefined
  const differingIn = (table: 'fieldTable' | 'methodTable') => {
    const isJava = before && after && !old.language(before) && !current.language(after)
    const suspects = isJava ? new Set(before[table].namesUnlike(after[table])) : undefined
    return differing(
      membersIn(old, before, table, suspects),
      membersIn(current, after, table, suspects),
      ({ info }) => info.name,
      sameMember,
    )
  }
  const delta = {
    header,
    fields: differingIn('fieldTable'),
    methods: differingIn('methodTable'),
    memberTypes: differing(
      before?.memberTypes ?? [],
      after?.memberTypes ?? [],
      ({ simpleName = '' }) => simpleName,
      (a, b) => a.name === b.name && a.access === b.access,
    ),
  }
  return header || namespaces.some((namespace) => delta[namespace].size > 0) ? delta : undefined
}

export function headerDiffers(versions: Versions, name: string): boolean {
  const [before, after] = [versions.old.hierarchy.find(name), versions.new.hierarchy.find(name)]
  if (!before || !after) return before !== after
  return (
    before.access !== after.access ||
    before.nesting?.access !== after.nesting?.access ||
    before.signature !== after.signature ||
    before.supertypes.length !== after.supertypes.length ||
    before.supertypes.some((supertype, index) => supertype !== after.supertypes[index]) ||
    enclosingParameters(versions.old, before) !== enclosingParameters(versions.new, after)
  )
}

function enclosingParameters(api: Api, file: ClassFile): string {
  const outer = isInner(file) && file.nesting?.outer ? api.hierarchy.find(file.nesting.outer) : undefined
  return outer ? JSON.stringify(api.generics.parametersOf(outer.name)) : ''
}

export function declaredNames(file: ClassFile, namespace: Namespace): string[] {
  if (namespace === 'memberTypes') return file.memberTypes.flatMap(({ simpleName }) => simpleName ?? [])
  return file[namespace].map(({ name }) => name)
}

/** Of those names, or else all. */
function membersIn(
  api: Api,
  file: ClassFile | undefined,
  kind: 'fieldTable' | 'methodTable',
  names: ReadonlySet<string> | undefined,
): Member[] {
  if (!file) return []
  const view = api.language(file)
  const table: MemberTable<Member['info']> = file[kind]
  const infos = names ? [...names].flatMap((name) => table.named(name)) : table.all()
  // Lambdas and accessors come and go with the code.
  return infos
    .filter((info) => !has(info, Access.synthetic) || has(info, Access.public | Access.protected))
    .map((info) => memberOf(file, info, view))
}

/** `synchronized`, `native` and `strictfp`. */
const invisibleFlags = 0x0020 | Access.native | 0x0800

function sameMember(one: Member, other: Member): boolean {
  const a = one.info
  const b = other.info
  if (a.descriptor !== b.descriptor || (a.access & ~invisibleFlags) !== (b.access & ~invisibleFlags))
    return false
  if (!has(a, Access.public | Access.protected)) return true
  return (
    a.signature === b.signature &&
    one.reach === other.reach &&
    isDeprecated(one) === isDeprecated(other) &&
    Object.is(restOf(a), restOf(b))
  )
}

function restOf(info: Member['info']): unknown {
  if (!('exceptions' in info)) return info.constant
  const { annotationDefault } = info
  return annotationDefault ? valueText(annotationDefault) : info.exceptions.join()
}

/** The names under which the two lists do not hold the same things in the same order. */
function differing<T>(
  before: readonly T[],
  after: readonly T[],
  nameOf: (item: T) => string,
  same: (one: T, other: T) => boolean,
): ReadonlySet<string> {
  if (before.length + after.length === 0) return noNames
  const names = new Set<string>()
  const unmatched = groupBy(after, nameOf)
  for (const item of before) {
    const partner = unmatched.get(nameOf(item))?.shift()
    if (partner === undefined || !same(item, partner)) names.add(nameOf(item))
  }
  unmatched.forEach((rest, name) => rest.length > 0 && names.add(name))
  return names.size > 0 ? names : noNames
}

import type { Api } from '../../api/api.js'
import { directSupertypes } from '../../api/hierarchy/hierarchy.js'
import { classType, sameType } from '../../api/types/types.js'
import type { ClassType } from '../../classfile/java-type.js'
import { isAskedFor } from '../leaks.js'
import type { TypePair } from './type-pair.js'

/** A supertype that differs between the versions, and that clients can name or that an API method takes. */
export interface SupertypePair {
  readonly type: TypePair
  readonly name: string
  readonly old: ClassType | undefined
  readonly new: ClassType | undefined
  readonly cause: string
}

/** A class that drops `List` also drops `Collection` and `Iterable`. Only `List` is paired. */
export function pairSupertypes(type: TypePair): SupertypePair[] {
  const { old, new: current } = type.versions
  const [spelling] = type.spellings
  const inherited = (api: Api, raw: boolean, heir: string, name: string) => {
    if (!api.hierarchy.lineage(heir).has(name)) return undefined
    return raw ? classType(name) : api.generics.inheritedAs(heir, name)
  }
  const names = new Set([old, current].flatMap((api) => api.hierarchy.lineage(type.old.name).names))
  names.delete(type.old.name)

  const pairs: SupertypePair[] = []
  for (const name of names) {
    const before = inherited(old, spelling.old, type.old.name, name)
    const after = inherited(current, spelling.new, type.old.name, name)
    const api = before ? old : current
    if (sameType(before, after)) continue
    if (!api.reach.canName(name) && ((before && after) || !isAskedFor(type.versions, name))) continue
    // A supertype that has gained or lost type parameters is a change of its own.
    if (
      before &&
      after &&
      old.generics.parametersOf(name).length !== current.generics.parametersOf(name).length
    )
      continue
    const follows = (other: SupertypePair) =>
      !other.old === !before &&
      !other.new === !after &&
      (api.reach.canName(other.name) || !api.reach.canName(name)) &&
      api.hierarchy.lineage(other.name).has(name)
    if (pairs.some(follows)) continue

    const changesLikewise = (heir: string) =>
      heir !== name &&
      [old, current].every((side) => side.owns(heir) && side.hierarchy.lineage(type.old.name).has(heir)) &&
      !inherited(old, false, heir, name) === !before &&
      !inherited(current, false, heir, name) === !after &&
      !sameType(inherited(old, false, heir, name), inherited(current, false, heir, name))
    const removed = !after && old.owns(name) && !current.hierarchy.find(name)
    const cause = removed
      ? `type-removed ${name}`
      : `supertype ${origin(api, type.old.name, changesLikewise)} ${name}`
    pairs.push({ type, name, old: before, new: after, cause })
  }
  return pairs
}

/** The topmost class on the way up that shows the same change. */
function origin(api: Api, name: string, changesLikewise: (heir: string) => boolean): string {
  let found = name
  for (
    let next: string | undefined = name;
    next;
    next = directSupertypes(api.hierarchy.find(next)).find(changesLikewise)
  ) {
    found = next
  }
  return found
}

// Clients name a nested class of a package-private class through a subclass, as `Lamp.Part` for `Base.Part`.
// If `Base` is renamed, their class files no longer link, but their source means the new class.
import type { JavaType } from '../../classfile/java-type.js'
import type { Api } from '../api.js'
import { Visibility } from '../members/member.js'
import { memberTypesNamed } from '../members/members.js'
import { classesIn, classType, replaceClass } from '../types/types.js'

interface Apis {
  readonly old: Api
  readonly new: Api
}

/** The class that all the names of a removed class now mean, if there is one. */
export function successorOf({ old, new: current }: Apis, name: string): string | undefined {
  const file = old.owns(name) && !current.owns(name) ? old.hierarchy.find(name) : undefined
  const { outer, simpleName = '' } = file?.nesting ?? {}
  if (!file || outer === undefined) return undefined
  // An import needs the class's own outer class. A protected class cannot be imported.
  const isOuterNamed = old.reach.canName(outer)
  if (isOuterNamed && old.reach.declaredVisibility(file) !== Visibility.subclasses) return undefined
  const meaningIn = (heir: string) => {
    const type = current.hierarchy.find(heir)
    return type && memberTypesNamed(current, type, simpleName)[0]?.name
  }
  const heirs = [...(isOuterNamed ? [outer] : []), ...old.reach.heirsOffering(file)]
  const meanings = heirs.filter((heir) => current.owns(heir)).map(meaningIn)
  const [successor] = meanings
  if (successor === undefined) return undefined
  // A class that extends its own outer class could also be named through itself, as `Lamp.Part.Part`.
  if (heirs.includes(name)) meanings.push(meaningIn(successor))
  return meanings.every((meaning) => meaning === successor) && current.reach.canName(successor)
    ? successor
    : undefined
}

/** What the source text for an old type means in the new version. */
export function reread(apis: Apis, type: JavaType): JavaType {
  return classesIn([type]).reduce((result, name) => {
    const successor = successorOf(apis, name)
    return successor ? replaceClass(result, name, (args) => classType(successor, args)) : result
  }, type)
}

// How a witness writes the library's types.
import type { Api } from '../../api/api.js'
import { isNameable, nameableSupertypes, withNamedArguments } from '../../api/types/nameable.js'
import { classType, OBJECT, UNBOUNDED, variable } from '../../api/types/types.js'
import type { ClassType, JavaType } from '../../classfile/java-type.js'

/** The types that a client can name and assign such a value to, the nearest first. */
export function spellings(api: Api, type: JavaType): JavaType[] {
  if (isNameable(api, type)) return [type]
  if (type.kind === 'array')
    return spellings(api, type.element).map((element) => ({ kind: 'array', element }))
  if (type.kind !== 'class') return [type]
  const supertypes = api.reach.canName(type.name) ? [type] : nameableSupertypes(api, type)
  return supertypes.flatMap((each) => withNamedArguments(api, each))
}

export function spelled(api: Api, type: JavaType): JavaType {
  return spellings(api, type)[0] ?? OBJECT
}

/** The class with its own type variables as arguments, or raw. */
export function ownType(api: Api, name: string, raw = false): ClassType {
  return classType(name, raw ? [] : api.generics.parametersOf(name).map((each) => variable(each.name)))
}

export function anyOf(api: Api, name: string): ClassType {
  return classType(
    name,
    api.generics.parametersOf(name).map(() => UNBOUNDED),
  )
}

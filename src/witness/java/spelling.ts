// What a client writes where the library's own type has no name for it.
import type { Api } from '../../api/api.js'
import { nameableSupertypes } from '../../api/types/conversions.js'
import { clientOf } from '../../api/client.js'
import { classesIn, classType, OBJECT, UNBOUNDED, variable } from '../../api/types/types.js'
import type { ClassType, JavaType, TypeArgument } from '../../classfile/java-type.js'

export function isNameable(api: Api, type: TypeArgument): boolean {
  return classesIn([type]).every(api.reach.canName)
}

/** The types that a client can name and assign such a value to, the nearest first. */
export function spellings(api: Api, type: JavaType): JavaType[] {
  if (isNameable(api, type)) return [type]
  if (type.kind === 'array')
    return spellings(api, type.element).map((element) => ({ kind: 'array', element }))
  if (type.kind !== 'class') return [type]
  const supertypes = api.reach.canName(type.name)
    ? [type]
    : nameableSupertypes(clientOf({ old: api, new: api }, []), type)
  return supertypes.map(({ name, args }) =>
    classType(
      name,
      args.map((arg) => containing(api, arg)),
    ),
  )
}

export function spelled(api: Api, type: JavaType): JavaType {
  return spellings(api, type)[0] ?? OBJECT
}

function containing(api: Api, argument: TypeArgument): TypeArgument {
  if (isNameable(api, argument)) return argument
  const upper = argument.kind === 'wildcard' ? argument.upper : argument
  if (upper?.kind !== 'class') return UNBOUNDED
  const name = api.hierarchy.lineage(upper.name).names.find(api.reach.canName)
  return name === undefined || name === OBJECT.name ? UNBOUNDED : { kind: 'wildcard', upper: classType(name) }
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

// The values that a client of the old version can have at hand for a parameter.
import type { ClassType, JavaType } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import { declareVariables, type Client } from '../client.js'
import { isNameable } from '../types/nameable.js'
import { boxed, narrowerPrimitives } from '../types/primitives.js'
import { classesIn, classType, OBJECT, sameTypes, UNBOUNDED, variable } from '../types/types.js'
import type { Value } from './call.js'
import { handedOut } from './handed-out.js'

export function value(type: JavaType): Value {
  return { kind: 'value', type }
}

function rawValue({ name }: ClassType): Value {
  return { ...value(classType(name)), form: 'raw' }
}

/** The first is the most general. If a parameter takes all of them, it takes whatever the old one took. */
export function valuesOf(client: Client, type: JavaType): Value[] {
  if (type.kind === 'primitive') return [type, ...narrowerPrimitives(type), boxed(type)].map(value)
  if (type.kind === 'array') return arraysOf(client, type.element)
  const bounds = client.oldScope.classBounds(type)
  const hidden = bounds.find(({ name }) => isHidden(client, name))
  const spelled = () => (type.kind === 'class' ? spellingsOf(client, type) : [value(type)])
  const withRawForm = (each: ClassType): Value[] =>
    each.args.length > 0 && !isHidden(client, each.name) ? [value(each), rawValue(each)] : [value(each)]
  const own = hidden ? standInsFor(client, hidden).flatMap(withRawForm) : spelled()
  // Once `Codec` is generic, the client's own values are raw and fit anywhere, but the library's may not.
  const generified = bounds.filter(({ name }) => isNewlyGeneric(client, name))
  const fromLibrary = generified.flatMap((bound) => [
    ...subtypesOf(client, bound).flatMap(withRawForm),
    ...handedOut(client, bound.name),
  ])
  // Of a hidden class, a client has no values of its own.
  const isHandedOutOnly = hidden && generified.includes(hidden) && handedOut(client, hidden.name).length > 0
  return isHandedOutOnly ? fromLibrary : [...own, ...fromLibrary]
}

/** A type variable of the client's that stands for any proper subtype. Undefined if the type has none. */
export function anySubtypeOf(client: Client, type: JavaType): JavaType | undefined {
  const file = type.kind === 'class' ? client.old.hierarchy.find(type.name) : undefined
  if (!file || has(file, Access.final)) return undefined
  // It is named for its bound, so that two arguments can have the same type.
  const name = `q${JSON.stringify(type)}`
  declareVariables(client, [{ name, bounds: [type] }])
  return variable(name)
}

/** The type with a proper subtype in place of itself, of its elements or of its wildcards. */
export function narrowerThan(client: Client, type: JavaType): JavaType[] {
  if (type.kind === 'array')
    return narrowerThan(client, type.element).map((element) => ({ kind: 'array', element }))
  if (type.kind !== 'class' || !isNameable(client.old, type)) return []
  const args = type.args.map(
    (arg) => (arg.kind === 'wildcard' && !arg.lower && anySubtypeOf(client, arg.upper ?? OBJECT)) || arg,
  )
  const filled = sameTypes(args, type.args) ? [] : [classType(type.name, args)]
  return [...filled, anySubtypeOf(client, type) ?? []].flat()
}

function arraysOf(client: Client, element: JavaType): Value[] {
  const elements = element.kind === 'primitive' ? [value(element)] : valuesOf(client, element)
  return elements
    .filter(({ now, form }) => !now && form !== 'conditional')
    .map((each) => ({ ...each, type: { kind: 'array', element: each.type } }))
}

function spellingsOf(client: Client, type: ClassType): Value[] {
  const { old, new: current } = client
  const parameters = old.generics.parametersOf(type.name)
  if (parameters.length === 0) return [value(type)]
  const raw = rawValue(type)
  // A raw parameter took every parameterization.
  if (type.args.length === 0) {
    return [
      value(
        classType(
          type.name,
          parameters.map(() => UNBOUNDED),
        ),
      ),
      raw,
    ]
  }
  // For a `List<Hidden>`, a client had only raw lists and the library's own, which change with the library.
  const isAtHand = (name: string) =>
    old.reach.isHandedOutWithin(name) || subtypesOf(client, classType(name)).length > 0
  const isOutOfReach = (name: string) => isHidden(client, name) && (!current.owns(name) || !isAtHand(name))
  if (classesIn(type.args).some(isOutOfReach)) return [raw]
  const hasWildcard = type.args.some(({ kind }) => kind === 'wildcard')
  return [value(type), raw, ...(hasWildcard ? [{ ...value(type), form: 'conditional' } as const] : [])]
}

/** No client spelled a hidden type. It passed the subtypes, or what the library handed out. */
export function standInsFor(client: Client, hidden: ClassType): ClassType[] {
  return canHold(client, hidden.name) ? [hidden] : subtypesOf(client, hidden)
}

/** The library's subtypes that an old client can hold, as they extend the type: `ArrayList<String>` for `List<String>`. */
export function subtypesOf(client: Client, type: ClassType, api = client.old): ClassType[] {
  return api.reach
    .subtypes(type.name)
    .filter((name) => client.old.owns(name) && canHold(client, name))
    .map((name) => {
      const inherited = api.generics.inheritedAs(name, type.name).args
      const args = client.old.generics.parametersOf(name).map((parameter) => {
        const position = inherited.findIndex(
          (each) => each.kind === 'variable' && each.name === parameter.name,
        )
        return type.args[position] ?? UNBOUNDED
      })
      return classType(name, args)
    })
}

/** Whether an old client can have a value of the class. One that is gone has a finding of its own. */
export function canHold({ old, new: current }: Client, name: string): boolean {
  if (!old.owns(name) || !current.owns(name)) return !old.owns(name) && !current.owns(name)
  return old.reach.canName(name) || old.reach.isHandedOut(name)
}

export function isHidden({ old }: Client, name: string): boolean {
  return old.owns(name) && !old.reach.canName(name)
}

function isNewlyGeneric({ old, new: current }: Client, name: string): boolean {
  const isGeneric = (api: Client['old']) => api.generics.parametersOf(name).length > 0
  return current.owns(name) && isGeneric(current) && !isGeneric(old)
}

// What a client writes where the library's own type has no name for it.
import type { ClassType, TypeArgument } from '../../classfile/java-type.js'
import type { Api } from '../api.js'
import { isInvented, TypeScope } from './subtyping.js'
import { classesIn, classType, isObject, UNBOUNDED } from './types.js'

export function isNameable(api: Api, type: TypeArgument): boolean {
  return classesIn([type]).every(api.reach.canName)
}

/** The type itself among them, if clients can name it. */
export function nameableSupertypes(api: Api, type: ClassType): ClassType[] {
  const scope = new TypeScope(api, [])
  const names = api.hierarchy.lineage(type.name).names.filter(api.reach.canName)
  const spelled = ({ name, args }: ClassType) =>
    classType(
      name,
      args.map((arg) => (isInvented(arg) ? UNBOUNDED : arg)),
    )
  return names.flatMap((name) => scope.asSuper(type, name) ?? []).map(spelled)
}

/** For a `List<Hidden>`, a `List<? extends Runnable>` and so on for each supertype that has a name. */
export function withNamedArguments(api: Api, { name, args }: ClassType): ClassType[] {
  const options = args.map((argument) =>
    isNameable(api, argument) ? [argument] : wildcardsFor(api, argument),
  )
  return Array.from({ length: Math.max(1, ...options.map(({ length }) => length)) }, (_, rank) =>
    classType(
      name,
      options.map((each) => each[rank] ?? each[0] ?? UNBOUNDED),
    ),
  )
}

function wildcardsFor(api: Api, argument: TypeArgument): TypeArgument[] {
  const bound = argument.kind === 'wildcard' ? argument.upper : argument
  return (bound?.kind === 'class' ? nameableSupertypes(api, bound) : [])
    .filter((upper) => !isObject(upper))
    .map((upper) => ({ kind: 'wildcard', upper: isNameable(api, upper) ? upper : classType(upper.name) }))
}

import type { JavaType, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import { isInvented, type TypeScope } from './subtyping.js'
import { classType, isObject, OBJECT, partsOf, UNBOUNDED } from './types.js'

/**
 * The nearest supertype that source code can spell (JLS 4.10.5). It has none of the variables that the compiler
 * makes up: a list of a captured `? extends Number` becomes a `List<? extends Number>`.
 */
export function upward(scope: TypeScope, type: JavaType, seen: readonly string[] = []): JavaType {
  if (!partsOf(type).some(isInvented)) return type
  switch (type.kind) {
    case 'primitive':
      return type
    case 'array':
      return { kind: 'array', element: upward(scope, type.element, seen) }
    case 'class':
      return classType(
        type.name,
        type.args.map((argument) => containing(scope, argument, seen)),
      )
    case 'variable': {
      const bound = scope.upperBounds(type).find((each) => !isObject(each))
      return bound && !seen.includes(type.name) ? upward(scope, bound, [...seen, type.name]) : OBJECT
    }
  }
}

function containing(scope: TypeScope, argument: TypeArgument, seen: readonly string[]): TypeArgument {
  if (!partsOf(argument).some(isInvented)) return argument
  const { upper: above = OBJECT, lower: below } =
    argument.kind === 'wildcard' ? argument : { upper: argument, lower: argument }
  const upper = upward(scope, above, seen)
  if (!isObject(upper)) return { kind: 'wildcard', upper }
  const [lower] = below ? scope.lowerBounds(below) : []
  return lower && !partsOf(lower).some(isInvented) ? { kind: 'wildcard', lower } : UNBOUNDED
}

/** The variables that the types mention, and those that their bounds mention. */
export function variablesIn(scope: TypeScope, types: readonly JavaType[]): TypeParameter[] {
  const found = new Map<string, TypeParameter>()
  const open = types.flatMap(partsOf)
  for (const type of open) {
    if (type.kind !== 'variable' || found.has(type.name)) continue
    const bounds = scope.upperBounds(type)
    found.set(type.name, { name: type.name, bounds })
    open.push(...bounds.flatMap(partsOf))
  }
  return [...found.values()]
}

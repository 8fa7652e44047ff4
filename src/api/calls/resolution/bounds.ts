// The type that stands for several. Where Java would take an intersection, it is a made-up variable here.
import type { ClassType, JavaType } from '../../../classfile/java-type.js'
import type { TypeScope } from '../../types/subtyping.js'
import { classType, OBJECT, sameType, UNBOUNDED } from '../../types/types.js'

/** JLS 4.10.4: for `Integer` and `Long`, a type that is a `Number` and a `Comparable<?>`. */
export function leastUpperBound(scope: TypeScope, types: readonly JavaType[]): JavaType {
  const widest = types.find((candidate) => types.every((type) => scope.isSubtype(type, candidate)))
  if (widest) return widest
  const names = scope
    .classBounds(types[0] ?? OBJECT)
    .flatMap(({ name }) => scope.api.hierarchy.lineage(name).names)
  const shared = names.flatMap((name) => sharedSupertype(scope, types, name) ?? [])
  return scope.invent(() => ({ upper: shared, lower: types }))
}

function sharedSupertype(scope: TypeScope, types: readonly JavaType[], name: string): ClassType | undefined {
  const inherited = types.flatMap((type) => scope.asSuper(type, name) ?? [])
  if (inherited.length < types.length) return undefined
  if (inherited.some(({ args }) => args.length === 0)) return classType(name)
  const args = inherited[0]?.args.map((argument, index) => {
    const all = inherited.map((type) => type.args[index])
    if (all.every((other) => sameType(other, argument))) return argument
    const holds = (upper: JavaType) =>
      all.every((each) => each && each.kind !== 'wildcard' && scope.isSubtype(each, upper))
    const candidates = all.flatMap((each) =>
      each?.kind === 'variable' ? scope.upperBounds(each) : each?.kind === 'class' ? each : [],
    )
    const upper = candidates.find(holds)
    return upper ? ({ kind: 'wildcard', upper } as const) : UNBOUNDED
  })
  return classType(name, args)
}

/** JLS 5.1.10: a type that is all of these. */
export function greatestLowerBound(scope: TypeScope, types: readonly JavaType[]): JavaType {
  if (types.length === 0) return OBJECT
  const narrowest = types.find((candidate) => types.every((type) => scope.isSubtype(candidate, type)))
  return narrowest ?? scope.invent(() => ({ upper: types }))
}

// Whether the code around a call can do with the new result all that it did with the old one.
import type { ClassType, JavaType, TypeArgument } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import { isFinal } from '../members/member.js'
import { publicMembers } from '../members/members.js'
import { servesAs } from '../types/conversions.js'
import { boxed } from '../types/primitives.js'
import { upward } from '../types/projection.js'
import { isInvented } from '../types/subtyping.js'
import {
  classType,
  erase,
  isMethodVariable,
  isVoid,
  OBJECT,
  partsOf,
  sameType,
  substitute,
} from '../types/types.js'
import { recompiled, type Argument, type Call } from './call.js'
import { takesAll } from './passing.js'
import { invoke, type Invocation } from './resolution/invocation.js'
import type { Chosen } from './resolution/resolve.js'

/** A call that compiles against one version. */
export interface Outcome extends Chosen, Invocation {}

export function resultServes(client: Client, call: Call, before: Outcome, after: Outcome): boolean {
  if (isVoid(before.result)) return true
  const old = upward(client.oldScope, before.result)
  // Whoever passed a raw argument got an erased result, and its type arguments promised nothing.
  if (before.isUnchecked) return servesAs(client, erase(upward(client.scope, after.result), []), old)

  if (before.isInferred && leavesTypesOpen(call, before))
    return (
      !isVoid(after.result) &&
      (after.isInferred ||
        client.scope.isAssignable(erase(boxed(upward(client.scope, after.result)), []), erase(old, [])))
    )

  const isAssignableTo = (target: JavaType) =>
    after.isInferred
      ? invoke(client.scope, after.overload, recompiled(client, call), after.phase, target) !== undefined
      : servesAs(client, after.result, target)
  if (!otherTargets(client, call, before).every(isAssignableTo)) return false
  if (servesAs(client, after.result, old)) return true
  // `<T> Filter<T> any()` in place of `Filter<String> any()` is inferred from its target, but a chained call has none.
  if (!after.isInferred || old.kind !== 'class') return false
  return isAssignableTo(anyTarget(client, old)) && chainsCompile(client, after.result, old, before.isInferred)
}

/** A raw result could be assigned to any parameterization. */
function anyTarget({ old, scope }: Client, type: ClassType): ClassType {
  if (!old.generics.isRaw(type)) return type
  const wildcards = old.generics.parametersOf(type.name).map(() => ({ kind: 'wildcard' }) as const)
  return scope.capture(classType(type.name, wildcards))
}

/** `Integer none = identity(null)` would make every specialized overload a break. */
function leavesTypesOpen(call: Call, { overload: { signature } }: Outcome): boolean {
  const saysNothing = (argument: Argument) =>
    argument.kind === 'null' || (argument.kind === 'lambda' && argument.body === 'throw')
  const isGenericAt = (index: number) =>
    partsOf(signature.parameters[index] ?? signature.parameters.at(-1)).some(isMethodVariable)
  return call.arguments.some((argument, index) => saysNothing(argument) && isGenericAt(index))
}

/** The result of `<T> List<T> of(T item)` for a `String` could also be assigned to a `List<Object>`. */
function otherTargets(client: Client, call: Call, before: Outcome): JavaType[] {
  if (!before.isInferred) return []
  const { typeParameters, result } = before.overload.signature
  const widest = substitute(result, (name) => {
    const parameter = typeParameters.find((each) => each.name === name)
    return parameter && erase(parameter.bounds[0] ?? OBJECT, typeParameters)
  })
  return [result, widest].filter((target) =>
    invoke(client.oldScope, before.overload, call, before.phase, target),
  )
}

/** Whether the members of `now` give what those of `old` gave, and take what they took. */
function chainsCompile(client: Client, now: JavaType, old: ClassType, wasInferred: boolean): boolean {
  const { scope, new: api } = client
  const inherited = scope.asSuper(now, old.name)
  const file = api.hierarchy.find(old.name)
  if (!inherited || !file || api.generics.isRaw(inherited)) return false
  const parameters = api.generics.parametersOf(old.name)
  const erased = parameters.map(({ bounds }) => erase(bounds[0] ?? OBJECT, parameters))
  const spelled = old.args.length > 0 ? scope.capture(old) : classType(old.name, erased)
  // `wrap("a")` may become a `List<String>`, unless the old signature promised a `List<Object>`.
  const isNarrower = (argument: TypeArgument, index: number) =>
    argument.kind !== 'wildcard' &&
    !isInvented(argument) &&
    scope.isSubtype(argument, api.generics.bindingOf(spelled)(`${index}`) ?? OBJECT)
  if ((wasInferred || old.args.length === 0) && inherited.args.every(isNarrower)) return true
  const both = (type: JavaType) =>
    [spelled, inherited].map((each) => substitute(type, api.generics.bindingOf(each))) as [JavaType, JavaType]

  const gives = (type: JavaType) => {
    const [before, after] = both(type)
    return sameType(before, after) || servesAs(client, after, upward(scope, before))
  }
  const takes = (type: JavaType) => takesAll(client, ...both(type))
  return publicMembers(api, file).every((member) => {
    if (!('signature' in member)) return gives(member.type) && (isFinal(member) || takes(member.type))
    return gives(member.signature.result) && member.signature.parameters.every(takes)
  })
}

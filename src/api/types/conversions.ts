// Whether all that a client could do with a value of the old type works with a value of the new type.
import type { ClassType, JavaType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import type { Client } from '../client.js'
import { reread } from '../hierarchy/successors.js'
import { noLongerThrown, unhandled } from '../members/exceptions.js'
import { isFinal } from '../members/member.js'
import {
  membersThroughObject,
  methodsNamed,
  publicMembers,
  type Field,
  type Method,
} from '../members/members.js'
import { parameterDescriptor } from '../members/parameters.js'
import { nameableSupertypes, withNamedArguments } from './nameable.js'
import { boxed } from './primitives.js'
import { upward } from './projection.js'
import { TypeScope } from './subtyping.js'
import {
  classType,
  erase,
  isMethodVariable,
  isObject,
  isVoid,
  partsOf,
  replaceClass,
  sameType,
  sameTypeParameters,
  substituteSignature,
  VOID,
} from './types.js'

/**
 * Whether a value of type `now` can be assigned, boxed and dereferenced wherever one of `old` could.
 * `assumed` names the hidden classes that are being compared further up, since their methods may return them.
 */
export function servesAs(
  client: Client,
  now: JavaType,
  old: JavaType,
  assumed: readonly string[] = [],
): boolean {
  if (isVoid(old) || sameType(reread(client, old), now)) return true
  if (now.kind === 'primitive') return false
  // Another primitive would not box to the same class.
  if (old.kind === 'primitive') return client.scope.isSubtype(now, boxed(old))
  if (old.kind === 'array' && now.kind === 'array') {
    return old.element.kind !== 'primitive' && servesAs(client, now.element, old.element, assumed)
  }
  if (old.kind !== 'class') return client.scope.isSubtype(now, old)
  if (!client.old.reach.canName(old.name)) {
    const isAssignable = nameableSupertypes(client.old, old).every((supertype) =>
      servesAsClass(client, now, supertype),
    )
    return (
      isAssignable && (!client.old.reach.isAccessible(old.name) || keepsMembers(client, now, old, assumed))
    )
  }
  // No member can be used on a class that the client cannot access, not even toString().
  const isAccessible = now.kind !== 'class' || client.new.reach.isAccessible(now.name)
  return isAccessible && servesAsClass(client, now, old) && throwsAsMuch(client, now, old)
}

function servesAsClass(client: Client, now: JavaType, old: ClassType): boolean {
  if (isObject(old) || now.kind === 'array') return client.scope.isSubtype(now, old)
  const inherited = client.scope.asSuper(now, old.name)
  if (!inherited) return false
  // A raw value erases the result of any generic method that it is passed to.
  if (inherited.args.length === 0) return old.args.length === 0
  // A raw value could be assigned to any parameterization.
  if (client.old.generics.isRaw(old)) return false
  if (old.args.length === 0)
    return inherited.args.every(isObject) || !oldCallsTakeTypeArgument(client, old.name)
  return withNamedArguments(client.old, old).every((spelled) => client.scope.isSubtype(now, spelled))
}

/** Whether calls of an old method now go to one like `put(T)`, which takes less once its type argument is known. */
function oldCallsTakeTypeArgument(client: Client, name: string): boolean {
  const [before = [], after = []] = [client.old, client.new].map((api) => {
    const file = api.hierarchy.find(name)
    return (file ? publicMembers(api, file) : []).filter((member) => 'signature' in member)
  })
  const isClassVariable = (part: JavaType) => part.kind === 'variable' && !isMethodVariable(part)
  const takesIt = ({ signature }: Method) => signature.parameters.flatMap(partsOf).some(isClassVariable)
  return before.some((old) => {
    const overloads = after.filter(({ info }) => info.name === old.info.name)
    const kept = overloads.find((method) => parameterDescriptor(method) === parameterDescriptor(old))
    return kept ? takesIt(kept) : overloads.some(takesIt)
  })
}

/** `try { open().read(); } catch (IOException e) {}` stops compiling once `open()` returns a `ByteArrayInputStream`. */
function throwsAsMuch(client: Client, now: JavaType, old: ClassType): boolean {
  const { hierarchy } = client.new
  const [bound] = client.scope.classBounds(now).filter(({ name }) => hierarchy.isSubclass(name, old.name))
  const [narrow, wide] = [bound?.name, old.name].map((name) => (name ? hierarchy.find(name) : undefined))
  if (!narrow || !wide || narrow === wide) return true
  const throwing = hierarchy
    .lineage(old.name)
    .files.flatMap(({ methodTable }) =>
      methodTable.filter(
        (info) => info.exceptions.length > 0 && has(info, Access.public) && !has(info, Access.static),
      ),
    )
  const declared = ({ info }: Method) => info.exceptions.map((name) => classType(name))
  return [...new Set(throwing.map(({ name }) => name))].every((name) =>
    methodsNamed(client.new, wide, name).every((method) => {
      const isIt = (other: Method['overridden'][number]) => other.info === method.info
      const override = methodsNamed(client.new, narrow, name).find(({ overridden }) => overridden.some(isIt))
      return !override || noLongerThrown(client, declared(method), declared(override)).length === 0
    }),
  )
}

/** Clients cannot name the old class, but they can chain calls to it, so the new one must take the same calls. */
function keepsMembers(client: Client, now: JavaType, old: ClassType, assumed: readonly string[]): boolean {
  const [current] = client.scope.classBounds(now)
  if (!current || !client.new.reach.isAccessible(current.name)) return false
  if (assumed.includes(old.name)) return true
  const offered = signaturesOf(client.scope, current)
  // What a client passes for the old class comes from the library, and is now of the new one.
  const renamed = (type: JavaType) => replaceClass(type, old.name, (args) => classType(current.name, args))
  const takesNewValue = (after: JavaType) =>
    client.scope.isSubtype(now, after) ||
    (after.kind === 'class' &&
      after.name === current.name &&
      after.args.every((arg) => arg.kind !== 'wildcard' && isMethodVariable(arg)))
  const stillTakes = (before: JavaType, after: JavaType = VOID) =>
    sameType(renamed(before), after) ||
    (sameType(before, old) && takesNewValue(after)) ||
    isWidened(client, before, after) ||
    (tookOnlyNull(client, before) && after.kind !== 'primitive')
  const thrownBy = ({ throws, typeParameters }: MethodSignature) =>
    throws.map((type) => erase(type, typeParameters))
  return signaturesOf(client.oldScope, old).every(({ name, signature: before }) =>
    offered.some(
      ({ name: other, signature: after }) =>
        other === name &&
        before.parameters.length === after.parameters.length &&
        takesTypeArguments(before, after) &&
        before.parameters.every((type, index) => stillTakes(type, after.parameters[index])) &&
        servesAs(client, after.result, upward(client.oldScope, before.result), [...assumed, old.name]) &&
        unhandled(client, thrownBy(before), thrownBy(after)).length === 0 &&
        noLongerThrown(client, thrownBy(before), thrownBy(after)).length === 0,
    ),
  )
}

/** A method that is not generic ignores the type arguments of a call. */
function takesTypeArguments(
  { typeParameters: before }: MethodSignature,
  { typeParameters: after }: MethodSignature,
) {
  return before.length === 0 || after.length === 0 || sameTypeParameters(before, after)
}

/** A lambda does not fit the supertypes of its interface. */
function isWidened({ old, scope }: Client, before: JavaType, after: JavaType): boolean {
  const takesLambdas = before.kind === 'class' && old.functionalMethod(before.name) !== undefined
  return takesLambdas ? sameType(before, after) : scope.isSubtype(before, after)
}

/** A hidden class of which no client had a value. */
function tookOnlyNull(client: Client, parameter: JavaType): boolean {
  if (parameter.kind === 'array') return tookOnlyNull(client, parameter.element)
  const { old } = client
  const isAtHand = (name: string) => old.reach.canName(name) || old.reach.isHandedOut(name)
  return parameter.kind === 'class' && ![parameter.name, ...old.reach.subtypes(parameter.name)].some(isAtHand)
}

/** A field counts as a method that reads it and, unless it is final, one that writes it. */
function signaturesOf(scope: TypeScope, type: ClassType): { name: string; signature: MethodSignature }[] {
  const { api } = scope
  const file = api.hierarchy.find(type.name)
  const binding = api.generics.bindingOf(scope.capture(type))
  const usesOf = (member: Method | Field): MethodSignature[] => {
    if ('signature' in member) return [member.signature]
    const read = { typeParameters: [], parameters: [], result: member.type, throws: [] }
    return isFinal(member) ? [read] : [read, { ...read, parameters: [member.type], result: VOID }]
  }
  return (file ? membersThroughObject(api, file) : []).flatMap((member) =>
    usesOf(member).map((use) => ({ name: member.info.name, signature: substituteSignature(use, binding) })),
  )
}

// Whether all that a client could pass as, or do with, a value of the old type works with the new type.
import type { ClassType, JavaType, MethodSignature, PrimitiveName } from '../../classfile/java-type.js'
import type { Api } from '../api.js'
import type { Client } from '../client.js'
import { isStatic, memberVisibility, Visibility } from '../members/member.js'
import { noLongerThrown } from '../members/exceptions.js'
import { erasedSignature } from './generics.js'
import { CONSTRUCTOR, functionalMethod, memberNames, methodsNamed } from '../members/members.js'
import { TypeScope } from './subtyping.js'
import {
  classesIn,
  classType,
  erase,
  isMethodVariable,
  isObject,
  isUnbounded,
  isVoid,
  OBJECT,
  partsOf,
  sameType,
  substituteSignature,
  UNBOUNDED,
} from './types.js'

const primitives: Record<PrimitiveName, { box: string; from: readonly PrimitiveName[] }> = {
  boolean: { box: 'Boolean', from: [] },
  byte: { box: 'Byte', from: [] },
  char: { box: 'Character', from: [] },
  short: { box: 'Short', from: ['byte'] },
  int: { box: 'Integer', from: ['byte', 'short', 'char'] },
  long: { box: 'Long', from: ['byte', 'short', 'char', 'int'] },
  float: { box: 'Float', from: ['byte', 'short', 'char', 'int', 'long'] },
  double: { box: 'Double', from: ['byte', 'short', 'char', 'int', 'long', 'float'] },
  void: { box: 'Void', from: [] },
}

export function boxed(type: JavaType): JavaType {
  return type.kind === 'primitive' ? classType(`java.lang.${primitives[type.name].box}`) : type
}

export function widens(from: JavaType, to: JavaType): boolean {
  if (from.kind !== 'primitive' || to.kind !== 'primitive') return false
  return from.name === to.name || primitives[to.name].from.includes(from.name)
}

/** The boxes of all that a primitive parameter takes. */
export function boxesPassedTo(type: JavaType): JavaType[] {
  if (type.kind !== 'primitive') return []
  return [type.name, ...primitives[type.name].from].map((name) => boxed({ kind: 'primitive', name }))
}

/** The most general argument for an old parameter. A raw parameter took every parameterization. */
export function anyArgument(client: Client, type: JavaType): JavaType {
  if (type.kind === 'array') return { kind: 'array', element: anyArgument(client, type.element) }
  if (type.kind !== 'class' || type.args.length > 0) return type
  return classType(
    type.name,
    client.old.generics.parametersOf(type.name).map(() => UNBOUNDED),
  )
}

/** Whether `now` takes every argument that `old` took: subtypes, null, narrower primitives, lambdas. */
export function takesAll(client: Client, old: JavaType, now: JavaType, argument?: JavaType): boolean {
  if (sameType(old, now)) return true
  if (old.kind === 'primitive') {
    if (now.kind === 'primitive') return widens(old, now)
    return boxesPassedTo(old).every((box) => client.scope.isSubtype(box, now))
  }
  return canPass(client, argument ?? anyArgument(client, old), now) && takesLambdas(client, old, now)
}

/** No client spelled a hidden type. It passed null, the subtypes, or what the library handed out. */
export function canPass(client: Client, type: JavaType, target: JavaType): boolean {
  if (type.kind === 'array' && target.kind === 'array') return canPass(client, type.element, target.element)
  const { old, new: current, scope } = client
  // A hidden type argument leaves a client only null and raw values.
  const isUnspellable =
    type.kind === 'class' &&
    type.args.some(
      (arg) =>
        arg.kind === 'class' && old.owns(arg.name) && !current.owns(arg.name) && !old.reach.canName(arg.name),
    )
  if (isUnspellable) return scope.isAssignable(erase(type, []), target)

  const hidden = scope.classBounds(type).find(({ name }) => old.owns(name) && !old.reach.canName(name))
  if (!hidden || (current.owns(hidden.name) && old.reach.isHandedOut(hidden.name)))
    return scope.isAssignable(type, target)
  const passed = old.reach
    .subtypes(hidden.name)
    .filter((name) => current.owns(name) && (old.reach.canName(name) || old.reach.isHandedOut(name)))
  const fits = (name: string) => scope.isAssignable(classType(name), erase(target, []))
  const keepsArguments =
    !current.owns(hidden.name) ||
    hidden.args.length === 0 ||
    (target.kind === 'class' && target.args.length === 0) ||
    passed.length === 0 ||
    scope.isAssignable(type, target)
  return target.kind !== 'primitive' && passed.every(fits) && keepsArguments
}

function takesLambdas(client: Client, old: JavaType, now: JavaType): boolean {
  const before = functionType(client.old, old)
  if (!before) return true
  const after = functionType(client.new, now)
  if (!after || after.parameters.length !== before.parameters.length) return false
  // Only `? super` narrows them, and then a lambda that spells the old types fits too (JLS 18.5.3).
  if (!after.parameters.every((type, index) => servesAs(client, type, before.parameters[index] ?? OBJECT)))
    return false
  const returns =
    sameType(before.result, after.result) || client.scope.isAssignable(before.result, after.result)
  return returns && noLongerThrown(client, before.throws, after.throws).length === 0
}

/** What a lambda for this type takes and returns (JLS 9.9). */
function functionType(api: Api, type: JavaType): MethodSignature | undefined {
  if (type.kind !== 'class') return undefined
  const file = api.hierarchy.find(type.name)
  api.hierarchy.doubt(api.hierarchy.lineage(type.name).missing)
  const method = file && api.reach.canName(type.name) ? functionalMethod(api, file) : undefined
  if (!method) return undefined
  if (api.generics.isRaw(type)) return erasedSignature(method.owner, method.info)
  const parameters = api.generics.parametersOf(type.name)
  const ground = type.args.map((arg, index) =>
    arg.kind === 'wildcard' ? (arg.upper ?? arg.lower ?? parameters[index]?.bounds[0] ?? OBJECT) : arg,
  )
  return substituteSignature(method.signature, api.generics.bindingOf(classType(type.name, ground)))
}

/** Whether a value of type `now` can be assigned, boxed and dereferenced wherever one of `old` could. */
export function servesAs(client: Client, now: JavaType, old: JavaType): boolean {
  if (sameType(old, now) || isVoid(old)) return true
  if (now.kind === 'primitive') return false
  // Another primitive would not box to the same class.
  if (old.kind === 'primitive') return client.scope.isSubtype(now, boxed(old))
  if (old.kind === 'array' && now.kind === 'array') {
    return old.element.kind !== 'primitive' && servesAs(client, now.element, old.element)
  }
  if (old.kind !== 'class') return client.scope.isSubtype(now, old)
  if (!client.old.reach.canName(old.name)) {
    return nameableSupertypes(client, old).every((supertype) => servesAsClass(client, now, supertype))
  }
  // No member can be used on a class that the client cannot access, not even toString().
  return (now.kind !== 'class' || client.new.reach.canName(now.name)) && servesAsClass(client, now, old)
}

function nameableSupertypes({ old }: Client, type: ClassType): ClassType[] {
  const scope = new TypeScope(old, [])
  const names = old.hierarchy.lineage(type.name).names.filter(old.reach.canName)
  const spelled = (supertype: ClassType) =>
    classType(
      supertype.name,
      supertype.args.map((arg) => (isCaptured(arg) ? UNBOUNDED : arg)),
    )
  const isCaptured = (arg: ClassType['args'][number]) => arg.kind === 'variable' && arg.name.startsWith('c')
  return names.flatMap((name) => scope.asSuper(type, name) ?? []).map(spelled)
}

function servesAsClass(client: Client, now: JavaType, old: ClassType): boolean {
  if (isObject(old) || now.kind === 'array') return client.scope.isSubtype(now, old)
  const inherited = client.scope.asSuper(now, old.name)
  if (!inherited) return false
  if (inherited.args.length === 0) {
    return (
      old.args.length === 0 ||
      (old.args.every(isUnbounded) && !someMethod(client.new, old.name, losesResultWhenRaw))
    )
  }
  // A raw value could be assigned to any parameterization.
  if (client.old.generics.isRaw(old)) return false
  if (old.args.length === 0)
    return inherited.args.every(isObject) || !someMethod(client.new, old.name, takesTypeArgument)
  return client.scope.isSubtype(
    now,
    classType(
      old.name,
      old.args.map((arg) => asSpelled(client, arg)),
    ),
  )
}

/** A client cannot spell a hidden type argument, only a wildcard that contains it. */
function asSpelled({ old }: Client, argument: ClassType['args'][number]): ClassType['args'][number] {
  if (classesIn([argument]).every(old.reach.canName)) return argument
  const upper = argument.kind === 'wildcard' ? argument.upper : argument
  const visible = upper?.kind === 'class' && old.hierarchy.lineage(upper.name).names.find(old.reach.canName)
  return visible && visible !== OBJECT.name ? { kind: 'wildcard', upper: classType(visible) } : UNBOUNDED
}

function takesTypeArgument({ parameters }: MethodSignature): boolean {
  return parameters.flatMap(partsOf).some((part) => part.kind === 'variable' && !isMethodVariable(part))
}

function losesResultWhenRaw({ result }: MethodSignature): boolean {
  return partsOf(result).some(
    (part) => isMethodVariable(part) || (part.kind === 'class' && classesIn(part.args).length > 0),
  )
}

/** Among the public instance methods of the class. */
function someMethod(api: Api, name: string, test: (signature: MethodSignature) => boolean): boolean {
  const file = api.hierarchy.find(name)
  if (!file) return false
  const owners = api.hierarchy
    .lineage(name)
    .files.filter((owner) => api.generics.parametersOf(owner.name).length > 0)
  return [...memberNames(owners, 'methods')]
    .flatMap((methodName) => (methodName === CONSTRUCTOR ? [] : methodsNamed(api, file, methodName)))
    .some(
      (method) =>
        memberVisibility(method) === Visibility.everybody && !isStatic(method) && test(method.signature),
    )
}

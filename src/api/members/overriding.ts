// Whether a client's method, written to match the old signature, still fits the new one (JLS 8.4.2, 8.4.8).
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import type { Api } from '../api.js'
import type { Client } from '../client.js'
import { noLongerThrown } from './exceptions.js'
import {
  erase,
  partsOf,
  sameType,
  sameTypeParameters,
  sameTypes,
  typesIn,
  withoutGenerics,
} from '../types/types.js'

/** Whether a client can name every type in the signature. */
export function canSpell({ reach }: Api, signature: MethodSignature): boolean {
  return typesIn(signature).every(reach.canName)
}

/** The signature that a client gives its override: erased, if a type argument is hidden. Undefined if it has none. */
export function overrideSignature(api: Api, signature: MethodSignature): MethodSignature | undefined {
  if (canSpell(api, signature)) return signature
  const erased = withoutGenerics(signature)
  return canSpell(api, erased) ? erased : undefined
}

export function sameParameters(a: MethodSignature, b: MethodSignature): boolean {
  return sameTypeParameters(a.typeParameters, b.typeParameters) && sameTypes(a.parameters, b.parameters)
}

export function stillOverrides(old: MethodSignature, now: MethodSignature): boolean {
  // To javac, `T extends Object & Runnable` is not `T extends Runnable` here.
  const intersections = ({ typeParameters }: MethodSignature) =>
    typeParameters.map(({ bounds }) => bounds.length > 1).join()
  if (sameParameters(old, now)) return intersections(old) === intersections(now)
  // An override may also have the erased parameters: `add(List)` overrides `add(List<String>)`. That does not
  // help with `add(T)`, since a subclass may have put `String` for `T`.
  const isErasure = (parameter: JavaType, index: number) => {
    const erased = erase(parameter, now.typeParameters)
    const landsOnVariable = partsOf(erased).some(({ kind }) => kind === 'variable')
    return !landsOnVariable && sameType(old.parameters[index], erased)
  }
  return (
    old.typeParameters.length === 0 &&
    old.parameters.length === now.parameters.length &&
    now.parameters.every(isErasure)
  )
}

export function stillThrowsLittleEnough(client: Client, old: MethodSignature, now: MethodSignature): boolean {
  const allowed = sameParameters(old, now)
    ? now.throws
    : now.throws.map((type) => erase(type, now.typeParameters))
  return noLongerThrown(client, old.throws, allowed).length === 0
}

export function stillReturnsEnough({ scope }: Client, old: MethodSignature, now: MethodSignature): boolean {
  const required = sameParameters(old, now) ? now.result : erase(now.result, now.typeParameters)
  return sameType(old.result, required) || scope.isAssignable(old.result, required)
}

// Whether a client's method, written to match the old signature, still fits the new one (JLS 8.4.2, 8.4.8).
import type { MethodSignature } from '../classfile/java-type.js'
import type { Client } from './client.js'
import { erase, sameType, sameTypeParameters, sameTypes } from './types.js'

export function sameParameters(a: MethodSignature, b: MethodSignature): boolean {
  return sameTypeParameters(a.typeParameters, b.typeParameters) && sameTypes(a.parameters, b.parameters)
}

export function stillOverrides(old: MethodSignature, now: MethodSignature): boolean {
  // The class's variables are not erased: a subclass has put types of its own in their place.
  const erased = now.parameters.map((parameter) => erase(parameter, now.typeParameters))
  return sameParameters(old, now) || (old.typeParameters.length === 0 && sameTypes(old.parameters, erased))
}

export function stillReturnsEnough({ scope }: Client, old: MethodSignature, now: MethodSignature): boolean {
  const required = sameParameters(old, now) ? now.result : erase(now.result, now.typeParameters)
  return sameType(old.result, required) || scope.isAssignable(old.result, required)
}

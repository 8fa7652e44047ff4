// A raw type erases all its supertypes (JLS 4.8). Through the raw `Lamp`, `compareTo(Lamp<T>)` and `Comparable`'s
// `compareTo(T)` are `compareTo(Lamp)` and `compareTo(Object)`, so the first no longer overrides the second.
import type { Api } from '../../api/api.js'
import { overloadOf, type Overload } from '../../api/calls/call.js'
import { declaresDefault, isInterface } from '../../api/hierarchy/hierarchy.js'
import { visibilityOf } from '../../api/members/member.js'
import type { Method } from '../../api/members/members.js'
import { sameParameters } from '../../api/members/overriding.js'
import { erasedSignature } from '../../api/types/generics.js'
import { erase, sameTypes } from '../../api/types/types.js'
import type { JavaType } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import type { KeptMethod, Overloads } from './method-pairs.js'
import { overridesCompile, type Use } from './method-uses.js'

/** Whether it has type parameters or type arguments even through a raw type, because its own class is not generic. */
function staysGeneric(api: Api, method: Method): boolean {
  return !sameParameters(overloadOf(api, method, true).signature, erasedSignature(method.owner, method.info))
}

/** The methods further up that this one no longer overrides through a raw type. */
export function exposedWhenRaw(api: Api, method: Method): Overload[] {
  if (method.overridden.length === 0) return []
  const { parameters } = overloadOf(api, method, true).signature
  return method.overridden
    .filter(({ owner, info }) => !sameTypes(parameters, erasedSignature(owner, info).parameters))
    .map((above) => overloadOf(api, above, true))
    .filter(({ signature }) => !sameTypes(parameters, signature.parameters))
}

/** Those of them that javac looks at. From a concrete class, it skips the interfaces that have no default method. */
export function choosableWhenRaw(api: Api, type: ClassFile, method: Method): Overload[] {
  const isSeen = ({ owner, info }: Method) =>
    visibilityOf(info) >= visibilityOf(method.info) &&
    (has(type, Access.abstract) || !isInterface(owner) || declaresDefault(owner))
  return exposedWhenRaw(api, method).filter((above) => isSeen(above.method))
}

/** Below a raw type, an override with generic parameters clashes with the erased method further up (JLS 8.4.8.3). */
function clashesWhenRaw(api: Api, method: Method): boolean {
  const isItsErasure = (above: Method) =>
    sameParameters(overloadOf(api, above, true).signature, erasedSignature(method.owner, method.info))
  return method.overridden.some(isItsErasure) && staysGeneric(api, method)
}

/** `raw` is the use of the method through the raw type. */
export function rawOverridesCompile(
  { type: { versions }, old, new: current }: KeptMethod,
  raw: Use,
): boolean {
  // Then a client's override had to have the erased parameters.
  if (clashesWhenRaw(versions.old, old))
    return overridesCompile({ ...raw, old: { ...raw.old, signature: erasedSignature(old.owner, old.info) } })
  return overridesCompile(raw) && !(staysGeneric(versions.old, old) && clashesWhenRaw(versions.new, current))
}

/** Whether a class that implements the raw type must now declare the method under a further erasure. */
export function failsRawImplementers({ type, old }: Overloads, method: Method): boolean {
  const { versions } = type
  const spelling = type.spellings.find((each) => each.new)
  if (!spelling || !type.open || !has(type.new, Access.abstract)) return false
  const isOwn = method.abstract && exposedWhenRaw(versions.new, method).length > 0
  const own = isOwn ? [erasedSignature(method.owner, method.info).parameters] : []
  const required = [...own, ...leftAbstract(versions.new, method)]
  if (required.length === 0 || !versions.old.reach.canImplement(type.old.name)) return false
  const declared = old.flatMap((each) => [
    ...(each.abstract ? [overloadOf(versions.old, each, spelling.old).signature.parameters] : []),
    ...(spelling.old ? leftAbstract(versions.old, each) : []),
  ])
  const erased = (types: readonly JavaType[]) =>
    types.map((each) => erase(each, method.signature.typeParameters))
  return required.some(
    (parameters) => !declared.some((other) => sameTypes(erased(parameters), erased(other))),
  )
}

/** The parameters of each such method. javac makes up for the erasure if a class overrides it, but not if an interface does. */
function leftAbstract(api: Api, method: Method): (readonly JavaType[])[] {
  if (!isInterface(method.owner)) return []
  const exposed = exposedWhenRaw(api, method)
  const nearestWith = (parameters: readonly JavaType[]) =>
    exposed.find(({ signature }) => sameTypes(signature.parameters, parameters))?.method
  return exposed
    .map(({ signature }) => signature.parameters)
    .filter((parameters) => nearestWith(parameters)?.abstract)
}

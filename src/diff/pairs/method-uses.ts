// Whether the source code that uses an old method still compiles.
import type { Api } from '../../api/api.js'
import { applyTo, callForms, isMoreSpecific, withArity, type Callable } from '../../api/calls/calls.js'
import { clientOf, type Client } from '../../api/client.js'
import { servesAs } from '../../api/types/conversions.js'
import { isStatic } from '../../api/members/member.js'
import { noLongerThrown, unhandled } from '../../api/members/exceptions.js'
import { erasedSignature } from '../../api/types/generics.js'
import type { Method } from '../../api/members/members.js'
import { stillOverrides, stillReturnsEnough, stillThrowsLittleEnough } from '../../api/members/overriding.js'
import { classesIn, erase, sameTypes } from '../../api/types/types.js'
import type { MethodSignature } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import { accessFor, type OldMethod } from './method-pairs.js'
import type { Spelling, TypePair } from './type-pair.js'

/** The two signatures as a client sees them that spells the type in a certain way. */
export interface Use {
  readonly client: Client
  readonly old: Callable
  readonly new: Callable
}

export function useOf(
  type: TypePair,
  old: Method,
  current: Method,
  spelling: Spelling = type.spellings[0],
): Use {
  const { versions } = type
  const before = callable(versions.old, old, spelling.old)
  const after = callable(versions.new, current, spelling.new)
  // A newly generic method's variables may stand for themselves, where javac has nothing to infer them from.
  const { typeParameters } = (before.signature.typeParameters.length > 0 ? before : after).signature
  const variables = [...versions.old.generics.parametersOf(type.old.name), ...typeParameters]
  return { client: clientOf(versions, variables), old: before, new: after }
}

/** The same use with the versions swapped, to ask whether the new method offers more than the old. */
export function reversed(type: TypePair, use: Use): Use {
  const api = type.versions.new
  const variables = [...api.generics.parametersOf(type.new.name), ...use.new.signature.typeParameters]
  return { client: clientOf({ old: api, new: api }, variables), old: use.new, new: use.old }
}

function callable(api: Api, method: Method, raw: boolean): Callable {
  const erased = raw && !isStatic(method) && api.generics.parametersOf(method.owner.name).length > 0
  const signature = erased ? erasedSignature(method.owner, method.info) : method.signature
  // The caller creates the array, so it needs access to the type of its elements.
  const canSpread = () =>
    classesIn(signature.parameters.slice(-1).map((last) => erase(last, []))).every(api.reach.canName)
  return { signature, varargs: has(method.info, Access.varargs) && canSpread() }
}

/** The new signature as applied to the old parameters, one argument for each. */
export function applied({ client, old, new: current }: Use): MethodSignature | undefined {
  // Listed one by one, the arguments may be lambdas.
  const listed = old.varargs && current.varargs && withArity(old.signature, old.signature.parameters.length)
  if (listed && !applyTo(client, listed, current)) return undefined
  return applyTo(client, old.signature, { ...current, varargs: false })
}

function outcomeFits(client: Client, old: MethodSignature, now: MethodSignature | undefined): boolean {
  return (
    now !== undefined &&
    servesAs(client, now.result, old.result) &&
    unhandled(client, old.throws, now.throws).length === 0 &&
    noLongerThrown(client, old.throws, now.throws).length === 0
  )
}

export function callsCompile(use: Use): boolean {
  return outcomeFits(use.client, use.old.signature, applied(use))
}

export function overridesCompile({ client, old, new: current }: Use): boolean {
  return (
    stillOverrides(old.signature, current.signature) &&
    stillReturnsEnough(client, old.signature, current.signature) &&
    stillThrowsLittleEnough(client, old.signature, current.signature)
  )
}

/** Below a raw type, an override with generic parameters clashes with the erased method further up (JLS 8.4.8.3). */
export function clashesWhenRaw(api: Api, method: Method): boolean {
  const { parameters } = callable(api, method, true).signature
  const isGeneric = !sameTypes(parameters, erasedSignature(method.owner, method.info).parameters)
  return isGeneric && method.overridden.some(({ owner }) => api.generics.parametersOf(owner.name).length > 0)
}

/** Whether recompiled calls of the old method find a fit among all the new overloads. */
export function callsFindOverload(
  { type, overloads, old, usedBy }: OldMethod,
  spellings: readonly Spelling[] = type.spellings,
): boolean {
  const candidates = overloads.new.filter(
    (method) => method.reach === 'source' && !method.ambiguous && accessFor(type, method) >= usedBy,
  )
  const longest = Math.max(0, ...candidates.map(({ signature }) => signature.parameters.length))
  return spellings.every((spelling) => {
    const { client, old: before } = useOf(type, old, old, { old: spelling.old, new: false })
    const offers = candidates.map((method) => ({
      method,
      ...callable(type.versions.new, method, spelling.new),
    }))
    return callForms(before, longest + 1).every((call) => {
      const chosen = choose(client, call, offers)
      return (
        chosen &&
        isStatic(chosen.method) === isStatic(old) &&
        outcomeFits(client, call, applyTo(client, call, chosen))
      )
    })
  })
}

/** JLS 15.12.2: variable arity counts only if nothing else applies, and one method must be the most specific. */
function choose<Offer extends Callable>(client: Client, call: MethodSignature, offers: readonly Offer[]) {
  const fixedArity = offers.filter((offer) => applyTo(client, call, { ...offer, varargs: false }))
  const rivals = fixedArity.length > 0 ? fixedArity : offers.filter((offer) => applyTo(client, call, offer))
  // The type of the varargs counts even if the call gives none.
  const arity = Math.max(
    call.parameters.length,
    ...rivals.map(({ signature }) => signature.parameters.length),
  )
  const asCalled = ({ signature }: Offer) =>
    (fixedArity.length === 0 && withArity(signature, arity)) || signature
  return rivals.find((offer) =>
    rivals.every((rival) => rival === offer || isMoreSpecific(client, asCalled(offer), asCalled(rival))),
  )
}

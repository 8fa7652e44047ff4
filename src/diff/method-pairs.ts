import type { Api } from '../api/api.js'
import { applyTo, isMoreSpecific, type Callable } from '../api/calls.js'
import { clientOf, type Client } from '../api/client.js'
import { servesAs } from '../api/conversions.js'
import { isFinal, isStatic, Visibility } from '../api/declared.js'
import { uncovered } from '../api/exceptions.js'
import { erasedSignature } from '../api/generics.js'
import { linkFailure, resolveMethod, type LinkFailure } from '../api/linking.js'
import {
  CONSTRUCTOR,
  erasedParameters,
  methodsNamed,
  parameterDescriptor,
  type Method,
} from '../api/members.js'
import { stillOverrides, stillReturnsEnough } from '../api/overriding.js'
import { classesIn, sameTypes } from '../api/types.js'
import { Access, has } from '../classfile/model.js'
import type { Audience } from './finding.js'
import { usableBy, type Spelling, type TypePair } from './type-pair.js'

/** The methods or constructors of one name in both versions of a type. */
export interface Overloads {
  readonly type: TypePair
  readonly old: readonly Method[]
  readonly new: readonly Method[]
}

/** A method that clients could use, and what became of it. */
export interface OldMethod {
  readonly type: TypePair
  readonly overloads: Overloads
  readonly old: Method
  /** The method with its parameters, of any access. */
  readonly new: Method | undefined
  readonly usedBy: Visibility
  readonly who: Audience
  /** A client's subclass can override it, or hide it if it is static. */
  readonly overridable: boolean
  readonly linkFailure: LinkFailure | undefined
}

export interface KeptMethod extends OldMethod {
  readonly new: Method
}

export interface NewMethod {
  readonly type: TypePair
  readonly overloads: Overloads
  readonly new: Method
}

/** The two signatures as a client sees them that spells the type in a certain way. */
export interface Use {
  readonly client: Client
  readonly old: Callable
  readonly new: Callable
}

export function pairMethods(type: TypePair, name: string): { old: OldMethod[]; new: NewMethod[] } {
  const { versions } = type
  const overloads = {
    type,
    old: methodsNamed(versions.old, type.old, name),
    new: methodsNamed(versions.new, type.new, name),
  }
  const usable = overloads.old.filter((method) => methodUsableBy(type, method, type.old) > Visibility.nobody)
  const partners = match(type, usable, overloads.new)
  const taken = new Set(partners.values())
  return {
    old: usable.map((method) => oldMethod(overloads, method, partners.get(method))),
    new: overloads.new
      .filter((method) => !taken.has(method))
      .map((method) => ({ type, overloads, new: method })),
  }
}

/** The constructor of an abstract class serves subclasses only, even if it is public. */
export function methodUsableBy(type: TypePair, method: Method, file: TypePair['old']): Visibility {
  const visibility = usableBy(type, method)
  if (method.info.name !== CONSTRUCTOR) return visibility
  if (visibility === Visibility.everybody && !has(file, Access.abstract)) return visibility
  // Taking the last constructor away is what closes a class, so that must not count as closed already.
  const closed = has(type.new, Access.final | Access.enum) || type.versions.new.reach.isSealed(type.new)
  const api = file === type.old ? type.versions.old : type.versions.new
  const offered = has(method.info, Access.public | Access.protected) && method.reach !== 'hidden'
  return offered && !closed && api.reach.canSubclass(file.name) ? Visibility.subclasses : Visibility.nobody
}

function match(type: TypePair, old: readonly Method[], current: readonly Method[]): Map<Method, Method> {
  const { versions } = type
  const criteria: ((a: Method, b: Method) => boolean)[] = [
    (a, b) => a.info.descriptor === b.info.descriptor,
    (a, b) => parameterDescriptor(a) === parameterDescriptor(b),
    (a, b) => sameTypes(a.signature.parameters, b.signature.parameters),
    (a, b) =>
      sameTypes(
        erasedParameters(versions.old, type.old, a.signature),
        erasedParameters(versions.new, type.new, b.signature),
      ),
  ]
  const partners = new Map<Method, Method>()
  const free = new Set(current)
  for (const matches of criteria) {
    for (const method of old) {
      const partner = partners.has(method) ? undefined : [...free].find((other) => matches(method, other))
      if (partner && free.delete(partner)) partners.set(method, partner)
    }
  }
  return partners
}

function oldMethod(overloads: Overloads, old: Method, partner: Method | undefined): OldMethod {
  const { type } = overloads
  const { versions } = type
  const { name, descriptor } = old.info
  const usedBy = methodUsableBy(type, old, type.old)
  return {
    type,
    overloads,
    old,
    new: partner,
    usedBy,
    who: usedBy === Visibility.everybody ? 'callers' : 'implementers',
    get overridable() {
      const { typeParameters, parameters, result } = old.signature
      const spelled = [...typeParameters.flatMap(({ bounds }) => bounds), ...parameters, result]
      const inherited = !isStatic(old) || !has(old.owner, Access.interface)
      return (
        type.open &&
        inherited &&
        name !== CONSTRUCTOR &&
        !isFinal(old) &&
        classesIn(spelled).every(versions.old.reach.canName)
      )
    },
    linkFailure: linkFailure(old, usedBy, resolveMethod(versions.new, type.new, name, descriptor)),
  }
}

export function useOf(
  type: TypePair,
  old: Method,
  current: Method,
  spelling: Spelling = type.spellings[0],
): Use {
  const { versions } = type
  const before = callable(versions.old, old, spelling.old)
  const variables = [...versions.old.generics.parametersOf(type.old.name), ...before.signature.typeParameters]
  return {
    client: clientOf(versions, variables),
    old: before,
    new: callable(versions.new, current, spelling.new),
  }
}

/** The same use with the versions swapped, to ask whether the new method offers more than the old. */
export function reversed(type: TypePair, use: Use): Use {
  const api = type.versions.new
  const variables = [...api.generics.parametersOf(type.new.name), ...use.new.signature.typeParameters]
  return { client: clientOf({ old: api, new: api }, variables), old: use.new, new: use.old }
}

function callable(api: Api, method: Method, raw: boolean): Callable {
  const erased = raw && !isStatic(method) && api.generics.parametersOf(method.owner.name).length > 0
  return {
    signature: erased ? erasedSignature(method.owner, method.info) : method.signature,
    varargs: has(method.info, Access.varargs),
  }
}

export function callsCompile({ client, old, new: current }: Use): boolean {
  const applied = applyTo(client, old, current)
  return (
    applied !== undefined &&
    servesAs(client, applied.result, old.signature.result) &&
    uncovered(client.scope, applied.throws, old.signature.throws).length === 0 &&
    uncovered(client.scope, old.signature.throws, applied.throws).length === 0
  )
}

export function overridesCompile({ client, old, new: current }: Use): boolean {
  return (
    stillOverrides(old.signature, current.signature) &&
    stillReturnsEnough(client, old.signature, current.signature) &&
    uncovered(client.scope, old.signature.throws, current.signature.throws).length === 0
  )
}

/** Whether recompiled calls of the old method find a fit among all the new overloads. */
export function callsFindOverload(
  { type, overloads, old, usedBy }: OldMethod,
  spellings: readonly Spelling[] = type.spellings,
): boolean {
  const candidates = overloads.new.filter(
    (method) => method.reach === 'source' && accessFor(type, method) >= usedBy,
  )
  return spellings.every((spelling) => {
    const applicable = candidates
      .map((method) => ({ method, use: useOf(type, old, method, spelling) }))
      .filter(({ use }) => applyTo(use.client, use.old, use.new))
    // javac turns to variable arity only if nothing else applies.
    const fixedArity = applicable.filter(({ use }) =>
      applyTo(use.client, { ...use.old, varargs: false }, { ...use.new, varargs: false }),
    )
    const rivals = fixedArity.length > 0 ? fixedArity : applicable
    const chosen = rivals.find(({ use }) =>
      rivals.every(
        (rival) =>
          rival.use === use || isMoreSpecific(use.client, use.new.signature, rival.use.new.signature),
      ),
    )
    return chosen !== undefined && isStatic(chosen.method) === isStatic(old) && callsCompile(chosen.use)
  })
}

/** Like `methodUsableBy` for the new version, but leaves a class that became abstract to the rule for that. */
export function accessFor(type: TypePair, method: Method): Visibility {
  const visibility = usableBy(type, method)
  return visibility === Visibility.everybody ? visibility : methodUsableBy(type, method, type.new)
}

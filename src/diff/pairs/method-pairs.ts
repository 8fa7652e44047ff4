import type { Api } from '../../api/api.js'
import { canBeChosen } from '../../api/calls/choosable.js'
import { reread } from '../../api/hierarchy/successors.js'
import { isFinal, isStatic, Visibility } from '../../api/members/member.js'
import { linkFailure, resolveMethod, type LinkFailure } from '../../api/members/linking.js'
import { CONSTRUCTOR, methodsNamed, type Method } from '../../api/members/members.js'
import { erasedParameters, parameterDescriptor } from '../../api/members/parameters.js'
import { overrideSignature } from '../../api/members/overriding.js'
import { sameTypes, substituteSignature } from '../../api/types/types.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import type { Audience } from '../../model/rule.js'
import { usableBy, type TypePair } from './type-pair.js'

/** The methods or constructors of one name in both versions of a type. */
export interface Overloads {
  readonly type: TypePair
  readonly old: readonly Method[]
  readonly new: readonly Method[]
  /** For each old method that clients could use, the new one with its parameters. */
  readonly partners: ReadonlyMap<Method, Method>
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

export function pairMethods(type: TypePair, name: string): { old: OldMethod[]; new: NewMethod[] } {
  const { versions, newArguments } = type
  const old = methodsNamed(versions.old, type.old, name)
  const current = methodsNamed(versions.new, type.new, name).map((method) =>
    newArguments ? { ...method, signature: substituteSignature(method.signature, newArguments) } : method,
  )
  const usable = old.filter((method) => methodUsableBy(type, method, type.old) > Visibility.nobody)
  const partners = match(type, usable, current)
  const overloads = { type, old, new: current, partners }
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
    (a, b) =>
      sameTypes(
        a.signature.parameters.map((parameter) => reread(versions, parameter)),
        b.signature.parameters,
      ),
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
  const failureIn = (api: Api, file: ClassFile) =>
    linkFailure(old, usedBy, resolveMethod(api, file, name, descriptor))
  const failure = failureIn(versions.new, type.new)
  const wasLinked = () =>
    !failureIn(versions.old, type.old) && canBeChosen(versions.old, type.old, old, overloads.old)
  return {
    type,
    overloads,
    old,
    new: partner,
    usedBy,
    who: usedBy === Visibility.everybody ? 'callers' : 'implementers',
    get overridable() {
      const inherited = !isStatic(old) || !has(old.owner, Access.interface)
      return (
        type.open &&
        inherited &&
        name !== CONSTRUCTOR &&
        !isFinal(old) &&
        overrideSignature(versions.old, old.signature) !== undefined
      )
    },
    linkFailure: failure && wasLinked() ? failure : undefined,
  }
}

/** Like `methodUsableBy` for the new version, but leaves a class that became abstract to the rule for that. */
export function accessFor(type: TypePair, method: Method): Visibility {
  const visibility = usableBy(type, method)
  return visibility === Visibility.everybody ? visibility : methodUsableBy(type, method, type.new)
}

export function isOffered({ type, new: added }: NewMethod): boolean {
  return added.reach === 'source' && methodUsableBy(type, added, type.new) > Visibility.nobody
}

/** False for a protected member that was there all along, in a class that clients can only now extend. */
export function isNewlyOffered(method: NewMethod): boolean {
  const { overloads, new: added } = method
  const isIt = ({ info, reach }: Method) =>
    info.descriptor === added.info.descriptor && info.access === added.info.access && reach === added.reach
  return isOffered(method) && !overloads.old.some(isIt)
}

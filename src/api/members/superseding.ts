// When two declarations in a hierarchy are one method of a type, and what that method then is (JLS 8.4.8).
import type { MethodSignature } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import type { Api } from '../api.js'
import { isStatic } from './member.js'
import { isInterface } from '../hierarchy/hierarchy.js'
import { TypeScope } from '../types/subtyping.js'
import { OBJECT, sameTypes } from '../types/types.js'
import type { Method } from './members.js'
import { erasedParameters, parameterDescriptor } from './parameters.js'

export function supersedes(api: Api, type: ClassFile, nearer: Method, farther: Method): boolean {
  if (nearer.owner === farther.owner) return false
  // A plain method can override a generic one, but not the reverse.
  const count = nearer.signature.typeParameters.length
  const isErased =
    farther.info.signature !== undefined &&
    api.generics.isRaw(api.generics.inheritedAs(type.name, farther.owner.name))
  if (count > 0 && count !== farther.signature.typeParameters.length && !isErased && !isStatic(nearer))
    return false
  if (nearer.reach === 'link-only' || farther.reach === 'link-only') {
    return nearer.info.descriptor === farther.info.descriptor
  }
  if (parameterDescriptor(nearer) === parameterDescriptor(farther)) return true
  const above = erasedParameters(api, type, farther.signature)
  if (!sameTypes(erasedParameters(api, type, nearer.signature), above)) return false
  // To erase alike is not enough: `compareTo(Box<?>)` does not implement `compareTo(Box)`. Another compiler may
  // see that differently, and shows it with a bridge.
  const isSubsignature = [farther.signature.parameters, above].some((each) =>
    sameTypes(nearer.signature.parameters, each),
  )
  const hasBridge = (file: ClassFile) =>
    file.methodTable
      .named(farther.info.name)
      .some((info) => info.descriptor === farther.info.descriptor && has(info, Access.synthetic))
  return (
    isSubsignature ||
    isErased ||
    nearer.language !== undefined ||
    api.memberIndex.of(type, farther.info.name).some(hasBridge)
  )
}

export function combine(api: Api, type: ClassFile, nearer: Method, farther: Method): Method {
  const overridden = [...nearer.overridden, farther]
  // Every implementation of an interface has Object's methods already.
  if (isInterface(type) && farther.owner.name === OBJECT.name)
    return { ...nearer, overridden, abstract: false }
  const sideBySide =
    nearer.abstract && farther.abstract && !api.hierarchy.lineage(nearer.owner.name).has(farther.owner.name)
  if (!sideBySide) return { ...nearer, overridden }

  // JLS 15.12.2.5: a call gets the most specific result, and throws only what all of them allow.
  const scope = new TypeScope(api, [
    ...api.generics.parametersOf(type.name),
    ...nearer.signature.typeParameters,
  ])
  const [a, b] = [nearer.signature, farther.signature]
  const preferred =
    !scope.isSubtype(a.result, b.result) && scope.isAssignable(b.result, a.result) ? farther : nearer
  const allowed = (some: MethodSignature, other: MethodSignature) =>
    some.throws.filter((thrown) => other.throws.some((limit) => scope.isSubtype(thrown, limit)))
  const access = preferred.info.access | ((nearer.info.access | farther.info.access) & Access.public)
  return {
    ...preferred,
    ambiguous: nearer.ambiguous || parameterDescriptor(nearer) !== parameterDescriptor(farther),

    info: access === preferred.info.access ? preferred.info : farther.info,
    signature: { ...preferred.signature, throws: [...new Set([...allowed(a, b), ...allowed(b, a)])] },
    overridden,
  }
}

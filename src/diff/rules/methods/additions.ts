import { isInterface } from '../../../api/hierarchy/hierarchy.js'
import { objectClass } from '../../../api/hierarchy/object-class.js'
import { inheritsBody } from '../../../api/members/linking.js'
import { isStatic } from '../../../api/members/member.js'
import type { Method } from '../../../api/members/members.js'
import { stillOverrides } from '../../../api/members/overriding.js'
import { Access, has, type MethodInfo } from '../../../classfile/model.js'
import { isNewlyOffered, isOffered, type NewMethod } from '../../pairs/method-pairs.js'
import { failsRawImplementers } from '../../pairs/raw-types.js'
import { binary, obvious, source, subtle, type Rule } from '../../rule.js'
import { callableKinds, capitalized, type CallableKind, type CallableRule } from '../linkage.js'
import { ambiguityCaution } from './overloads.js'

/** A supertype that is missing may have had the method already, so the finding is marked as uncertain. */
function doubtNovelty({ type, new: added }: NewMethod): void {
  const { hierarchy } = type.versions.old
  if (added.info.name !== '<init>' && !isStatic(added))
    hierarchy.doubt(hierarchy.lineage(type.old.name).missing)
}

/** Even an abstract class inherits `Object`'s protected `clone()`, which cannot implement an interface's. */
function clashesWithObject({ type, new: added }: NewMethod): boolean {
  const isLikeIt = (method: MethodInfo) => method.name === added.info.name && has(method, Access.protected)
  const isInherited = isInterface(type.new) && !isStatic(added) && has(added.info, Access.public)
  return isInherited && added.signature.parameters.length === 0 && objectClass.methods.some(isLikeIt)
}

/** Whether the method has lost a body that it had through a bridge, and clients could call it through a supertype. */
function losesBridge({ type, overloads, new: added }: NewMethod): boolean {
  const { hierarchy, reach } = type.versions.old
  const above = hierarchy.lineage(type.old.name).names.filter((name) => name !== type.old.name)
  const isLost = ({ owner, info }: Method) =>
    [added, ...added.overridden].some((each) => each.info.descriptor === info.descriptor) &&
    above.some((name) => reach.isAccessible(name) && hierarchy.lineage(name).has(owner.name)) &&
    !inheritsBody(type.versions.new, type.new, info)
  return overloads.old.some((old) => !old.abstract && old.overridden.some(isLost))
}

const abstractMethodAdded: Rule = {
  id: 'abstract-method-added',
  title: 'Abstract method added',
  event: 'added',
  explanation:
    'Every implementation, lambdas included, must now supply the method. Compiled ones still link, and throw ' +
    '`AbstractMethodError` once it is called. A default method counts too if it implements a generic one, such as ' +
    '`compareTo(T)`, since a class that implements the raw type does not get it.',
  avoid: 'give it a body; in an interface, make it `default`',
  reference: 'JLS 13.5.3',
  traits: { bindsOverrides: true },
  witness: obvious('implement', 'write-lambda'),
  on: 'intruding-method',
  test(method) {
    const { type, overloads, new: added } = method
    // Above a raw supertype, a method that a concrete class has implemented can look unimplemented.
    if (!has(type.new, Access.abstract)) return false
    if (!added.abstract && failsRawImplementers(overloads, added))
      return {
        impacts: [source('implementers')],
        detail: 'a class that implements the raw type does not get this body',
      }
    if (!added.abstract || !type.open) return false
    if (!type.versions.old.reach.canImplement(type.old.name) && !clashesWithObject(method)) return false
    const implemented = overloads.old.some(
      (old) => old.abstract && stillOverrides(old.signature, added.signature),
    )
    doubtNovelty(method)
    const hadBody = isOffered(method) && losesBridge(method)
    return (
      !implemented && {
        impacts: [hadBody && binary('implementers', 'AbstractMethodError'), source('implementers')],
      }
    )
  },
}

const objectMethodShadowed: Rule = {
  id: 'default-method-clashes-with-object',
  title: 'Default method clashes with Object',
  event: 'added',
  explanation:
    'An interface has a new default `clone()` or `finalize()`. A class inherits the protected one of `Object` ' +
    'instead, which cannot implement it, so every implementation must now declare the method.',
  avoid: 'give it another name',
  reference: 'JLS 9.4.1.2',
  witness: subtle('implement'),
  on: 'intruding-method',
  test: (method) =>
    method.type.open &&
    !method.new.abstract &&
    clashesWithObject(method) && { impacts: [source('implementers')] },
}

function clashCaution({ type, new: added }: NewMethod): string | undefined {
  if (!type.open || isStatic(added) || added.info.name === '<init>') return undefined
  if (isInterface(type.new)) {
    return 'It clashes if an implementation declares a method like it, or inherits one from another interface.'
  }
  // Elsewhere a clash is too unlikely to be worth a line.
  const isMeantForSubclasses =
    has(type.new, Access.abstract) || has(added.info, Access.protected | Access.final)
  return isMeantForSubclasses ? 'It clashes if a subclass declares a method like it.' : undefined
}

function callableAdded(kind: CallableKind): CallableRule<'new'> {
  return {
    id: `${kind}-added`,
    title: `${capitalized(kind)} added`,
    event: 'added',
    explanation: `Clients can use a ${kind} that they could not use before.`,
    traits: { bindsOverrides: true },
    on: `new-${kind}`,
    test(method) {
      if (!isNewlyOffered(method)) return false
      doubtNovelty(method)
      return {
        otherwise: 'addition',
        caution: ambiguityCaution(method) ?? clashCaution(method),
      }
    },
  }
}

export const methodAdditionRules: readonly Rule[] = [
  abstractMethodAdded,
  objectMethodShadowed,
  ...callableKinds.map(callableAdded),
]

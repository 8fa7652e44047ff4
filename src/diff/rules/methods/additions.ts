import { isMoreSpecific, winsCalls } from '../../../api/calls/calls.js'
import { boxed, widens } from '../../../api/types/conversions.js'
import { isStatic, Visibility } from '../../../api/members/member.js'
import { unhandled } from '../../../api/members/exceptions.js'
import { isInterface } from '../../../api/hierarchy/hierarchy.js'
import { erasedParameters, type Method } from '../../../api/members/members.js'
import { methodSymbol } from '../../../api/notation.js'
import { objectClass } from '../../../api/hierarchy/object-class.js'
import { stillOverrides } from '../../../api/members/overriding.js'
import { erase, isVoid, sameTypes } from '../../../api/types/types.js'
import { Access, has, type MethodInfo } from '../../../classfile/model.js'
import { methodUsableBy, type NewMethod } from '../../pairs/method-pairs.js'
import { useOf, type Use } from '../../pairs/method-uses.js'
import { binary, source, type Rule } from '../../rule.js'
import { callableKinds, capitalized, type CallableKind, type CallableRule } from '../linkage.js'

/** The overloads that clients could call and that are still there. */
function keptOverloads({ type, overloads }: NewMethod): Method[] {
  return overloads.old.filter(
    (old) =>
      old.reach === 'source' &&
      methodUsableBy(type, old, type.old) > Visibility.nobody &&
      overloads.new.some((kept) => kept.info.descriptor === old.info.descriptor),
  )
}

/** Those with as many parameters as the new method. */
function oldOverloads(method: NewMethod): Method[] {
  const arity = method.new.signature.parameters.length
  return keptOverloads(method).filter(({ signature }) => signature.parameters.length === arity)
}

function isOffered({ type, new: added }: NewMethod): boolean {
  return added.reach === 'source' && methodUsableBy(type, added, type.new) > Visibility.nobody
}

/** A constructor that was there all along, in a class that was final or sealed. */
function cameWithOpening({ overloads, new: added }: NewMethod): boolean {
  return overloads.old.some(
    ({ info, reach }) =>
      info.descriptor === added.info.descriptor && info.access === added.info.access && reach === added.reach,
  )
}

/** What is not found may have offered the method all along. */
function doubtNovelty({ type, new: added }: NewMethod): void {
  const { hierarchy } = type.versions.old
  if (added.info.name !== '<init>' && !isStatic(added))
    hierarchy.doubt(hierarchy.lineage(type.old.name).missing)
}

const abstractMethodAdded: Rule = {
  id: 'abstract-method-added',
  title: 'Abstract method added',
  event: 'added',
  explanation:
    'Every implementation, lambdas included, must now supply the method. Compiled ones still link, and throw ' +
    '`AbstractMethodError` once it is called.',
  avoid: 'give it a body; in an interface, make it `default`',
  reference: 'JLS 13.5.3',
  traits: { bindsOverrides: true },
  on: 'intruding-method',
  test(method) {
    const { type, overloads, new: added } = method
    // Above a raw supertype, a method that a concrete class has implemented can look unimplemented.
    if (!has(type.new, Access.abstract)) return false
    if (!added.abstract || !type.open || !type.versions.old.reach.canImplement(type.old.name)) return false
    const implemented = overloads.old.some(
      (old) => old.abstract && stillOverrides(old.signature, added.signature),
    )
    doubtNovelty(method)
    const hadBody =
      isOffered(method) &&
      overloads.old.some(
        (old) =>
          !old.abstract && old.overridden.some(({ info }) => info.descriptor === added.info.descriptor),
      )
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
  on: 'intruding-method',
  test({ type, new: added }) {
    const isLikeIt = (method: MethodInfo) => method.name === added.info.name && has(method, Access.protected)
    const isDefault =
      isInterface(type.new) && !added.abstract && !isStatic(added) && has(added.info, Access.public)
    const clashes = isDefault && added.signature.parameters.length === 0 && objectClass.methods.some(isLikeIt)
    return type.open && clashes && { impacts: [source('implementers')] }
  },
}

/** Whether code that took the old result, without relying on its type arguments, takes the new one. */
function resultFits({ client, old, new: current }: Use): boolean {
  const [before, after] = [
    old.signature.result,
    erase(current.signature.result, current.signature.typeParameters),
  ]
  if (isVoid(before) || widens(after, before)) return true
  if (isVoid(after)) return false
  // A family of generic overloads is made for this: each returns what suits its argument.
  return (
    old.signature.typeParameters.length > 0 ||
    client.scope.isAssignable(boxed(after), boxed(erase(before, [])))
  )
}

function overloadCapturesCalls(kind: CallableKind): CallableRule<'intruding'> {
  return {
    id: `${kind}-overload-captures-calls`,
    title: 'New overload captures old calls',
    event: 'added',
    explanation:
      `The new ${kind} is more specific than an old one, so recompiled calls go to it, and it throws another ` +
      `checked exception${kind === 'method' ? ', needs an instance or returns an unrelated type' : ''}.`,
    avoid: kind === 'method' ? 'give it another name' : 'offer a static factory method instead',
    reference: 'JLS 15.12.2.5',
    on: `intruding-${kind}`,
    test(method) {
      const { type, new: added } = method
      if (!isOffered(method) || cameWithOpening(method)) return false
      const captured = keptOverloads(method).find((old) => {
        const use = useOf(type, old, added)
        const [before, after] = [use.old.signature, use.new.signature]
        if (!winsCalls(use.client, use.new, use.old)) return false
        // A call that went to a third, closer overload was not the old one's to lose.
        const isCloser = (other: Method) =>
          other !== old &&
          (isMoreSpecific(use.client, after, before)
            ? isMoreSpecific(use.client, after, other.signature) &&
              !isMoreSpecific(use.client, before, other.signature)
            : winsCalls(use.client, { signature: other.signature, varargs: false }, use.old))
        if (oldOverloads(method).some(isCloser)) return false
        const throwsMore = unhandled(use.client, before.throws, after.throws).length > 0
        return throwsMore || !resultFits(use) || (isStatic(old) && !isStatic(added))
      })
      return (
        captured && {
          impacts: [source('callers')],
          detail: `takes calls from ${methodSymbol(captured.owner, captured.info)}`,
        }
      )
    },
  }
}

function cautionFor(method: NewMethod): string | undefined {
  const { type, new: added } = method
  const parameters = erasedParameters(type.versions.new, type.new, added.signature)
  const rival = oldOverloads(method).find((old) => {
    const { client } = useOf(type, old, added)
    const others = erasedParameters(type.versions.old, type.old, old.signature)
    const shareArguments = parameters.every(
      (parameter, index) =>
        sameTypes([parameter], others.slice(index, index + 1)) ||
        (parameter.kind !== 'primitive' && others[index]?.kind !== 'primitive'),
    )
    return (
      shareArguments &&
      !isMoreSpecific(client, added.signature, old.signature) &&
      !isMoreSpecific(client, old.signature, added.signature)
    )
  })
  if (rival)
    return `A call of ${methodSymbol(rival.owner, rival.info)} with null or a lambda may now be ambiguous.`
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
      if (!isOffered(method) || cameWithOpening(method)) return false
      doubtNovelty(method)
      return { otherwise: 'addition', caution: cautionFor(method) }
    },
  }
}

export const methodAdditionRules: readonly Rule[] = [
  abstractMethodAdded,
  objectMethodShadowed,
  ...callableKinds.map(overloadCapturesCalls),
  ...callableKinds.map(callableAdded),
]

import { isDeprecated, isStatic, memberVisibility, Visibility } from '../../../api/members/member.js'
import { accessFor, methodUsableBy, type OldMethod } from '../../pairs/method-pairs.js'
import { callsFindOverload, firstLostCall } from '../../pairs/overload-calls.js'
import { deprecation, obvious, source, type Rule } from '../../rule.js'
import { callableKinds, capitalized, linkImpact, type CallableKind, type CallableRule } from '../linkage.js'

/** `@Override` needs the method to stay. A static method that hides it does not. */
const losesOverrides = (method: OldMethod) => method.overridable && !isStatic(method.old)

function lossRules(kind: CallableKind): CallableRule<'old'>[] {
  return [
    {
      id: `${kind}-removed`,
      title: `${capitalized(kind)} removed`,
      event: 'removed',
      explanation:
        `The type no longer ${kind === 'method' ? 'declares or inherits a method' : 'has a constructor'} with these ` +
        'parameters. Compiled calls name their exact types, so they fail even where recompiling would find another overload.',
      avoid: `keep the ${kind}, mark it \`@Deprecated\` and delegate`,
      reference: 'JLS 13.4.12',
      traits: { removal: true, bindsOverrides: true },
      witness: obvious('call', 'override'),
      on: `old-${kind}`,
      test(method) {
        if (method.new) return false
        const { type, who } = method
        const { hierarchy } = type.versions.new
        const call = firstLostCall(method)
        const impacts = [
          linkImpact(method, 'Method'),
          call && source(who),
          losesOverrides(method) && source('implementers'),
        ]
        if (kind === 'method') hierarchy.doubt(hierarchy.lineage(type.new.name).missing)
        const subclassesCall = kind === 'constructor' && type.versions.old.reach.canSubclass(type.old.name)
        const inherited = subclassesCall
          ? impacts.map((impact) => impact && { ...impact, who: 'implementers' as const })
          : []
        return { impacts: [...impacts, ...inherited], call, otherwise: 'neutral' }
      },
    },
    {
      id: `${kind}-less-accessible`,
      title: `${capitalized(kind)} less accessible`,
      event: 'changed',
      explanation: `Some clients that could use the ${kind} no longer can. In Kotlin, that includes making it \`internal\` or hidden.`,
      avoid: 'keep its access, and mark it `@Deprecated`',
      reference: 'JLS 13.4.7',
      traits: { narrowsAccess: true, bindsOverrides: true },
      witness: obvious('call', 'override'),
      on: `old-${kind}`,
      test(method) {
        const { type, old, new: current, usedBy, who } = method
        if (!current) return false
        const access = accessFor(type, current)
        const hidden = old.reach === 'source' && current.reach === 'link-only'
        if (current.ambiguous && !old.ambiguous) {
          return {
            impacts: [source(who)],
            detail: 'it is now inherited with two erasures, so calls are ambiguous',
          }
        }
        if (access >= usedBy && !hidden) {
          const detail = 'the JVM finds a method of a superclass first, which clients cannot access'
          return method.linkFailure === 'inaccessible' && { impacts: [linkImpact(method, 'Method')], detail }
        }
        const overrides = losesOverrides(method) && (hidden || access === Visibility.nobody)
        return {
          impacts: [
            linkImpact(method, 'Method'),
            !callsFindOverload(method) && source(who),
            overrides && source('implementers'),
          ],
          leavesApi: hidden || memberVisibility(current) === Visibility.nobody,
        }
      },
    },
  ]
}

function standingRules(kind: CallableKind): CallableRule<'kept'>[] {
  return [
    {
      id: `${kind}-more-accessible`,
      title: `${capitalized(kind)} more accessible`,
      event: 'added',
      explanation: `A ${kind} that only subclasses could use is now public.`,
      on: `kept-${kind}`,
      test({ type, old, new: current, usedBy, overridable }) {
        const revealed = old.reach === 'link-only' && current.reach === 'source'
        const widened =
          methodUsableBy(type, current, type.new) > usedBy && old.info.access !== current.info.access
        const caution = overridable ? 'A protected override must become public to compile.' : undefined
        return (widened || revealed) && { otherwise: 'addition', caution }
      },
    },
    {
      id: `${kind}-deprecated`,
      title: `${capitalized(kind)} deprecated`,
      event: 'deprecated',
      explanation: `The ${kind} is newly deprecated. Semantic versioning asks for a minor release.`,
      traits: { ignoresRestOfDeclaration: true },
      on: `kept-${kind}`,
      test: ({ type, old, new: current }) =>
        isDeprecated(current) &&
        !isDeprecated(old) &&
        type.versions.new.owns(current.owner.name) &&
        deprecation,
    },
  ]
}

export const methodPresenceRules: readonly Rule[] = callableKinds.flatMap((kind) => [
  ...lossRules(kind),
  ...standingRules(kind),
])

import type { Api } from '../../../api/api.js'
import { canBeChosen } from '../../../api/calls/choosable.js'
import { noLongerThrown, unhandled } from '../../../api/members/exceptions.js'
import { sourceSignature } from '../../../api/types/generics.js'
import { CONSTRUCTOR, type Method } from '../../../api/members/members.js'
import { listText } from '../../../api/notation.js'
import { sameParameters, stillThrowsLittleEnough } from '../../../api/members/overriding.js'
import { sameType, sameTypes, substitute, variable } from '../../../api/types/types.js'
import type { JavaType } from '../../../classfile/java-type.js'
import type { ClassFile } from '../../../classfile/model.js'
import type { KeptMethod } from '../../pairs/method-pairs.js'
import { brokenCalls, useOf, type Use } from '../../pairs/method-uses.js'
import { source, subtle, type Rule } from '../../rule.js'
import { callableKinds, type CallableKind, type CallableRule } from '../linkage.js'

/** Undefined where neither the `throws` clause nor what its type variables are inferred from has changed. */
function changedUse(method: KeptMethod): Use | undefined {
  const use = useOf(method.type, method.old, method.new)
  const [before, after] = [use.old.signature, use.new.signature]
  if (before.throws.length + after.throws.length === 0) return undefined
  const { type, old, overloads } = method
  const isNeverUsed = () =>
    !method.overridable && !canBeChosen(type.versions.old, type.old, old, overloads.old)
  return (sameTypes(before.throws, after.throws) && sameParameters(before, after)) || isNeverUsed()
    ? undefined
    : use
}

/** The exceptions that some call has gained or lost. If calls are rejected anyway, the two clauses are compared. */
function exceptionsOf(use: Use, kind: 'throws-more' | 'throws-less') {
  const broken = brokenCalls(use)
  const faults = broken.map(({ fault }) => fault)
  const compare = kind === 'throws-more' ? unhandled : noLongerThrown
  const all = faults.some((fault) => fault.kind === 'rejected')
    ? compare(use.client, use.old.signature.throws, use.new.signature.throws)
    : faults.flatMap((fault) => (fault.kind === kind ? fault.exceptions : []))
  const types = all.filter((type, index) => all.findIndex((other) => sameType(type, other)) === index)
  return { types, call: broken.find(({ fault }) => fault.kind === kind) }
}

/** `super(…)` cannot stand in a `try` block, so only an anonymous subclass catches what such a constructor throws. */
function canCatch({ type, old, who }: KeptMethod): boolean {
  return (
    old.info.name !== CONSTRUCTOR || who === 'callers' || type.versions.old.reach.canImplement(type.old.name)
  )
}

function throwsClauseRules(kind: CallableKind): CallableRule<'kept'>[] {
  return [
    {
      id: `${kind}-exception-added`,
      title: 'Checked exception added',
      event: 'changed',
      explanation: `Callers must catch or declare a checked exception that the ${kind} did not throw before.`,
      avoid: 'wrap it in an unchecked exception, or in one that is declared already',
      reference: 'JLS 11.2.3',
      traits: { bindsOverrides: true },
      witness: subtle('call'),
      on: `kept-${kind}`,
      test(method) {
        const use = changedUse(method)
        if (!use) return false
        const { types: added, call } = exceptionsOf(use, 'throws-more')
        const detail = `now throws ${names(method.type.versions.new, method.type.new, method.new, added)}`
        return added.length > 0 && { impacts: [source(method.who)], detail, call }
      },
    },
    {
      id: `${kind}-exception-removed`,
      title: 'Checked exception removed',
      event: 'changed',
      explanation:
        'It is an error to catch a checked exception that cannot be thrown, or to throw it from an override.',
      avoid: 'leave it in the `throws` clause',
      reference: 'JLS 11.2.3',
      traits: { bindsOverrides: true },
      witness: subtle('call', 'override'),
      on: `kept-${kind}`,
      test(method) {
        const use = changedUse(method)
        if (!use) return false
        const { types: removed, call } = exceptionsOf(use, 'throws-less')
        const overrides =
          method.overridable && !stillThrowsLittleEnough(use.client, use.old.signature, use.new.signature)
        const detail = `no longer throws ${names(method.type.versions.old, method.type.old, method.old, removed)}`
        return {
          impacts: [
            removed.length > 0 && canCatch(method) && source(method.who),
            overrides && source('implementers'),
          ],
          otherwise: removed.length > 0 ? 'addition' : undefined,
          detail,
          call,
        }
      },
    },
  ]
}

function names(api: Api, type: ClassFile, method: Method, types: readonly JavaType[]): string {
  if (types.length === 0) return 'the same exceptions'
  const own = sourceSignature(method.owner, method.info).typeParameters
  const named = (name: string) =>
    name.startsWith('m') ? variable(own[Number(name.slice(1))]?.name ?? name) : undefined
  return listText(types.map((exception) => api.generics.withSourceNames(type, substitute(exception, named))))
}

export const exceptionRules: readonly Rule[] = callableKinds.flatMap(throwsClauseRules)

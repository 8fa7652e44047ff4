import type { Api } from '../../../api/api.js'
import { noLongerThrown, unhandled } from '../../../api/members/exceptions.js'
import { sourceSignature } from '../../../api/types/generics.js'
import type { Method } from '../../../api/members/members.js'
import { listText } from '../../../api/notation.js'
import { sameParameters, stillThrowsLittleEnough } from '../../../api/members/overriding.js'
import { sameTypes, substitute, variable } from '../../../api/types/types.js'
import type { JavaType } from '../../../classfile/java-type.js'
import type { ClassFile } from '../../../classfile/model.js'
import type { KeptMethod } from '../../pairs/method-pairs.js'
import { applied, useOf } from '../../pairs/method-uses.js'
import { source, type Rule } from '../../rule.js'
import { callableKinds, type CallableKind, type CallableRule } from '../linkage.js'

function throwsClauseRules(kind: CallableKind): CallableRule<'kept'>[] {
  const thrown = (method: KeptMethod) => {
    const use = useOf(method.type, method.old, method.new)
    const [before, declared] = [use.old.signature.throws, use.new.signature.throws]
    if (sameTypes(before, declared) && sameParameters(use.old.signature, use.new.signature)) return undefined
    return { use, client: use.client, before, after: applied(use)?.throws ?? declared }
  }
  return [
    {
      id: `${kind}-exception-added`,
      title: 'Checked exception added',
      event: 'changed',
      explanation: `Callers must catch or declare a checked exception that the ${kind} did not throw before.`,
      avoid: 'wrap it in an unchecked exception, or in one that is declared already',
      reference: 'JLS 11.2.3',
      traits: { bindsOverrides: true },
      on: `kept-${kind}`,
      test(method) {
        const clause = thrown(method)
        const added = clause ? unhandled(clause.client, clause.before, clause.after) : []
        const detail = `now throws ${names(method.type.versions.new, method.type.new, method.new, added)}`
        return added.length > 0 && { impacts: [source(method.who)], detail }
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
      on: `kept-${kind}`,
      test(method) {
        const clause = thrown(method)
        if (!clause) return false
        const removed = noLongerThrown(clause.client, clause.before, clause.after)
        const overrides =
          method.overridable &&
          !stillThrowsLittleEnough(clause.client, clause.use.old.signature, clause.use.new.signature)
        const detail = `no longer throws ${names(method.type.versions.old, method.type.old, method.old, removed)}`
        return {
          impacts: [removed.length > 0 && source(method.who), overrides && source('implementers')],
          detail,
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

import type { ClassFile } from '../../classfile/model.js'
import type { Api } from '../api.js'
import { clientOf } from '../client.js'
import { memberVisibility } from '../members/member.js'
import type { Method } from '../members/members.js'
import { parameterDescriptor } from '../members/parameters.js'
import { canSpell } from '../members/overriding.js'
import { overloadOf } from './call.js'
import { resolveTo } from './resolution/resolve.js'
import { callsOf, mayCompete } from './samples.js'

/**
 * False if a hidden type leaves only ambiguous calls. Clients can pass only `null` to `send(Hidden)`, so
 * beside `send(String)` none of them has ever linked to it.
 */
export function canBeChosen(
  api: Api,
  type: ClassFile,
  method: Method,
  overloads: readonly Method[],
): boolean {
  if (canSpell(api, method.signature)) return true
  const isRival = (other: Method) =>
    other.reach === 'source' &&
    memberVisibility(other) >= memberVisibility(method) &&
    mayCompete(method, other)
  const rivals = overloads.filter((other) => other !== method && isRival(other))
  // Other languages choose by other rules, and may declare methods that differ only in their results.
  const isTwin = (other: Method) => parameterDescriptor(other) === parameterDescriptor(method)
  if (rivals.length === 0 || api.language(method.owner) || rivals.some(isTwin)) return true
  const parameters = api.generics.parametersOf(type.name)
  const client = clientOf({ old: api, new: api }, parameters)
  for (const raw of parameters.length > 0 ? [false, true] : [false]) {
    const own = overloadOf(api, method, raw)
    const candidates = [own, ...rivals.map((rival) => overloadOf(api, rival, raw))]
    for (const call of callsOf(client, own))
      if (resolveTo(client.oldScope, candidates, call, own)) return true
  }
  return false
}

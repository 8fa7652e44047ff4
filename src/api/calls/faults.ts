// What becomes of one call when it is compiled against the new version.
import type { Client } from '../client.js'
import { isInterface } from '../hierarchy/hierarchy.js'
import { noLongerThrown, unhandled } from '../members/exceptions.js'
import { isStatic } from '../members/member.js'
import type { Method } from '../members/members.js'
import { upward } from '../types/projection.js'
import { brokenCall, type BrokenCall, type Fault } from './broken-call.js'
import { recompiled, type Call, type Overload } from './call.js'
import { lambdasCompile } from './passing.js'
import { outcomeOf, resolve, resolveTo, type Resolution } from './resolution/resolve.js'
import { resultServes, type Outcome } from './results.js'

export interface Recompilation {
  readonly resolution: Resolution
  /** The call, once for each fault. */
  readonly broken: readonly BrokenCall[]
}

/** The overloads that the client can access in each version. */
export interface Candidates {
  readonly old: readonly Overload[]
  readonly new: readonly Overload[]
}

/** Undefined unless the call compiled against the old version, and meant that overload. */
export function recompile(
  client: Client,
  call: Call,
  meant: Method,
  candidates: Candidates,
): Recompilation | undefined {
  const overload = candidates.old.find(({ method }) => method === meant)
  const chosen = overload && resolveTo(client.oldScope, candidates.old, call, overload)
  if (!chosen) return undefined
  const invocation = outcomeOf(client.oldScope, chosen, call)
  if (!invocation) return undefined

  const before = { ...chosen, ...invocation }
  const again = recompiled(client, call)
  const resolution = resolve(client.scope, candidates.new, again)
  const after = resolution.kind === 'chosen' && outcomeOf(client.scope, resolution, again)
  const faults: Fault[] =
    after && lambdasCompile(client, before, after)
      ? faultsBetween(client, call, before, { ...resolution, ...after })
      : [{ kind: resolution.kind === 'ambiguous' ? 'ambiguous' : 'rejected' }]
  return { resolution, broken: faults.map((fault) => brokenCall(client.oldScope, call, before, fault)) }
}

function faultsBetween(client: Client, call: Call, before: Outcome, after: Outcome): Fault[] {
  const faults: Fault[] = []
  const thrown = before.throws.map((type) => upward(client.oldScope, type))
  const more = unhandled(client, thrown, after.throws).map((type) => upward(client.scope, type))
  if (more.length > 0) faults.push({ kind: 'throws-more', exceptions: more })
  const isErased = before.isUnchecked && !after.isUnchecked
  const less = isErased
    ? []
    : noLongerThrown(
        client,
        thrown,
        after.throws.map((type) => upward(client.scope, type)),
      )
  if (less.length > 0) faults.push({ kind: 'throws-less', exceptions: less })
  if (!resultServes(client, call, before, after)) {
    faults.push({ kind: after.isUnchecked && !before.isUnchecked ? 'erased-result' : 'result' })
  }
  if (needsOtherReceiver(call, before.overload, after.overload)) faults.push({ kind: 'static' })
  return faults
}

/** A class's static method can be called on an object, but `object::method` cannot refer to it. */
function needsOtherReceiver(call: Call, { method: old }: Overload, { method: current }: Overload): boolean {
  if (isStatic(old) === isStatic(current)) return false
  return isStatic(old) || isInterface(current.owner) || call.arguments.every(({ kind }) => kind === 'value')
}

// Overload resolution (JLS 15.12.2), against one version of a library.
import type { JavaType } from '../../../classfile/java-type.js'
import { variablesIn } from '../../types/projection.js'
import type { TypeScope } from '../../types/subtyping.js'
import { erase } from '../../types/types.js'
import type { Call, Overload } from '../call.js'
import { invoke, isApplicable, phases, type Invocation, type Phase } from './invocation.js'
import { isAsSpecific } from './specificity.js'

export interface Chosen {
  readonly kind: 'chosen'
  readonly overload: Overload
  readonly phase: Phase
}

export type Resolution =
  Chosen | { readonly kind: 'ambiguous'; readonly among: readonly Overload[] } | { readonly kind: 'none' }

/** The first phase in which any overload applies decides, and there one must be more specific than all others. */
export function resolve(scope: TypeScope, overloads: readonly Overload[], call: Call): Resolution {
  for (const phase of phases) {
    const applicable = overloads.filter((overload) => isApplicable(scope, overload, call, phase))
    if (applicable.length === 0) continue
    const among = applicable.filter(
      (one) => !applicable.some((other) => beats(scope, other, one, call, phase)),
    )
    const [overload] = among
    const isClear = overload && among.length === 1 && !overload.method.ambiguous
    return isClear ? { kind: 'chosen', overload, phase } : { kind: 'ambiguous', among }
  }
  return { kind: 'none' }
}

/** Defined if `resolve` would choose that overload. It need not rank the others among themselves. */
export function resolveTo(
  scope: TypeScope,
  overloads: readonly Overload[],
  call: Call,
  overload: Overload,
): Chosen | undefined {
  if (overload.method.ambiguous) return undefined
  const phase = phases.find((each) => isApplicable(scope, overload, call, each))
  if (!phase) return undefined
  const earlier = phases.slice(0, phases.indexOf(phase))
  const yields = (other: Overload) =>
    other === overload ||
    (!earlier.some((each) => isApplicable(scope, other, call, each)) &&
      (!isApplicable(scope, other, call, phase) || beats(scope, overload, other, call, phase)))
  return overloads.every(yields) ? { kind: 'chosen', overload, phase } : undefined
}

function beats(scope: TypeScope, a: Overload, b: Overload, call: Call, phase: Phase): boolean {
  return a !== b && isAsSpecific(scope, a, b, call, phase) && !isAsSpecific(scope, b, a, call, phase)
}

/** What the call yields where its result has no target type (JLS 15.12.2.6). Undefined if it does not compile. */
export function outcomeOf(scope: TypeScope, { overload, phase }: Chosen, call: Call): Invocation | undefined {
  const invocation = invoke(scope, overload, call, phase)
  if (!invocation?.isUnchecked) return invocation
  // The JLS erases the declared types. javac erases them after filling in the type arguments (JDK-8135087).
  const erased = (type: JavaType) => erase(type, variablesIn(scope, [type]))
  return {
    ...invocation,
    result: erased(invocation.result),
    throws: invocation.throws.map(erased),
    isInferred: false,
  }
}

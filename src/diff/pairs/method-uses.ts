// Whether the source code that uses an old method still compiles against the method that took its place.
import type { BrokenCall } from '../../api/calls/broken-call.js'
import { overloadOf, type Call, type Overload } from '../../api/calls/call.js'
import { recompile } from '../../api/calls/faults.js'
import { functionType } from '../../api/calls/resolution/lambdas.js'
import { callsOf } from '../../api/calls/samples.js'
import { clientOf, type Client } from '../../api/client.js'
import { reread } from '../../api/hierarchy/successors.js'
import type { Method } from '../../api/members/members.js'
import {
  overrideSignature,
  stillOverrides,
  stillReturnsEnough,
  stillThrowsLittleEnough,
} from '../../api/members/overriding.js'
import { mapSignature, sameSignature, sameTypes } from '../../api/types/types.js'
import type { MethodSignature } from '../../classfile/java-type.js'
import type { Spelling, TypePair } from './type-pair.js'

/** The two signatures as a client sees them that spells the type in a certain way. */
export interface Use {
  readonly client: Client
  readonly old: Overload
  readonly new: Overload
}

export function useOf(
  type: TypePair,
  old: Method,
  current: Method,
  spelling: Spelling = type.spellings[0],
): Use {
  const { versions } = type
  const before = overloadOf(versions.old, old, spelling.old)
  const after = overloadOf(versions.new, current, spelling.new)
  const variables = [...versions.old.generics.parametersOf(type.old.name), ...before.signature.typeParameters]
  return { client: clientOf(versions, variables), old: before, new: after }
}

/** The old method's calls that break if the new method is their only candidate. */
export function brokenCalls(
  { client, old, new: current }: Use,
  counts: (call: Call) => boolean = () => true,
): BrokenCall[] {
  if (sameSignature(old.signature, current.signature)) return []
  // Gaining and losing varargs, or `static`, have rules of their own.
  const varargs = old.varargs && current.varargs
  const meant = { ...old, varargs }
  const candidates = { old: [meant], new: [{ ...current, varargs }] }
  return [...callsOf(client, meant)]
    .filter(counts)
    .flatMap((call) => recompile(client, call, old.method, candidates)?.broken ?? [])
    .filter(({ fault }) => fault.kind !== 'static' && fault.kind !== 'ambiguous')
}

export function callsCompile(use: Use): boolean {
  return brokenCalls(use).length === 0
}

/** The new method's everyday calls that the old one would fail. That is what the new one offers. */
export function gains(type: TypePair, use: Use): BrokenCall[] {
  const api = type.versions.new
  const client = clientOf({ old: api, new: api }, api.generics.parametersOf(type.new.name))
  const isEveryday = (call: Call) =>
    call.arguments.every((argument) => argument.kind !== 'value' || !argument.form)
  return brokenCalls({ client, old: use.new, new: use.old }, isEveryday)
}

/** Whether the parameters of an implicit lambda get other types than before. */
export function retypesLambdas({ client, old, new: current }: Use): boolean {
  return old.signature.parameters.some((type, index) => {
    const before = functionType(client.old, type)
    const after = functionType(client.new, current.signature.parameters[index] ?? type)
    return before && after && !sameTypes(before.parameters, after.parameters)
  })
}

/** What a client's text for the old signature means in the new version. */
export function rereadSignature(client: Client, signature: MethodSignature): MethodSignature {
  return mapSignature(signature, (type) => reread(client, type))
}

/** The signature of a client's override, as it reads against the new version. */
export function overrideOf({ client, old }: Use): MethodSignature {
  return rereadSignature(client, overrideSignature(client.old, old.signature) ?? old.signature)
}

export function overridesCompile(use: Use): boolean {
  const [override, required] = [overrideOf(use), use.new.signature]
  return (
    stillOverrides(override, required) &&
    stillReturnsEnough(use.client, override, required) &&
    stillThrowsLittleEnough(use.client, override, required)
  )
}

// A call that stops compiling, as plain data from which a client can be written.
import type { JavaType, MethodSignature, TypeParameter } from '../../classfile/java-type.js'
import { upward, variablesIn } from '../types/projection.js'
import type { TypeScope } from '../types/subtyping.js'
import type { Argument, Call } from './call.js'
import type { Outcome } from './results.js'

/** A reason why a call, or the code around it, no longer compiles. */
export type Fault =
  | { readonly kind: 'rejected' | 'ambiguous' | 'result' | 'erased-result' | 'static' }
  | { readonly kind: 'throws-more' | 'throws-less'; readonly exceptions: readonly JavaType[] }

/** Its types are those of the old version. */
export interface BrokenCall extends Call {
  readonly fault: Fault
  /** The method that it meant. That need not be the one that changed. */
  readonly method: { readonly owner: string; readonly name: string; readonly descriptor: string }
  /** The method as the caller sees it through the receiver. */
  readonly signature: MethodSignature
  /** The receiver's type arguments, and none for a raw type. If absent, they are the variables `0`, `1` and so on. */
  readonly receiver?: readonly JavaType[]
  /** What the call gave and threw. */
  readonly result: JavaType
  readonly throws: readonly JavaType[]
  /** The type variables that the caller must declare in order to write all of that. */
  readonly variables: readonly TypeParameter[]
}

export function brokenCall(scope: TypeScope, call: Call, before: Outcome, fault: Fault): BrokenCall {
  const { method, signature, receiver } = before.overload
  const result = upward(scope, before.result)
  const throws = before.throws.map((type) => upward(scope, type))
  const written = [...call.arguments.flatMap(typesOf), ...(call.typeArguments ?? []), ...(receiver ?? [])]
  return {
    ...call,
    fault,
    method: { owner: method.owner.name, name: method.info.name, descriptor: method.info.descriptor },
    signature,
    receiver,
    result,
    throws,
    variables: variablesIn(scope, [...written, result, ...throws]),
  }
}

function typesOf(argument: Argument): JavaType[] {
  if (argument.kind === 'lambda') return [...argument.parameters, argument.result, ...argument.throws]
  return argument.kind === 'value' ? [argument.type] : []
}

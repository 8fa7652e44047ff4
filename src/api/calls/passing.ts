import type { JavaType } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import { servesAs } from '../types/conversions.js'
import { upward } from '../types/projection.js'
import { OBJECT, sameType, VOID } from '../types/types.js'
import { argumentsFor } from './arguments.js'
import { recompiled, type Argument, type Callable } from './call.js'
import { invoke, type Invocation } from './resolution/invocation.js'

/** Whether a field or parameter of type `now` takes all that one of type `old` took. */
export function takesAll(client: Client, old: JavaType, now: JavaType): boolean {
  return sameType(old, now) || takesEach(client, argumentsFor(client, old), old, now)
}

/** Whether the lambdas for an interface still fit it, after a change to the interface itself. */
export function keepsLambdas(client: Client, type: JavaType): boolean {
  const lambdas = argumentsFor(client, type).filter((argument) => argument.kind === 'lambda')
  return takesEach(client, lambdas, type, type)
}

function takesEach(client: Client, passed: readonly Argument[], old: JavaType, now: JavaType): boolean {
  return passed.every((argument) => {
    const call = { arguments: [argument] }
    const before = invoke(client.oldScope, taking(old), call, 'loose')
    const after = before && invoke(client.scope, taking(now), recompiled(client, call), 'loose')
    return !before || (after !== undefined && lambdasCompile(client, before, after))
  })
}

function taking(type: JavaType): Callable {
  return { signature: { typeParameters: [], parameters: [type], result: VOID, throws: [] }, varargs: false }
}

/** The body of `text -> text.length()` relies on the type that its parameter had. */
export function lambdasCompile(client: Client, before: Invocation, after: Invocation): boolean {
  return before.lambdaParameters.every((type, index) =>
    servesAs(client, after.lambdaParameters[index] ?? OBJECT, upward(client.oldScope, type)),
  )
}

// A method call as the compiler sees it: what the arguments are, and which overloads it can choose from.
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import type { Api } from '../api.js'
import type { Client } from '../client.js'
import { reread } from '../hierarchy/successors.js'
import { isStatic } from '../members/member.js'
import type { Method } from '../members/members.js'
import { erasedSignature } from '../types/generics.js'
import { classesIn, erase } from '../types/types.js'

/** An expression that has a type of its own, such as a variable. */
export interface Value {
  readonly kind: 'value'
  readonly type: JavaType
  /** Its type against the new version, if that is another. `desk.next()` may have turned into a `Ticket<?>`. */
  readonly now?: JavaType
  /** `conditional` is `flag ? a : b`, where a wildcard in the type stands for something else in each branch. */
  readonly form?: 'raw' | 'conditional'
}

/** A lambda, or a reference to a method that is not overloaded. */
export interface Lambda {
  readonly kind: 'lambda'
  /** `x -> …`, `(String x) -> …` or `Type::method`. A lambda without parameters is explicit. */
  readonly form: 'implicit' | 'explicit' | 'reference'
  readonly parameters: readonly JavaType[]
  /**
   * A `block` returns its result, if it has one. The result of a `call`, as in `() -> list.add(x)`, may be
   * dropped. A body that can only `throw` fits any result.
   */
  readonly body: 'block' | 'call' | 'throw'
  readonly result: JavaType
  readonly throws: readonly JavaType[]
}

export type Argument = Value | Lambda | { readonly kind: 'null' }

export interface Call {
  readonly arguments: readonly Argument[]
  /** As in `List.<String>of()`. */
  readonly typeArguments?: readonly JavaType[]
  /** Whether each argument has just the type of its parameter. */
  readonly isExact?: boolean
}

/** What a call needs to know of a method. */
export interface Callable {
  readonly signature: MethodSignature
  readonly varargs: boolean
}

export interface Overload extends Callable {
  readonly method: Method
  /** The receiver's type arguments, and none for a raw type. Absent where they are the client's own variables. */
  readonly receiver?: readonly JavaType[]
}

/** The method as a client sees it through the type, or through the raw type. */
export function overloadOf(api: Api, method: Method, raw: boolean): Overload {
  const erased = raw && !isStatic(method) && api.generics.parametersOf(method.owner.name).length > 0
  const signature = erased ? erasedSignature(method.owner, method.info) : method.signature
  // The caller creates the array, so it needs access to the type of its elements.
  const canSpread = () =>
    classesIn(signature.parameters.slice(-1).map((last) => erase(last, []))).every(api.reach.isAccessible)
  return {
    method,
    signature,
    varargs: has(method.info, Access.varargs) && canSpread(),
    receiver: raw ? [] : undefined,
  }
}

/** The parameters for that many arguments, with the varargs listed one by one. Undefined if there are too few. */
export function spread(parameters: readonly JavaType[], count: number): JavaType[] | undefined {
  const last = parameters.at(-1)
  const leading = parameters.slice(0, -1)
  if (last?.kind !== 'array' || count < leading.length) return undefined
  return [...leading, ...Array.from({ length: count - leading.length }, () => last.element)]
}

/** The same source text, compiled against the new version. */
export function recompiled(client: Client, call: Call): Call {
  const retype = (type: JavaType) => reread(client, type)
  const retyped = (argument: Argument): Argument => {
    if (argument.kind === 'value') return { ...argument, type: argument.now ?? retype(argument.type) }
    if (argument.kind === 'null') return argument
    return { ...argument, parameters: argument.parameters.map(retype), result: retype(argument.result) }
  }
  return { ...call, arguments: call.arguments.map(retyped) }
}

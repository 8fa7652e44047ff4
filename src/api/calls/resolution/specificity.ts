// Which of two applicable methods javac prefers (JLS 15.12.2.5, 18.5.4).
import type { JavaType } from '../../../classfile/java-type.js'
import type { Api } from '../../api.js'
import { widens } from '../../types/primitives.js'
import { isInvented, type TypeScope } from '../../types/subtyping.js'
import { isObject, isUnbounded, isVoid, OBJECT, renameVariables } from '../../types/types.js'
import { spread, type Call, type Callable, type Lambda } from '../call.js'
import { Inference } from './inference.js'
import type { Phase } from './invocation.js'
import { functionType } from './lambdas.js'

/** Whether `a` could pass its own parameters on to `b`, or suits the call's lambdas better. */
export function isAsSpecific(scope: TypeScope, a: Callable, b: Callable, call: Call, phase: Phase): boolean {
  const narrow = renameVariables(a.signature, 's')
  scope.declare(narrow.typeParameters)
  const inference = new Inference(scope, b.signature)
  // The type of the varargs counts even if the call gives none.
  const count = Math.max(call.arguments.length, narrow.parameters.length, b.signature.parameters.length)
  const [own = [], others = []] = [narrow, inference.signature].map(({ parameters }) =>
    phase === 'varargs' ? spread(parameters, count) : parameters,
  )
  return own.every((parameter, index) => {
    const [argument, other = OBJECT] = [call.arguments[index], others[index]]
    const isTyped = argument?.kind === 'lambda' && argument.form !== 'implicit'
    return isTyped && areUnrelated(scope.api, parameter, other)
      ? suitsLambda(inference, argument, parameter, other)
      : isNarrower(inference, parameter, other)
  })
}

/** javac captures no wildcard here, so a `List<?>` is no narrower than an `Iterable<T>`. */
function isNarrower(inference: Inference, type: JavaType, other: JavaType): boolean {
  return widens(type, other) || inference.isSubtype(type, other, false)
}

/** Two functional interfaces, of which neither extends the other. */
function areUnrelated(api: Api, a: JavaType, b: JavaType): boolean {
  if (a.kind !== 'class' || b.kind !== 'class') return false
  if (!api.singleAbstractMethod(a.name) || !api.singleAbstractMethod(b.name)) return false
  return !api.hierarchy.isSubclass(a.name, b.name) && !api.hierarchy.isSubclass(b.name, a.name)
}

/** `() -> list.add(x)` prefers a `Callable` to a `Runnable`, and `String::length` a `ToIntFunction` to a `Function`. */
function suitsLambda(inference: Inference, lambda: Lambda, type: JavaType, other: JavaType): boolean {
  const [own, others] = [type, other].map((each) => functionType(inference.scope.api, each))
  // A `Supplier<? super String>` may give anything, so a `Callable<String>` suits better.
  const captured =
    type.kind === 'class' ? functionType(inference.scope.api, inference.scope.capture(type)) : own
  if (!own || !others || !captured) return false
  const takesTheSame = (parameter: JavaType, index: number) =>
    inference.isSame(own.parameters[index], parameter) &&
    inference.isSubtype(parameter, captured.parameters[index] ?? OBJECT)
  if (!others.parameters.every(takesTheSame)) return false
  if (isVoid(others.result) || isVoid(own.result)) return isVoid(others.result)
  const isPrimitive = (result: JavaType) => result.kind === 'primitive'
  if (lambda.body !== 'throw' && isPrimitive(own.result) !== isPrimitive(others.result)) {
    return isPrimitive(lambda.result) === isPrimitive(own.result)
  }
  // Against the JLS, javac 17 and 25 prefer a `Supplier<T>` to a `Callable<?>`.
  const isUnknown =
    type.kind === 'class' &&
    type.args.some(isUnbounded) &&
    isInvented(captured.result) &&
    isObject(own.result)
  if (isUnknown && inference.isVariable(others.result)) return false
  return isNarrower(inference, captured.result, others.result)
}

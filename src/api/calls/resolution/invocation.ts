// One method against one call: whether it is applicable (JLS 15.12.2.2 to 4), and what the call then yields.
import type { JavaType } from '../../../classfile/java-type.js'
import type { TypeScope } from '../../types/subtyping.js'
import { isVoid, OBJECT, variable } from '../../types/types.js'
import { spread, type Argument, type Call, type Callable } from '../call.js'
import { Inference } from './inference.js'
import { hasAccess, hasShape, implementedBy, isPertinent, mayThrow } from './lambdas.js'

/** javac first looks for a method that needs no boxing, then for one that needs no varargs, then for any. */
export const phases = ['strict', 'loose', 'varargs'] as const

export type Phase = (typeof phases)[number]

/** A call of a method, with its type arguments filled in. */
export interface Invocation {
  readonly result: JavaType
  readonly throws: readonly JavaType[]
  /** Whether the result depends on inferred type arguments, so that a target type can change it. */
  readonly isInferred: boolean
  /** Whether a raw argument makes javac erase the result and the exceptions. */
  readonly isUnchecked: boolean
  /** The types that the parameters of implicit lambdas get, in the order of the call. */
  readonly lambdaParameters: readonly JavaType[]
}

interface Match {
  readonly inference: Inference
  readonly parameters: readonly JavaType[]
}

export function isApplicable(scope: TypeScope, callable: Callable, call: Call, phase: Phase): boolean {
  return match(scope, callable, call, phase) !== undefined
}

/**
 * Undefined if the call does not compile, which a lambda can bring about even after javac has chosen the method.
 * `target` is the type of the variable that the result is assigned to (JLS 18.5.2).
 */
export function invoke(
  scope: TypeScope,
  callable: Callable,
  call: Call,
  phase: Phase,
  target?: JavaType,
): Invocation | undefined {
  const matched = match(scope, callable, call, phase)
  if (!matched) return undefined
  const { inference, parameters } = matched
  const { signature, isUnchecked } = inference
  if (target && (isVoid(signature.result) || !inference.passes(signature.result, target, true)))
    return undefined

  const lambdaParameters: JavaType[] = []
  for (const [index, argument] of call.arguments.entries()) {
    if (argument.kind !== 'lambda') continue
    const declared = parameters[index] ?? OBJECT
    const implemented = implementedBy(inference, argument, declared)
    if (!implemented || !mayThrow(inference, argument, implemented.throws)) return undefined
    if (!hasAccess(scope.api, declared, implemented)) return undefined
    if (argument.form === 'implicit') lambdaParameters.push(...implemented.parameters)
  }
  const [result, ...throws] = inference.solve([signature.result, ...signature.throws]) ?? []
  const isInferred = !call.typeArguments && inference.mentionsVariable(signature.result)
  return result && { result, throws, isInferred, isUnchecked, lambdaParameters }
}

function match(scope: TypeScope, callable: Callable, call: Call, phase: Phase): Match | undefined {
  const count = call.arguments.length
  if (phase === 'varargs' ? !callable.varargs : callable.signature.parameters.length !== count)
    return undefined
  const inference = new Inference(scope, callable.signature)
  const { typeParameters, parameters: declared } = inference.signature
  const parameters = phase === 'varargs' ? spread(declared, count) : declared
  if (!parameters) return undefined

  // A method that is not generic ignores type arguments.
  const spelled = typeParameters.length > 0 ? call.typeArguments : undefined
  const takesSpelled =
    !spelled ||
    (spelled.length === typeParameters.length &&
      typeParameters.every(({ name }, index) => inference.isSame(variable(name), spelled[index])))
  const takes = (argument: Argument, index: number) =>
    fits(inference, argument, parameters[index] ?? OBJECT, phase !== 'strict')
  return takesSpelled && call.arguments.every(takes) ? { inference, parameters } : undefined
}

function fits(inference: Inference, argument: Argument, parameter: JavaType, mayBox: boolean): boolean {
  switch (argument.kind) {
    case 'null':
      return parameter.kind !== 'primitive'
    case 'value': {
      // Each check captures the wildcards anew, as each branch of a conditional does.
      const passes = () => inference.passes(argument.type, parameter, mayBox)
      return passes() && (argument.form !== 'conditional' || passes())
    }
    case 'lambda':
      return isPertinent(inference, argument, parameter)
        ? implementedBy(inference, argument, parameter) !== undefined
        : hasShape(inference, argument, parameter)
  }
}

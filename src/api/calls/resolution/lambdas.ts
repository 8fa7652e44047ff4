// Whether a lambda or a method reference fits a parameter (JLS 15.27.3, 15.13.2).
import type { ClassType, JavaType, MethodSignature } from '../../../classfile/java-type.js'
import type { Api } from '../../api.js'
import { uncovered } from '../../members/exceptions.js'
import { erasedSignature } from '../../types/generics.js'
import { classesIn, classType, erase, isVoid, OBJECT, substituteSignature } from '../../types/types.js'
import type { Lambda } from '../call.js'
import type { Inference } from './inference.js'

/** What a lambda for this type takes, returns and throws (JLS 9.9). Undefined unless the type is functional. */
export function functionType(api: Api, type: JavaType): MethodSignature | undefined {
  if (type.kind !== 'class') return undefined
  const method = api.singleAbstractMethod(type.name)
  if (!method) return undefined
  if (api.generics.isRaw(type)) return erasedSignature(method.owner, method.info)
  return substituteSignature(method.signature, api.generics.bindingOf(withoutWildcards(api, type)))
}

/** A lambda for a `Consumer<? super String>` is a `Consumer<String>`. */
function withoutWildcards(api: Api, type: ClassType): ClassType {
  const parameters = api.generics.parametersOf(type.name)
  const args = type.args.map((argument, index) => {
    if (argument.kind !== 'wildcard') return argument
    return argument.upper ?? argument.lower ?? erase(parameters[index]?.bounds[0] ?? OBJECT, parameters)
  })
  return classType(type.name, args)
}

/** A lambda that spells its parameter types says what the wildcards stand for: `(Object o) -> …` (JLS 18.5.3). */
function asSpelledBy(api: Api, lambda: Lambda, type: ClassType): ClassType {
  const declared = api.singleAbstractMethod(type.name)?.signature.parameters ?? []
  const args = type.args.map((argument, index) => {
    const position = declared.findIndex((each) => each.kind === 'variable' && each.name === `${index}`)
    return argument.kind === 'wildcard' ? (lambda.parameters[position] ?? argument) : argument
  })
  return classType(type.name, args)
}

/** All that javac checks of an implicit lambda before it chooses an overload (JLS 15.12.2.1). */
export function hasShape(inference: Inference, lambda: Lambda, target: JavaType): boolean {
  if (inference.isVariable(target)) return true
  const wanted = functionType(inference.scope.api, target)
  if (wanted?.parameters.length !== lambda.parameters.length) return false
  return lambda.body !== 'block' || isVoid(lambda.result) === isVoid(wanted.result)
}

/** Whether its types take part in choosing the overload (JLS 15.12.2.2). */
export function isPertinent(inference: Inference, lambda: Lambda, target: JavaType): boolean {
  return lambda.form !== 'implicit' && !inference.isVariable(target)
}

/** The function type that the lambda implements, if its parameters and result fit the target. */
export function implementedBy(
  inference: Inference,
  lambda: Lambda,
  declared: JavaType,
): MethodSignature | undefined {
  const { api } = inference.scope
  const [target] = inference.isVariable(declared) ? (inference.solve([declared]) ?? []) : [declared]
  if (target?.kind !== 'class' || !hasShape(inference, lambda, target)) return undefined
  const own = lambda.form === 'explicit' ? asSpelledBy(api, lambda, target) : target
  const wanted = functionType(api, own)
  if (!wanted || !inference.isSubtype(withoutWildcards(api, own), target)) return undefined
  // Only a method reference can implement a generic method, but javac tells a lambda so only after it has chosen.
  if (wanted.typeParameters.length > 0 && lambda.form !== 'reference') return undefined
  const parameters = lambda.form === 'implicit' ? inference.solve(wanted.parameters) : wanted.parameters
  if (!parameters) return undefined

  // A raw type within the lambda does not make the call around it unchecked.
  const { isUnchecked } = inference
  const fits = takes(inference, lambda, parameters) && returns(inference, lambda, wanted.result)
  inference.isUnchecked = isUnchecked
  return fits ? { ...wanted, parameters } : undefined
}

function takes(inference: Inference, { form, parameters }: Lambda, offered: readonly JavaType[]): boolean {
  if (form === 'implicit') return true
  return offered.every((type, index) =>
    form === 'explicit'
      ? inference.isSame(type, parameters[index])
      : inference.passes(type, parameters[index] ?? OBJECT, true),
  )
}

function returns(inference: Inference, { body, result }: Lambda, wanted: JavaType): boolean {
  if (body === 'throw' || isVoid(wanted)) return true
  return !isVoid(result) && inference.passes(result, wanted, true)
}

/** A lambda needs access to its interface, and to what it takes and returns. javac checks that after it has chosen. */
export function hasAccess(api: Api, target: JavaType, { parameters, result }: MethodSignature): boolean {
  return classesIn([target, ...parameters, result]).every(
    (name) => !api.owns(name) || api.reach.isAccessible(name),
  )
}

/** javac checks this only once it has chosen the overload (JLS 18.2.5). */
export function mayThrow(inference: Inference, lambda: Lambda, allowed: readonly JavaType[]): boolean {
  const variables = allowed.filter((type) => inference.isVariable(type))
  return uncovered(inference.scope, lambda.throws, allowed).every(
    (thrown) => variables.length > 0 && variables.every((variable) => inference.isSubtype(thrown, variable)),
  )
}

// The arguments that stand for all that a client of the old version could pass.
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import { isNameable } from '../types/nameable.js'
import { boxed, narrowerPrimitives, unboxed } from '../types/primitives.js'
import {
  classesIn,
  classType,
  isMethodVariable,
  isObject,
  isUnbounded,
  isVoid,
  OBJECT,
  partsOf,
  withoutGenerics,
} from '../types/types.js'
import type { Argument, Lambda } from './call.js'
import { functionType } from './resolution/lambdas.js'
import { canHold, narrowerThan, subtypesOf, value, valuesOf } from './values.js'

const NULL: Argument = { kind: 'null' }

/** Two unrelated JDK types, such as `CharSequence` and `Comparable`, mostly meet in one of these. */
const everydayClasses = ['java.lang.String', 'java.lang.Integer'].map((name) => classType(name))

/** The first is the most general. */
export function argumentsFor(client: Client, parameter: JavaType): Argument[] {
  const values = valuesOf(client, parameter)
  if (parameter.kind === 'primitive') return values
  const wanted = functionOf(client, parameter)
  const canWrite = ({ form, parameters }: Lambda) =>
    form !== 'explicit' || parameters.every((type) => isNameable(client.old, type))
  const lambdas = wanted ? [...lambdasFor(wanted), ...narrowLambdas(parameter, wanted)] : []
  return [...values, ...lambdas.filter(canWrite), NULL]
}

/** A lambda for a `Consumer<?>` may spell any type for its parameter: `(String text) -> …`. */
function narrowLambdas(type: JavaType, wanted: MethodSignature): Lambda[] {
  if (type.kind !== 'class' || !type.args.some(isUnbounded) || !wanted.parameters.some(isObject)) return []
  const parameters = wanted.parameters.map((each) => (isObject(each) ? classType('java.lang.String') : each))
  return lambdasFor({ ...wanted, parameters }, ['block']).filter(({ form }) => form === 'explicit')
}

/**
 * More arguments for an old parameter: those that lean towards the parameter of a rival overload.
 * Some fit only one of the two, or neither.
 */
export function argumentsTowards(client: Client, parameter: JavaType, rival: JavaType): Argument[] {
  const isKnown = (type: JavaType) => isKnownToOld(client, type)
  // `<T> T check(T)` gave back the `String` that it was given. A new `CharSequence check(CharSequence)` does not.
  const narrower = (type: JavaType) =>
    partsOf(parameter).some(isMethodVariable) && isKnown(type) ? narrowerThan(client, type) : []
  const values = [...(isKnown(rival) ? valuesOf(client, rival) : []), ...narrower(rival).map(value)]
  const primitive = unboxed(client.scope, rival)
  const primitives = primitive.kind === 'primitive' ? [primitive, ...narrowerPrimitives(primitive)] : []
  // A `Character` is unboxed and widened for a `double`, unless an overload takes it as it is.
  const boxes = narrowerPrimitives(parameter).map(boxed)

  const own = functionOf(client, parameter)
  const others = own && functionType(client.new, client.scope.classBounds(rival)[0] ?? OBJECT)
  if (!own || !others) return [...values, ...[...primitives, ...boxes].map(value)]
  const results = isVoid(others.result)
    ? []
    : [
        others.result,
        boxed(others.result),
        ...narrower(others.result),
        ...(isVoid(own.result) ? [] : [boxed(own.result)]),
      ]
  // `(String text) -> …` fits a `Consumer<T>` too, if T is inferred.
  const isInferred = own.parameters.some((type) => partsOf(type).some(isMethodVariable))
  const canSpell = others.parameters.length === own.parameters.length && others.parameters.every(isKnown)
  const shapes = isInferred && canSpell ? [own, { ...own, parameters: others.parameters }] : [own]
  const lambdas = shapes.flatMap((shape) =>
    results.filter(isKnown).flatMap((result) => lambdasFor({ ...shape, result })),
  )
  return [...values, ...lambdas, ...lambdasFor(own, ['throw'])]
}

/** Values that may be of both types, for where neither type includes the other. */
export function argumentsBetween(client: Client, parameter: JavaType, rival: JavaType): Argument[] {
  const [own, other] = [client.oldScope.classBounds(parameter)[0], client.scope.classBounds(rival)[0]]
  if (!own || !other) return []
  if (client.new.owns(other.name)) return subtypesOf(client, other, client.new).map(value)
  return (client.old.owns(own.name) ? subtypesOf(client, own) : everydayClasses).map(value)
}

/** False for a type that mentions a new class, even in a bound. */
function isKnownToOld(client: Client, type: JavaType): boolean {
  return classesIn([type, ...client.scope.classBounds(type)]).every((name) => canHold(client, name))
}

function functionOf({ old, oldScope }: Client, parameter: JavaType): MethodSignature | undefined {
  const [bound] = oldScope.classBounds(parameter)
  const wanted = bound && old.functionalMethod(bound.name) && functionType(old, bound)
  // Only a method reference can implement a generic method. Resolution drops the other forms.
  return wanted?.typeParameters.length ? withoutGenerics(wanted) : wanted
}

/** In each form, both throwing all that they may and throwing nothing. */
function lambdasFor(
  wanted: MethodSignature,
  bodies: readonly Lambda['body'][] = ['call', 'block'],
): Lambda[] {
  const { parameters, result } = wanted
  const forms: Lambda['form'][] = parameters.length > 0 ? ['implicit', 'explicit'] : ['explicit']
  const clauses = wanted.throws.length > 0 ? [wanted.throws, []] : [[]]
  return bodies.flatMap((body) =>
    [...forms, ...(body === 'call' ? (['reference'] as const) : [])].flatMap((form) =>
      clauses.map((throws): Lambda => ({ kind: 'lambda', form, parameters, body, result, throws })),
    ),
  )
}

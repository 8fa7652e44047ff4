// Whether the calls of an old method still compile against a new one (JLS 15.12.2).
import type { JavaType, MethodSignature, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import { anyArgument, boxed, boxesPassedTo, canPass, takesAll, widens } from '../types/conversions.js'
import {
  binding,
  erase,
  isMethodVariable,
  isObject,
  partsOf,
  OBJECT,
  RUNTIME_EXCEPTION,
  sameType,
  substitute,
  substituteSignature,
  variable,
} from '../types/types.js'

export interface Callable {
  readonly signature: MethodSignature
  readonly varargs: boolean
}

/** Inference tries each combination of candidates, up to this many. */
const maxInstantiations = 64

/** The argument lists that a method takes: one for each parameter, or for varargs any number up to `longest`. */
export function callForms({ signature, varargs }: Callable, longest: number): MethodSignature[] {
  const count = varargs ? Math.max(longest, signature.parameters.length) + 1 : 0
  return [signature, ...Array.from({ length: count }, (_, arity) => withArity(signature, arity) ?? []).flat()]
}

/** The new signature with its type arguments filled in, if it takes all arguments that fit the old parameters. */
export function applyTo(client: Client, old: MethodSignature, now: Callable): MethodSignature | undefined {
  const spread = now.varargs ? withArity(now.signature, old.parameters.length) : undefined
  return instantiate(client, old, now.signature) ?? (spread && instantiate(client, old, spread))
}

export function withArity(signature: MethodSignature, arity: number): MethodSignature | undefined {
  const last = signature.parameters.at(-1)
  const leading = signature.parameters.slice(0, -1)
  if (last?.kind !== 'array' || arity < leading.length) return undefined
  const rest = Array.from({ length: arity - leading.length }, () => last.element)
  return { ...signature, parameters: [...leading, ...rest] }
}

function instantiate(
  client: Client,
  old: MethodSignature,
  now: MethodSignature,
): MethodSignature | undefined {
  if (old.parameters.length !== now.parameters.length) return undefined
  const args = old.parameters.map((parameter) => {
    const argument = anyArgument(client, parameter)
    return argument.kind === 'class' ? client.scope.capture(argument) : argument
  })
  for (const typeArguments of instantiations(client, old, now, args)) {
    const substitution = binding(now.typeParameters, typeArguments)
    const withinBounds = now.typeParameters.every(({ bounds }, index) =>
      bounds.every((bound) =>
        canPass(client, typeArguments[index] ?? OBJECT, substitute(bound, substitution)),
      ),
    )
    const applied = substituteSignature({ ...now, typeParameters: [] }, substitution)
    const fits = (parameter: JavaType, index: number) =>
      takesAll(client, old.parameters[index] ?? OBJECT, parameter, args[index])
    if (withinBounds && applied.parameters.every(fits)) return applied
  }
  return undefined
}

function instantiations(
  client: Client,
  old: MethodSignature,
  now: MethodSignature,
  args: readonly JavaType[],
) {
  if (now.typeParameters.length === 0) return [[]]
  // Callers of a generic method may have spelled its type arguments.
  if (old.typeParameters.length > 0) {
    const spelled = old.typeParameters.map(({ name }) => variable(name))
    return spelled.length === now.typeParameters.length ? [spelled] : []
  }
  return now.typeParameters.reduce<JavaType[][]>(
    (combinations, parameter) => {
      const candidates = [
        ...now.parameters.flatMap((formal, index) => inferred(client, parameter, formal, args[index])),
        // JLS 18.4: with nothing to go by, a thrown variable is unchecked.
        ...(now.throws.some((thrown) => sameType(thrown, variable(parameter.name)))
          ? [RUNTIME_EXCEPTION]
          : []),
        ...(isFree(parameter, now) ? [variable(parameter.name)] : []),
        ...parameter.bounds.filter((bound) => !partsOf(bound).some(isMethodVariable)).slice(0, 1),
        erase(parameter.bounds[0] ?? OBJECT, now.typeParameters),
      ]
      return combinations
        .flatMap((combination) => candidates.map((candidate) => [...combination, candidate]))
        .slice(0, maxInstantiations)
    },
    [[]],
  )
}

/** No argument says what it is, and no class stands for its bounds, so javac makes up a variable (JLS 18.4). */
function isFree({ name, bounds }: TypeParameter, { parameters }: MethodSignature): boolean {
  const mentionsIt = (type: JavaType) => partsOf(type).some((part) => sameType(part, variable(name)))
  return (bounds.length > 1 || bounds.some(mentionsIt)) && !parameters.some(mentionsIt)
}

/** What an argument suggests for a type parameter. The target type does not count, since a call may have none. */
function inferred(
  client: Client,
  parameter: TypeParameter,
  formal: TypeArgument | undefined,
  actual: TypeArgument | undefined,
): JavaType[] {
  if (!formal || !actual) return []
  if (actual.kind === 'wildcard') return inferred(client, parameter, formal, actual.upper ?? actual.lower)
  switch (formal.kind) {
    case 'primitive':
      return []
    case 'variable':
      return formal.name === parameter.name ? [boxed(actual)] : []
    case 'wildcard':
      return inferred(client, parameter, formal.upper ?? formal.lower, actual)
    case 'array': {
      const element =
        actual.kind === 'array' && actual.element.kind !== 'primitive' ? actual.element : undefined
      return inferred(client, parameter, formal.element, element)
    }
    case 'class': {
      const inherited = formal.args.length > 0 ? client.scope.asSuper(actual, formal.name) : undefined
      return formal.args.flatMap((arg, index) => inferred(client, parameter, arg, inherited?.args[index]))
    }
  }
}

/** Whether `rival` takes some calls from `old`: it is more specific, or applies in an earlier phase (JLS 15.12.2). */
export function winsCalls(client: Client, rival: Callable, old: Callable): boolean {
  const { signature } = rival
  if (isMoreSpecific(client, signature, asContested(client, old.signature, signature))) return true
  const spread = old.varargs && !rival.varargs && withArity(old.signature, signature.parameters.length)
  if (spread && isMoreSpecific(client, signature, spread)) return true
  const boxes = { ...old.signature, parameters: old.signature.parameters.map(boxed) }
  const unboxes = old.signature.parameters.some(({ kind }) => kind === 'primitive')
  // Erasure shows only the first bound, and a box must meet them all.
  const isPlain = signature.typeParameters.every(({ bounds }) => bounds.length < 2)
  return unboxes && isPlain && isMoreSpecific(client, boxes, signature)
}

/** The old parameters where they lose most: a class's variable as its bound, and a primitive that was boxed as such. */
function asContested({ scope }: Client, old: MethodSignature, rival: MethodSignature): MethodSignature {
  const parameters = old.parameters.map((parameter, index) => {
    const other = rival.parameters[index] ?? parameter
    const isOpen = parameter.kind === 'variable' && !sameType(parameter, other)
    const widest = isOpen ? erase(scope.classBounds(parameter)[0] ?? OBJECT, []) : parameter
    return boxesPassedTo(other).some((box) => scope.isSubtype(box, widest)) ? other : widest
  })
  return { ...old, parameters }
}

/** Whether javac prefers `a` where both apply (JLS 15.12.2.5), judged on erased types. */
export function isMoreSpecific({ scope }: Client, a: MethodSignature, b: MethodSignature): boolean {
  return (
    a.parameters.length === b.parameters.length &&
    a.parameters.every((parameter, index) => {
      const narrow = erase(parameter, a.typeParameters)
      const wide = erase(b.parameters[index] ?? OBJECT, b.typeParameters)
      return (
        widens(narrow, wide) ||
        scope.isSubtype(narrow, wide) ||
        (narrow.kind === 'primitive' && isObject(wide))
      )
    })
  )
}

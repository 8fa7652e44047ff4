// A few calls that stand for all calls of an old method. They are guesses: resolution says which of them are real.
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import { declareVariables, type Client } from '../client.js'
import type { Method } from '../members/members.js'
import {
  binding,
  classType,
  isObject,
  OBJECT,
  renameVariables,
  sameType,
  substituteSignature,
  variable,
} from '../types/types.js'
import { argumentsBetween, argumentsFor, argumentsTowards } from './arguments.js'
import { recompiled, spread, type Argument, type Call, type Callable } from './call.js'
import { isApplicable } from './resolution/invocation.js'
import { canHold, isHidden, standInsFor, value } from './values.js'

/** The exact call, then calls that differ from it in their arguments. Varargs are listed up to `longest` arguments. */
export function* callsOf(client: Client, old: Callable, longest = 0): Generator<Call> {
  for (const { typeArguments, parameters } of instantiations(client, old.signature)) {
    const options = parameters.map((parameter) => argumentsFor(client, parameter))
    const [exact = [], ...others] = variations(options)
    yield { arguments: exact, isExact: true }
    if (typeArguments.length > 0) yield { arguments: exact, typeArguments, isExact: true }
    // For a raw parameter, the first option has wildcards.
    const isExact = (argument: Argument, index: number) =>
      argument === exact[index] ||
      (argument.kind === 'value' &&
        !argument.now &&
        argument.form === 'raw' &&
        sameType(argument.type, parameters[index]))
    for (const each of others) yield { arguments: each, isExact: each.every(isExact) }
    // Where `Object` has become a type variable, a narrower argument narrows the result.
    if (parameters.some(isObject)) yield { arguments: exact.map(narrowed) }
    if (!old.varargs) continue
    for (let count = parameters.length - 1; count <= Math.max(longest, parameters.length) + 1; count++) {
      const listed = (spread(parameters, count) ?? []).map((parameter) => argumentsFor(client, parameter))
      for (const each of variations(listed)) yield { arguments: each }
    }
  }
}

function narrowed(argument: Argument): Argument {
  return argument.kind === 'value' && isObject(argument.type)
    ? value(classType('java.lang.String'))
    : argument
}

/** False where no call can fit both, because they take different numbers of arguments. */
export function mayCompete(a: Method, b: Method): boolean {
  const counts = [a, b].map(({ signature }) => signature.parameters.length)
  return counts[0] === counts[1] || has(a.info, Access.varargs) || has(b.info, Access.varargs)
}

/**
 * The calls of the old method that a rival overload in the new version could take too. `model` is the rival's
 * signature with the types in it that the arguments should have, if those are not the rival's own.
 */
export function* contestedCalls(
  client: Client,
  old: Callable,
  rival: Callable,
  model = rival.signature,
): Generator<Call> {
  const counts = sharedCounts(old, rival)
  if (counts.length === 0) return
  const leaning = renameVariables(model, 'r')
  declareVariables(client, leaning.typeParameters)
  const accepts = ({ signature }: Callable, parameter: JavaType) => {
    const alone = { signature: { ...signature, parameters: [parameter] }, varargs: false }
    return (argument: Argument) =>
      isApplicable(client.scope, alone, recompiled(client, { arguments: [argument] }), 'loose')
  }

  for (const { parameters } of instantiations(client, old.signature)) {
    for (const [count, isOwnSpread, isRivalSpread] of counts) {
      const listed = (types: readonly JavaType[], isSpread: boolean) =>
        (isSpread && spread(types, count)) || types
      const [own, declared] = [parameters, old.signature.parameters].map((each) => listed(each, isOwnSpread))
      const [models, rivals] = [leaning, rival.signature].map((each) =>
        listed(each.parameters, isRivalSpread),
      )
      const options: Options[] = []
      for (let index = 0; index < count && options.at(-1)?.all.length !== 0; index++) {
        const at = (types: readonly JavaType[] | undefined) => types?.[index] ?? OBJECT
        const [isOwn, isRivals] = [accepts(old, at(declared)), accepts(rival, at(rivals))]
        options.push(optionsFor(client, at(own), at(models), (each) => isRivals(each) && isOwn(each)))
      }
      if (options.at(-1)?.all.length === 0) continue
      const all = options.map((each) => each.all)
      const leaningFirst = options.map((each) => [...each.leaning, ...each.all])
      for (const each of variations(all)) yield { arguments: each }
      if (count > 1) for (const each of variations(leaningFirst)) yield { arguments: each }
    }
  }
}

/** The arguments for one position that both overloads take, and those of them that suit the rival best. */
interface Options {
  readonly all: readonly Argument[]
  readonly leaning: readonly Argument[]
}

function optionsFor(
  client: Client,
  own: JavaType,
  rival: JavaType,
  fitsBoth: (each: Argument) => boolean,
): Options {
  const usual = argumentsFor(client, own)
  if (sameType(own, rival)) return { all: usual.slice(0, 1), leaning: [] }
  const leaning = argumentsTowards(client, own, rival).filter(fitsBoth)
  const shared = [...usual.filter(fitsBoth), ...leaning]
  const hasValue = shared.some((each) => each.kind === 'value' && each.form !== 'raw')
  const all = [...(hasValue ? [] : argumentsBetween(client, own, rival).filter(fitsBoth)), ...shared]
  // The first option stands beside the others of every position, and `null` there would make most calls ambiguous.
  return { all: all.toSorted((a, b) => Number(a.kind === 'null') - Number(b.kind === 'null')), leaning }
}

/** Each number of arguments that both take, and whether each of the two then has its varargs listed. */
function sharedCounts(old: Callable, rival: Callable): [count: number, old: boolean, rival: boolean][] {
  const [own, others] = [old.signature.parameters.length, rival.signature.parameters.length]
  const counts: [number, boolean, boolean][] = own === others ? [[own, false, false]] : []
  if (old.varargs && others >= own - 1) counts.push([others, true, false])
  if (rival.varargs && own >= others - 1) counts.push([own, false, true])
  const longest = Math.max(own, others)
  if (old.varargs && rival.varargs) counts.push([longest - 1, true, true], [longest, true, true])
  return counts
}

/** The first option everywhere, then each other option at one position, then each rank at all positions at once. */
function variations(options: readonly (readonly Argument[])[]): Argument[][] {
  const rank = (index: number) => options.flatMap((each) => each[index] ?? each[0] ?? [])
  const first = rank(0)
  const singly = options.flatMap((each, position) =>
    each.slice(1).map((other) => first.with(position, other)),
  )
  const ranks = options.length > 1 ? Math.max(...options.map(({ length }) => length)) : 1
  return [first, ...singly, ...Array.from({ length: ranks - 1 }, (_, index) => rank(index + 1))]
}

/**
 * A generic method is called from a client's method with the same type parameters, which stand for any type.
 * A client cannot declare `T extends Hidden`, so there it is each subtype in turn.
 */
function instantiations(client: Client, signature: MethodSignature) {
  const { typeParameters } = signature
  if (typeParameters.length === 0) return [{ typeArguments: [], parameters: signature.parameters }]
  declareVariables(client, typeParameters)
  const options = typeParameters.map(({ name }): JavaType[] => {
    const hidden = client.oldScope.classBounds(variable(name)).find((bound) => isHidden(client, bound.name))
    return hidden && !canHold(client, hidden.name) ? standInsFor(client, hidden) : [variable(name)]
  })
  return Array.from({ length: Math.max(1, ...options.map(({ length }) => length)) }, (_, index) => {
    const chosen = options.map((each, position) => each[index] ?? each[0] ?? variable(`m${position}`))
    const { parameters } = substituteSignature(signature, binding(typeParameters, chosen))
    return { typeArguments: options.every(({ length }) => length > 0) ? chosen : [], parameters }
  })
}

// What becomes of an old method's calls when javac chooses among all overloads of the new version.
import type { BrokenCall } from '../../api/calls/broken-call.js'
import { overloadOf, type Call, type Overload } from '../../api/calls/call.js'
import { recompile, type Candidates } from '../../api/calls/faults.js'
import { contestedReceivers } from '../../api/calls/receivers.js'
import { callsOf, contestedCalls, mayCompete } from '../../api/calls/samples.js'
import { clientOf, type Client } from '../../api/client.js'
import { isStatic, Visibility } from '../../api/members/member.js'
import { overrides, type Method } from '../../api/members/members.js'
import { parameterDescriptor } from '../../api/members/parameters.js'
import { substituteSignature } from '../../api/types/types.js'
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import type { Audience } from '../../model/rule.js'
import { once } from '../../support/memo.js'
import { accessFor, methodUsableBy, type OldMethod, type Overloads } from './method-pairs.js'
import { choosableWhenRaw } from './raw-types.js'
import type { Spelling } from './type-pair.js'

/** A call that compiled against the old version and does not against the new one. */
export interface LostCall {
  readonly call: BrokenCall
  /** The old method that it meant. */
  readonly meant: Method
  /** Where it goes now: one method, none, or several if it is ambiguous. */
  readonly goesTo: readonly Method[]
  readonly who: Audience
  /** It is ambiguous because of a new overload, which counts as no break. */
  readonly isExcused: boolean
}

/** Puts the types that the arguments should have into a rival's signature. */
export type Remodel = (signature: MethodSignature) => MethodSignature

/** Who writes the call: how they spell the type, and whether they see its protected methods. */
interface Caller {
  readonly client: Client
  readonly spelling: Spelling
  readonly access: Visibility
  /** The type arguments of the receiver, if they are not the client's own variables. */
  readonly receiver?: readonly JavaType[]
}

/** Whether every call of the old method still compiles, with whichever overload. */
export function callsFindOverload(method: OldMethod, spellings?: readonly Spelling[]): boolean {
  return firstLostCall(method, spellings) === undefined
}

export function firstLostCall(
  method: OldMethod,
  spellings: readonly Spelling[] = method.type.spellings,
): BrokenCall | undefined {
  const { overloads, old } = method
  const longest = Math.max(0, ...overloads.new.map(({ signature }) => signature.parameters.length))
  for (const caller of callersOf(overloads, old, spellings)) {
    const calls = callsOf(caller.client, seenBy(caller, 'old', old), longest)
    for (const { call, isExcused } of broken(overloads, caller, old, calls)) if (!isExcused) return call
  }
  for (const rival of overloads.new)
    for (const { call, isExcused } of lostCalls(overloads, old, rival)) if (!isExcused) return call
  return undefined
}

/** The broken calls of an old method, among those that a rival in the new version could take too. */
export function* lostCalls(
  overloads: Overloads,
  old: Method,
  rival: Method,
  remodel: Remodel = (signature) => signature,
): Generator<LostCall> {
  const { type, partners } = overloads
  if (partners.get(old) === rival || !mayCompete(old, rival)) return
  const parameters = type.versions.old.generics.parametersOf(type.old.name)
  for (const usual of callersOf(overloads, old, type.spellings)) {
    if (!canCall(overloads, usual, 'new', rival)) continue
    const isParameterized = parameters.length > 0 && !usual.spelling.old && !isStatic(old)
    const [own, other] = [seenBy(usual, 'old', old), seenBy(usual, 'new', rival)]
    const receivers = isParameterized ? contestedReceivers(usual.client, parameters, own, other) : []
    for (const caller of [usual, ...receivers.map((receiver) => ({ ...usual, receiver }))]) {
      const contender = seenBy(caller, 'new', rival)
      const calls = contestedCalls(
        caller.client,
        seenBy(caller, 'old', old),
        contender,
        remodel(contender.signature),
      )
      yield* broken(overloads, caller, old, calls)
    }
  }
}

function* broken(
  overloads: Overloads,
  caller: Caller,
  meant: Method,
  calls: Iterable<Call>,
): Generator<LostCall> {
  const candidates = once(() => candidatesFor(overloads, caller, meant))
  const who = caller.access === Visibility.everybody ? 'callers' : 'implementers'
  // A method that an override used to cover is not new.
  const isNew = ({ method, varargs }: Overload) =>
    !overrides(meant, method) &&
    !candidates().old.some((old) => overloads.partners.get(old.method) === method && old.varargs >= varargs)
  const isKept = () => candidates().new.some(({ method }) => method === overloads.partners.get(meant))

  for (const sample of calls) {
    const { resolution, broken: [call] = [] } = recompile(caller.client, sample, meant, candidates()) ?? {}
    if (!resolution || !call) continue
    const among = resolution.kind === 'ambiguous' ? resolution.among : []
    const goesTo = (resolution.kind === 'chosen' ? [resolution.overload] : among).map(({ method }) => method)
    // Where the method itself is gone, its very own calls must still find a successor.
    const isExcused = among.length > 1 && among.some(isNew) && (!call.isExact || isKept())
    yield { call, meant, goesTo, who, isExcused }
  }
}

function callersOf(overloads: Overloads, old: Method, spellings: readonly Spelling[]): Caller[] {
  const { type } = overloads
  const usedBy = methodUsableBy(type, old, type.old)
  const hasProtected =
    overloads.old.some((method) => methodUsableBy(type, method, type.old) === Visibility.subclasses) ||
    overloads.new.some((method) => accessFor(type, method) === Visibility.subclasses)
  const accesses =
    usedBy === Visibility.everybody && hasProtected ? [usedBy, Visibility.subclasses] : [usedBy]
  const client = clientOf(type.versions, type.versions.old.generics.parametersOf(type.old.name))
  return accesses.flatMap((access) => spellings.map((spelling) => ({ client, spelling, access })))
}

function candidatesFor(overloads: Overloads, caller: Caller, meant: Method): Candidates {
  const seen = (side: Side, methods: readonly Method[]) =>
    methods
      .filter((method) => canCall(overloads, caller, side, method))
      .map((method) => seenBy(caller, side, method))
  // Other languages than Java can declare methods that differ only in their results.
  const isTwin = (method: Method) =>
    method !== meant &&
    method.owner === meant.owner &&
    parameterDescriptor(method) === parameterDescriptor(meant)
  return {
    old: seen(
      'old',
      overloads.old.filter((method) => !isTwin(method)),
    ),
    new: seen('new', overloads.new).flatMap((overload) =>
      caller.spelling.new ? [overload, ...exposedAbove(overloads, overload)] : overload,
    ),
  }
}

function exposedAbove({ type }: Overloads, overload: Overload): Overload[] {
  return choosableWhenRaw(type.versions.new, type.new, overload.method).map(({ signature }) => ({
    ...overload,
    signature,
  }))
}

type Side = 'old' | 'new'

function canCall({ type }: Overloads, { access }: Caller, side: Side, method: Method): boolean {
  const granted = side === 'old' ? methodUsableBy(type, method, type.old) : accessFor(type, method)
  return method.reach === 'source' && granted >= access
}

function seenBy({ client, spelling, receiver }: Caller, side: Side, method: Method): Overload {
  const overload = overloadOf(client[side], method, spelling[side])
  if (!receiver) return overload
  const signature = substituteSignature(overload.signature, (name) => receiver[Number(name)])
  return { ...overload, signature, receiver }
}

// Old calls that javac now resolves to another overload.
import type { Fault } from '../../../api/calls/broken-call.js'
import type { Method } from '../../../api/members/members.js'
import { methodSymbol } from '../../../api/notation.js'
import { weakMemo } from '../../../support/memo.js'
import { isNewlyOffered, type NewMethod, type Overloads } from '../../pairs/method-pairs.js'
import { lostCalls, type LostCall, type Remodel } from '../../pairs/overload-calls.js'
import { source, subtle, type Hit, type Rule } from '../../rule.js'
import { callableKinds, type CallableKind, type CallableRule } from '../linkage.js'

const symbol = ({ owner, info }: Method) => methodSymbol(owner, info)

/** The calls of other methods that now go to the rival, alone or ambiguously. A removed method has its own rule. */
function* drawnCalls(overloads: Overloads, rival: Method, remodel?: Remodel): Generator<LostCall> {
  for (const old of overloads.partners.keys()) {
    for (const lost of lostCalls(overloads, old, rival, remodel)) if (lost.goesTo.includes(rival)) yield lost
  }
}

function first(calls: Iterable<LostCall>, counts: (call: LostCall) => boolean): LostCall | undefined {
  for (const call of calls) if (counts(call)) return call
  return undefined
}

const consequences: Record<Fault['kind'], string> = {
  rejected: 'their lambdas do not fit it',
  ambiguous: 'they are ambiguous',
  result: 'it returns another type',
  'erased-result': 'a raw argument erases its result',
  static: 'only one of the two is static',
  'throws-more': 'it throws another checked exception',
  'throws-less': 'it does not throw what they catch',
}

/** " that pass a lambda", where only such a call was found. */
function passing(lost: LostCall): string {
  if (passesNull(lost)) return ' that pass null'
  return lost.call.arguments.some(({ kind }) => kind === 'lambda') ? ' that pass a lambda' : ''
}

function passesNull({ call }: LostCall): boolean {
  return call.arguments.some(({ kind }) => kind === 'null')
}

function hitOf(lost: LostCall | undefined, calls = lost && `calls${passing(lost)}`): Hit | undefined {
  if (!lost) return undefined
  const verb = lost.call.fault.kind === 'ambiguous' ? 'competes for' : 'takes'
  const detail = `${verb} ${calls} from ${symbol(lost.meant)}, and ${consequences[lost.call.fault.kind]}`
  return { impacts: [source(lost.who)], detail, call: lost.call }
}

/** The first call that a new method breaks, or else the first that it makes ambiguous. */
function findDrawn({ overloads, new: added }: NewMethod): { broken?: LostCall; excused?: LostCall } {
  let excused: LostCall | undefined
  for (const lost of drawnCalls(overloads, added)) {
    if (!lost.isExcused) return { broken: lost }
    excused ??= lost
  }
  return { excused }
}

const drawnBy = weakMemo(findDrawn)

/** A new overload that only makes calls ambiguous is no break, but it is worth a line. */
export function ambiguityCaution(method: NewMethod): string | undefined {
  // The search is repeated where it may run into a missing type, which must make this finding uncertain too.
  const { old, new: current } = method.type.versions
  const lost = (old.hierarchy.hasGaps || current.hierarchy.hasGaps ? findDrawn : drawnBy)(method).excused
  return lost && `Some calls of ${symbol(lost.meant)}${passing(lost)} are now ambiguous.`
}

function overloadCapturesCalls(kind: CallableKind): CallableRule<'intruding'> {
  return {
    id: `${kind}-overload-captures-calls`,
    title: 'New overload captures old calls',
    event: 'added',
    explanation:
      `The compiler prefers the new ${kind} for some calls of an old one, and they do not compile with it: it throws ` +
      `other checked exceptions${kind === 'method' ? ', returns another type' : ''} or takes other lambdas. ` +
      'For example, `() -> list.add(x)` goes from a `Runnable` to a new overload for a `Callable`.',
    avoid: kind === 'method' ? 'give it another name' : 'offer a static factory method instead',
    reference: 'JLS 15.12.2.5',
    witness: subtle('call'),
    on: `intruding-${kind}`,
    test: (method) => isNewlyOffered(method) && hitOf(drawnBy(method).broken),
  }
}

function overloadDrawsCalls(kind: CallableKind): CallableRule<'rival'> {
  return {
    id: `${kind}-overload-draws-calls`,
    title: 'Existing overload draws old calls',
    event: 'changed',
    explanation:
      `The ${kind} now fits calls that went to another overload, and they do not compile with it or are ambiguous. ` +
      'Either it takes more than it did, or the type of an argument has gained a supertype or become functional.',
    avoid: `keep what each overload takes, and offer the wider form as a ${kind === 'method' ? '' : 'factory '}method with another name`,
    reference: 'JLS 15.12.2',
    witness: subtle('call'),
    on: `rival-${kind}`,
    test({ type, overloads, old, new: rival, argument }) {
      const breaks = ({ isExcused }: LostCall) => !isExcused
      if (argument) {
        // With `null` for their other parameters, even overloads that have nothing in common would compete.
        const counts = (lost: LostCall) => breaks(lost) && !passesNull(lost)
        const moved = first(drawnCalls(overloads, rival, argument.remodel), counts)
        const isLikely = moved && type.versions.new.packages.areConnected(argument.type, type.new.name)
        return isLikely && hitOf(moved, `calls that pass ${argument.text}`)
      }
      const drawn = first(drawnCalls(overloads, rival), breaks)
      // With wider parameters it may no longer be the most specific for its own calls.
      const own = () =>
        [...overloads.partners.values()].flatMap((other) => [...lostCalls(overloads, old, other)])
      const lost = drawn
        ? undefined
        : own().find((call) => breaks(call) && call.goesTo.some((to) => to !== rival))
      const other = lost?.goesTo.find((to) => to !== rival)
      if (!lost || !other) return hitOf(drawn)
      return {
        impacts: [source(lost.who)],
        detail: `is no longer preferred to ${symbol(other)} for its own calls`,
        call: lost.call,
      }
    },
  }
}

export const overloadRules: readonly Rule[] = [
  ...callableKinds.map(overloadCapturesCalls),
  ...callableKinds.map(overloadDrawsCalls),
]

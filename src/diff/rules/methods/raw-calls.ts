// Calls on a raw type that pass an override by, and choose the method further up: see pairs/raw-types.ts.
import { overloadOf, type Overload } from '../../../api/calls/call.js'
import { resolveMethod } from '../../../api/members/linking.js'
import { sameDeclaration } from '../../../api/members/member.js'
import { overrides, type Method } from '../../../api/members/members.js'
import { parameterDescriptor } from '../../../api/members/parameters.js'
import { methodSymbol, shortName } from '../../../api/notation.js'
import { sameSignature } from '../../../api/types/types.js'
import type { KeptMethod } from '../../pairs/method-pairs.js'
import { firstLostCall } from '../../pairs/overload-calls.js'
import { choosableWhenRaw, exposedWhenRaw } from '../../pairs/raw-types.js'
import { binary, source, subtle, type Rule } from '../../rule.js'

const symbol = ({ owner, info }: Method) => `${shortName(owner.name)}.${methodSymbol(owner, info)}`

/** A method further up that raw calls chose, and that is gone, changed or no longer looked at. */
function lostAbove({ type, old, new: current }: KeptMethod): Method | undefined {
  const { versions } = type
  // The old method is one of them, if it has been given an override.
  const isOverridden = overrides(current, old) && parameterDescriptor(old) !== parameterDescriptor(current)
  const before = [
    ...(isOverridden ? [overloadOf(versions.old, old, true)] : []),
    ...choosableWhenRaw(versions.old, type.old, old),
  ]
  if (before.length === 0) return undefined
  const after = choosableWhenRaw(versions.new, type.new, current)
  const isAsBefore = ({ signature }: Overload) =>
    after.some((each) => sameSignature(each.signature, signature))
  const isOverlooked = (method: Method) =>
    overrides(current, method) && !after.some((each) => sameDeclaration(each.method, method))
  // An edit to a supertype that clients can name is reported there.
  const isReportedHere = (method: Method) =>
    !versions.old.reach.canName(method.owner.name) || isOverlooked(method)
  return before.find((each) => !isAsBefore(each) && isReportedHere(each.method))?.method
}

/** Whether `super.wire(object)` below the raw type now passes a new override by, and finds the old method abstract. */
function losesSuperCall({ type, old, new: current }: KeptMethod): boolean {
  const isOldOne = ({ method }: Overload) => method.abstract && sameDeclaration(method, old)
  return type.open && !old.abstract && exposedWhenRaw(type.versions.new, current).some(isOldOne)
}

export const rawCallRules: readonly Rule[] = [
  {
    id: 'method-lost-to-raw-calls',
    title: 'Raw calls lose a method',
    event: 'changed',
    explanation:
      "On a raw type, a call can choose a supertype's erased method in place of its override: `compareTo(Object)` " +
      'beside `compareTo(Lamp)`. That method is gone or has changed, or javac no longer looks at it. From a concrete ' +
      'class, javac looks only at the interfaces that have a default method.',
    avoid: 'keep the method further up as it was, and keep the class abstract',
    reference: 'JLS 4.8',
    witness: subtle('call', 'call-super'),
    on: 'kept-method',
    test(method) {
      const { type, overloads, old, who } = method
      const [, bare] = type.spellings
      if (!bare) return false
      if (losesSuperCall(method))
        return { impacts: [source('implementers')], detail: `a \`super\` call finds ${symbol(old)} abstract` }
      const above = lostAbove(method)
      if (!above) return false
      const links = resolveMethod(type.versions.new, type.new, above.info.name, above.info.descriptor)
      const widened = { ...overloads, old: [...new Set([...overloads.old, above])] }
      const call = firstLostCall({ ...method, overloads: widened, old: above }, [bare])
      return {
        impacts: [!links && binary(who, 'NoSuchMethodError'), call && source(who)],
        detail: `calls on the raw type chose ${symbol(above)}`,
        call,
      }
    },
  },
]

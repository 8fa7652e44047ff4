import type { JavaType, TypeParameter } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import { OBJECT, partsOf, sameType, sameTypes, variable } from '../types/types.js'
import type { Callable } from './call.js'
import { anySubtypeOf } from './values.js'

/** The type arguments of a generic receiver under which two overloads compete where they otherwise would not. */
export function contestedReceivers(
  client: Client,
  parameters: readonly TypeParameter[],
  old: Callable,
  rival: Callable,
): JavaType[][] {
  const named = (name: string) => parameters.find((parameter) => parameter.name === name)
  // On a `Shelf<Object>`, `remove(T)` took the calls that `remove(int)` wants.
  const widest = parameters.map(({ name, bounds: [bound = OBJECT, second] }) =>
    second || partsOf(bound).some(({ kind }) => kind === 'variable') ? variable(name) : bound,
  )
  // On a `Table<Object, V>`, the two may also differ in what they return.
  const taken = old.signature.parameters.flatMap(partsOf)
  const partly = parameters.map(({ name }, index) =>
    taken.some((type) => sameType(type, variable(name))) ? (widest[index] ?? OBJECT) : variable(name),
  )
  const isMixed = !sameTypes(partly, widest) && partly.some(({ kind }) => kind !== 'variable')
  const receivers = isMixed ? [widest, partly] : [widest]

  // On a `Shelf<String>`, a new `put(T)` is more specific than `put(CharSequence)`.
  for (const [index, type] of rival.signature.parameters.entries()) {
    const parameter = type.kind === 'variable' ? named(type.name) : undefined
    const own = old.signature.parameters[index]
    const isWithin = own && parameter?.bounds.every((bound) => client.oldScope.isSubtype(own, bound))
    const subtype = isWithin && anySubtypeOf(client, own)
    if (subtype)
      return [...receivers, parameters.map((each) => (each === parameter ? subtype : variable(each.name)))]
  }
  return receivers
}

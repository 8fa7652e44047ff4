import type { JavaType, TypeParameter } from '../../classfile/java-type.js'
import { Access, has } from '../../classfile/model.js'
import { declareVariables, type Client } from '../client.js'
import { OBJECT, partsOf, variable } from '../types/types.js'
import type { Callable } from './call.js'

/** The name of a client's type variable that stands for any proper subtype. */
const subtype = 'q'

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

  // On a `Shelf<String>`, a new `put(T)` is more specific than `put(CharSequence)`.
  for (const [index, type] of rival.signature.parameters.entries()) {
    const parameter = type.kind === 'variable' ? named(type.name) : undefined
    const own = old.signature.parameters[index]
    if (!parameter || !own || !canBeNarrowed(client, own, parameter)) continue
    declareVariables(client, [{ name: subtype, bounds: [own] }])
    return [widest, parameters.map(({ name }) => variable(name === parameter.name ? subtype : name))]
  }
  return [widest]
}

/** Whether the type has proper subtypes that are within the parameter's bounds. */
function canBeNarrowed({ old, oldScope }: Client, type: JavaType, { bounds }: TypeParameter): boolean {
  const file = type.kind === 'class' ? old.hierarchy.find(type.name) : undefined
  return (
    file !== undefined && !has(file, Access.final) && bounds.every((bound) => oldScope.isSubtype(type, bound))
  )
}

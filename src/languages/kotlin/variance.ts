// Whether a class only gives out values of a type parameter, only takes them in, or both.
import type { ClassLookup } from '../../classfile/model.js'
import type { Variance } from '../type-use.js'
import { metadataOf } from './metadata.js'

/** In the order of the metadata's numbers, for a projection and for a type parameter alike. */
export const variances: readonly Variance[] = ['in', 'out', 'invariant']

const Class = { typeParameter: 5 }
const TypeParameter = { variance: 4 }

/** The built-in types have no class file. The others here are so common that they should not need the standard library. */
const covariant =
  /^kotlin\/(collections\/((Mutable)?Itera(ble|tor)|ListIterator|Collection|List|Set|Map\.Entry)|sequences\/Sequence|Pair|Triple|Lazy|Result)$/
const contravariant = /^kotlin\/(Comparable|coroutines\/Continuation)$/

/** `name` is as the metadata has it: `acme/Lamp.Plug`. A class that is not found counts as invariant. */
export function declaredVariance(name: string, index: number, count: number, classes: ClassLookup): Variance {
  if (covariant.test(name) || (name === 'kotlin/collections/Map' && index === 1)) return 'out'
  if (contravariant.test(name)) return 'in'
  if (/^kotlin\/Function\d+$/.test(name)) return index === count - 1 ? 'out' : 'in'
  if (/^kotlin\/(Array$|collections\/(Mutable|Map$))/.test(name)) return 'invariant'
  const file = classes.find(name.replaceAll('.', '$').replaceAll('/', '.'))
  const metadata = file && metadataOf(file)
  const parameter =
    metadata?.kind === 'class' ? metadata.message.messages(Class.typeParameter)[index] : undefined
  return variances[parameter?.number(TypeParameter.variance) ?? -1] ?? 'invariant'
}

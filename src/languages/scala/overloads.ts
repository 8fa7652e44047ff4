// Tells which overload a JVM method is. Erasing a Scala type exactly takes the whole compiler, so the names of the
// parameters' classes vote, and a tie goes to the declaration that more clients can use.
import type { ScalaAccess, TypePath } from './definitions.js'

const accessOrder: readonly ScalaAccess[] = ['private', 'binary', 'protected', 'public']

const erasures: Readonly<Record<string, string>> = {
  Boolean: 'Z',
  Byte: 'B',
  Char: 'C',
  Short: 'S',
  Int: 'I',
  Long: 'J',
  Float: 'F',
  Double: 'D',
  Array: '[',
  Any: 'Object',
  AnyRef: 'Object',
  AnyVal: 'Object',
  Unit: 'BoxedUnit',
  '<byname>': 'Function0',
  '<repeated>': 'Seq',
}

interface Overload {
  readonly access: ScalaAccess
  readonly parameters: readonly TypePath[]
}

/** How many parameters agree, counted from the last, since an outer instance may come first. */
function votes({ parameters }: Overload, descriptors: readonly string[]): number {
  return parameters.filter((path, index) => {
    const descriptor = descriptors.at(index - parameters.length) ?? ''
    const simpleName = path.slice(path.lastIndexOf('.') + 1)
    const erased = Object.hasOwn(erasures, simpleName) ? erasures[simpleName] : simpleName
    if (descriptor.startsWith('L'))
      return ['L', '/', '$'].some((before) => descriptor.endsWith(`${before}${erased};`))
    return descriptor.charAt(0) === erased
  }).length
}

/**
 * `candidates` come nearest first. `descriptors` are those of the method's parameters, or undefined if they say nothing
 * of the declaration's.
 */
export function chooseOverload<Candidate extends Overload>(
  candidates: readonly Candidate[],
  descriptors: readonly string[] | undefined,
): Candidate | undefined {
  if (candidates.length <= 1) return candidates[0]
  const sameArity = candidates.filter(({ parameters }) => parameters.length === descriptors?.length)
  const ranked = (sameArity.length > 0 ? sameArity : candidates).map((candidate) => ({
    candidate,
    votes: descriptors ? votes(candidate, descriptors) : 0,
    access: accessOrder.indexOf(candidate.access),
  }))
  return ranked.sort((a, b) => b.votes - a.votes || b.access - a.access)[0]?.candidate
}

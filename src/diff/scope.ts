// What is compared. The plain answer, here, is everything. shortcuts/ gives a smaller scope with the same findings.
import type { ClassFile } from '../classfile/model.js'
import type { TypePair } from './pairs/type-pair.js'
import type { Versions } from './versions.js'

export type Namespace = 'fields' | 'methods' | 'memberTypes'

export type Names = Readonly<Record<Namespace, readonly string[]>>

export interface Scope {
  /** Whether to compare a type that clients can name in both versions. */
  hasType(name: string): boolean
  /** Whether to compare the supertypes of a class that both versions have, hidden or not. */
  hasSupertypesOf(name: string): boolean
  /** The names, declared or inherited, under which to compare a type's members. Each list is sorted. */
  namesIn(type: string): Names
  /** Calls `compare` for the methods of that name, unless it is known to find nothing. It tells whether it did. */
  compareMethods(type: TypePair, name: string, compare: () => boolean): void
  /** Includes every class that bears on the API and was added, removed or changed. */
  changedClasses(): string[]
  /** See `Comparison.distantHeirs`. It is complete once all types have been compared. */
  readonly distantHeirs: ReadonlyMap<string, string>
}

export function everything({ old, new: current, changed }: Versions): Scope {
  return {
    hasType: () => true,
    hasSupertypesOf: () => true,
    namesIn(type) {
      const files = [old, current].flatMap(({ hierarchy }) => hierarchy.lineage(type).files)
      return collectNames((namespace) => files.flatMap((file) => declaredNames(file, namespace)))
    },
    compareMethods: (_type, _name, compare) => compare(),
    changedClasses: () => [...changed],
    distantHeirs: new Map(),
  }
}

export function collectNames(namesIn: (namespace: Namespace) => Iterable<string>): Names {
  const sorted = (namespace: Namespace) => [...new Set(namesIn(namespace))].sort()
  return { fields: sorted('fields'), methods: sorted('methods'), memberTypes: sorted('memberTypes') }
}

export function declaredNames(file: ClassFile | undefined, namespace: Namespace): string[] {
  if (!file) return []
  if (namespace === 'memberTypes') return file.memberTypes.flatMap(({ simpleName }) => simpleName ?? [])
  return file[namespace].map(({ name }) => name)
}

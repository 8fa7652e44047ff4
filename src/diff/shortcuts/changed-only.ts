// A type is compared only if it or something that it inherits changed, and only under the names that changed.
// This rests on one property of the rules: equal declarations yield no finding.
import { invert, parentsFirst } from '../../api/hierarchy/graph.js'
import { sameType } from '../../api/types/types.js'
import type { ClassGraph } from '../class-graph.js'
import { headerDiffers } from '../edits.js'
import type { TypePair } from '../pairs/type-pair.js'
import { collectNames, declaredNames, type Names, type Namespace, type Scope } from '../scope.js'
import type { Versions } from '../versions.js'
import { classDeltas, type Delta } from './class-delta.js'
import { DeepHierarchies, manyChangedSupertypes } from './deep-hierarchies.js'
import { HarmlessEdits } from './harmless-edits.js'

/** What differs in a type and its supertypes. */
interface Inheritance {
  readonly header: boolean
  /** Undefined where there are too many to keep a list for every heir. They are then gathered on demand. */
  readonly deltas: readonly Delta[] | undefined
}

function inherit(own: Delta | undefined, above: readonly Inheritance[]): Inheritance {
  const [only] = above
  if (only && !own && above.length === 1) return only
  const all = [...new Set([own ?? [], ...above.map(({ deltas }) => deltas ?? [])].flat())]
  return {
    header: (own?.header ?? false) || above.some(({ header }) => header),
    deltas: all.length <= manyChangedSupertypes && above.every(({ deltas }) => deltas) ? all : undefined,
  }
}

export class ChangedOnly implements Scope {
  readonly distantHeirs = new Map<string, string>()
  private readonly deltaOf: (name: string) => Delta | undefined
  private readonly deep: DeepHierarchies
  private readonly harmless = new HarmlessEdits()
  /** The old version's API types, and their supertypes in either version. */
  private readonly behindApi: ReadonlySet<string>
  /** Only for the classes in which, or above which, something differs. */
  private readonly inheritances = new Map<string, Inheritance>()

  /** The types in `inFull` are never treated as distant heirs. */
  constructor(
    private readonly versions: Versions,
    graph: ClassGraph,
    private readonly inFull: ReadonlySet<string> = new Set(),
  ) {
    const { old, new: current, changed } = versions
    const { order, supertypesOf } = graph
    this.deltaOf = classDeltas(versions, graph)
    this.behindApi = new Set(parentsFirst(old.classNames.filter(old.reach.isAccessible), supertypesOf))
    // Of a class that no API type inherits from, only the supertypes can matter.
    const matters = (name: string) =>
      this.behindApi.has(name) ||
      (changed.has(name) && old.owns(name) && current.owns(name) && headerDiffers(versions, name))
    const origins = order.filter((name) => matters(name) && this.deltaOf(name))
    const heirs = invert(order, supertypesOf)
    for (const name of parentsFirst(origins, (origin) => heirs.get(origin) ?? []).reverse()) {
      const above = supertypesOf(name).flatMap((supertype) => this.inheritances.get(supertype) ?? [])
      this.inheritances.set(name, inherit(this.deltaOf(name), above))
    }
    this.deep = new DeepHierarchies(versions, () => origins.flatMap((name) => this.deltaOf(name) ?? []))
  }

  hasType(name: string): boolean {
    return this.versions.changed.has(name) || this.inheritances.has(name)
  }

  hasSupertypesOf(name: string): boolean {
    return this.inheritances.get(name)?.header ?? false
  }

  namesIn(type: string): Names {
    const { old, new: current } = this.versions
    const { fields, methods, memberTypes } = collectNames(this.changedNames(type))
    // A name that only private members have is nothing to clients.
    const isOffered = (name: string) =>
      [old, current].some(({ hierarchy, memberIndex }) => {
        const file = hierarchy.find(type)
        return file !== undefined && memberIndex.mayOffer(file, name)
      })
    return { fields: fields.filter(isOffered), methods: methods.filter(isOffered), memberTypes }
  }

  compareMethods(type: TypePair, name: string, compare: () => boolean): void {
    if (this.hasSupertypesOf(type.old.name)) compare()
    else this.harmless.compareUnlessKnown(type, name, compare)
  }

  changedClasses(): string[] {
    const { new: current, changed } = this.versions
    return [...changed].filter((name) => {
      if (name.endsWith('.package-info') || this.behindApi.has(name)) return true
      const file = current.ownClass(name)
      return file !== undefined && (current.reach.canName(name) || current.language(file) !== undefined)
    })
  }

  private changedNames(type: string): (namespace: Namespace) => readonly string[] {
    const { old, new: current } = this.versions
    const inheritance = this.inheritances.get(type)
    if (!inheritance) return () => []
    const mayBeDistant = !inheritance.deltas && !inheritance.header && !this.inFull.has(type)
    const distant = mayBeDistant ? this.deep.asDistantHeir(type) : undefined
    if (distant) {
      this.distantHeirs.set(type, distant.parent)
      return distant.namesIn
    }
    const deltas =
      inheritance.deltas ?? old.hierarchy.lineage(type).names.flatMap((name) => this.deltaOf(name) ?? [])
    const files = inheritance.header
      ? [old, current].flatMap(({ hierarchy }) => hierarchy.lineage(type).files)
      : []
    return (namespace) => [
      ...deltas.flatMap((delta) => delta[namespace]),
      ...files
        .filter(({ name }) => namespace !== 'methods' || this.passesOnDifferently(type, name))
        .flatMap((file) => declaredNames(file, namespace)),
    ]
  }

  /** Whether the type may inherit other methods from a supertype, though their declarations are the same. */
  private passesOnDifferently(type: string, supertype: string): boolean {
    const { old, new: current } = this.versions
    return (
      [old, current].some(({ hierarchy }) => !hierarchy.lineage(type).has(supertype)) ||
      (this.deltaOf(supertype)?.header ?? false) ||
      old.hierarchy.find(type)?.access !== current.hierarchy.find(type)?.access ||
      old.generics.parametersOf(type).length !== current.generics.parametersOf(type).length ||
      !sameType(old.generics.inheritedAs(type, supertype), current.generics.inheritedAs(type, supertype))
    )
  }
}

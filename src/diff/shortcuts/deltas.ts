// The short cut: a type is compared only if it or something that it inherits changed, and only under the names
// that changed. It rests on one property of the rules, that equal declarations yield no finding.
import { invert, parentsFirst } from '../../api/hierarchy/graph.js'
import { directSupertypes } from '../../api/hierarchy/hierarchy.js'
import { sameType } from '../../api/types/types.js'
import type { ClassFile } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import { memo, once } from '../../support/memo.js'
import {
  classDelta,
  declaredNames,
  headerDiffers,
  noNames,
  type Delta,
  type Namespace,
} from './class-delta.js'
import type { Versions } from '../versions.js'

/** The deltas of a type and its supertypes. */
interface Inheritance {
  readonly header: boolean
  readonly nearest: readonly Delta[]
  /** There are more than `nearest` holds. */
  readonly cut: boolean
}

/** Without a limit, a deep chain in which every class changed would list each change for every class below. */
const maxNearest = 32

function inherit(own: Delta | undefined, above: readonly Inheritance[]): Inheritance {
  const [only] = above
  if (only && !own && above.length === 1) return only
  const all = [...new Set([...(own ? [own] : []), ...above.flatMap(({ nearest }) => nearest)])]
  return {
    header: (own?.header ?? false) || above.some(({ header }) => header),
    nearest: all.slice(0, maxNearest),
    cut: all.length > maxNearest || above.some(({ cut }) => cut),
  }
}

const oneSided: Delta = { header: true, fields: noNames, methods: noNames, memberTypes: noNames }

export class Deltas {
  private readonly inheritances = new Map<string, Inheritance>()
  /** For each version, its classes and their supertypes, with the direct supertypes of each. */
  private readonly graphs: readonly ReadonlyMap<string, readonly string[]>[]

  constructor(
    private readonly versions: Versions,
    private readonly exhaustive: boolean,
  ) {
    this.graphs = [versions.old, versions.new].map((api) => {
      const graph = new Map<string, readonly string[]>()
      const names = [...api.classNames]
      const isComparable = (name: string) => !this.isFromJdk(name)
      // The loop also visits the names that it adds.
      for (const name of names) {
        if (graph.has(name)) continue
        const all = directSupertypes(api.hierarchy.find(name))
        const supertypes = all.every(isComparable) ? all : all.filter(isComparable)
        graph.set(name, supertypes)
        for (const supertype of supertypes) if (!api.owns(supertype)) names.push(supertype)
      }
      return graph
    })
  }

  /** Undefined where nothing differs that a subtype could notice. */
  readonly of = memo((name: string): Delta | undefined => {
    if (this.isFromJdk(name)) return undefined
    // Asking the other version for it would make that look as if it lacked a dependency.
    if (!this.graphs.every((graph) => graph.has(name))) return oneSided
    return classDelta(this.versions, name)
  })

  /** The old version's API types and their supertypes in either version. */
  readonly behindApi = once((): ReadonlySet<string> => {
    const { old } = this.versions
    return new Set(parentsFirst(old.classNames.filter(old.reach.canName), (name) => this.supertypesOf(name)))
  })

  /** All classes of both versions, each after its supertypes and outer class, and which of them to compare. */
  plan(): { order: string[]; affected: ReadonlySet<string> } {
    const { old, new: current, changed } = this.versions
    const supertypesOf = (name: string) => this.supertypesOf(name)
    const outerOf = (name: string) => {
      const api = old.owns(name) ? old : current
      return (api.owns(name) && api.hierarchy.find(name)?.nesting?.outer) || []
    }
    const order = parentsFirst([...old.classNames, ...current.classNames], (name) =>
      supertypesOf(name).concat(outerOf(name)),
    )
    const heirs = invert(order, supertypesOf)
    // The members of a class that no API type inherits from are not worth decoding.
    const matters = (name: string) =>
      this.behindApi().has(name) ||
      (changed.has(name) && old.owns(name) && current.owns(name) && headerDiffers(this.versions, name))
    const origins = order.filter((name) => matters(name) && this.of(name))
    const heirsFirst = parentsFirst(origins, (name) => heirs.get(name) ?? [])
    for (const name of heirsFirst.reverse()) {
      const above = supertypesOf(name).flatMap((supertype) => this.inheritances.get(supertype) ?? [])
      this.inheritances.set(name, inherit(this.of(name), above))
    }
    return { order, affected: new Set(this.exhaustive ? order : [...changed, ...heirsFirst]) }
  }

  /** Undefined where nothing differs in the type or its supertypes. Known once the plan is made. */
  inherited(type: string): Inheritance | undefined {
    return this.inheritances.get(type)
  }

  mayChangeSupertypes(type: string): boolean {
    return this.exhaustive || (this.inherited(type)?.header ?? false)
  }

  namesToCompare(type: string): Record<Namespace, string[]> {
    const { old, new: current } = this.versions
    const inheritance = this.inherited(type)
    const lineages = [old, current].map(({ hierarchy }) => hierarchy.lineage(type))
    const isNear = inheritance && !inheritance.header && (!inheritance.cut || this.mirrorsSupertypes(type))
    const deltas = isNear
      ? inheritance.nearest
      : old.hierarchy.lineage(type).names.flatMap((name) => this.of(name) ?? [])
    const reshaped = (file: ClassFile, namespace: Namespace) =>
      this.exhaustive || namespace !== 'methods' || this.passesOnDifferently(type, file.name)
    const namesIn = (namespace: Namespace) => {
      const names = deltas.flatMap((delta) => [...delta[namespace]])
      if (this.mayChangeSupertypes(type)) {
        for (const lineage of lineages) {
          for (const file of lineage.files)
            if (reshaped(file, namespace)) names.push(...declaredNames(file, namespace))
        }
      }
      return [...new Set(names)].sort()
    }
    return { fields: namesIn('fields'), methods: namesIn('methods'), memberTypes: namesIn('memberTypes') }
  }

  /** Whether the type may inherit other methods from a supertype, though their declarations are the same. */
  private passesOnDifferently(type: string, supertype: string): boolean {
    const { old, new: current } = this.versions
    return (
      [old, current].some(({ hierarchy }) => !hierarchy.lineage(type).has(supertype)) ||
      (this.of(supertype)?.header ?? false) ||
      old.generics.parametersOf(type).length !== current.generics.parametersOf(type).length ||
      !sameType(old.generics.inheritedAs(type, supertype), current.generics.inheritedAs(type, supertype))
    )
  }

  /** Such a type shows a distant change just as its supertypes do, to clients and to a policy's marks. */
  private mirrorsSupertypes(type: string): boolean {
    const { old } = this.versions
    const likeness = (name: string) => {
      const file = old.owns(name) && old.reach.canName(name) ? old.hierarchy.find(name) : undefined
      const open = [old, this.versions.new].map(({ reach }) => reach.canSubclass(name))
      return (
        file && [packageOf(name), file.access, ...open, ...file.annotations.map((mark) => mark.type)].join()
      )
    }
    return this.supertypesOf(type).every((supertype) => likeness(supertype) === likeness(type))
  }

  private supertypesOf(name: string): readonly string[] {
    const before = this.graphs[0]?.get(name) ?? []
    const after = this.graphs[1]?.get(name) ?? []
    return after === before || after.every((other) => before.includes(other))
      ? before
      : [...new Set([...before, ...after])]
  }

  /** Both sides share one JDK, and no dependency can define a class in `java`. */
  private isFromJdk(name: string): boolean {
    return name.startsWith('java.') && !this.versions.old.owns(name) && !this.versions.new.owns(name)
  }
}

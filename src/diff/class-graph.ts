import type { Api } from '../api/api.js'
import { parentsFirst } from '../api/hierarchy/graph.js'
import { directSupertypes } from '../api/hierarchy/hierarchy.js'
import type { Versions } from './versions.js'

/** The classes of both versions and their supertypes, as one graph. The JDK's are left out, since they cannot differ. */
export class ClassGraph {
  /** Every class, after its supertypes and its outer class. */
  readonly order: readonly string[]
  private readonly old: ReadonlyMap<string, readonly string[]>
  private readonly new: ReadonlyMap<string, readonly string[]>

  constructor(private readonly versions: Versions) {
    const { old, new: current } = versions
    this.old = this.supertypesIn(old)
    this.new = this.supertypesIn(current)
    const outerOf = (name: string) => {
      const api = old.owns(name) ? old : current
      return (api.owns(name) && api.hierarchy.find(name)?.nesting?.outer) || []
    }
    this.order = parentsFirst([...old.classNames, ...current.classNames], (name) =>
      this.supertypesOf(name).concat(outerOf(name)),
    )
  }

  /** The direct supertypes in either version. */
  readonly supertypesOf = (name: string): readonly string[] => {
    const before = this.old.get(name) ?? []
    const after = this.new.get(name) ?? []
    return after === before || after.every((other) => before.includes(other))
      ? before
      : [...new Set([...before, ...after])]
  }

  /** Whether both versions declare or extend the class. Looking any other up would report a missing dependency. */
  isInBoth(name: string): boolean {
    return this.old.has(name) && this.new.has(name)
  }

  /** Both versions share one JDK, and no dependency can define a class in `java`. */
  isFromJdk(name: string): boolean {
    return name.startsWith('java.') && !this.versions.old.owns(name) && !this.versions.new.owns(name)
  }

  private supertypesIn(api: Api): Map<string, readonly string[]> {
    const graph = new Map<string, readonly string[]>()
    const names = [...api.classNames]
    const mayDiffer = (name: string) => !this.isFromJdk(name)
    // The loop also visits the names that it adds.
    for (const name of names) {
      if (graph.has(name)) continue
      const all = directSupertypes(api.hierarchy.find(name))
      const supertypes = all.every(mayDiffer) ? all : all.filter(mayDiffer)
      graph.set(name, supertypes)
      for (const supertype of supertypes) if (!api.owns(supertype)) names.push(supertype)
    }
    return graph
  }
}

// In a chain of n classes that all changed, each class shows the changes of all above it: n² / 2 findings, nearly all
// of them repeats. So a change is followed 32 generations down, and further only where an heir could show it
// differently than its parent does. The policy has the last word on that: see `Comparison.distantHeirs`.
import type { Api } from '../../api/api.js'
import { parentsFirst } from '../../api/hierarchy/graph.js'
import { directSupertypes } from '../../api/hierarchy/hierarchy.js'
import { sameType, sameTypeParameters } from '../../api/types/types.js'
import { memo, once } from '../../support/memo.js'
import { collectNames, declaredNames, type Names, type Namespace } from '../scope.js'
import type { Versions } from '../versions.js'
import { likenessOf } from './likeness.js'

/** The short cut shortens a change's list of heirs, so it is kept for types below more changed classes than this. */
export const manyChangedSupertypes = 64

const maxDistance = 32

interface DistantHeir {
  /** The supertype whose findings it would repeat. */
  readonly parent: string
  /** The changed names under which it may have findings of its own, or is near enough to be listed. */
  readonly namesIn: (namespace: Namespace) => readonly string[]
}

/** For types whose supertypes are the same in both versions. */
export class DeepHierarchies {
  private readonly changedAnywhere: (namespace: Namespace) => ReadonlySet<string>

  constructor(
    private readonly versions: Versions,
    allDeltas: () => readonly Names[],
  ) {
    const deltas = once(allDeltas)
    this.changedAnywhere = memo((namespace) => new Set(deltas().flatMap((delta) => delta[namespace])))
  }

  /** Undefined unless the type and the 32 generations above it are all alike. */
  asDistantHeir(type: string): DistantHeir | undefined {
    const generations: Names[] = []
    let heir = type
    while (generations.length < maxDistance) {
      const parent = this.likeParentOf(heir)
      if (parent === undefined) return undefined
      generations.push(this.namesBeyondParent(heir))
      heir = parent
    }
    return {
      parent: this.likeParentOf(type) ?? type,
      namesIn: (namespace) => generations.flatMap((names) => names[namespace]),
    }
  }

  /** The direct supertype from which it inherits most, if no rule can tell the two apart. */
  private readonly likeParentOf = memo((type: string): string | undefined => {
    const { old, new: current } = this.versions
    const size = (name: string) => old.hierarchy.lineage(name).size
    const [parent] = directSupertypes(old.hierarchy.find(type)).toSorted((a, b) => size(b) - size(a))
    return parent !== undefined && [old, current].every((api) => areAlike(api, type, parent))
      ? parent
      : undefined
  })

  /**
   * The changed names that it declares, or gets from a supertype that its parent lacks. Even an unchanged `on(int)`
   * here counts, since a new `on(long)` far above meets it only from this type on.
   */
  private readonly namesBeyondParent = memo((type: string): Names => {
    const { old, new: current } = this.versions
    const ofParent = old.hierarchy.lineage(this.likeParentOf(type) ?? type)
    const beyond = (name: string) =>
      directSupertypes(old.hierarchy.find(name)).filter((supertype) => !ofParent.has(supertype))
    const files = parentsFirst([type], beyond).flatMap((name) =>
      [old, current].map(({ hierarchy }) => hierarchy.find(name)),
    )
    return collectNames((namespace) =>
      files
        .flatMap((file) => declaredNames(file, namespace))
        .filter((name) => this.changedAnywhere(namespace).has(name)),
    )
  })
}

/** Whether clients can do the same with both, and see each inherited member with the same types. */
function areAlike(api: Api, heirName: string, parentName: string): boolean {
  const { hierarchy, generics } = api
  const [heir, parent] = [heirName, parentName].map((name) => {
    const file = hierarchy.find(name)
    return file && likenessOf(api, file)
  })
  return (
    heir !== undefined &&
    heir === parent &&
    sameTypeParameters(generics.parametersOf(heirName), generics.parametersOf(parentName)) &&
    sameType(generics.inheritedAs(heirName, parentName), generics.inheritedAs(parentName, parentName))
  )
}

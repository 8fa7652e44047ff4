import { exposedTypes, isOutsideJdk } from '../../../api/exposure.js'
import type { Declaration } from '../../../api/view.js'
import type { Context, Trees } from './context.js'

export type NeededTypes = ReadonlyMap<string, readonly Declaration[]>

/**
 * The dependencies' types that clients needed and still need, each with the baseline's declarations that lead to it.
 * Where the new API no longer has a type, its own changes say so.
 *
 * If the API returns `Plug`, and `Plug extends Part`, then clients need `Part` too. Finding that takes the JARs of
 * unchanged dependencies, so it is done only `withSupertypes`.
 */
export async function neededTypes(
  context: Context,
  trees: Trees,
  withSupertypes: boolean,
): Promise<NeededTypes> {
  const { editions, comparison, jdks, stores } = context
  const isForeign = isOutsideJdk(editions.new.library, jdks)

  async function neededIn(side: 'old' | 'new'): Promise<NeededTypes> {
    const needed = exposedTypes(comparison[side], isForeign)
    const artifacts = [...trees.received[side].artifacts.values()]
    for (let names = withSupertypes ? [...needed.keys()] : []; names.length > 0;) {
      const holders = await stores[side].holders(names, artifacts)
      names = []
      for (const [name, { coordinates }] of holders) {
        const supertypes = (await stores[side].jar(coordinates))?.classes().find(name)?.supertypes ?? []
        for (const supertype of supertypes.filter((each) => !each.startsWith('java.') && isForeign(each))) {
          if (!needed.has(supertype)) names.push(supertype)
          needed.set(supertype, [...new Set([supertype, name].flatMap((each) => needed.get(each) ?? []))])
        }
      }
    }
    return needed
  }

  const [old, current] = await Promise.all([neededIn('old'), neededIn('new')])
  const own = editions.new.library.classes()
  return new Map([...old].filter(([name]) => current.has(name) && !own.find(name)))
}

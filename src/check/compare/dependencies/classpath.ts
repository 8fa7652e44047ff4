import type { Pair } from '../../../diff/subjects.js'
import { resolveRoots } from '../../../maven/pom/dependencies.js'
import { findProviders, type Providers } from '../../../maven/pom/providers.js'
import type { Edition } from '../edition.js'
import { completed, directDependencies, sameDependencies } from './direct.js'
import { siblingsOf } from './siblings.js'
import { openStores } from './store.js'

export interface DeclaredClasspath {
  /** If not, a class that the JAR has lost is not sought among them. */
  readonly differsFromBaseline: boolean
  readonly providing: (
    wanted: readonly string[],
    holds: (path: string, className: string) => boolean,
  ) => Promise<Providers>
}

/** The dependencies of a new JAR that no build describes, by the POM in it. Undefined if that cannot be read. */
export async function declaredClasspath(editions: Pair<Edition>): Promise<DeclaredClasspath | undefined> {
  const stores = openStores(editions)
  const current = await directDependencies(editions.new, stores.new)
  const old = current && (await directDependencies(editions.old, stores.old))
  if (!current) return undefined
  const direct = old ? completed(current, old) : current.dependencies
  return {
    differsFromBaseline:
      !old || !sameDependencies(old.dependencies, direct, siblingsOf(editions.new, direct)),
    providing: (wanted, holds) =>
      findProviders({
        wanted,
        holds,
        async resolve(maxDepth) {
          const tree = await resolveRoots(editions.new.library.label, direct, stores.new.poms, { maxDepth })
          return { ...tree, artifacts: tree.artifacts.map(({ coordinates }) => coordinates) }
        },
        fetch: (coordinates) => stores.new.path(coordinates),
      }),
  }
}

// The direct dependencies of the two editions: from the build, the repository's POM, or the POM inside the JAR.
import { formatCoordinates, type ArtifactName, type Coordinates } from '../../../maven/coordinates.js'
import { effectivePoms, type PomLoader } from '../../../maven/pom/effective-pom.js'
import { isPassedOn, nameOf, scopeOf } from '../../../maven/pom/passed-on.js'
import { tolerantLoader } from '../../../maven/pom/pom-source.js'
import type { Dependency, Pom } from '../../../maven/pom/pom.js'
import type { Edition } from '../edition.js'
import { unknownVersion } from './local-files.js'
import { pomInJar, publishedDependencies } from './published.js'
import type { DependencyStore } from './store.js'

export interface Direct {
  readonly dependencies: readonly Dependency[]
  /** The POMs that could not be read, and that may declare more, or manage versions and scopes. */
  readonly unread: readonly string[]
}

/** Undefined if nothing tells them. With `alone`, no parent and no BOM is read. */
export async function directDependencies(
  edition: Edition,
  store: DependencyStore,
  { alone = false } = {},
): Promise<Direct | undefined> {
  const built = edition.build && publishedDependencies(edition.build.module)
  if (built) return { dependencies: built, unread: [] }
  const fromRepository = tolerantLoader(store.poms, new Set())
  const own = await ownPom(edition, fromRepository)
  if (!own) return undefined
  const unread = new Set<string>()
  const load: PomLoader = async (coordinates) => {
    const id = formatCoordinates(coordinates)
    if (id === formatCoordinates(own.coordinates)) return own.pom
    const pom = alone ? undefined : await fromRepository(coordinates)
    if (!pom) unread.add(id)
    return pom
  }
  const { dependencies } = await effectivePoms(load)(own.coordinates)
  return { dependencies: dependencies.filter(scopeOf), unread: [...unread] }
}

async function ownPom(
  edition: Edition,
  load: PomLoader,
): Promise<{ coordinates: Coordinates; pom: Pom } | undefined> {
  if (!edition.origin) return pomInJar(edition)
  const { group, artifact, version } = edition.origin.coordinates
  const pom = await load({ group, artifact, version })
  return pom && { coordinates: { group, artifact, version }, pom }
}

/** What an unread parent may supply is taken to be as on the other side, so that it shows no change. */
export function completed({ dependencies, unread }: Direct, other: Direct): readonly Dependency[] {
  if (unread.length === 0) return dependencies
  const others = new Map(other.dependencies.map((dependency) => [nameOf(dependency), dependency]))
  const known = (text: string | undefined) => (text?.includes('${') ? undefined : text)
  const own = dependencies.map((dependency) => {
    const counterpart = others.get(nameOf(dependency))
    others.delete(nameOf(dependency))
    const version = known(dependency.version)
    // A scope is seldom managed without the version.
    const scope = known(dependency.scope) ?? (dependency.version ? undefined : counterpart?.scope)
    return { ...dependency, version: version ?? known(counterpart?.version) ?? unknownVersion, scope }
  })
  return [...own, ...others.values()]
}

/** Whether the lists are the same, in any order. A sibling's version always differs from its release's. */
export function sameDependencies(
  a: readonly Dependency[],
  b: readonly Dependency[],
  isSibling: (name: ArtifactName) => boolean,
): boolean {
  const outline = (list: readonly Dependency[]) =>
    list
      .map((each) => {
        const version = isSibling(each) || !isPassedOn(each) ? '' : each.version
        return [nameOf(each), version, scopeOf(each), ...each.exclusions.toSorted()].join(' ')
      })
      .sort()
      .join('\n')
  return outline(a) === outline(b)
}

/** What Gradle builds get, where the edition is a release with Gradle's own metadata beside its POM. */
export async function gradleDependencies(
  { origin }: Edition,
  inPom: readonly Dependency[],
): Promise<Dependency[] | undefined> {
  const file = await origin?.client.gradleModule(origin.coordinates)
  if (!origin || !file) return undefined
  const { variantDependencies } = await import('../../../maven/pom/gradle-module.js')
  // The POM has the versions that a platform supplies, and names the JVM module of a Multiplatform dependency.
  return variantDependencies(file.body, file.url, origin.coordinates)?.map((dependency) => {
    const listed = inPom.find(
      ({ group, artifact }) =>
        group === dependency.group && [dependency.artifact, `${dependency.artifact}-jvm`].includes(artifact),
    )
    return {
      ...dependency,
      artifact: listed?.artifact ?? dependency.artifact,
      version: dependency.version ?? listed?.version,
    }
  })
}

import { CheckError } from '../support/errors.js'
import { compareVersions, highestVersion } from '../version/order.js'
import { isSnapshot } from '../version/parse.js'
import { formatCoordinates, type ArtifactName, type Coordinates } from './coordinates.js'
import { resolveDependencies } from './pom/dependencies.js'
import type { PomLoader } from './pom/effective-pom.js'
import { javaVersion } from './settings/installations.js'
import { fetchJar, type Jar } from './jars.js'
import { memoAsync } from '../support/memo.js'
import { pomSource, tolerantLoader, type PomSource } from './pom/pom-source.js'
import { findProviders, type Providers } from './pom/providers.js'
import { relocate } from './pom/relocation.js'
import { openStore, type RepositoryOptions, type Store, type StoredFile } from './store.js'

/** Results are shared between calls. Failures are not, so a call that failed before the build may be repeated. */
export interface MavenClient {
  /** Their URLs, without credentials. */
  repositories(): readonly string[]
  /** In no particular order; none only if every repository answers 404. */
  releases(name: ArtifactName): Promise<string[]>
  jar(coordinates: Coordinates): Promise<Jar>
  /** The POM as it is, without following a relocation; undefined on 404. */
  pom(coordinates: Coordinates): Promise<StoredFile | undefined>
  /** The path of the sources JAR, if there is one. */
  sources(coordinates: Coordinates): Promise<string | undefined>
  /** For walking over the POMs of dependencies. */
  poms(): PomSource
  /** Gradle's own metadata, if the POM tells Gradle to read that in its place. */
  gradleModule(coordinates: Coordinates): Promise<StoredFile | undefined>
  /** The path of a dependency's JAR, if any repository has it. */
  dependencyJar(coordinates: Coordinates): Promise<string | undefined>
  /** Those JARs of an artifact's classpath that it takes to find the wanted classes. */
  dependenciesProviding(
    coordinates: Coordinates,
    wanted: readonly string[],
    holds: (jarPath: string, className: string) => boolean,
  ): Promise<Providers>
}

/** Reads the settings and finds the repositories, but makes no request. */
export function connect(options: RepositoryOptions): { store: Store; poms: PomSource } {
  const store = openStore(options)
  const platform = { javaVersion: javaVersion(options.env), os: process.platform, arch: process.arch }
  return { store, poms: pomSource(store, platform) }
}

export function openRepositories(options: RepositoryOptions): MavenClient {
  let connection: ReturnType<typeof connect> | undefined
  // Not up front: a wrapper may have yet to download the Maven that knows Central's address.
  const connected = () => (connection ??= connect(options))
  /** Releases made after an artifact moved, by the coordinates that they would have had. */
  const movedReleases = new Map<string, ArtifactName>()

  const strictLoader: PomLoader = async (coordinates) => {
    const pom = await connected().poms.pom(coordinates)
    if (pom instanceof CheckError)
      throw new CheckError(`${pom.message} Choose another version, or give a JAR.`)
    return pom
  }

  async function releasesOf(
    { group, artifact }: ArtifactName,
    visited: readonly string[],
  ): Promise<string[]> {
    const { store, poms } = connected()
    const own = (await store.versions({ group, artifact })).filter((version) => !isSnapshot(version))
    const newest = highestVersion(own)
    if (!newest) return []
    const target = await relocate({ group, artifact, version: newest }, tolerantLoader(poms, new Set()))
    const home = { group: target.group, artifact: target.artifact }
    const seen = [...visited, formatCoordinates({ group, artifact })]
    if (seen.includes(formatCoordinates(home))) return own
    const later = (await releasesOf(home, seen)).filter((version) => compareVersions(version, newest) > 0)
    for (const version of later) movedReleases.set(formatCoordinates({ group, artifact, version }), home)
    return [...own, ...later]
  }

  function whereReleased(coordinates: Coordinates): Coordinates {
    const home = movedReleases.get(formatCoordinates({ ...coordinates, classifier: undefined }))
    return home ? whereReleased({ ...coordinates, ...home }) : coordinates
  }

  const jarAt = memoAsync(formatCoordinates, async (coordinates: Coordinates) => {
    const { store, poms } = connected()
    return fetchJar(store, coordinates, (await tolerantLoader(poms, new Set())(coordinates))?.packaging)
  })

  async function jar(asked: Coordinates): Promise<Jar> {
    const coordinates = await relocate(whereReleased(asked), strictLoader)
    const found = await jarAt(coordinates)
    if (found) return found
    const pom = await strictLoader(coordinates)
    const addresses = connected().store.addressesOf({ ...coordinates, extension: 'jar' })
    const remedy = pom
      ? `Its POM is there, with the packaging "${pom.packaging}". Choose an artifact or version that has a JAR.`
      : 'Check the coordinates, and name the repository that has it with "repositories" or --repository.'
    throw new CheckError(`${formatCoordinates(coordinates)} was not found (404) at ${addresses}. ${remedy}`)
  }

  async function dependencyJar(coordinates: Coordinates): Promise<string | undefined> {
    return (await jarAt(await relocate(coordinates, tolerantLoader(connected().poms, new Set()))))?.path
  }

  return {
    repositories: () => connected().store.urls,
    releases: (name) => releasesOf(name, []),
    jar,
    pom: async (asked) =>
      connected().store.file({ ...whereReleased(asked), classifier: undefined, extension: 'pom' }),
    async sources(asked) {
      const { coordinates } = await jar(asked)
      return (await connected().store.file({ ...coordinates, classifier: 'sources', extension: 'jar' }))?.path
    },
    poms: () => connected().poms,
    async gradleModule({ group, artifact, version }) {
      const { store, poms } = connected()
      const pom = await tolerantLoader(poms, new Set())({ group, artifact, version })
      return pom?.hasGradleModule ? store.file({ group, artifact, version, extension: 'module' }) : undefined
    },
    dependencyJar,
    async dependenciesProviding(asked, wanted, holds) {
      const { coordinates } = await jar(asked)
      const { poms } = connected()
      return findProviders({
        wanted,
        holds,
        resolve: (maxDepth) => resolveDependencies(coordinates, poms, maxDepth),
        fetch: dependencyJar,
      })
    },
  }
}

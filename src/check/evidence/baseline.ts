import { openLibrary } from '../../classfile/library.js'
import type { MavenClient } from '../../maven/client.js'
import { formatCoordinates, type ArtifactName, type Coordinates } from '../../maven/coordinates.js'
import { localSources, releasedEdition, type Edition } from '../compare/edition.js'
import type { Target } from '../plan/pins.js'

/** What a module is compared with, on disk. */
export interface Baseline {
  readonly version: string
  readonly path: string
  /** Where it really is; undefined for a file. */
  readonly coordinates?: Coordinates
  /** The repository that it came from; none for a file. */
  readonly repositories: readonly string[]
  readonly notes: readonly string[]
  readonly open: () => Edition
}

export async function fetchBaseline(
  target: Target,
  { group, artifact }: ArtifactName,
  client: MavenClient,
): Promise<Baseline> {
  const { version } = target
  if (target.kind === 'file') {
    const { path, label } = target
    const open = () => ({ library: openLibrary(path, label), classpath: [], sources: localSources([]) })
    return { version, path, repositories: [], notes: [], open }
  }
  const asked = target.kind === 'coordinates' ? target.coordinates : { group, artifact, version }
  const { path, coordinates } = await client.jar(asked)
  const [from, to] = [asked, coordinates].map(formatCoordinates)
  return {
    version,
    path,
    coordinates,
    repositories: await homeOf(coordinates, client),
    notes: from === to ? [] : [`The classes of ${from} are published as ${to}.`],
    open: () => releasedEdition(path, { client, coordinates }),
  }
}

/** The repository that has the release's POM. For a release without one, all that were asked. */
async function homeOf(coordinates: Coordinates, client: MavenClient): Promise<readonly string[]> {
  const all = client.repositories()
  const pom = all.length > 1 ? await client.pom(coordinates) : undefined
  const home = all.filter((url) => pom?.url.startsWith(url))
  return home.length > 0 ? home : all
}

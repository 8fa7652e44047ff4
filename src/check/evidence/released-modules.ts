// A build knows only the modules that it has. The release's aggregators and BOMs know those that it had.
import { basename, join } from 'node:path'
import type { MavenClient } from '../../maven/client.js'
import { formatCoordinates, isValidPart, type Coordinates } from '../../maven/coordinates.js'
import { elementsAt, readXml, textAt, type XmlNode } from '../../maven/xml.js'
import { listedModules, type DeclaredModule } from './pom-tree.js'

export interface ReleasedModule extends Coordinates {
  /** Where it probably was. */
  readonly directory: string
}

interface Search {
  readonly client: MavenClient
  readonly declared: readonly DeclaredModule[]
  /** Whether the project still has a module of that artifactId. */
  readonly exists: (artifact: string) => boolean
  /** A JAR module of the same release. */
  readonly sibling: Coordinates
}

const jarPackagings = new Set(['jar', 'bundle', 'maven-plugin'])

/** The JARs that are gone, of those that the release of a module without one listed, or was itself. */
export async function missingJars(start: ReleasedModule, search: Search): Promise<ReleasedModule[]> {
  const { client, sibling } = search
  const parentOf = (pom: XmlNode | undefined) => textAt(pom, 'parent/artifactId')
  const queue = new Map([[start.artifact, { module: start, isListed: true }]])
  const missing: ReleasedModule[] = []
  for (const { module, isListed } of queue.values()) {
    const pom = await releasedPom(module, client)
    if (!pom) continue
    // A BOM may also manage another project's artifacts, released in step with ours.
    if (!isListed && parentOf(pom) !== parentOf(await releasedPom(sibling, client))) continue
    if (jarPackagings.has(textAt(pom, 'packaging') ?? 'jar')) missing.push(module)
    const found = [
      ...aggregated(pom, module, search).map((each) => ({ module: each, isListed: true })),
      ...managed(pom, module).map((each) => ({ module: each, isListed: false })),
    ]
    for (const each of found) {
      const { artifact } = each.module
      if (isValidPart(artifact) && !search.exists(artifact) && !queue.has(artifact)) queue.set(artifact, each)
    }
  }
  return missing
}

async function releasedPom({ group, artifact, version }: Coordinates, client: MavenClient) {
  const coordinates = { group, artifact, version }
  const file = await client.pom(coordinates)
  return file && readXml(file.body, `The POM of ${formatCoordinates(coordinates)}`, 'project')
}

/** An aggregator lists folders, so the artifactIds are guessed from how the project names its other modules. */
function aggregated(
  pom: XmlNode,
  aggregator: ReleasedModule,
  { declared, exists }: Search,
): ReleasedModule[] {
  const prefixes = declared.flatMap(({ artifact, directory }) =>
    artifact.endsWith(basename(directory)) ? artifact.slice(0, -basename(directory).length) : [],
  )
  return listedModules(pom).flatMap((entry) => {
    const directory = join(aggregator.directory, entry.replace(/[^/]*\.xml$/, ''), '.')
    const names = [...new Set(['', ...prefixes])].map((prefix) => prefix + basename(directory))
    return names.some(exists) ? [] : names.map((artifact) => ({ ...aggregator, artifact, directory }))
  })
}

function managed(pom: XmlNode, bom: ReleasedModule): ReleasedModule[] {
  return elementsAt(pom, 'dependencyManagement/dependencies/dependency').flatMap((dependency) => {
    const [group, artifact, version] = ['groupId', 'artifactId', 'version'].map((name) =>
      textAt(dependency, name),
    )
    const isSibling =
      (group === bom.group || group === '${project.groupId}') &&
      (version === bom.version || version === '${project.version}')
    return isSibling && artifact ? { ...bom, artifact, directory: join(bom.directory, artifact) } : []
  })
}

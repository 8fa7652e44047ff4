import type { Coordinates } from '../coordinates.js'
import { activeProfiles, type Platform } from './profiles.js'
import { elementsAt, readXml, textAt, type XmlNode } from '../xml.js'

export interface Dependency {
  readonly group: string
  readonly artifact: string
  readonly version: string | undefined
  readonly type: string
  readonly classifier: string | undefined
  readonly scope: string | undefined
  readonly optional: string | undefined
  /** Each is `group:artifact`, where either part may be `*`. */
  readonly exclusions: readonly string[]
}

/** One POM file with its active profiles; nothing is inherited or expanded yet. */
export interface Pom {
  readonly parent: Coordinates | undefined
  readonly packaging: string
  readonly relocation: Partial<Coordinates> | undefined
  readonly properties: ReadonlyMap<string, string>
  readonly dependencies: readonly Dependency[]
  readonly managed: readonly Dependency[]
  /** Gradle reads the `.module` file beside it instead. */
  readonly hasGradleModule?: boolean
}

export function readPom(bytes: Uint8Array, label: string, platform: Platform): Pom {
  const project = readXml(bytes, label, 'project')
  const sections = [project, ...activeProfiles(elementsAt(project, 'profiles/profile'), platform)]
  const all = (path: string) => sections.flatMap((section) => elementsAt(section, path))
  const [parent] = elementsAt(project, 'parent').map(coordinatesIn)
  const { group, artifact, version } = parent ?? {}
  return {
    parent: group && artifact && version ? { group, artifact, version } : undefined,
    packaging: textAt(project, 'packaging') ?? 'jar',
    relocation: elementsAt(project, 'distributionManagement/relocation').map(coordinatesIn)[0],
    properties: new Map(
      all('properties').flatMap(({ children }) => children.map(({ name, text }) => [name, text])),
    ),
    dependencies: lastOfEach(all('dependencies/dependency').map(readDependency)),
    managed: lastOfEach(all('dependencyManagement/dependencies/dependency').map(readDependency)),
    hasGradleModule: Buffer.from(bytes).includes('published-with-gradle-metadata'),
  }
}

/** Two dependencies with one key are the same but for their version. */
export function keyOf({ group, artifact, type, classifier = '' }: Dependency): string {
  return [group, artifact, type, classifier].join(':')
}

/** A later declaration replaces an earlier one, in its place. */
function lastOfEach(dependencies: readonly Dependency[]): Dependency[] {
  return [...new Map(dependencies.map((dependency) => [keyOf(dependency), dependency])).values()]
}

function coordinatesIn(node: XmlNode): Partial<Coordinates> {
  return {
    group: textAt(node, 'groupId'),
    artifact: textAt(node, 'artifactId'),
    version: textAt(node, 'version'),
  }
}

function readDependency(node: XmlNode): Dependency {
  const { group = '', artifact = '', version } = coordinatesIn(node)
  return {
    group,
    artifact,
    version,
    type: textAt(node, 'type') ?? 'jar',
    classifier: textAt(node, 'classifier'),
    scope: textAt(node, 'scope'),
    optional: textAt(node, 'optional'),
    exclusions: elementsAt(node, 'exclusions/exclusion')
      .map(coordinatesIn)
      .map((excluded) => `${excluded.group}:${excluded.artifact}`),
  }
}

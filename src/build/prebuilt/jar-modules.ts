import { dirname, sep } from 'node:path'
import { openArchive, type Archive } from '../../archive/archive.js'
import { elementsAt, isTrue, readXml, textAt } from '../../maven/xml.js'
import { parseArtifact } from '../artifact.js'
import type { DescribedModule } from '../description.js'
import { jarCoordinates } from './jar-coordinates.js'
import { moduleName, type BuildOptions, type ModuleCoordinates } from '../project.js'
import { sourceRootsOf } from '../source-roots.js'

export interface JarModule extends DescribedModule {
  readonly jar: string
}

/** Describes JARs from their own contents, where no build describes them. */
export function describeJars(jars: readonly string[], { directory, artifact }: BuildOptions): JarModule[] {
  const given = artifact === undefined ? undefined : parseArtifact(artifact)
  const found = jars.map((jar) => {
    const archive = openArchive(jar)
    return { jar, archive, coordinates: jarCoordinates(jar, archive, given) }
  })
  return found.map(({ jar, archive, coordinates }) => {
    const dependencies = found.length > 1 ? declaredDependencies(archive, coordinates) : []
    const siblings = found.flatMap((other) => {
      const dependency = dependencies.find(({ name }) => name === moduleName(other.coordinates))
      return dependency ? [{ ...dependency, jar: other.jar }] : []
    })
    const built = {
      jar,
      classpath: siblings.map((sibling) => sibling.jar),
      dependsOn: siblings.filter(({ reachesUsers }) => reachesUsers).map((sibling) => sibling.jar),
      sourceRoots: [],
    }
    return {
      ...coordinates,
      id: jar,
      jar,
      directory: moduleDirectory(jar, directory),
      publishesTo: [],
      needs: [],
      built,
    }
  })
}

function declaredDependencies(archive: Archive, { group, artifact }: ModuleCoordinates) {
  const entry = `META-INF/maven/${group}/${artifact}/pom.xml`
  const bytes = archive.read(entry)
  const pom = bytes && readXml(bytes, `${entry} in ${archive.label}`, 'project')
  return elementsAt(pom, 'dependencies/dependency')
    .map((dependency) => ({
      // A sibling's group is often ${project.groupId}.
      name: `${textAt(dependency, 'groupId')?.replace(/^\$\{.*\}$/, group)}:${textAt(dependency, 'artifactId')}`,
      scope: textAt(dependency, 'scope') ?? 'compile',
      optional: isTrue(textAt(dependency, 'optional')),
    }))
    .filter(({ scope }) => scope !== 'test')
    .map(({ name, scope, optional }) => ({ name, reachesUsers: scope === 'compile' && !optional }))
}

/** The nearest folder above the JAR that has sources. */
function moduleDirectory(jar: string, directory: string): string {
  for (let folder = dirname(jar); folder.startsWith(directory + sep); folder = dirname(folder)) {
    if (sourceRootsOf(folder).length > 0) return folder
  }
  return directory
}

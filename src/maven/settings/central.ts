import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { openArchive } from '../../archive/archive.js'
import { openClasspath } from '../../classfile/classpath.js'
import { CheckError } from '../../support/errors.js'
import { entriesOf, gradleHomes, mavenHomes, modelBuilderJar } from './installations.js'
import { elementsAt, readXml, textAt } from '../xml.js'

/** Maven Central's address, from where the user's own build gets it. */
export function centralAddress(env: NodeJS.ProcessEnv): string {
  const address =
    firstAddress(
      mavenHomes(env),
      (home) => inSuperPom(home) ?? inModelInterpolator(home) ?? inMavenProperties(home),
    ) ?? firstAddress(gradleHomes(env), inGradleApi)
  if (address) return address
  throw new CheckError(
    "Maven Central's address is read from Maven or Gradle, and neither is on this machine (looked at PATH, " +
      "MAVEN_HOME, GRADLE_HOME and the wrappers' downloads). Install one, or give a repository's URL " +
      'with the "repositories" input or --repository.',
  )
}

function firstAddress(
  homes: readonly string[],
  read: (home: string) => string | undefined,
): string | undefined {
  for (const home of homes) {
    try {
      const address = read(home)
      if (address) return address
    } catch (error) {
      // A wrapper may be unpacking this one right now.
      if (!(error instanceof CheckError)) throw error
    }
  }
  return undefined
}

/** Maven up to 3.9. */
function inSuperPom(home: string): string | undefined {
  const jar = modelBuilderJar(home)
  const pom = jar && openArchive(jar).read('org/apache/maven/model/pom-4.0.0.xml')
  if (!pom) return undefined
  const repositories = elementsAt(
    readXml(pom, `The super POM in ${jar}`, 'project'),
    'repositories/repository',
  )
  const url = textAt(
    repositories.find((repository) => textAt(repository, 'id') === 'central'),
    'url',
  )
  return url?.includes('${') ? undefined : url
}

/** Maven 3.10, whose super POM has a property in place of the address. */
function inModelInterpolator(home: string): string | undefined {
  const jar = modelBuilderJar(home)
  const type = 'org.apache.maven.model.interpolation.ModelInterpolator'
  return jar && constantIn([jar], type, 'DEFAULT_MAVEN_REPO_CENTRAL_URL')
}

/** Maven 4. */
function inMavenProperties(home: string): string | undefined {
  const [address] = entriesOf(join(home, 'conf'), /^maven.*\.properties$/).flatMap(
    (file) => /^maven\.repo\.central\b.*?(https?:\/\/[^\s}]+)/m.exec(readFileSync(file, 'latin1'))?.[1] ?? [],
  )
  return address
}

function inGradleApi(home: string): string | undefined {
  const jars = entriesOf(join(home, 'lib'), /^gradle-core(?:-api)?-\d.*\.jar$/)
  return constantIn(jars, 'org.gradle.api.artifacts.ArtifactRepositoryContainer', 'MAVEN_CENTRAL_URL')
}

function constantIn(jars: readonly string[], type: string, field: string): string | undefined {
  const constant = openClasspath(jars)
    .find(type)
    ?.fields.find(({ name }) => name === field)?.constant
  return typeof constant === 'string' ? constant : undefined
}

// Makes a Gradle build of a real library from the sources JARs and POMs of a release.
import { readFileSync } from 'node:fs'
import { coordinatesOf, download } from '../../scripts/measure/product.js'
import { readPom } from '../../src/maven/pom/pom.js'
import { releasedPom, releasedSources, type Files } from './real-projects.js'

const platform = { javaVersion: '17', os: process.platform, arch: process.arch }

/** `libraries` are all that any module compiles against. They lie in the checkout, so Gradle downloads nothing. */
export async function gradleProject(
  release: string,
  libraries: string[],
  modules?: string[],
): Promise<Files> {
  const { group, artifact, version } = coordinatesOf(release)
  const files: Files = {
    'settings.gradle': `rootProject.name = '${artifact}'\n${(modules ?? []).map((name) => `include '${name}'\n`).join('')}`,
    'build.gradle': `${modules ? 'subprojects' : 'allprojects'} {
      apply plugin: 'java-library'
      group = '${group}'; version = '${version}-SNAPSHOT'
      repositories { flatDir { dirs rootProject.file('lib') } }
      compileJava.options.encoding = 'UTF-8'
      apply plugin: 'maven-publish'
      publishing { publications { maven(MavenPublication) { from components.java } } }
    }\n`,
  }
  for (const library of libraries) {
    const jar = coordinatesOf(library)
    files[`lib/${jar.artifact}-${jar.version}.jar`] = readFileSync(await download(library))
  }
  for (const name of modules ?? [artifact]) {
    const [own, folder] = [`${group}:${name}:${version}`, modules ? `${name}/` : '']
    const script = `${folder}build.gradle`
    Object.assign(files, await releasedSources(own, folder))
    files[script] =
      `${files[script]?.toString() ?? ''}dependencies {\n${await dependenciesOf(own, libraries, modules ?? [])}}\n`
  }
  return files
}

async function dependenciesOf(release: string, libraries: string[], siblings: string[]) {
  const { dependencies } = readPom(Buffer.from(await releasedPom(release)), release, platform)
  const passedOn = dependencies
    .filter(({ scope = 'compile' }) => scope === 'compile')
    .map(({ artifact }) => artifact)
  const lines = [
    ...siblings.filter((name) => passedOn.includes(name)).map((name) => `api project(':${name}')`),
    ...libraries.map(
      (library) =>
        `${passedOn.includes(coordinatesOf(library).artifact) ? 'api' : 'compileOnly'} '${library}'`,
    ),
  ]
  return lines.map((line) => `  ${line}\n`).join('')
}

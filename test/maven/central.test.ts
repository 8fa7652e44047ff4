import { expect, test } from '@jest/globals'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { mavenHome } from '../../scripts/maven-tools.js'
import { centralAddress } from '../../src/maven/settings/central.js'
import { entriesOf, gradleHomes, installedMavenVersion } from '../../src/maven/settings/installations.js'
import { chooseRepositories } from '../../src/maven/settings/repositories.js'
import { readSettings } from '../../src/maven/settings/settings.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compileJar, zip } from '../support/java.js'
import tools from '../tools.json' with { type: 'json' }
import { clientFor, failureOf, isolatedHome, lamp, lampRepository } from './fixtures.js'

const address = 'https://central.test/maven2'

async function mavenIn(folder: string, url = address) {
  const repository = `<repository><id>central</id><url>${url}</url></repository>`
  const pom = `<project><repositories>${repository}</repositories></project>`
  return writeFiles(folder, {
    'bin/mvn': '',
    'lib/maven-model-builder-3.9.9.jar': await zip({ 'org/apache/maven/model/pom-4.0.0.xml': pom }),
  })
}

test('the Maven and the Gradle on this machine name the same address', () => {
  const home = isolatedHome()
  const gradle = gradleHomes(process.env).find(
    (each) => entriesOf(join(each, 'lib'), /^gradle-core/).length > 0,
  )
  const fromMaven = centralAddress({ ...home, PATH: process.env.PATH })
  expect(fromMaven).toMatch(/^https:\/\/.+\/maven2$/)
  expect(centralAddress({ ...home, GRADLE_HOME: gradle })).toBe(`${fromMaven}/`)
})

test.each(tools.mavens)('Maven %s, as the only tool on the machine, names that address too', (version) => {
  const expected = centralAddress({ ...isolatedHome(), PATH: process.env.PATH })
  const env = { ...isolatedHome(), PATH: join(mavenHome(version), 'bin') }
  const [central] = chooseRepositories([], readSettings(env.HOME, env), env.HOME, env)
  expect(central.url.href).toBe(`${expected}/`)
  expect(installedMavenVersion(env)).toBe(version)
})

test.each([
  '.m2/wrapper/dists/apache-maven-3.9.9/3477a4f1',
  '.m2/wrapper/dists/apache-maven-3.9.9-bin/33b4b2b4/apache-maven-3.9.9',
  '.sdkman/candidates/maven/current',
  '.asdf/installs/maven/3.9.9',
])('Maven is found in ~/%s', async (folder) => {
  const env = isolatedHome()
  await mavenIn(join(env.HOME, folder))
  expect(centralAddress(env)).toBe(address)
})

test("Homebrew's link on PATH leads to libexec", async () => {
  const prefix = writeFiles(tempFolder(), { 'Cellar/maven/3.9.9/bin/mvn': '' })
  await mavenIn(join(prefix, 'Cellar/maven/3.9.9/libexec'))
  mkdirSync(join(prefix, 'bin'))
  symlinkSync(join(prefix, 'Cellar/maven/3.9.9/bin/mvn'), join(prefix, 'bin/mvn'))
  expect(centralAddress({ ...isolatedHome(), PATH: join(prefix, 'bin') })).toBe(address)
})

test('MAVEN_HOME comes before PATH, unless it is half unpacked', async () => {
  const env = { ...isolatedHome(), PATH: join(await mavenIn(tempFolder()), 'bin') }
  const MAVEN_HOME = await mavenIn(tempFolder(), 'https://other.test')
  expect(centralAddress({ ...env, MAVEN_HOME })).toBe('https://other.test')
  writeFiles(MAVEN_HOME, { 'lib/maven-model-builder-3.9.9.jar': 'PK' })
  expect(centralAddress({ ...env, MAVEN_HOME })).toBe(address)
})

test('Maven 4 has the address in a property', () => {
  const properties = `maven.repo.central = \${env.MAVEN_REPO_CENTRAL:-${address}}\n`
  const env = {
    ...isolatedHome(),
    MAVEN_HOME: writeFiles(tempFolder(), { 'conf/maven-system.properties': properties }),
  }
  expect(centralAddress(env)).toBe(address)
})

test("Gradle is found in its wrapper's download", async () => {
  const jar = await compileJar({
    'ArtifactRepositoryContainer.java': `package org.gradle.api.artifacts;
      public interface ArtifactRepositoryContainer { String OTHER_URL = "https://other.test"; String MAVEN_CENTRAL_URL = "${address}"; }`,
  })
  const env = isolatedHome()
  const lib = '.gradle/wrapper/dists/gradle-8.14-bin/38aieal9/gradle-8.14/lib'
  writeFiles(env.HOME, { [`${lib}/gradle-core-api-8.14.jar`]: readFileSync(jar) })
  expect(centralAddress(env)).toBe(address)
})

test('with neither tool the error asks for a repository, and the call works once a wrapper has run', async () => {
  const { url } = await lampRepository()
  const env = isolatedHome()
  const client = clientFor([], env)
  expect(await failureOf(client.releases(lamp))).toContain('"repositories" input or --repository')
  await mavenIn(join(env.HOME, '.m2/wrapper/dists/apache-maven-3.9.9/3477a4f1'), url)
  expect(await client.releases(lamp)).toEqual(['1.4.2'])
})

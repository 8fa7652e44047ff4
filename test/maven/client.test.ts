import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { openArchive } from '../../src/archive/archive.js'
import { zip } from '../support/java.js'
import { coordinateElements, dependency, type MavenRepository } from '../support/maven-repository.js'
import { clientFor, failureOf, jarOf, lamp, lampJar, lampRepository } from './fixtures.js'

const metadataPath = 'com/acme/lamp/maven-metadata.xml'
const relocation = (to: string) =>
  `<distributionManagement><relocation>${coordinateElements(to)}</relocation></distributionManagement>`

test('releases are those of all repositories, and one that fails is not passed over', async () => {
  const [first, second] = [await lampRepository(), await lampRepository()]
  second.publish('com.acme:lamp:1.10', { jar: lampJar })
  const client = clientFor([first.url, second.url])
  expect(await client.releases(lamp)).toEqual(['1.4.2', '1.10'])
  expect(readFileSync((await client.jar({ ...lamp, version: '1.10' })).path)).toEqual(lampJar)
  first.fail(/./, { status: 401 })
  expect(await failureOf(clientFor([first.url, second.url]).releases(lamp))).toContain('401')
  expect(await failureOf(clientFor([first.url, second.url]).jar(lamp))).toContain('401')
})

test.each([' ', ',', ', ', ';', '\t'])('repositories may be separated by %j', async (separator) => {
  const [first, second] = [await lampRepository(), await lampRepository()]
  second.publish('com.acme:lamp:1.10', { jar: lampJar })
  const withPassword = first.url.replace('//', '//me:a,b@')
  const client = clientFor([[withPassword, `acme::${second.url}/`, ''].join(separator)])
  expect(client.repositories()).toEqual([`${first.url}/`, `${second.url}/`])
  expect(await client.releases(lamp)).toEqual(['1.4.2', '1.10'])
})

test('a second repository without a scheme is not taken for a path of the first', async () => {
  const { url } = await lampRepository()
  expect(await failureOf(clientFor([`${url} repo.example/maven`]).releases(lamp))).toContain(
    'has a space or a comma',
  )
})

test.each([
  ['<versioning><release>2</release><versions><version>1</version></versions></versioning>', ['1', '2']],
  ['<version>1</version>', ['1']],
  ['<plugins><plugin><prefix>lamp</prefix></plugin></plugins>', []],
])('the metadata %s lists %j', async (content, versions) => {
  const repository = await lampRepository()
  repository.put(metadataPath, `<metadata>${content}</metadata>`)
  expect(await clientFor([repository.url]).releases(lamp)).toEqual(versions)
})

test.each([
  ['', 'it is empty'],
  ['<metadata/>', 'lists no versions'],
  ['<Error>denied</Error>', 'its root element is <Error>'],
  ['{"error": "denied"}', 'not well-formed XML'],
])('the metadata %j is an error', async (content, cause) => {
  const repository = await lampRepository()
  repository.put(metadataPath, content)
  expect(await failureOf(clientFor([repository.url]).releases(lamp))).toContain(cause)
})

test('a missing JAR is explained, and missing sources are not an error', async () => {
  const repository = await lampRepository()
  repository.publish('com.acme:bom:1', { pom: '<packaging>pom</packaging>' })
  const client = clientFor([repository.url])
  expect(await failureOf(client.jar({ ...lamp, version: '9' }))).toContain(
    `com.acme:lamp:9 was not found (404) at ${repository.url}/com/acme/lamp/9/lamp-9.jar. Check the coordinates`,
  )
  expect(await failureOf(client.jar({ ...lamp, artifact: 'bom', version: '1' }))).toContain('packaging "pom"')
  expect(await client.sources(lamp)).toBeUndefined()
})

test('a POM is given as it is', async () => {
  const repository = await lampRepository()
  repository.publish('com.acme:lamp:2', { pom: relocation('org.acme') })
  const client = clientFor([repository.url])
  expect((await client.pom({ ...lamp, version: '2' }))?.body.toString()).toContain('<relocation>')
  expect(await client.pom({ ...lamp, version: '3' })).toBeUndefined()
})

test('relocations are followed, past a JAR at the old place and on to later releases', async () => {
  const repository = await lampRepository()
  const moved = await jarOf('org.acme.Lamp')
  const viaProperty = `<properties><name>light</name></properties>${relocation(':${name}')}`
  repository.publish('com.acme:lamp:2.0', { pom: relocation('org.acme'), jar: lampJar })
  repository.publish('org.acme:lamp:2.0', { pom: viaProperty })
  repository.publish('org.acme:light:2.0', { jar: moved, sources: lampJar })
  repository.publish('org.acme:light:2.1', { jar: moved })
  const client = clientFor([repository.url])

  const jar = await client.jar({ ...lamp, version: '2.0' })
  expect(jar.coordinates).toEqual({ group: 'org.acme', artifact: 'light', version: '2.0' })
  expect(readFileSync(jar.path)).toEqual(moved)
  expect(await client.sources({ ...lamp, version: '2.0' })).toMatch(/light-2.0-sources.jar$/)
  expect(await client.releases(lamp)).toEqual(['1.4.2', '2.0', '2.1'])
  expect((await client.jar({ ...lamp, version: '2.1' })).path).toMatch(/light-2.1.jar$/)
})

test.each([
  ['com.acme:lamp:1', 'form a loop'],
  ['com.acme:lamp:../../outside', 'not valid Maven coordinates'],
])('a relocation to %s is refused', async (target, cause) => {
  const repository = await lampRepository()
  repository.publish('com.acme:lamp:1', { pom: relocation('::2') })
  repository.publish('com.acme:lamp:2', { pom: relocation(target) })
  expect(await failureOf(clientFor([repository.url]).jar({ ...lamp, version: '1' }))).toContain(cause)
})

test.each([true, false])(
  'a Multiplatform root (with a JAR: %s) stands for its JVM target',
  async (hasJar) => {
    const repository = await lampRepository()
    const variant = (module: string, usage: string, platform: string) => ({
      attributes: { 'org.gradle.usage': usage, 'org.jetbrains.kotlin.platform.type': platform },
      'available-at': { group: 'com.acme', module, version: '2' },
    })
    const variants = [
      variant('lamp-js', 'kotlin-api', 'js'),
      variant('lamp-android', 'java-api', 'androidJvm'),
      variant('lamp-jvm', 'java-api', 'jvm'),
    ]
    const jar = hasJar ? await zip({ 'commonMain/default/manifest': '' }) : undefined
    repository.publish('com.acme:lamp:2', { jar, files: { '.module': JSON.stringify({ variants }) } })
    repository.publish('com.acme:lamp-jvm:2', { jar: lampJar })
    const { coordinates } = await clientFor([repository.url]).jar({ ...lamp, version: '2' })
    expect(coordinates).toEqual({ group: 'com.acme', artifact: 'lamp-jvm', version: '2' })
  },
)

async function repositoryWithDependencies() {
  const repository = await lampRepository({ checksums: 'headers' })
  const direct = ['org.wire:wire:1', 'org.bulb:bulb:1', 'org.gone:gone:1'].map((each) => dependency(each))
  repository.publish('com.acme:lamp:1.4.2', { pom: `<dependencies>${direct.join('')}</dependencies>` })
  repository.publish('org.wire:wire:1', {
    jar: await jarOf('org.wire.Wire'),
    pom: `<dependencies>${dependency('org.metal:metal:1')}</dependencies>`,
  })
  repository.publish('org.bulb:bulb:1', { jar: await jarOf('org.bulb.Bulb') })
  repository.publish('org.metal:metal:1', { jar: await jarOf('elements.Copper') })
  return repository
}

async function providing(repository: MavenRepository, ...wanted: string[]) {
  const holds = (jar: string, name: string) =>
    openArchive(jar).names.includes(`${name.replaceAll('.', '/')}.class`)
  const { paths, warnings } = await clientFor([repository.url]).dependenciesProviding(lamp, wanted, holds)
  return { jars: paths.map((path) => /\w+-1\.jar$/.exec(path)?.[0]), warnings }
}

test('only the likeliest dependency is fetched if it has the class', async () => {
  const repository = await repositoryWithDependencies()
  expect(await providing(repository, 'org.bulb.Bulb')).toEqual({ jars: ['bulb-1.jar'], warnings: [] })
  expect(repository.requests.map(({ path }) => path.split('/').at(-1))).toEqual([
    'lamp-1.4.2.pom',
    'lamp-1.4.2.jar',
    'bulb-1.pom',
    'bulb-1.jar',
  ])
})

test('the search goes deeper as needed, and gives classpath order', async () => {
  expect(await providing(await repositoryWithDependencies(), 'elements.Copper')).toEqual({
    jars: ['wire-1.jar', 'metal-1.jar', 'bulb-1.jar'],
    warnings: [],
  })
})

test('a dependency that is 404 is a warning; one that is refused is an error', async () => {
  const repository = await repositoryWithDependencies()
  expect((await providing(repository, 'org.gone.Gone')).warnings).toEqual([
    'No repository has the POM of org.gone:gone:1, so what it depends on is unknown.',
    'No repository has the JAR of the dependency org.gone:gone:1.',
  ])
  repository.fail(/gone/, { status: 403 })
  expect(await failureOf(providing(repository, 'org.gone.Gone'))).toContain('403')
})

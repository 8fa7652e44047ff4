import { expect, test } from '@jest/globals'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder, writeFiles } from '../../support/files.js'
import { digest, homeWithSettings } from '../../support/maven-repository.js'
import { clientFor, failureOf, jarOf, lamp, lampJar, lampPath, lampRepository } from '../fixtures.js'

const otherJar = await jarOf('com.acme.Other')

test('checksums in headers cost no request, and a second run needs none at all', async () => {
  const repository = await lampRepository({ checksums: 'headers' })
  const env = homeWithSettings('')
  const first = await clientFor([repository.url], env).jar(lamp)
  expect(await clientFor([repository.url], env).jar(lamp)).toEqual(first)
  expect(first.path.startsWith(env.JARGATE_CACHE)).toBe(true)
  expect(repository.requests.map(({ path }) => path)).toEqual([`${lampPath}.pom`, `${lampPath}.jar`])
})

test.each([
  ['sha1', 'HEX'],
  ['sha1', 'HEX  lamp-1.4.2.jar\r\n'],
  ['sha256', '\uFEFFHEX\n'],
  ['sha512', 'SHA512 (lamp-1.4.2.jar) = HEX'],
  ['md5', 'MD5(lamp-1.4.2.jar)= HEX'],
])('a .%s file of the form %j is checked', async (algorithm, form) => {
  const repository = await lampRepository({ checksums: 'none' })
  repository.put(
    `${lampPath}.jar.${algorithm}`,
    form.replace('HEX', digest(lampJar, algorithm).toUpperCase()),
  )
  expect(await failureOf(clientFor([repository.url]).jar(lamp))).toBe('no failure')
  repository.put(`${lampPath}.jar`, otherJar)
  expect(await failureOf(clientFor([repository.url]).jar(lamp))).toContain(
    `lamp-1.4.2.jar: its ${algorithm} checksum is ${digest(otherJar, algorithm)}`,
  )
})

test('a file with a wrong checksum never enters the cache', async () => {
  const repository = await lampRepository()
  const env = homeWithSettings('')
  repository.fail(/jar$/, { status: 200, headers: { 'x-checksum-sha1': digest('') }, body: lampJar })
  expect(await failureOf(clientFor([repository.url], env).jar(lamp))).toContain(
    `repository says ${digest('')}`,
  )
  expect(readdirSync(env.JARGATE_CACHE, { recursive: true }).join()).not.toContain('.jar')
})

test.each([
  [{ status: 403 }, 'answered 403'],
  [{ status: 200, body: 'oops' }, 'it holds no checksum'],
])('a checksum that cannot be had is not skipped: %j', async (fault, cause) => {
  const repository = await lampRepository()
  repository.fail(/jar\.sha1$/, fault)
  expect(await failureOf(clientFor([repository.url]).jar(lamp))).toContain(cause)
})

test('a file without any checksum is used, but not by the next run', async () => {
  const repository = await lampRepository({ checksums: 'none' })
  const env = homeWithSettings('')
  repository.fail(/jar$/, { status: 200, body: lampJar.subarray(0, 60) }, 1)
  expect(await failureOf(clientFor([repository.url], env).jar(lamp))).toMatch(/^CheckError.*lamp-1.4.2.jar/)
  expect(readFileSync((await clientFor([repository.url], env).jar(lamp)).path)).toEqual(lampJar)
})

test.each([/xml$/, /pom$/, /jar$/, /jar\.sha1$/])(
  'an HTML page in place of %s is an error',
  async (pattern) => {
    const repository = await lampRepository()
    repository.fail(pattern, { status: 200, body: '\n<!DOCTYPE html><html><body>Sign in</body></html>' })
    const client = clientFor([repository.url])
    expect(await failureOf(client.releases(lamp).then(() => client.jar(lamp)))).toContain('is an HTML page')
  },
)

test('the cache keeps repositories apart, and mends a damaged file', async () => {
  const [first, second] = [await lampRepository(), await lampRepository()]
  second.publish('com.acme:lamp:1.4.2', { jar: otherJar })
  const env = homeWithSettings('')
  const { path } = await clientFor([first.url], env).jar(lamp)
  expect(readFileSync((await clientFor([second.url], env).jar(lamp)).path)).toEqual(otherJar)
  writeFileSync(path, otherJar)
  expect(readFileSync((await clientFor([first.url], env).jar(lamp)).path)).toEqual(lampJar)
})

test('parallel runs on one cache each get the whole file, and leave no part behind', async () => {
  const { url } = await lampRepository()
  const env = homeWithSettings('')
  const read = async () => readFileSync((await clientFor([url], env).jar(lamp)).path)
  expect(await Promise.all(Array.from({ length: 12 }, read))).toEqual(Array(12).fill(lampJar))
  expect(readdirSync(env.JARGATE_CACHE, { recursive: true }).join()).not.toContain('.part')
})

test('the local Maven repository is not read, and the default cache is our own', async () => {
  const { url } = await lampRepository()
  const env = { ...homeWithSettings(''), JARGATE_CACHE: '' }
  writeFiles(env.HOME, { [`.m2/repository/${lampPath}.jar`]: otherJar })
  const { path } = await clientFor([url], env).jar(lamp)
  expect(readFileSync(path)).toEqual(lampJar)
  expect(path).toContain(join(env.HOME, '.cache', 'jargate'))
})

test('an unusable default cache gives way to a temporary one; a chosen one is an error', async () => {
  const { url } = await lampRepository()
  const folder = writeFiles(tempFolder(), { file: '' })
  const blocked = join(folder, 'file')
  const env = { JARGATE_CACHE: '', XDG_CACHE_HOME: blocked, RUNNER_TEMP: folder }
  expect((await clientFor([url], env).jar(lamp)).path).toContain(join(folder, 'jargate-cache-'))
  expect(await failureOf(clientFor([url], { JARGATE_CACHE: blocked }).jar(lamp))).toContain(
    'Set JARGATE_CACHE',
  )
})

test('metadata and snapshots are never stale', async () => {
  const repository = await lampRepository()
  const env = homeWithSettings('')
  const snapshot = { ...lamp, version: '2.0-SNAPSHOT' }
  const run = () => clientFor([repository.url], env)
  repository.publish('com.acme:lamp:2.0-SNAPSHOT', { jar: lampJar })
  expect(await run().releases(lamp)).toEqual(['1.4.2'])
  const before = await run().jar(snapshot)

  repository.publish('com.acme:lamp:1.5')
  repository.publish('com.acme:lamp:2.0-SNAPSHOT', { jar: otherJar })
  expect(await run().releases(lamp)).toEqual(['1.4.2', '1.5'])
  expect(readFileSync((await run().jar(snapshot)).path)).toEqual(otherJar)
  expect(readFileSync(before.path)).toEqual(lampJar)
})

test('a snapshot resolves to its newest timestamped file', async () => {
  const repository = await lampRepository()
  const folder = 'com/acme/lamp/2.0-SNAPSHOT'
  const content = async (version: string, classifier?: string) =>
    readFileSync((await clientFor([repository.url]).jar({ ...lamp, version, classifier })).path)
  repository.put(`${folder}/lamp-2.0-20260101.000000-1-tests.jar`, otherJar)
  repository.put(`${folder}/lamp-2.0-20260102.030405-2.jar`, lampJar)
  repository.put(
    `${folder}/maven-metadata.xml`,
    `<metadata><versioning>
      <snapshot><timestamp>20260102.030405</timestamp><buildNumber>2</buildNumber></snapshot>
      <snapshotVersions><snapshotVersion>
        <classifier>tests</classifier><extension>jar</extension><value>2.0-20260101.000000-1</value>
      </snapshotVersion></snapshotVersions>
    </versioning></metadata>`,
  )
  expect(await content('2.0-SNAPSHOT')).toEqual(lampJar)
  expect(await content('2.0-SNAPSHOT', 'tests')).toEqual(otherJar)
  expect(await content('2.0-20260102.030405-2')).toEqual(lampJar)
})

import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { openRepositories } from '../../../src/maven/client.js'
import { silent } from '../../../src/support/progress.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { homeWithSettings } from '../../support/maven-repository.js'
import {
  clientFor,
  failureOf,
  lamp,
  lampJar,
  lampPath,
  lampRepository,
  optionsFor,
  serve,
  serverSettings,
} from '../fixtures.js'

test('only 404 means never released, and every request names the tool', async () => {
  const repository = await lampRepository()
  expect(await clientFor([repository.url]).releases({ ...lamp, artifact: 'new' })).toEqual([])
  expect(repository.requests.map(({ headers }) => headers['user-agent'])).toEqual([
    expect.stringMatching(/^jargate\/\d+\.\d+/),
  ])
})

test.each([
  [401, 1, 'Add a <server> to settings.xml'],
  [403, 1, 'No credentials were sent'],
  [410, 1, "Check the repository's URL"],
  [204, 1, "Check the repository's URL"],
  [429, 4, 'use a mirror'],
  [503, 4, 'try again later'],
])('%d is an error after %d requests', async (status, requests, remedy) => {
  const repository = await lampRepository()
  repository.fail(/metadata/, { status })
  const failure = await failureOf(clientFor([repository.url]).releases(lamp))
  expect(failure).toContain(
    `CheckError: Could not download ${repository.url}/com/acme/lamp/maven-metadata.xml: the repository answered ${status}`,
  )
  expect(failure).toContain(remedy)
  expect(repository.requests).toHaveLength(requests)
})

test('after a 429, a cache is advised only for what it would hold', async () => {
  const repository = await lampRepository()
  repository.fail(/./, { status: 429, headers: { 'retry-after': '1800' } })
  expect(await failureOf(clientFor([repository.url]).releases(lamp))).not.toMatch(/cache/i)
  expect(await failureOf(clientFor([repository.url]).jar(lamp))).toContain('JARGATE_CACHE')
})

test('passing faults are retried, after the wait that the repository asks for', async () => {
  const repository = await lampRepository()
  repository.fail(/jar$/, { status: 429, headers: { 'retry-after': '1' } }, 1)
  repository.fail(/jar$/, 'cut', 1)
  const steps: string[] = []
  const progress = { ...silent, step: (line: string) => steps.push(line) }
  const { path } = await openRepositories({ ...optionsFor([repository.url]), progress }).jar(lamp)
  expect(readFileSync(path)).toEqual(lampJar)
  expect(steps).toEqual([
    `Downloading lamp-1.4.2.jar from ${repository.url}/`,
    expect.stringContaining('again in 1 s: the repository answered 429'),
    expect.stringContaining('again in 0.5 s: the download was cut short'),
  ])
})

test.each(['1800', 'Fri, 01 Jan 2100 00:00:00 GMT'])('Retry-After: %s stops all requests', async (wait) => {
  const repository = await lampRepository()
  repository.fail(/./, { status: 429, headers: { 'retry-after': wait } })
  const client = clientFor([repository.url])
  expect(await failureOf(client.releases(lamp))).toMatch(/429.*asks to wait \d{4,} s/)
  expect(await failureOf(client.jar(lamp))).toContain('429')
  expect(repository.requests).toHaveLength(1)
})

test('a download that is always cut is an error, which is not remembered', async () => {
  const repository = await lampRepository()
  repository.fail(/jar$/, 'cut')
  const client = clientFor([repository.url])
  expect(await failureOf(client.jar(lamp))).toContain(
    'lamp-1.4.2.jar: the download was cut short (tried 4 times)',
  )
  repository.reset()
  expect(readFileSync((await client.jar(lamp)).path)).toEqual(lampJar)
})

test.each([
  ['before the headers', 'hang' as const],
  ['within the body', (response) => response.writeHead(200).write('<metadata>')],
])('silence %s times out', async (_, fault) => {
  const repository = await lampRepository()
  repository.fail(/metadata/, fault)
  expect(await failureOf(clientFor([repository.url], { JARGATE_TIMEOUT: '0.2' }).releases(lamp))).toMatch(
    /timed out: no answer for 0.2 s \(tried 2 times\).*JARGATE_TIMEOUT/,
  )
})

test('a time-out that is no number is refused', async () => {
  const { url } = await lampRepository()
  expect(await failureOf(clientFor([url], { JARGATE_TIMEOUT: 'soon' }).releases(lamp))).toContain('is "soon"')
})

test('a signal ends a request that hangs', async () => {
  const stop = new AbortController()
  const { origin } = await serve(() => stop.abort())
  const client = openRepositories({ ...optionsFor([origin]), signal: stop.signal })
  expect(await failureOf(client.releases(lamp))).toContain('AbortError')
})

test.each([
  ['declared', { 'content-length': `${2 ** 30}` }],
  ['undeclared', {}],
])('metadata of a huge %s size is refused', async (_, headers) => {
  const { origin } = await serve((_, response) =>
    response.writeHead(200, headers).write(Buffer.alloc(5 * 2 ** 20)),
  )
  expect(await failureOf(clientFor([origin]).releases(lamp))).toContain('over the limit of 4 MiB')
})

test('a redirect to another origin carries no credentials, and its signature is not shown', async () => {
  const repository = await lampRepository({ credentials: 'ci:secret' })
  const storage = await lampRepository()
  const header = '<property><name>Private-Token</name><value>secret</value></property>'
  const login = `<username>ci</username><password>secret</password><configuration><httpHeaders>${header}</httpHeaders></configuration>`
  const client = () => clientFor([`acme::${repository.url}`], homeWithSettings(serverSettings('acme', login)))
  storage.put('blob?signature=secret', lampJar)
  repository.fail(/jar$/, { status: 307, headers: { location: 'moved' } })
  repository.fail(/moved$/, { status: 302, headers: { location: `${storage.url}/blob?signature=secret` } })

  expect(readFileSync((await client().jar(lamp)).path)).toEqual(lampJar)
  expect(repository.requests.find(({ path }) => path.endsWith('moved'))?.headers['private-token']).toBe(
    'secret',
  )
  expect(Object.keys(storage.requests[0].headers).sort()).toEqual([
    'accept-encoding',
    'connection',
    'host',
    'user-agent',
  ])

  storage.fail(/blob/, { status: 403 })
  const failure = await failureOf(client().jar(lamp))
  expect(failure).toContain(`${new URL(storage.url).origin}, to which it redirects, answered 403`)
  expect(failure).not.toContain('secret')
})

test.each([
  ['maven-metadata.xml', 'redirects more than 10 times'],
  [pathToFileURL(tempFolder()).href, 'not valid or less secure'],
])('a bad redirect is an error (%#)', async (location, cause) => {
  const { origin } = await serve((_, response) => response.writeHead(302, { location }).end())
  expect(await failureOf(clientFor([origin]).releases(lamp))).toContain(cause)
})

test('a file: URL is a repository, also relative to the project and with spaces', async () => {
  const project = tempFolder('my project')
  writeFiles(`${project}/local repo`, Object.fromEntries((await lampRepository()).files))
  for (const url of [pathToFileURL(`${project}/local repo`).href, 'file:local repo']) {
    const client = clientFor([url], {}, project)
    expect(await client.releases(lamp)).toEqual(['1.4.2'])
    expect(await client.releases({ ...lamp, artifact: 'new' })).toEqual([])
    expect(readFileSync((await client.jar(lamp)).path)).toEqual(lampJar)
  }
})

test('a folder that is absent, or lacks metadata, does not pass for "never released"', async () => {
  const folder = pathToFileURL(writeFiles(tempFolder(), { [`${lampPath}.jar`]: lampJar })).href
  expect(await failureOf(clientFor([`${folder}/typo`]).releases(lamp))).toContain('folder does not exist')
  expect(await failureOf(clientFor([folder]).releases(lamp))).toContain(
    'is missing, though its folder has versions',
  )
})

import { describe, expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { createServer } from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { proxyFor } from '../../../src/maven/http/proxy.js'
import { readSettings } from '../../../src/maven/settings/settings.js'
import { tempFolder } from '../../support/files.js'
import { compileJar } from '../../support/java.js'
import { homeWithSettings } from '../../support/maven-repository.js'
import { jargate } from '../../support/product.js'
import { clientFor, failureOf, lamp, lampRepository, serve } from '../fixtures.js'

const proxies = (elements: string) => `<proxies><proxy>${elements}</proxy></proxies>`
const basic = (login: string) => `Basic ${Buffer.from(login).toString('base64')}`

test.each([
  [{ HTTPS_PROXY: 'env.test:3128' }, '', 'env.test:3128'],
  [{ HTTP_PROXY: 'http://env.test' }, '', undefined],
  [{ https_proxy: 'http://env.test', NO_PROXY: 'other.test, .acme.test' }, '', undefined],
  [{ https_proxy: 'http://env.test', no_proxy: 'repo.acme.test:443' }, '', undefined],
  [{ https_proxy: 'http://env.test', NO_PROXY: '*' }, '', undefined],
  [{ https_proxy: 'http://env.test', NO_PROXY: 'me.test,acme.test:8443,' }, '', 'env.test'],
  [{ https_proxy: 'http://env.test' }, '<host>maven.test</host>', 'maven.test:8080'],
  [{ https_proxy: 'http://env.test' }, '<host>maven.test</host><active>false</active>', 'env.test'],
  [{}, '<host>maven.test</host><nonProxyHosts>localhost|*.ACME.test</nonProxyHosts>', undefined],
])('with %j and the proxy "%s", https://repo.acme.test goes through %s', (env, elements, host) => {
  const settings = readSettings(tempFolder(), homeWithSettings(elements && proxies(elements)))
  expect(proxyFor(new URL('https://repo.acme.test'), settings.proxies, env)?.url.host).toBe(host)
})

test('plain HTTP goes to the proxy with the whole URL and its credentials', async () => {
  const repository = await lampRepository()
  const seen: string[] = []
  const proxy = await serve(({ url = '', headers }, response) => {
    if (headers['proxy-authorization'] !== basic('me:secret')) return response.writeHead(407).end()
    seen.push(url)
    response.writeHead(404).end()
  })
  const client = (password: string) => {
    const elements = `<host>127.0.0.1</host><port>${new URL(proxy.origin).port}</port><username>me</username><password>${password}</password>`
    return clientFor([], repository.mirrorEnv(proxies(elements)))
  }
  expect(await client('secret').releases(lamp)).toEqual([])
  expect(seen).toEqual([`${repository.url}/com/acme/lamp/maven-metadata.xml`])
  expect(await failureOf(client('wrong').releases(lamp))).toContain('the proxy answered 407')
  expect(repository.requests).toEqual([])
})

describe('HTTPS', () => {
  const folder = tempFolder()
  const keytool = (args: string) =>
    spawnSync('keytool', `${args} -keystore key.p12 -storepass password`.split(' '), { cwd: folder })
  keytool('-genkeypair -keyalg EC -dname CN=loopback -ext san=ip:127.0.0.1')
  keytool('-exportcert -rfc -file trusted.pem')

  async function secureRepository() {
    const repository = await lampRepository()
    repository.publish('com.acme:lamp:1.4.2', {
      jar: await compileJar({ 'Lamp.java': 'public class Lamp {}' }),
    })
    const server = createServer({ pfx: readFileSync(join(folder, 'key.p12')), passphrase: 'password' })
    const { origin } = await serve(
      (request, response) => repository.server.emit('request', request, response),
      server,
    )
    const url = new URL(new URL(repository.url).pathname, origin.replace('http', 'https'))
    return { ...repository, plainUrl: repository.url, url }
  }

  async function tunnelTo(port: string, answer = '200 OK') {
    const tunnels: IncomingMessage[] = []
    const { server, origin } = await serve(() => {})
    server.on('connect', (request, client) => {
      tunnels.push(request)
      client.write(`HTTP/1.1 ${answer}\r\n\r\n`)
      pipeline(client, connect(Number(port), '127.0.0.1'), client, () => {})
    })
    return { tunnels, HTTPS_PROXY: origin.replace('//', '//me:secret@') }
  }

  const diff = (url: URL, env = {}) =>
    jargate(['diff', 'com.acme:lamp:1.4.2', 'com.acme:lamp:1.4.2', '--repository', url.href], {
      env: {
        ...homeWithSettings(''),
        NODE_EXTRA_CA_CERTS: join(folder, 'trusted.pem'),
        https_proxy: '',
        HTTPS_PROXY: '',
        no_proxy: '',
        NO_PROXY: '',
        ...env,
      },
    })

  test('is tunnelled, and neither side sees the credentials of the other', async () => {
    const { url, requests } = await secureRepository()
    const { tunnels, HTTPS_PROXY } = await tunnelTo(url.port)
    url.username = 'ci'
    expect(await diff(url, { HTTPS_PROXY })).toMatchObject({ status: 0 })
    expect([tunnels[0].url, tunnels[0].headers['proxy-authorization']]).toEqual([
      url.host,
      basic('me:secret'),
    ])
    expect(tunnels[0].headers).not.toHaveProperty('authorization')
    expect(requests[0].headers).toMatchObject({ authorization: basic('ci:'), host: url.host })
    expect(requests[0].headers).not.toHaveProperty('proxy-authorization')
  })

  test('refuses an unknown certificate, in a tunnel too', async () => {
    const { url } = await secureRepository()
    const { HTTPS_PROXY } = await tunnelTo(url.port)
    for (const env of [{}, { HTTPS_PROXY }])
      expect(await failureOf(clientFor([url.href], env).releases(lamp))).toContain('NODE_EXTRA_CA_CERTS')
  })

  test.each(['404 Not Found', '407 Who'])(
    "does not take a proxy's %s for the repository's",
    async (answer) => {
      const { url } = await secureRepository()
      const { HTTPS_PROXY } = await tunnelTo(url.port, answer)
      const failure = await failureOf(clientFor([url.href], { HTTPS_PROXY }).releases(lamp))
      expect(failure).toContain(`the proxy answered ${answer.slice(0, 3)}`)
      expect(failure).not.toContain('secret')
    },
  )

  test('does not follow a redirect to plain HTTP', async () => {
    const { url, plainUrl, fail } = await secureRepository()
    fail(/pom$/, { status: 302, headers: { location: plainUrl } })
    expect(await diff(url)).toMatchObject({ status: 2, stderr: expect.stringContaining('less secure') })
  })
})

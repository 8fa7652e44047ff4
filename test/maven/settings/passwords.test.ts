import { expect, test } from '@jest/globals'
import { join } from 'node:path'
import { proxyFor } from '../../../src/maven/http/proxy.js'
import { readSettings } from '../../../src/maven/settings/settings.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { clientFor, failureOf, isolatedHome, lamp, lampRepository, serverSettings } from '../fixtures.js'

// Written by `mvn --encrypt-master-password 'master of lamps'`, and then by `mvn --encrypt-password`.
const master = '{x2a0r1nUDzoHr/Ux+awZ//6jlAFDQQGocHydjgRGStg=}'
const secret = '{N+k0RT4RwU8HslKCHAFHGgKUr0I6yuKEtWgL3nVTWs4=}'
const longer = '{l3oW5MPbSwIHz5nMtoiTBBDf8XVFgaUrBpZNWLtWQbYp0xfQ+2tbfDhkr5FUP7DnkdRI07n4vOQ09InBkcCJ7g==}'

const security = (content: string) => `<settingsSecurity>${content}</settingsSecurity>`
const withMaster = security(`<master>${master}</master>`)
const login = (password: string) => `<username>ci</username><password>${password}</password>`

function home(settings: string, securityFile?: string) {
  const env = isolatedHome(settings)
  if (securityFile) writeFiles(env.HOME, { '.m2/settings-security.xml': securityFile })
  return env
}

test.each([
  [secret, 'secret'],
  [`Rotated in May ${longer} by the admin`, 'pä$$ {wörd} longer than one block'],
  ['not{encrypted}', 'not{encrypted}'],
])('the password %s opens the repository', async (written, password) => {
  const { url } = await lampRepository({ credentials: `ci:${password}` })
  const env = home(serverSettings('acme', login(written)), withMaster)
  expect(await clientFor([`acme::${url}`], env).releases(lamp)).toEqual(['1.4.2'])
})

test('the master password may be relocated, or named by settings.security', () => {
  const elsewhere = join(writeFiles(tempFolder(), { 'key.xml': withMaster }), 'key.xml')
  const servers = serverSettings('acme', login(secret))
  for (const env of [
    home(servers, security(`<relocation>${elsewhere}</relocation>`)),
    { ...home(servers), MAVEN_ARGS: `-Dsettings.security=${elsewhere}` },
  ])
    expect(readSettings(tempFolder(), env).servers[0].password).toBe('secret')
})

test.each([
  [secret, undefined, /there is no .*settings-security.xml/],
  [secret, security(''), /holds no valid master password/],
  [secret, '<settingsSecurity>', /not well-formed/],
  [master, withMaster, /master password in .* does not fit/],
  [secret.replace('{', '{[name=master,cipher=AES/GCM/NoPadding]'), withMaster, /Maven 4's encryption/],
])('what cannot be decrypted is not sent, and the 401 says why: %#', async (written, securityFile, cause) => {
  const { url, requests } = await lampRepository({ credentials: 'ci:secret' })
  const env = home(serverSettings('acme', login(written)), securityFile)
  expect(await failureOf(clientFor([`acme::${url}`], env).releases(lamp))).toMatch(cause)
  expect(requests[0].headers.authorization).toBeUndefined()
})

test("a proxy's password is decrypted too, or named as the cause", () => {
  const proxies = `<proxies><proxy><host>proxy.test</host>${login(secret)}</proxy></proxies>`
  const proxyUnder = (env: NodeJS.ProcessEnv) =>
    proxyFor(new URL('https://a.test'), readSettings(tempFolder(), env).proxies, env)
  expect(proxyUnder(home(proxies, withMaster))?.headers).toEqual({
    'proxy-authorization': `Basic ${btoa('ci:secret')}`,
  })
  expect(() => proxyUnder(home(proxies))).toThrow('proxy in settings.xml is encrypted')
})

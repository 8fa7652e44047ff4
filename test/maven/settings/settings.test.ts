import { expect, test } from '@jest/globals'
import { join } from 'node:path'
import { chooseRepositories } from '../../../src/maven/settings/repositories.js'
import { readSettings } from '../../../src/maven/settings/settings.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { mirrorSettings } from '../../support/maven-repository.js'
import { clientFor, failureOf, isolatedHome, lamp, lampRepository, serverSettings } from '../fixtures.js'

const login = '<username>ci</username><password>${env.TOKEN}</password>'
const named = (id: string, url: string) => `<repository><id>${id}</id><url>${url}</url></repository>`
const activeProfile = (repository: string) =>
  `<profiles><profile><id>p</id><repositories>${repository}</repositories></profile></profiles>
   <activeProfiles><activeProfile>p</activeProfile></activeProfiles>`

/** Makes no request. */
function chosen(env: NodeJS.ProcessEnv, entries: string[] = [], project = tempFolder()) {
  return chooseRepositories(entries, readSettings(project, env), project, env)
}

test.each(['central', '*', 'external:*', 'other, central', '*,!other'])(
  'a mirror of %s needs no Maven, and gets the credentials of its id',
  async (mirrorOf) => {
    const { url } = await lampRepository({ credentials: 'ci:p&ss' })
    const env = isolatedHome(mirrorSettings(url, mirrorOf) + serverSettings('loopback', login))
    expect(await clientFor([], { ...env, TOKEN: 'p&ss' }).releases(lamp)).toEqual(['1.4.2'])
  },
)

test.each(['other', '*,!central', 'external:http:*'])(
  'a mirror of %s does not stand for Central',
  (mirrorOf) => {
    expect(() => chosen(isolatedHome(mirrorSettings('https://mirror.test', mirrorOf)))).toThrow(
      '--repository',
    )
  },
)

test("a mirror of exactly central wins, then the user's before the installation's, then a profile", () => {
  const installation = (mirrorOf: string) => {
    const mirrors = mirrorSettings('https://global.test', mirrorOf).replace('loopback', 'global')
    return writeFiles(tempFolder(), { 'conf/settings.xml': `<settings>${mirrors}</settings>` })
  }
  const profile = activeProfile(named('central', 'https://profile.test'))
  const host = (user: string, mirrorOf: string) =>
    chosen({ ...isolatedHome(user), MAVEN_HOME: installation(mirrorOf) })[0].url.host
  expect(host(mirrorSettings('https://user.test'), 'central')).toBe('global.test')
  expect(host(mirrorSettings('https://user.test'), '*')).toBe('user.test')
  expect(host(profile, '*')).toBe('global.test')
  expect(host(profile, 'other')).toBe('profile.test')
})

test('a mirror that blocks Central is obeyed', () => {
  const mirrors = mirrorSettings('https://mirror.test').replace('</url>', '</url><blocked>true</blocked>')
  expect(() => chosen(isolatedHome(mirrors))).toThrow('blocks Maven Central')
})

test.each([
  { MAVEN_REPO_CENTRAL: 'https://other.test' },
  { MAVEN_REPO_CENTRAL: 'https://weaker.test', MAVEN_ARGS: '-Dmaven.repo.central=https://other.test' },
])("%j replaces Central's address, but not its mirror", (variables) => {
  const host = (settings: string) => chosen({ ...isolatedHome(settings), ...variables })[0].url.host
  expect(host('')).toBe('other.test')
  expect(host(mirrorSettings('https://mirror.test'))).toBe('mirror.test')
})

test('given URLs are not mirrored, and "central" adds Central to them', () => {
  const repositories = chosen(isolatedHome(mirrorSettings('https://mirror.test')), [
    'https://a.test/b',
    'central',
  ])
  expect(repositories.map(({ url }) => url.href)).toEqual(['https://a.test/b/', 'https://mirror.test/'])
})

test.each([
  '-B -s ci/settings.xml -Dhost=ci.test -o',
  '# -s absent.xml\r\n--settings\r\nci/settings.xml\r\n-D\r\nhost=ci.test\r\n',
  '--show-version\n--settings=${maven.multiModuleProjectDirectory}/ci/settings.xml\n--define=host=ci.test',
  '-gs "ci/settings.xml" -Dhost=ci.test',
])('maven.config names the settings: %j', (config) => {
  const root = writeFiles(tempFolder(), {
    '.mvn/maven.config': config,
    'ci/settings.xml': `<settings>${mirrorSettings('https://${host}')}</settings>`,
    'module/pom.xml': '',
  })
  expect(chosen(isolatedHome(), [], join(root, 'module'))[0].url.host).toBe('ci.test')
})

test('settings that are absent or malformed are an error that quotes no password', () => {
  expect(() => chosen({ ...isolatedHome(), MAVEN_ARGS: '-s absent.xml' })).toThrow(
    'absent.xml does not exist',
  )
  expect(() => chosen(isolatedHome('<password>hunter<2</password>'))).toThrow(
    /^(?![^]*hunter).*settings.xml cannot be read.*line 1/,
  )
})

test("settings cannot read the action's inputs", () => {
  const env = {
    ...isolatedHome(mirrorSettings('https://a.test/${env.INPUT_TOKEN}')),
    INPUT_TOKEN: 'secret',
  }
  expect(() => chosen(env)).toThrow('uses ${env.INPUT_TOKEN}, which is not set')
})

test.each<[string, (url: string) => { entry?: string; settings?: string; pom?: string }]>([
  ['ID::URL', (url) => ({ entry: `acme::${url}` })],
  ['an active profile', (url) => ({ settings: activeProfile(named('acme', `${url}/`)) })],
  ['a mirror', (url) => ({ settings: mirrorSettings(url, 'other').replace('loopback', 'acme') })],
  ['the POM', (url) => ({ pom: `<distributionManagement>${named('acme', url)}</distributionManagement>` })],
])('%s ties a URL to its server', async (_, setUp) => {
  const { url } = await lampRepository({ credentials: 'ci:secret' })
  const { entry = url, settings = '', pom = '' } = setUp(url)
  const project = writeFiles(tempFolder(), { 'pom.xml': `<project>${pom}</project>` })
  const env = { ...isolatedHome(serverSettings('acme', login) + settings), TOKEN: 'secret' }
  expect(await clientFor([entry], env, project).releases(lamp)).toEqual(['1.4.2'])
})

test('the server "github" goes to subdomains of the GitHub server only', () => {
  const env = {
    ...isolatedHome(serverSettings('github', login)),
    TOKEN: 't',
    GITHUB_SERVER_URL: 'https://git.test',
  }
  const repositories = chosen(env, ['https://packages.git.test/o/r', 'https://notgit.test/o/r'])
  expect(repositories.map(({ headers }) => 'authorization' in headers)).toEqual([true, false])
})

test.each([
  ['${env.TOKEN}', 'uses ${env.TOKEN}, which is not set', false],
  ['rotated in May {COQLCE6DU6GtcS5P=}', 'is encrypted', false],
  ['wrong', 'credentials of the server "loopback" in settings.xml are valid', true],
])('a 401 with the password %s says why', async (password, remedy, sent) => {
  const repository = await lampRepository({ credentials: 'ci:secret' })
  const env = repository.mirrorEnv(
    serverSettings('loopback', `<username>ci</username><password>${password}</password>`),
  )
  expect(await failureOf(clientFor([], env).releases(lamp))).toContain(remedy)
  expect('authorization' in repository.requests[0].headers).toBe(sent)
})

test('credentials in a URL are sent, and never shown', async () => {
  const { url } = await lampRepository({ credentials: 'ci:se@cret' })
  const withLogin = (password: string) => url.replace('//', `//ci:${password}@`)
  expect(await clientFor([withLogin('se%40cret')]).releases(lamp)).toEqual(['1.4.2'])
  for (const entry of [
    withLogin('hunter2'),
    withLogin('hunter/2'),
    withLogin('hunter2').slice(7),
    `${url}?key=hunter2`,
  ]) {
    const failure = await failureOf(clientFor([entry]).releases(lamp))
    expect(failure).toMatch(/^CheckError.*127\.0\.0\.1/)
    expect(failure).not.toContain('hunter')
  }
})

import { describe, expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { userHomes } from '../../../src/maven/settings/home.js'
import { chooseRepositories } from '../../../src/maven/settings/repositories.js'
import { readSettings } from '../../../src/maven/settings/settings.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { mirrorSettings } from '../../support/maven-repository.js'
import { isolatedHome, serverSettings } from '../fixtures.js'

const settings = (content: string) => `<settings>${content}</settings>`
const mirror = (name: string) => mirrorSettings(`https://${name}.test`).replace('loopback', name)
const login = (id: string) => serverSettings(id, '<username>ci</username><password>secret</password>')

function central(env: NodeJS.ProcessEnv, project = tempFolder()) {
  return chooseRepositories([], readSettings(project, env), project, env)[0]
}

describe("where HOME is not Java's user.home, as in a container job", () => {
  test('the home that a real JVM takes is looked at too', () => {
    const env = { PATH: process.env.PATH, HOME: tempFolder() }
    const { stderr } = spawnSync('java', ['-XshowSettings:properties', '-version'], { env, encoding: 'utf8' })
    expect(userHomes(env)).toEqual([env.HOME, /user\.home = (.*)/.exec(stderr)![1]])
  })

  test.each(['MAVEN_OPTS', 'JAVA_TOOL_OPTIONS', 'jvm.config'])(
    "with user.home in %s, Maven's mirror wins, and gets the login that setup-java wrote to HOME",
    (place) => {
      const javaHome = writeFiles(tempFolder('java home'), { '.m2/settings.xml': settings(mirror('java')) })
      const options = `-Xmx1g -Duser.home="${javaHome}"`
      const project = writeFiles(tempFolder(), place === 'jvm.config' ? { '.mvn/jvm.config': options } : {})
      const { HOME } = isolatedHome(mirror('shell') + login('java'))
      const { url, headers } = central({ HOME, [place]: options }, project)
      expect([url.host, headers]).toEqual(['java.test', { authorization: `Basic ${btoa('ci:secret')}` }])
    },
  )
})

describe('.mvn/settings.xml', () => {
  const maven = (version: string) =>
    writeFiles(tempFolder(), {
      [`lib/maven-model-builder-${version}.jar`]: '',
      'conf/settings.xml': settings(mirror('installation')),
    })
  const project = (files = {}) =>
    writeFiles(tempFolder(), {
      '.mvn/settings.xml': settings(mirror('project') + login('project')),
      ...files,
    })
  const wrapper = (version: string) => ({
    '.mvn/wrapper/maven-wrapper.properties': `distributionUrl=https\\://a.test/apache-maven-${version}-bin.zip\r\n`,
  })

  test.each([
    ['4.0.0-rc-6', {}, 'project.test'],
    ['3.10.0', {}, 'installation.test'],
    ['3.10.0', wrapper('4.0.0'), 'project.test'],
    ['4.0.0-rc-6', wrapper('3.9.16'), 'installation.test'],
  ])('counts only if the build runs Maven 4: %s is installed, with %j', (version, files, host) => {
    expect(central({ ...isolatedHome(), MAVEN_HOME: maven(version) }, project(files)).url.host).toBe(host)
  })

  test("gives way to the user's settings, and holds no logins", () => {
    const MAVEN_HOME = maven('4.0.0')
    expect(central({ ...isolatedHome(mirror('user')), MAVEN_HOME }, project()).url.host).toBe('user.test')
    expect(central({ ...isolatedHome(), MAVEN_HOME }, project()).headers).toEqual({})
  })

  test('is replaced by -ps, and may declare Central outside a profile', () => {
    const repository = '<repository><id>central</id><url>https://declared.test</url></repository>'
    const root = project({
      ...wrapper('4.0.0'),
      '.mvn/maven.config': '-ps ci.xml',
      'ci.xml': settings(`<repositories>${repository}</repositories>`),
    })
    expect(central(isolatedHome(), join(root, '.mvn')).url.host).toBe('declared.test')
  })
})

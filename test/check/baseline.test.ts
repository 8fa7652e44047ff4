import { describe, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { tempFolder, writeFiles } from '../support/files.js'
import { writeJar, zip } from '../support/java.js'
import { dependency } from '../support/maven-repository.js'
import { changesOf, classesOf, jarOf, javaClass, lamp, only, policyFile, withRepository } from './lamp.js'

const { repository, run, check, release, downloads } = withRepository()

const released = () => classesOf(lamp('on', 'dim'))
const broken = () => classesOf(lamp('on'))
const plug = () => classesOf(javaClass('acme.Plug'))

async function checkJars(jars: (string | Promise<string>)[], flags: string[] = [], files = {}) {
  const paths = await Promise.all(jars.map(async (jar) => jar))
  return check(writeFiles(tempFolder(), files), ...paths.flatMap((jar) => ['--jar', jar]), ...flags)
}

const lampJar = (version: string, classes = broken()) => jarOf(`com.acme:lamp:${version}`, classes)

describe('the baseline', () => {
  test.each([
    ['1.4.3-SNAPSHOT', '1.4.2', 1],
    ['2.0.1-SNAPSHOT', '2.0.0', 1],
    ['3.0.0-SNAPSHOT', '2.0.0', 0],
    ['999-SNAPSHOT', '2.0.0', 1],
  ])('of %s is %s', async (version, baselineVersion, expected) => {
    for (const each of ['1.4.1', '2.0.0', '1.4.2']) await release(`com.acme:lamp:${each}`, released())
    const { status, module } = await checkJars([lampJar(version)])
    expect([status, module('lamp').baselineVersion]).toEqual([expected, baselineVersion])
    expect((module('lamp').notes ?? []).join().includes('placeholder')).toBe(version === '999-SNAPSHOT')
    expect(downloads()).toEqual([`lamp-${baselineVersion}.jar`])
  })

  test('of a first release is none, which passes and says why', async () => {
    const { status, module } = await checkJars([lampJar('1.0.0')])
    expect(status).toBe(0)
    expect(module('lamp')).toMatchObject({ changes: [], notes: [expect.stringContaining('first release')] })
  })

  test('that cannot be had is no first release', async () => {
    repository().fail(/./, { status: 401 })
    const { status, stdout, stderr } = await run(['check', '--jar', await lampJar('1.0.0')])
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^jargate: could not check: .*401.*\n$/)
  })

  test('without classes, against a JAR with some, could not be checked', async () => {
    await release('com.acme:lamp:1.0.0', { 'README.txt': 'moved' })
    const { status, module } = await checkJars([lampJar('1.0.1')])
    expect(status).toBe(2)
    expect(module('lamp').error?.message).toContain('com.acme:lamp:1.0.0 has no classes')
  })

  test('of a Kotlin Multiplatform root is its JVM artifact', async () => {
    const variant = {
      name: 'jvmApiElements-published',
      attributes: {
        'org.gradle.category': 'library',
        'org.gradle.usage': 'java-api',
        'org.jetbrains.kotlin.platform.type': 'jvm',
      },
      'available-at': {
        url: '../../lamp-jvm/1.0.0/lamp-jvm-1.0.0.module',
        group: 'com.acme',
        module: 'lamp-jvm',
        version: '1.0.0',
      },
    }
    const files = { '.module': JSON.stringify({ formatVersion: '1.1', variants: [variant] }) }
    repository().publish('com.acme:lamp:1.0.0', { jar: await zip({ 'commonMain/manifest': '' }), files })
    await release('com.acme:lamp-jvm:1.0.0', released())
    const { module } = await checkJars([lampJar('1.0.1')])
    expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
    expect(module('lamp').notes?.join()).toContain('com.acme:lamp-jvm:1.0.0')
  })
})

describe('a pinned baseline', () => {
  const removal = ['method-removed dim() blocking']

  test.each([
    ['1.0.0', '1.0.0'],
    ['org.former:light:1.0.1', '1.0.1'],
    ['libs/old.jar', 'old.jar'],
  ])('may be %s, in the flag or in the policy', async (pin, baselineVersion) => {
    await release('com.acme:lamp:1.0.0', released())
    await release('org.former:light:1.0.1', released())
    await release('com.acme:lamp:1.1.0', broken())
    const files = { 'libs/old.jar': await zip(released()) }
    const byFlag = await checkJars([lampJar('1.1.1')], ['--baseline', pin], {
      ...files,
      ...policyFile('baseline: 1.1.0'),
    })
    const byPolicy = await checkJars([lampJar('1.1.1')], [], {
      ...files,
      ...policyFile(`baseline: '${pin}'`),
    })
    for (const { module } of [byFlag, byPolicy])
      expect([module('lamp').baselineVersion, changesOf(module('lamp'))]).toEqual([baselineVersion, removal])
  })

  test('that is a file needs neither coordinates nor a repository', async () => {
    const { report } = await checkJars([writeJar(broken())], ['--baseline', await writeJar(released())])
    expect(changesOf(report.modules[0])).toEqual(removal)
    expect(repository().requests).toEqual([])
  })

  test('that was never released is an error, not a first release', async () => {
    const jars = [lampJar('1.0.1'), jarOf('com.acme:plug:1.0.1', plug())]
    const { status, report } = await checkJars(jars, ['--baseline', '0.9'])
    expect(status).toBe(2)
    expect(report.modules.map(({ error }) => error?.message)).toEqual([
      expect.stringContaining('lamp:0.9 was not found'),
      expect.stringContaining('plug:0.9 was not found'),
    ])
  })

  test('leaves a module that joined later with its own last release', async () => {
    await release('com.acme:lamp:1.0.0', broken())
    await release('com.acme:plug:1.1.0', { ...plug(), ...released() })
    const jars = [
      lampJar('1.2.0'),
      jarOf('com.acme:plug:1.2.0', plug()),
      jarOf('com.acme:cord:1.2.0', plug()),
    ]
    const { module } = await checkJars(jars, ['--baseline', '1.0.0'])
    expect(module('lamp').baselineVersion).toBe('1.0.0')
    expect(module('plug')).toMatchObject({ baselineVersion: '1.1.0', level: 'major' })
    expect(changesOf(module('cord'))).toEqual(['module-added com.acme:cord'])
  })

  test("that is one artifact is only that module's", async () => {
    await release('org.former:lamp:1.0.0', released())
    await release('com.acme:plug:1.0.1', plug())
    const jars = [lampJar('1.0.2'), jarOf('com.acme:plug:1.0.2', plug())]
    const { report } = await checkJars(jars, ['--baseline', 'org.former:lamp:1.0.0'])
    expect(report.modules.map(changesOf)).toEqual([removal, []])
    const { status, stderr } = await checkJars(jars, ['--baseline', 'org.former:light:1.0.0'])
    expect([status, stderr]).toEqual([2, expect.stringContaining('none has that name')])
  })
})

describe('a build is not compared with itself unnoticed', () => {
  test('where the baseline is the same file', async () => {
    const jar = await lampJar('1.0.1')
    const { status, module } = await checkJars([jar], ['--baseline', jar])
    expect([status, module('lamp').error?.message]).toEqual([2, expect.stringContaining('with itself')])
  })

  test('where it has just been released: the release before is the baseline', async () => {
    const jar = await lampJar('1.0.1')
    await release('com.acme:lamp:1.0.0', released())
    repository().publish('com.acme:lamp:1.0.1', { jar })
    const { status, module } = await checkJars([jar])
    expect([status, module('lamp').baselineVersion]).toEqual([1, '1.0.0'])
    expect(module('lamp').notes?.join()).toContain('already released as 1.0.1')
  })

  test('where it is the only release, or a copy is pinned', async () => {
    const jar = await lampJar('1.0.0')
    repository().publish('com.acme:lamp:1.0.0', { jar })
    for (const flags of [[], ['--baseline', 'copy.jar']]) {
      const { status, module } = await checkJars([jar], flags, { 'copy.jar': readFileSync(jar) })
      expect([status, module('lamp').warnings]).toEqual([0, [expect.stringContaining('with itself')]])
    }
  })

  test('where a released version is built again', async () => {
    await release('com.acme:lamp:1.0.0', released())
    const same = await checkJars([lampJar('1.0.0', released())])
    expect(same.module('lamp').notes).toEqual([expect.stringContaining('already released')])
    const changed = await checkJars([lampJar('1.0.0')])
    expect([changed.status, changed.module('lamp').notes]).toEqual([1, undefined])
  })
})

describe('prebuilt JARs', () => {
  const pulledUp = () =>
    classesOf({
      ...javaClass('acme.Lamp', 'extends base.Device', ['on']),
      ...javaClass('base.Device', '', ['dim']),
    })
  const needsBase = `<dependencies>${dependency('org.base:base:1')}</dependencies>`

  test("borrow the baseline's dependencies and say so, unless they are given their own", async () => {
    await release('org.base:base:1', only(pulledUp(), 'base.Device'))
    await release('com.acme:lamp:1.0.0', released(), needsBase)
    const jar = lampJar('1.0.1', only(pulledUp(), 'acme.Lamp'))
    const lacksPom = expect.stringMatching(/not compared.*has no POM in it/)
    const borrowed = await checkJars([jar])
    expect(borrowed.status).toBe(0)
    expect(borrowed.module('lamp').warnings).toEqual([
      expect.stringContaining('com.acme:lamp:1.0.0 stand in'),
      lacksPom,
    ])
    const own = await checkJars([jar], ['--classpath', await writeJar(classesOf(javaClass('base.Device')))])
    expect(changesOf(own.module('lamp'))).toContain('method-removed dim() blocking')
    expect(own.module('lamp').warnings).toEqual([lacksPom])
  })

  test('do not find a removed class among borrowed dependencies, or in a sibling that they do not use', async () => {
    await release('org.base:base:1', plug())
    await release('com.acme:lamp:1.0.0', { ...broken(), ...plug() }, needsBase)
    const { module } = await checkJars([lampJar('1.0.1'), jarOf('com.acme:plug:1.0.1', plug())])
    expect(changesOf(module('lamp'))).toEqual(['type-removed acme.Plug blocking'])
    expect(downloads()).toEqual(['lamp-1.0.0.jar'])
  })

  test('find their supertypes in each other', async () => {
    await release('com.acme:lamp:1.0.0', released())
    const jars = [
      lampJar('1.1.0', only(pulledUp(), 'acme.Lamp')),
      jarOf('com.acme:base:1.1.0', only(pulledUp(), 'base.Device')),
    ]
    const { status, module } = await checkJars(jars)
    expect([status, module('lamp').changes.flatMap(({ breaks }) => breaks)]).toEqual([0, []])
  })

  test("get their verdicts in spite of another's error", async () => {
    await release('com.acme:lamp:1.0.0', released())
    repository().fail(/plug/, { status: 403 })
    const { status, stderr, module } = await checkJars([
      jarOf('com.acme:plug:1.0.1', plug()),
      lampJar('1.0.1'),
    ])
    expect(status).toBe(2)
    expect(stderr).toMatch(/could not check com\.acme:plug: .*403/)
    expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
  })

  test('outside the modules of the policy are skipped, and none left is no pass', async () => {
    await release('com.acme:lamp:1.0.0', released())
    const jars = [lampJar('1.0.1'), jarOf('com.acme:plug:1.0.1', plug())]
    const some = await checkJars(jars, [], policyFile('modules: [plug]'))
    expect([some.status, some.report.skipped]).toEqual([
      0,
      [{ name: 'com.acme:lamp', reason: expect.stringContaining('policy') }],
    ])
    // The project has a release, though this run leaves that module out.
    expect(changesOf(some.module('plug'))).toEqual(['module-added com.acme:plug'])
    const none = await checkJars(jars, [], policyFile('modules: [other]'))
    expect([none.status, none.report.error?.message]).toEqual([
      2,
      expect.stringContaining('no published JAR'),
    ])
  })
})

test.each([
  [[], /no (pom\.xml|build)/i],
  [['--working-directory', 'nowhere'], /no folder .*nowhere/],
  [['--jar', 'target/*.jar'], /No JAR matches/],
  [['--jar', 'plain.jar'], /Set artifact/],
  [['--jar', 'plain.jar', '--artifact', 'lamp'], /group:artifact/],
  [['--jar', 'plain.jar', '--baseline', 'old.jar'], /old\.jar does not exist/],
  [['--jar', 'plain.jar', '--baseline', 'com.acme:lamp'], /is not a version/],
  [['--jar', 'plain.jar', '--artifact', 'com.acme:lamp', '--repository', 'no url'], /URL/],
])('check %j gets one plain message', async (flags, message) => {
  const cwd = writeFiles(tempFolder(), { 'plain.jar': await zip(broken()) })
  const { status, stdout, stderr } = await run(['check', ...flags], cwd)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(/^jargate: could not check: .*\n$/)
  expect(stderr).toMatch(message)
})

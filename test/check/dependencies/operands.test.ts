import { beforeEach, describe, expect, test } from '@jest/globals'
import type { ModuleReport } from '../../../src/model/report.js'
import { writeJar, zip } from '../../support/java.js'
import { coordinateElements, dependency } from '../../support/maven-repository.js'
import { changesOf, jarOf, withRepository } from '../lamp.js'
import { classes, lampWith, laterMains, mains, needs, onMains, optional, parent, scope } from './libraries.js'

const { repository, json, release, downloads } = withRepository()

beforeEach(async () => {
  await release('com.acme:mains:1.0', mains())
  await release('com.acme:mains:2.0', laterMains())
})

async function moduleOf(...args: string[]): Promise<ModuleReport> {
  return (await json(['diff', ...args])).report.modules[0]
}

async function betweenReleases(types: string[], old: string, current: string) {
  await release('com.acme:lamp:1.4.2', lampWith(...types), old)
  await release('com.acme:lamp:1.4.3', lampWith(...types), current)
  return moduleOf('com.acme:lamp:1.4.2', 'com.acme:lamp:1.4.3')
}

/** A JAR as Maven packs it, with its POM inside. */
function packed(version: string, files: Record<string, Buffer>, elements: string) {
  const pom = `<project>${coordinateElements(`com.acme:lamp:${version}`)}${elements}</project>`
  return jarOf(`com.acme:lamp:${version}`, { ...files, 'META-INF/maven/com.acme/lamp/pom.xml': pom })
}

const askedForMains = () => repository().requests.filter(({ path }) => path.includes('/mains/'))

describe('a raised dependency', () => {
  const raised = [needs(onMains()), needs(onMains('', '2.0'))] as const

  test('is shown where it breaks exposed types or needs a later Java, and does not block', async () => {
    const { changes, level } = await betweenReleases(['Returns'], ...raised)
    expect(level).toBe('patch')
    expect(changes.map(({ rule, detail }) => [rule, detail])).toEqual([
      ['dependency-api-changed', 'was 1.0, now 2.0; Plug.pull(): method removed'],
      ['dependency-needs-later-java', '2.0 needs Java 17, and the library Java 8'],
    ])
  })

  test('that is not exposed gets no word on its API, and none at all if the library never uses it', async () => {
    expect(changesOf(await betweenReleases(['Uses'], ...raised))).toEqual([
      'dependency-needs-later-java com.acme:mains',
    ])
    expect(await betweenReleases(['Plain'], ...raised)).toMatchObject({ changes: [], warnings: [] })
  })

  test('that no repository has is named as not compared', async () => {
    const { changes, warnings } = await betweenReleases(['Returns'], raised[0], needs(onMains('', '9.0')))
    expect(changes).toEqual([])
    expect(warnings).toEqual([
      expect.stringMatching(/not compared.*com.acme:mains:9.0.*mains.Plug.*--repository/),
    ])
  })
})

test('dependencies that stay, in any order and whatever the tests need, are not downloaded', async () => {
  const cord = dependency('com.acme:cord:1.0')
  const tests = dependency('com.acme:tester:1.0', scope('test'))
  const module = await betweenReleases(
    ['Returns'],
    needs(onMains(), cord),
    needs(cord, tests, onMains(scope('compile'))),
  )
  expect(module).toMatchObject({ changes: [], warnings: [] })
  expect(repository().requests.filter(({ path }) => !path.includes('/lamp/1.4.'))).toEqual([])
})

test('a dependency that the parent no longer declares is removed', async () => {
  await release('com.acme:house:1', undefined, needs(onMains()))
  await release('com.acme:house:2')
  expect(changesOf(await betweenReleases(['Returns'], parent('1'), parent('2')))).toEqual([
    'dependency-no-longer-passed-on com.acme:mains blocking',
  ])
})

test("Gradle's metadata counts where it passes on less than the POM", async () => {
  const variant = (usage: string, modules: string[]) => ({
    attributes: { 'org.gradle.usage': `java-${usage}` },
    dependencies: modules.map((module) => ({ group: 'com.acme', module, version: { requires: '1.0' } })),
  })
  const publish = async (version: string, api: string[]) =>
    repository().publish(`com.acme:lamp:${version}`, {
      jar: await zip(lampWith('Returns')),
      pom: `<!-- do_not_remove: published-with-gradle-metadata -->${needs(onMains())}`,
      files: {
        '.module': JSON.stringify({ variants: [variant('api', api), variant('runtime', ['mains'])] }),
      },
    })
  await publish('1.4.2', ['mains'])
  await publish('1.4.3', [])
  expect((await moduleOf('com.acme:lamp:1.4.2', 'com.acme:lamp:1.4.3')).changes).toMatchObject([
    { rule: 'dependency-no-longer-passed-on', subject: 'com.acme:mains', breaks: ['source'] },
  ])
})

describe('a JAR against a release', () => {
  test('is judged by the POM in it', async () => {
    await release('com.acme:lamp:1.4.2', lampWith('Returns'), needs(onMains()))
    const same = await packed('1.4.3', lampWith('Returns'), needs(onMains()))
    expect(await moduleOf('com.acme:lamp:1.4.2', same)).toMatchObject({ changes: [], warnings: [] })
    expect(askedForMains()).toEqual([])
    const withheld = await packed('1.4.3', lampWith('Returns'), needs(onMains(optional)))
    expect(changesOf(await moduleOf('com.acme:lamp:1.4.2', withheld))).toEqual([
      'dependency-no-longer-passed-on com.acme:mains blocking',
    ])
  })

  test.each([
    ['', 'type-moved-to-dependency mains.Plug'],
    [optional, 'type-moved-out-of-reach mains.Plug blocking'],
  ])('finds a type that moved to a dependency in that POM (%s)', async (elements, change) => {
    await release('com.acme:lamp:1.4.2', classes('acme.Plain', 'mains.Plug'))
    const module = await moduleOf(
      'com.acme:lamp:1.4.2',
      await packed('1.4.3', lampWith('Plain'), needs(onMains(elements))),
    )
    expect([changesOf(module), module.warnings]).toEqual([[change], []])
  })

  test('does not seek a removed type among dependencies that stay', async () => {
    await release('com.acme:lamp:1.4.2', lampWith('Plain', 'Uses'), needs(onMains()))
    const module = await moduleOf(
      'com.acme:lamp:1.4.2',
      await packed('1.4.3', lampWith('Plain'), needs(onMains())),
    )
    expect(changesOf(module)).toEqual(['type-removed acme.Uses blocking'])
    expect(downloads()).toEqual(['lamp-1.4.2.jar'])
  })

  test('takes a dependency with its own version for a module that moves with it', async () => {
    await release('com.acme:lamp:1.0', lampWith('Returns'), needs(onMains()))
    const jar = await packed('1.1-SNAPSHOT', lampWith('Returns'), needs(onMains('', '${project.version}')))
    expect(await moduleOf('com.acme:lamp:1.0', jar)).toMatchObject({ changes: [], warnings: [] })
    expect(askedForMains()).toEqual([])
  })
})

describe('two files', () => {
  const pair = (old: string, current: string) =>
    Promise.all([packed('1.4.2', lampWith('Returns'), old), packed('1.4.3', lampWith('Returns'), current)])

  test('show a withheld dependency without the network, and for certain once its JAR is given', async () => {
    const jars = await pair(needs(onMains()), needs(onMains(scope('provided'))))
    const change = { rule: 'dependency-no-longer-passed-on', blocking: true }
    expect((await moduleOf(...jars)).changes).toMatchObject([{ ...change, uncertain: ['mains.Plug'] }])
    const given = await moduleOf(...jars, '--classpath', await writeJar(mains(), 'mains-1.0.jar'))
    expect([given.changes, given.warnings]).toMatchObject([[change], []])
    expect(given.changes[0].uncertain).toBeUndefined()
    expect(repository().requests).toEqual([])
  })

  test('say that a changed parent was not compared, and nothing of one that stays', async () => {
    const managed = needs(dependency('com.acme:mains'))
    expect(await moduleOf(...(await pair(parent('1') + managed, parent('2') + managed)))).toMatchObject({
      changes: [],
      warnings: [expect.stringMatching(/not compared.*the POM of com.acme:house:2/)],
    })
    expect(await moduleOf(...(await pair(parent('1') + managed, parent('1') + managed)))).toMatchObject({
      changes: [],
      warnings: [],
    })
    expect(repository().requests).toEqual([])
  })

  test('without a readable POM say so, if the API has types of dependencies', async () => {
    const warningsOf = async (jar: string) => (await moduleOf(jar, jar)).warnings
    expect(await warningsOf(await writeJar(lampWith('Returns')))).toEqual([
      expect.stringMatching(/not compared.*has no POM in it/),
    ])
    expect(await warningsOf(await packed('1.0', lampWith('Returns'), '<unclosed>'))).toEqual([
      expect.stringMatching(/not compared.*no readable POM/),
    ])
    expect(await warningsOf(await writeJar(lampWith('Uses')))).toEqual([])
  })
})

import { expect, test } from '@jest/globals'
import { tempFolder, writeFiles } from '../../support/files.js'
import { writeJar } from '../../support/java.js'
import { pom } from '../../support/maven-project.js'
import { dependency } from '../../support/maven-repository.js'
import { changesOf, classesOf, withRepository } from '../lamp.js'
import { aggregator, moduleFiles, reactor, releaseReactor, typeIn } from '../reactor.js'

const setup = withRepository()
const { release, downloads } = setup

async function check(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const { status, report, module } = await setup.check(writeFiles(tempFolder(), files), ...flags)
  const changes = Object.fromEntries(report.modules.map((each) => [each.name.split('-')[1], changesOf(each)]))
  return { status, report, module, changes }
}

const removed = (name: string) => [`module-removed com.acme:lamp-${name} blocking`]

test('a reactor gets one report: a new module is minor, and one that is gone or now a POM is major', async () => {
  await releaseReactor(setup, ['core', 'old', 'hollow'])
  const { status, report, module, changes } = await check(
    reactor(['core', 'fresh', 'hollow', 'demo', 'assets'], {
      ...moduleFiles('hollow', {}, { packaging: 'pom' }),
      ...moduleFiles('demo', {}, { properties: { 'maven.deploy.skip': 'true' } }),
      'assets/src/main/java/acme/assets/Type.java': '',
    }),
  )
  expect(status).toBe(1)
  expect(changes).toEqual({
    core: [],
    fresh: ['module-added com.acme:lamp-fresh'],
    old: removed('old'),
    hollow: removed('hollow'),
  })
  expect(module('lamp-old')).toMatchObject({ baselineVersion: '1.0.0', nextVersion: '2.0.0' })
  expect(report.skipped?.map(({ name }) => name.split('-')[1]).sort()).toEqual(['assets', 'demo', 'parent'])
})

test("a BOM tells a dropped module, but not another project's artifact or one under a profile", async () => {
  const managed = ['core', 'old', 'other', 'extra'].map((name) =>
    dependency(`com.acme:lamp-${name}:\${project.version}`),
  )
  const elements = `<dependencyManagement><dependencies>${managed.join('')}</dependencies></dependencyManagement>`
  await releaseReactor(setup, ['core', 'old', 'extra'], { elements })
  await release(
    'com.acme:lamp-other:1.0.0',
    classesOf(typeIn('core', 'on')),
    pom({ coordinates: 'com.acme:lamp-other:1.0.0' }),
  )
  const profile =
    '<profiles><profile><id>extra</id><modules><module>extra</module></modules></profile></profiles>'
  const { changes } = await check(reactor(['core', 'extra'], aggregator(['core'], { elements: profile })))
  expect(changes).toEqual({ core: [], extra: [], old: removed('old') })
})

test('a shard misses no module of the other shards, and knows that its own is new', async () => {
  await releaseReactor(setup, ['core', 'old'])
  const files = reactor(['core', 'fresh'])
  expect((await check(files, '--modules', 'fresh')).changes).toEqual({
    fresh: ['module-added com.acme:lamp-fresh'],
  })
  expect((await check(files, '--modules', '!fresh')).changes).toEqual({ core: [], old: removed('old') })
})

test('a class may move to a sibling that users get too, and the baseline has its own siblings', async () => {
  const core = (scope: string) => [
    dependency('com.acme:lamp-core:${project.version}', `<scope>${scope}</scope>`),
  ]
  const sources = {
    core: typeIn('core', 'on', 'dim'),
    heir: { 'acme/Heir.java': 'package acme; public class Heir extends acme.core.Type {}' },
  }
  const classes = classesOf({ ...sources.core, ...sources.heir })
  await release('com.acme:lamp-core:1.0.0', classesOf(sources.core))
  await release(
    'com.acme:lamp-heir:1.0.0',
    { 'acme/Heir.class': classes['acme/Heir.class'] },
    `<dependencies>${core('compile')[0]}</dependencies>`,
  )
  for (const name of ['user', 'loose'])
    await release(`com.acme:lamp-${name}:1.0.0`, {
      ...classesOf(typeIn(name, 'on')),
      ...classesOf(typeIn('moved')),
    })
  const { module, changes } = await check(
    reactor(['core', 'heir', 'user', 'loose'], {
      ...moduleFiles('core', { ...typeIn('core', 'on'), ...typeIn('moved') }),
      ...moduleFiles('heir', sources.heir, { dependencies: core('compile') }),
      'heir/src/main/java/acme/heir/Type.java': '',
      ...moduleFiles('user', undefined, { dependencies: core('compile') }),
      ...moduleFiles('loose', undefined, { dependencies: core('provided') }),
    }),
  )
  expect(module('lamp-user').changes.flatMap(({ breaks }) => breaks)).toEqual([])
  expect(changes.loose).toEqual(['type-removed acme.moved.Type blocking'])
  expect(changes.core).toContain('method-removed dim() blocking')
  // Only the released lamp-core has the method that the released Heir inherited.
  expect(changes.heir).toEqual(['method-removed dim() blocking'])
  expect(downloads().filter((name) => name.includes('core'))).toEqual(['lamp-core-1.0.0.jar'])
})

test('a pinned JAR is not the baseline of a module without classes', async () => {
  const files = reactor(['core', 'assets'], { 'assets/src/main/java/acme/assets/Type.java': '' })
  const { changes } = await check(files, '--baseline', await writeJar(classesOf(typeIn('core', 'on', 'dim'))))
  expect(changes).toEqual({ core: ['method-removed dim() blocking'] })
})

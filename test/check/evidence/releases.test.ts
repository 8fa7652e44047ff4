import { afterEach, beforeEach, expect, test } from '@jest/globals'
import { renderText } from '../../../src/report/render/text.js'
import { tempFolder } from '../../support/files.js'
import { zip } from '../../support/java.js'
import {
  gitRepository,
  mainSources,
  mavenFiles,
  pom,
  runGit,
  writeMavenProject,
} from '../../support/maven-project.js'
import { startMavenRepository, type MavenRepository } from '../../support/maven-repository.js'
import { changesOf, classesOf, jarOf, lamp, withRepository } from '../lamp.js'
import { branch } from '../pull-request.js'

const { check, release, repository } = withRepository()

let own: MavenRepository
beforeEach(async () => void (own = await startMavenRepository()))
afterEach(() => own.close())

const publishingTo = (url: string) => ({
  'pom.xml': pom({
    elements: `<distributionManagement><repository><id>acme</id><url>${url}</url></repository></distributionManagement>`,
  }),
})

test('a first release names the coordinates and the repositories, without their credentials', async () => {
  const jar = await jarOf('com.acme:lamp:1.0.0', classesOf(lamp('on')))
  const urls = `${own.url.replace('//', '//me:hunter2@')} central`
  const { status, stdout, module } = await check(tempFolder(), '--jar', jar, '--repository', urls)
  expect([status, module('lamp').evidence]).toEqual([
    0,
    { repositories: [`${own.url}/`, `${repository().url}/`] },
  ])
  expect(module('lamp').notes).toEqual([
    expect.stringContaining(`com.acme:lamp was found in ${own.url}/ or `),
  ])
  expect(stdout).not.toContain('hunter2')
})

test('a tag that looks like a release puts a first release in doubt', async () => {
  const directory = gitRepository({})
  runGit(directory, 'tag', 'v1.4.2')
  const { module } = await check(
    directory,
    '--jar',
    await jarOf('com.acme:lamp:1.4.3', classesOf(lamp('on'))),
  )
  expect(module('lamp').warnings).toEqual([expect.stringContaining('v1.4.2')])
})

test('releases are also looked for where the base publishes, and never where the pull request does', async () => {
  await release('com.acme:lamp:1.0.0', classesOf(lamp('on')))
  own.publish('com.acme:lamp:1.4.2', { jar: await zip(classesOf(lamp('on', 'dim'))) })
  const elsewhere = await startMavenRepository()
  const base = mavenFiles({ ...publishingTo(own.url), ...mainSources(lamp('on', 'dim')) })
  const directory = branch(base, { ...publishingTo(elsewhere.url), ...mainSources(lamp('on')) })
  const { report, module } = await check(directory, '--base', 'main')
  await elsewhere.close()
  expect([changesOf(module('lamp')), elsewhere.requests]).toEqual([['method-removed dim() blocking'], []])
  const commit = runGit(directory, 'rev-parse', '--short=7', 'main')
  expect(renderText(report).replace(/\s+/g, ' ')).toContain(
    `1.4.2 is the newest release (from ${own.url}), and 1.5.0-SNAPSHOT allows no break · base main at ${commit}`,
  )
})

test('a repository of the build that refuses is no first release, and no nuisance beside a fitting release', async () => {
  own.fail(/./, { status: 401 })
  const directory = writeMavenProject({ ...publishingTo(own.url), ...mainSources(lamp('on')) })
  const first = await check(directory)
  expect([first.status, first.module('lamp').error?.message]).toEqual([
    2,
    expect.stringMatching(/401.*"acme"/),
  ])
  expect((await check(directory, '--repository', 'central')).status).toBe(0)
  await release('com.acme:lamp:1.4.2', classesOf(lamp('on')))
  const later = await check(directory)
  expect([later.status, later.module('lamp').warnings]).toEqual([0, []])
})

test('new coordinates are no first release if the base does not compile, or cannot be read', async () => {
  await release('com.acme:lamp:1.4.2', classesOf(lamp('on')))
  const renamed = {
    'pom.xml': pom({ coordinates: 'com.acme:light:1.5.0-SNAPSHOT' }),
    ...mainSources(lamp('on')),
  }
  const uncompiled = await check(
    branch(mavenFiles(mainSources({ 'acme/Lamp.java': 'not Java' })), renamed),
    '--base',
    'main',
  )
  expect(changesOf(uncompiled.module('lamp'))).toEqual(['module-removed com.acme:lamp blocking'])
  const unread = await check(branch(mavenFiles({ 'pom.xml': 'not XML' }), renamed), '--base', 'main')
  expect([unread.status, unread.module('light').error?.message]).toEqual([
    2,
    expect.stringContaining('other coordinates'),
  ])
})

test("prebuilt JARs have their releases where the base's POM says, under any profile", async () => {
  own.publish('com.acme:lamp:1.4.2', { jar: await zip(classesOf(lamp('on', 'dim'))) })
  const target =
    '<distributionManagement><repository><id>acme</id><url>${releases}</url></repository></distributionManagement>'
  const elements = `<profiles><profile><id>release</id>${target}</profile></profiles>`
  const directory = branch(
    { 'pom.xml': pom({ properties: { releases: own.url }, elements }) },
    { 'pom.xml': pom() },
  )
  const [jar, baseJar] = await Promise.all(
    [lamp('on'), lamp('on', 'dim')].map((sources) => jarOf('com.acme:lamp:1.4.3', classesOf(sources))),
  )
  const { module } = await check(directory, '--base', 'main', '--jar', jar, '--base-jar', baseJar)
  expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
})

test('the pull request that brings the first code is a first release, though its base has no build', async () => {
  const directory = branch({ 'README.md': 'A lamp.' }, mavenFiles(mainSources(lamp('on'))))
  const { status, report, module } = await check(directory, '--base', 'main')
  expect([status, report.warnings]).toEqual([0, undefined])
  expect(module('lamp').notes).toEqual([expect.stringContaining('first release')])
})

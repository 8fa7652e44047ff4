import { describe, expect, jest, test } from '@jest/globals'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkProject } from '../../src/check/project.js'
import { silent } from '../../src/support/progress.js'
import { tempFolder, writeFiles } from '../support/files.js'
import {
  centralMirroredTo,
  mainSources,
  mavenFiles,
  pom,
  writeMavenProject,
} from '../support/maven-project.js'
import { changesOf, classesOf, jarOf, lamp, policyFile, withRepository } from './lamp.js'

const { repository, run, json, check, release } = withRepository()

const released = () => classesOf(lamp('on', 'dim'))

describe('a Maven project', () => {
  test('in a subfolder is built while its release downloads, and its changes get their lines', async () => {
    await release('com.acme:lamp:1.4.2', released())
    const root = tempFolder()
    const directory = writeFiles(join(root, 'java'), mavenFiles(mainSources(lamp('on', 'flash'))))
    const builtAtRequest: boolean[] = []
    repository().server.on('request', () =>
      builtAtRequest.push(existsSync(join(directory, 'target/lamp-1.5.0-SNAPSHOT.jar'))),
    )
    const { status, module } = await check(root, '--working-directory', 'java')
    expect(status).toBe(1)
    expect(builtAtRequest[0]).toBe(false)
    expect(module('lamp')).toMatchObject({
      baselineVersion: '1.4.2',
      version: '1.5.0-SNAPSHOT',
      nextVersion: '2.0.0',
    })
    const path = 'java/src/main/java/acme/Lamp.java'
    expect(Object.fromEntries(module('lamp').changes.map(({ rule, location }) => [rule, location]))).toEqual({
      'method-added': { path, line: 4 },
      'method-removed': { path, line: 2 },
    })
  })

  test("that does not compile shows the compiler's error, and waits for no download", async () => {
    repository().fail(/./, 'hang')
    const directory = writeMavenProject(
      mainSources({ 'acme/Lamp.java': 'package acme; class Lamp { Bulb bulb; }' }),
    )
    const { status, report } = await json(['check'], directory, { JARGATE_TIMEOUT: '3000' })
    expect(status).toBe(2)
    expect(report.error?.details).toMatch(/Lamp\.java.*cannot find symbol/)
    expect(repository().requests).toHaveLength(1)
  })

  test('gets its release after the build, if that failed during it', async () => {
    await release('com.acme:lamp:1.4.2', released())
    repository().fail(/metadata\.xml$/, { status: 401 }, 1)
    const { module } = await check(writeMavenProject(mainSources(lamp('on'))))
    expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
  })

  test('that has lost all its classes does not pass as "no classes"', async () => {
    await release('com.acme:lamp:1.4.2', released())
    const { status, report } = await check(writeMavenProject({ 'src/main/resources/lamp.txt': '' }))
    expect([status, report.skipped]).toEqual([1, undefined])
    expect(changesOf(report.modules[0])).toEqual(['type-removed acme.Lamp blocking'])
  })

  test('without a JAR could not be checked', async () => {
    const { status, report } = await check(writeMavenProject({ 'pom.xml': pom({ packaging: 'pom' }) }))
    expect(status).toBe(2)
    expect(report.error?.message).toMatch(/no published JAR.*com\.acme:lamp/)
  })
})

test.each([
  [policyFile('extends: strickt'), [], /jargate\.yml:1/],
  [{}, ['--baseline', 'missing.jar'], /missing\.jar/],
])('the mistake in %j %j stops the check before the build', async (files, flags, message) => {
  const directory = writeFiles(tempFolder(), files)
  const { status, stderr } = await run(['check', '--build-command', 'mkdir built', ...flags], directory)
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
  expect(existsSync(join(directory, 'built'))).toBe(false)
})

describe('the accept label', () => {
  async function checkWithLabel(methods: string[]) {
    await release('com.acme:lamp:1.4.2', released())
    const directory = tempFolder()
    const jars = [await jarOf('com.acme:lamp:1.5.0', classesOf(lamp(...methods)))]
    const acceptedBy = jest.fn(async () => ({ login: 'maintainer', label: 'breaking-change' }))
    const env = { ...process.env, ...centralMirroredTo(repository().url) }
    const options = { directory, jars, modules: [], repositories: [], env, progress: silent }
    return { report: await checkProject({ ...options, failOn: 'major', acceptedBy }), acceptedBy }
  }

  test('lets a break pass', async () => {
    const { report } = await checkWithLabel(['on'])
    expect(report).toMatchObject({
      outcome: 'pass',
      level: 'major',
      modules: [{ changes: [{ accepted: { by: 'maintainer' } }] }],
    })
  })

  test('is not asked for where nothing blocks', async () => {
    const { report, acceptedBy } = await checkWithLabel(['on', 'dim', 'flash'])
    expect(report).toMatchObject({ outcome: 'pass', level: 'minor' })
    expect(acceptedBy).not.toHaveBeenCalled()
  })
})

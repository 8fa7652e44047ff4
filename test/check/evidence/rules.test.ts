import { beforeEach, expect, test } from '@jest/globals'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { renderText } from '../../../src/report/render/text.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { zip } from '../../support/java.js'
import { commitFiles, gitRepository, runGit } from '../../support/maven-project.js'
import { mirrorSettings, startMavenRepository } from '../../support/maven-repository.js'
import { changesOf, classesOf, jarOf, lamp, policyFile, withRepository } from '../lamp.js'
import { branch } from '../pull-request.js'

const { check, release } = withRepository()
beforeEach(() => release('com.acme:lamp:1.4.2', classesOf(lamp('on', 'dim'))))

const internal = 'promises: [{ package: acme, promise: internal }]'
const jar = (...methods: string[]) => jarOf('com.acme:lamp:1.4.3-SNAPSHOT', classesOf(lamp(...methods)))

/** Checks a pull request that removes dim(). */
async function breaking(directory: string, ...flags: string[]) {
  const jars = ['--jar', await jar('on'), '--base-jar', await jar('on', 'dim')]
  return check(directory, '--base', 'main', ...jars, ...flags)
}

test.each([
  ['adds an exemption', {}, policyFile(internal), [], 1],
  [
    'adds one in a .yaml file',
    policyFile('extends: strict'),
    { '.github': null, '.github/jargate.yaml': internal },
    [],
    1,
  ],
  ['adds the file that config names', {}, { 'api.yml': internal }, ['--config', 'api.yml'], 1],
  ['takes an exemption back', policyFile(internal), policyFile('extends: strict'), [], 1],
  ['keeps an exemption', policyFile(internal), policyFile(`${internal}\nshared-version: true`), [], 0],
  ['repairs a policy with an exemption', policyFile('extends: strickt'), policyFile(internal), [], 1],
])('a break in a pull request that %s', async (_, base, edits, flags, expected) => {
  const { status, report } = await breaking(branch(base, edits), ...flags)
  expect([status, report.policyFileEdited]).toEqual([expected, true])
})

test('a policy behind a symbolic link is edited where it really is', async () => {
  const directory = gitRepository({ 'api/policy.yml': 'extends: strict', '.github/README': '' })
  symlinkSync('../api/policy.yml', join(directory, '.github/jargate.yml'))
  commitFiles(directory, {})
  runGit(directory, 'checkout', '-b', 'feature')
  commitFiles(directory, { 'api/policy.yml': internal })
  expect((await breaking(directory)).status).toBe(1)
})

test('a policy that git does not track counts as it is', async () => {
  const { status, report } = await breaking(writeFiles(branch({}, {}), policyFile(internal)))
  expect([status, report.policyFileEdited]).toEqual([0, false])
})

test('a tracked policy exempts nothing if the base cannot be had', async () => {
  const flags = ['--jar', await jar('on'), '--base-jar', await jar('on', 'dim'), '--base', 'mian']
  const { status, report } = await check(gitRepository(policyFile(internal)), ...flags)
  expect([status, report.warnings]).toEqual([1, [expect.stringContaining('as if there were no such file')]])
})

test('a pull request that only edits the policy passes, and the report says what it loosens', async () => {
  const flags = ['--base', 'main', '--jar', await jar('on', 'dim'), '--base-jar', await jar('on', 'dim')]
  const { status, report } = await check(branch({}, policyFile(internal)), ...flags)
  expect([status, report.policyLoosens]).toEqual([0, ['package acme becomes internal']])
  expect(renderText(report)).toMatch(/only once it is merged[^]*package acme becomes internal/)
})

test('it cannot overwrite the JAR that is pinned', async () => {
  const base = {
    ...policyFile('baseline: api/old.jar'),
    'api/old.jar': await zip(classesOf(lamp('on', 'dim'))),
  }
  const { module } = await breaking(branch(base, { 'api/old.jar': await zip(classesOf(lamp('on'))) }))
  expect(changesOf(module('lamp'))).toEqual(['method-removed dim() blocking'])
})

test('it may repair a pin that names no release, and may not add one', async () => {
  const flags = ['--base', 'main', '--jar', await jar('on', 'dim'), '--base-jar', await jar('on', 'dim')]
  const repaired = await check(branch(policyFile('baseline: 1.4.9'), policyFile('baseline: 1.4.2')), ...flags)
  expect([repaired.status, repaired.module('lamp').warnings]).toEqual([0, [expect.stringContaining('1.4.9')]])
  const broken = await check(branch({}, policyFile('baseline: 1.4.9')), ...flags)
  expect([broken.status, broken.module('lamp').error?.message]).toEqual([2, expect.stringContaining('1.4.9')])
})

test("it cannot send the search for releases elsewhere through the project's Maven settings", async () => {
  const elsewhere = await startMavenRepository()
  const settings = `<settings>${mirrorSettings(elsewhere.url, 'central')}</settings>`
  const { status } = await breaking(
    branch({}, { '.mvn/maven.config': '--settings=.mvn/own.xml', '.mvn/own.xml': settings }),
  )
  await elsewhere.close()
  expect([status, elsewhere.requests]).toEqual([1, []])
})

test("Maven settings that git does not track are the workflow's, and count", async () => {
  const mirror = await startMavenRepository()
  const directory = writeFiles(branch({}, {}), {
    '.mvn/maven.config': '--settings=.mvn/own.xml',
    '.mvn/own.xml': `<settings>${mirrorSettings(mirror.url, 'central')}</settings>`,
  })
  await breaking(directory)
  await mirror.close()
  expect(mirror.requests.map(({ path }) => path).join()).toContain('com/acme/lamp/maven-metadata.xml')
})

test.each(['jargate.yml', '.jargate.yaml', '.config/jargate.yml', '.github/workflows/jargate.yml'])(
  'a policy in %s is named',
  async (path) => {
    const { status, report } = await check(
      writeFiles(tempFolder(), { [path]: internal }),
      '--jar',
      await jar('on'),
    )
    expect([status, report.warnings]).toEqual([1, [expect.stringContaining(`${path} is not read`)]])
  },
)

test('a workflow named jargate.yml is no misplaced policy', async () => {
  const directory = writeFiles(tempFolder(), { '.github/workflows/jargate.yml': 'on: push\njobs: {}\n' })
  expect((await check(directory, '--jar', await jar('on'))).report.warnings).toBeUndefined()
})

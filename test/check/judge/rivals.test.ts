import { beforeEach, expect, test } from '@jest/globals'
import { renderReleaseNotes } from '../../../src/report/render/release-notes.js'
import { gitRepository, runGit } from '../../support/maven-project.js'
import { changesOf, classesOf, jarOf, javaClass, lamp, withRepository } from '../lamp.js'

const { check, release } = withRepository()

const declaring = (...members: string[]) => ({
  'acme/Lamp.java': `package acme; public class Lamp { ${members.map((member) => `public void ${member} {}`).join(' ')} }`,
})

async function checkOn(
  branch: string,
  version: string,
  before: Record<string, string> | undefined,
  after: Record<string, string>,
) {
  const directory = gitRepository({})
  runGit(directory, 'branch', '--move', branch)
  const jar = (sources: Record<string, string>) => jarOf(`com.acme:lamp:${version}`, classesOf(sources))
  const base = before ? ['--base', branch, '--base-jar', await jar(before)] : []
  const { status, report, module } = await check(directory, '--jar', await jar(after), ...base)
  return { status, report, ...module('lamp'), changes: changesOf(module('lamp')) }
}

beforeEach(async () => {
  await release('com.acme:lamp:1.0.0', classesOf(lamp('on')))
  await release('com.acme:lamp:1.4.2', classesOf(declaring('on()', 'dim(int level)')))
})

test('a version that nobody raises does not hide a break of the newest release', async () => {
  for (const before of [declaring('on()', 'dim(int level)'), undefined]) {
    expect(await checkOn('main', '1.0.1-SNAPSHOT', before, lamp('on'))).toMatchObject({
      status: 1,
      baselineVersion: '1.4.2',
      nextVersion: '2.0.0',
      notes: [expect.stringContaining('follows 1.0.0 or 1.4.2')],
    })
  }
})

test('maintenance on the default branch keeps its baseline, also where it comes close to later API', async () => {
  const result = await checkOn('main', '1.0.1-SNAPSHOT', lamp('on'), declaring('on()', 'dim(long level)'))
  expect(result).toMatchObject({ status: 0, baselineVersion: '1.0.0', changes: ['method-added dim(long)'] })
})

test('a maintenance branch may take back what only a later line has released', async () => {
  const result = await checkOn('1.0.x', '1.0.1-SNAPSHOT', declaring('on()', 'dim(int level)'), lamp('on'))
  expect(result).toMatchObject({ status: 0, baselineVersion: '1.0.0', changes: [] })
})

test('what a pull request adds to a type that only its base has is new API, and breaks nothing', async () => {
  const plug = (members: string) => ({
    ...declaring('on()', 'dim(int level)'),
    ...javaClass('acme.Cord'),
    'acme/Plug.java': `package acme; public interface Plug { ${members} }`,
  })
  const [before, after] = [
    plug('void push(int force); void draft(); int size();'),
    plug('void push(long force); void pull(); long size();'),
  ]
  const { status, report, level, changes } = await checkOn('main', '1.5.0-SNAPSHOT', before, after)
  expect([status, level]).toEqual([0, 'minor'])
  expect(changes).toEqual([
    'abstract-method-added pull()',
    'abstract-method-added push(long)',
    'method-return-type-changed size()',
    'type-added acme.Cord in base',
    'type-added acme.Plug in base',
  ])
  expect(renderReleaseNotes(report)).not.toMatch(/pull|push/)
})

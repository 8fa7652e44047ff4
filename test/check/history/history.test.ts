import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { parse } from 'yaml'
import { history, type ReleaseHistory } from '../../../src/index.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compile, filesIn, zip } from '../../support/java.js'
import {
  homeWithSettings,
  startMavenRepository,
  type MavenRepository,
} from '../../support/maven-repository.js'
import { jargate } from '../../support/product.js'

let repository: MavenRepository

/** A library in which each kind of API loses a method in every minor release, and 1.3.0 breaks stable API too. */
function sourcesOf(minor: number): Record<string, string> {
  const type = (name: string, header: string, members: string) => {
    const dot = name.lastIndexOf('.')
    return [`${name.replaceAll('.', '/')}.java`, `package ${name.slice(0, dot)};\n${header} {\n${members}\n}`]
  }
  const moving = `public void step${minor}() {}`
  const added = Array.from({ length: minor }, (_, index) => `void event${index}();`).join(' ')
  return Object.fromEntries([
    type('acme.Lamp', 'public class Lamp', `${minor < 3 ? 'public void dim() {}' : ''} @Unstable ${moving}`),
    type('acme.Unstable', 'public @interface Unstable', ''),
    type('acme.Stability', 'public @interface Stability', 'enum Is { FIRM, EVOLVING } Is value();'),
    type('acme.Dimmer', '@Stability(Stability.Is.EVOLVING) public class Dimmer', moving),
    type('acme.Socket', '@Stability(Stability.Is.FIRM) public class Socket', ''),
    type('acme.Listener', '/** @noimplement */\npublic interface Listener', added),
    type('acme.impl.wire.Wire', 'public class Wire', moving),
    type('acme.shaded.Rare', 'public class Rare', minor < 1 ? 'public void once() {}' : ''),
  ])
}

beforeAll(async () => {
  repository = await startMavenRepository()
  for (const [minor, versions] of ['1.0.0', '1.1.0 1.1.1', '1.2.0', '1.3.0', '2.0.0'].entries()) {
    const sources = sourcesOf(minor)
    const files = { jar: await zip(filesIn(compile(sources))), sources: await zip(sources) }
    for (const version of versions.split(' '))
      for (const name of ['lamp', 'lamp-api']) repository.publish(`com.acme:${name}:${version}`, files)
  }
})
beforeEach(() => repository.reset())
afterAll(() => repository.close())

const run = (args: string, cwd = tempFolder('empty')) =>
  jargate(['history', ...args.split(' '), '--repository', repository.url], { cwd, env: homeWithSettings('') })

const trace = (name: string, options = {}) =>
  history(name, {
    repositories: repository.url,
    directory: tempFolder('empty'),
    env: { ...process.env, ...homeWithSettings('') },
    ...options,
  })

const lines = ({ releases }: ReleaseHistory) =>
  releases.map((each) =>
    [each.baselineVersion, each.version, each.allowedLevel, each.level, each.outcome].join(' '),
  )

test('each release gets its line, and broken promises do not fail the command', async () => {
  const { status, stdout, stderr } = await run('com.acme:lamp')
  expect([status, stderr]).toEqual([0, ''])
  expect(stdout).toMatch(/^✖ 3 of 5 releases broke their promise\ncom.acme:lamp 1.0.0 → 2.0.0\n/)
  expect(stdout).toMatch(/1\.1\.0 +1\.0\.0 +minor +major +5 major, 3 minor +5 unannounced breaks\n/)
  expect(stdout).toMatch(/1\.1\.1 +1\.1\.0 +patch +patch +none +kept its promise\n/)
  expect(stdout).toMatch(/2\.0\.0 +1\.3\.0 +major +major .* kept its promise\n/)
  const jars = repository.requests.map(({ path }) => path).filter((path) => path.endsWith('.jar'))
  expect(jars.filter((path) => !path.includes('sources'))).toHaveLength(6)
  expect(new Set(jars).size).toBe(jars.length)
})

test('the JSON has the changes that diff finds', async () => {
  const { stdout } = await run('com.acme:lamp --since 1.1.1 --last 2 --format json')
  const traced = JSON.parse(stdout)
  expect(lines(traced)).toEqual(['1.2.0 1.3.0 minor major fail', '1.3.0 2.0.0 major major pass'])
  const pair = [
    'com.acme:lamp:1.2.0',
    'com.acme:lamp:1.3.0',
    '--format',
    'json',
    '--repository',
    repository.url,
  ]
  const compared = await jargate(['diff', ...pair], { cwd: tempFolder('empty'), env: homeWithSettings('') })
  expect(traced.schemaVersion).toBe(1)
  expect(traced.releases[0].changes).toEqual(JSON.parse(compared.stdout).modules[0].changes)
})

test('JARs are downloaded side by side', async () => {
  const waiting: (() => void)[] = []
  // No JAR is sent until three are asked for.
  repository.fail(
    /\d\.jar$/,
    (response) => {
      const path = response.req.url?.replace(/^.*\/releases\//, '') ?? ''
      waiting.push(() => response.end(repository.files.get(path)))
      if (waiting.length === 3) for (const answer of waiting) answer()
    },
    3,
  )
  expect((await trace('com.acme:lamp', { last: 2 })).outcome).toBe('fail')
  expect(repository.requests.filter(({ path }) => /\d\.jar$/.test(path))).toHaveLength(3)
})

describe('a release that cannot be had', () => {
  test('is named, and the next one is compared with the one before', async () => {
    repository.fail(/1\.2\.0\.jar$/, { status: 404 })
    const { status, stdout, stderr } = await run('com.acme:lamp --last 3 --format json')
    const traced = JSON.parse(stdout)
    expect(status).toBe(2)
    expect(stderr).toMatch(/^jargate: could not check 1\.2\.0: com.acme:lamp:1\.2\.0 was not found/)
    expect(lines(traced)).toEqual([
      '1.1.1 1.2.0  patch error',
      '1.1.1 1.3.0 minor major fail',
      '1.3.0 2.0.0 major major pass',
    ])
    expect(traced.releases[1].warnings[0]).toMatch(/^Compared with 1\.1\.1, since 1\.2\.0 could not be had/)
  })

  test('leaves no verdict where it was the only baseline', async () => {
    repository.fail(/1\.0\.0\.jar$/, { status: 404 })
    const { releases, outcome } = await trace('com.acme:lamp')
    expect(outcome).toBe('error')
    expect(releases[0].error?.message).toMatch(/^Its baseline could not be had: com.acme:lamp:1\.0\.0/)
    expect(releases[1].outcome).toBe('pass')
  })
})

describe('the suggested policy', () => {
  test('has the marks and the package that keeps breaking, and does what it says', async () => {
    const { suggestion } = await trace('com.acme:lamp')
    expect(suggestion).toMatchObject({ breaks: 14, remaining: { breaks: 2, versions: ['1.1.0', '1.3.0'] } })
    expect(suggestion?.entries.map(({ exempts }) => exempts)).toEqual([3, 3, 3, 3])
    const { promises, ...rest } = parse(suggestion?.yaml ?? '')
    expect(rest).toEqual({})
    expect(new Set(promises)).toEqual(
      new Set([
        { package: 'acme.impl.**', promise: 'internal' },
        { annotation: 'acme.Unstable', promise: 'internal', means: 'experimental' },
        { annotation: 'acme.Stability', with: { value: 'EVOLVING' }, promise: 'evolving' },
        { 'javadoc-tag': 'noimplement', protects: 'callers' },
      ]),
    )

    const directory = writeFiles(tempFolder('project'), { '.github/jargate.yml': suggestion?.yaml ?? '' })
    const again = await trace('com.acme:lamp', { directory, config: join(directory, '.github/jargate.yml') })
    const blocking = again.releases.flatMap(({ changes }) => changes.filter((change) => change.blocking))
    expect(blocking.map(({ member }) => member)).toEqual(['once()', 'dim()'])
    expect(again.suggestion).toMatchObject({ breaks: 2, entries: [], yaml: undefined })
  })

  test('extends a preset that reads its marks and covers the module, and does not repeat it', async () => {
    const { suggestion } = await trace('com.acme:lamp-api')
    expect(suggestion?.preset).toMatchObject({ name: 'maven-resolver', exempts: 6 })
    expect(parse(suggestion?.yaml ?? '')).toMatchObject({
      extends: 'maven-resolver',
      promises: [{ annotation: expect.anything() }, { annotation: expect.anything() }],
    })
  })
})

test.each([
  ['lamp', '"lamp" names no library. Write group:artifact'],
  ['com.acme:lamp:1.0.0', 'Write com.acme:lamp, and --since 1.0.0'],
  ['com.acme:lantern', 'com.acme:lantern has no release in http://127.0.0.1'],
  ['com.acme:lamp --last 0', '--last must be'],
  ['com.acme:lamp --last ten', '--last must be'],
  ['com.acme:lamp --preset strikt', 'There is no preset "strikt"'],
])('history %s is refused', async (args, message) => {
  expect(await run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

test('a wrong call rejects', async () => {
  await expect(trace('com.acme:lamp', { last: 1.5 })).rejects.toThrow(TypeError)
})

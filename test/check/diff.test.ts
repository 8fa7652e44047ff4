import { describe, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { tempFolder, writeFiles } from '../support/files.js'
import { writeJar, zip } from '../support/java.js'
import { dependency } from '../support/maven-repository.js'
import { jargate } from '../support/product.js'
import { changesOf, classesOf, jarOf, javaClass, lamp, only, policyFile, withRepository } from './lamp.js'

const { repository, run, json, release, downloads } = withRepository()

const released = () => classesOf(lamp('on', 'dim'))
const broken = () => classesOf(lamp('on', 'flash'))
const pair = () => Promise.all([writeJar(released(), 'lamp-1.0.jar'), writeJar(broken(), 'lamp-2.0.jar')])

/** The method `dim` has moved up to a class of another library, and `Plug` has moved there. */
const pulledUp = () =>
  classesOf({
    ...javaClass('acme.Lamp', 'extends base.Device', ['on']),
    ...javaClass('base.Device', 'extends root.Thing'),
    ...javaClass('root.Thing', '', ['dim']),
    ...javaClass('acme.Plug'),
  })

const dependencies = (...all: string[]) =>
  `<dependencies>${all.map((each) => dependency(each)).join('')}</dependencies>`

describe('two files', () => {
  test('with a break fail, whatever versions their names hold, and need no network', async () => {
    const { status, stderr, report } = await json(['diff', ...(await pair())])
    expect([status, stderr]).toEqual([1, ''])
    expect(report).toMatchObject({ outcome: 'fail', level: 'major', modules: [{ name: 'lamp-2.0.jar' }] })
    expect(changesOf(report.modules[0])).toEqual(['method-added flash()', 'method-removed dim() blocking'])
    expect(repository().requests).toEqual([])
  })

  test.each([
    ['1.5.0', 1],
    ['2.0.0-SNAPSHOT', 0],
  ])('that declare 1.4.2 and %s exit with %i', async (version, expected) => {
    const jars = [
      await jarOf('com.acme:lamp:1.4.2', released()),
      await jarOf(`com.acme:lamp:${version}`, broken()),
    ]
    const { status, module } = await json(['diff', ...jars])
    expect(status).toBe(expected)
    expect(module('lamp')).toMatchObject({
      baselineVersion: '1.4.2',
      version,
      nextVersion: '2.0.0',
      level: 'major',
    })
  })

  test('follow --fail-on', async () => {
    const [old, current] = await pair()
    const grown = await writeJar(classesOf(lamp('on', 'dim', 'flash')))
    expect((await run(['diff', old, current, '--fail-on', 'never'])).status).toBe(0)
    expect((await run(['diff', old, grown])).status).toBe(0)
    expect((await run(['diff', old, grown, '--fail-on', 'minor'])).status).toBe(1)
  })

  test('may be one and the same, or a folder', async () => {
    const [jar] = await pair()
    for (const other of [jar, writeFiles(tempFolder('my classes'), released())]) {
      const { status, stderr, report } = await json(['diff', jar, other])
      expect([status, stderr]).toEqual([0, ''])
      expect(report.modules).toMatchObject([{ level: 'patch', changes: [], warnings: [] }])
    }
  })

  test("are judged by the repository's policy, from any folder in it, whatever its modules", async () => {
    const root = writeFiles(tempFolder(), {
      ...policyFile('default: evolving\nmodules: [other]'),
      '.git/HEAD': '',
      'sub/file': '',
    })
    const { status, report } = await json(['diff', ...(await pair())], join(root, 'sub'))
    expect([status, report.level]).toEqual([0, 'minor'])
  })

  test('get release notes, and locations from --new-sources', async () => {
    const cwd = writeFiles(tempFolder(), { 'src/acme/Lamp.java': lamp('on', 'flash')['acme/Lamp.java'] })
    const flags = ['--release-notes', 'out/notes.md', '--new-sources', 'src']
    const { report } = await json(['diff', ...(await pair()), ...flags], cwd)
    expect(readFileSync(join(cwd, 'out/notes.md'), 'utf8')).toMatch(
      /Removed[^]*dim\(\)[^]*Added[^]*flash\(\)/,
    )
    const added = report.modules[0].changes.find(({ rule }) => rule === 'method-added')
    expect(added?.location).toEqual({ path: 'src/acme/Lamp.java', line: 4 })
  })

  test('take their dependencies from the classpath of their own side', async () => {
    const [old, current, device, thing] = await Promise.all(
      [released(), ...['acme.Lamp', 'base.Device', 'root.Thing'].map((name) => only(pulledUp(), name))].map(
        (files) => writeJar(files),
      ),
    )
    const changes = async (...flags: string[]) =>
      (await json(['diff', old, current, ...flags])).report.modules[0].changes
    const removal = async (...flags: string[]) =>
      (await changes(...flags)).filter(({ rule }) => rule === 'method-removed')
    expect(await removal()).toMatchObject([{ uncertain: ['base.Device'] }])
    expect(await removal('--classpath', [device, thing].join(delimiter))).toEqual([])
    expect(await removal('--new-classpath', device, '--new-classpath', join(dirname(thing), '*'))).toEqual([])
    expect(repository().requests).toEqual([])
  })

  test('load none of the code for networks, builds, YAML or Java source', async () => {
    const folder = writeFiles(tempFolder(), {
      'note-loaded.cjs': `const { readFileSync, writeFileSync } = require('node:fs')
        const loaded = () => Object.keys(require.cache).map((path) => readFileSync(path, 'utf8'))
        process.on('exit', () => writeFileSync('loaded', loaded().join('')))`,
    })
    const nodeFlags = ['--require', join(folder, 'note-loaded.cjs')]
    await jargate(['diff', ...(await pair())], { cwd: folder, nodeFlags })
    const code = readFileSync(join(folder, 'loaded'), 'utf8')
    expect(code).toContain('method-removed')
    const heavy = [
      'ZodError',
      'YAMLParseError',
      'XmlError',
      'UND_ERR',
      'octokit',
      'LRParser',
      'node:child_process',
    ]
    expect(heavy.filter((marker) => code.includes(marker))).toEqual([])
  })
})

describe('coordinates', () => {
  const lamps = ['com.acme:lamp:1.0.0', 'com.acme:lamp:1.1.0']

  test('are downloaded, with progress on stderr and no dependency that is not needed', async () => {
    await release('com.acme:unused:1.0', classesOf(javaClass('unused.Type')))
    await release(lamps[0], released(), dependencies('com.acme:unused:1.0'))
    await release(lamps[1], broken(), dependencies('com.acme:unused:1.0'))
    const { status, stderr, module } = await json(['diff', ...lamps])
    expect(status).toBe(1)
    expect(module('lamp')).toMatchObject({ baselineVersion: '1.0.0', version: '1.1.0', nextVersion: '2.0.0' })
    expect(stderr).toContain('Downloading lamp-1.0.0.jar')
    expect(downloads().sort()).toEqual(['lamp-1.0.0.jar', 'lamp-1.1.0.jar'])
  })

  test('get supertypes, their supertypes and moved classes from their dependencies', async () => {
    await release(lamps[0], { ...released(), ...only(pulledUp(), 'acme.Plug') })
    await release(lamps[1], only(pulledUp(), 'acme.Lamp'), dependencies('org.base:base:1', 'com.acme:plug:1'))
    await release('org.base:base:1', only(pulledUp(), 'base.Device'), dependencies('org.root:root:1'))
    await release('org.root:root:1', only(pulledUp(), 'root.Thing'))
    await release('com.acme:plug:1', only(pulledUp(), 'acme.Plug'))
    const { status, module } = await json(['diff', ...lamps])
    expect(status).toBe(0)
    expect(module('lamp').changes.filter(({ uncertain }) => uncertain)).toEqual([])
    expect(module('lamp').changes.flatMap(({ breaks }) => breaks)).toEqual([])
  })

  test('whose dependency is nowhere get an uncertain verdict that names it', async () => {
    await release(lamps[0], released())
    await release(lamps[1], only(pulledUp(), 'acme.Lamp'), dependencies('org.base:base:1'))
    const { module } = await json(['diff', ...lamps])
    expect(module('lamp').warnings.join()).toMatch(/base\.Device.*org\.base:base:1/)
  })

  test("bring the baseline's sources only for a policy that reads them", async () => {
    const tagged = { 'acme/Port.java': 'package acme;\n/** @noimplement */\npublic interface Port {}' }
    const grown = {
      'acme/Port.java': 'package acme;\n/** @noimplement */\npublic interface Port { void open(); }',
    }
    repository().publish(lamps[0], { jar: await zip(classesOf(tagged)), sources: await zip(tagged) })
    repository().publish(lamps[1], { jar: await zip(classesOf(grown)), sources: await zip(grown) })
    expect((await json(['diff', ...lamps])).report.level).toBe('major')
    expect(downloads().join()).not.toContain('sources')
    expect((await json(['diff', ...lamps, '--preset', 'maven-resolver'])).report.level).toBe('minor')
  })

  test('that are not found end the other download', async () => {
    await release(lamps[0], released())
    repository().fail(/1\.0\.0\.jar$/, 'hang')
    const { status, report } = await json(['diff', ...lamps], undefined, { JARGATE_TIMEOUT: '3000' })
    expect(status).toBe(2)
    expect(report.error?.message).toContain('com.acme:lamp:1.1.0 was not found')
  })
})

describe('bad input', () => {
  test.each([
    [['missing.jar', 'good.jar'], /missing\.jar: there is no such file/],
    [['good.jar', 'empty.jar'], /empty\.jar.*empty/],
    [['good.jar', 'page.jar'], /page\.jar.*error page/],
    [['cut.jar', 'good.jar'], /cut\.jar.*(cut|truncated)/],
    [['good.jar', 'bad-class.jar'], /acme\/Lamp\.class.*bad-class\.jar|bad-class\.jar.*acme\/Lamp\.class/],
    [['sources.jar', 'good.jar'], /baseline sources\.jar has no classes/],
    [['sources.jar', 'sources.jar'], /Neither .* has any classes/],
    [['com.acme:lamp', 'good.jar'], /neither a file nor coordinates/],
    [['C:\\libs\\lamp.jar', 'good.jar'], /no such file/],
    [['good.jar', 'C:lamp.jar'], /no such file/],
    [['good.jar', 'good.jar', '--classpath', 'typo.jar'], /typo\.jar does not exist.*--classpath/],
    [['good.jar', 'good.jar', '--config', 'none.yml'], /none\.yml does not exist/],
    [['good.jar', 'good.jar', '--config', 'bad.yml'], /bad\.yml:1.*"default"/],
    [['good.jar', 'good.jar', '--release-notes', 'good.jar/notes.md'], /Cannot write good\.jar/],
  ])('%j gets one plain message', async (args, message) => {
    const good = await zip(released())
    const cwd = writeFiles(tempFolder(), {
      'good.jar': good,
      'empty.jar': '',
      'page.jar': '<!DOCTYPE html><html><body>404 Not Found</body></html>',
      'cut.jar': good.subarray(0, good.length >> 1),
      'bad-class.jar': await zip({ 'acme/Lamp.class': released()['acme/Lamp.class'].subarray(0, 60) }),
      'sources.jar': await zip(lamp('on')),
      'bad.yml': 'defualt: stable',
    })
    const { status, stdout, stderr } = await run(['diff', ...args], cwd)
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^jargate: could not check: .*\n$/)
    expect(stderr).toMatch(message)
    expect(repository().requests).toEqual([])
  })

  test('a new JAR without classes has lost them all, and is told so', async () => {
    const { status, report } = await json(['diff', await writeJar(released()), await writeJar(lamp('on'))])
    expect(status).toBe(1)
    expect(changesOf(report.modules[0])).toEqual(['type-removed acme.Lamp blocking'])
    expect(report.modules[0].warnings.join()).toContain('has no classes')
  })
})

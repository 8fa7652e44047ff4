import { describe, expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { realpathSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { installedJdks } from '../../scripts/jdks.js'
import { openCtSym } from '../../src/jdk/ct-sym.js'
import { openJdks } from '../../src/jdk/jdk.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { rawClass } from '../classfile/class-writer.js'
import { javapOutlines, outline } from '../classfile/javap.js'
import { plain } from '../classfile/plain.js'
import { rawZip, save } from '../archive/zip-writer.js'

const all = installedJdks()
const [newest] = all
const oldest = all.findLast(({ version }) => version >= 17)!

describe.each([...new Set([oldest, newest])])('JDK $version', ({ home, version }) => {
  const jdk = (release: number) => openJdks({ JAVA_HOME: home })(release)!
  const methods = (release: number) =>
    jdk(release)
      .find('java.lang.String')!
      .methods.map(({ name }) => name)

  test('gives the API of an earlier release', () => {
    expect([methods(8).includes('isBlank'), methods(11).includes('isBlank')]).toEqual([false, true])
    expect([8, 11, 99].map((release) => !!jdk(release).find('javax.xml.bind.JAXBException'))).toEqual([
      true,
      false,
      false,
    ])
    expect(methods(1)).not.toContain('isBlank')
  })

  test('gives its own release, with sealing, and internal classes at any release', () => {
    expect(jdk(version).find('java.lang.constant.ConstantDesc')?.permittedSubclasses).toContain(
      'java.lang.String',
    )
    expect(jdk(8).find('sun.nio.ch.DirectBuffer')?.name).toBe('sun.nio.ch.DirectBuffer')
  })

  test('gives one object for a class, and nothing for what it lacks', () => {
    const classes = jdk(version)
    expect(classes.find('java.util.Map$Entry')).toBe(classes.find('java.util.Map$Entry'))
    expect(['java.lang.Nope', 'acme.Lämp', 'Lamp', ''].flatMap((name) => classes.find(name) ?? [])).toEqual(
      [],
    )
  })

  test('every class is read, and a sample agrees with javap', () => {
    const listing = spawnSync(join(home, 'bin', 'jimage'), ['list', join(home, 'lib', 'modules')], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    const names = [...listing.stdout.matchAll(/^ +(\S+\/\S+)\.class\r?$/gm)].map(([, path]) =>
      path.replaceAll('/', '.'),
    )
    expect(names.length).toBeGreaterThan(20_000)
    const unread = []
    // A look-up keeps what it has read, so each one gets only a part.
    for (let start = 0; start < names.length; start += 1000) {
      const classes = jdk(version)
      unread.push(
        ...names.slice(start, start + 1000).filter((name) => plain(classes.find(name)!).name !== name),
      )
    }
    expect(unread).toEqual([])

    const sample = names.filter((name) => name.startsWith('java.')).filter((_, index) => index % 25 === 0)
    const classes = jdk(version)
    expect(sample.map((name) => outline(classes.find(name)!))).toEqual(
      javapOutlines(join(home, 'bin', 'javap'), sample),
    )
  })
})

test('the release decides the supertypes', () => {
  const supertypes = (release: number) =>
    openJdks({ JAVA_HOME: newest.home })(release)?.find('java.util.List')?.interfaces
  expect([supertypes(17), supertypes(21)]).toEqual([
    ['java.util.Collection'],
    ['java.util.SequencedCollection'],
  ])
})

test('without a usable JAVA_HOME, the JDK is found through a link on PATH', () => {
  const bin = join(tempFolder(), 'bin')
  symlinkSync(realpathSync(join(newest.home, 'bin')), bin, 'junction')
  const env = { JAVA_HOME: tempFolder(), PATH: [tempFolder(), bin].join(delimiter) }
  expect(openJdks(env)(99)?.find('java.lang.Object')?.majorVersion).toBe(newest.version + 44)
})

test("a launcher beside the kernel's lib/modules folder is no JDK", () => {
  const usr = writeFiles(tempFolder(), { 'bin/java': '', 'lib/modules/6.1/kernel': '' })
  expect(openJdks({ PATH: join(usr, 'bin') })(17)).toBeUndefined()
  expect(openJdks({})(17)).toBeUndefined()
})

const object = (name: string, major = 52) => ({
  name,
  content: rawClass({ name: 'java/lang/Object', major }),
})

test("Java 8's layout has rt.jar", () => {
  const home = writeFiles(tempFolder(), { 'jre/lib/rt.jar': rawZip([object('java/lang/Object.class')]) })
  for (const JAVA_HOME of [home, join(home, 'jre')])
    expect(openJdks({ JAVA_HOME })(8)?.find('java.lang.Object')).toBeDefined()
})

test('ct.sym serves where lib/modules is of an unknown form', () => {
  const home = writeFiles(tempFolder(), {
    'lib/modules': 'x'.repeat(99),
    'lib/ct.sym': rawZip([object('G/java.base/java/lang/Object.sig')]),
  })
  expect(openJdks({ JAVA_HOME: home })(17)?.find('java.lang.Object')).toBeDefined()
})

test('ct.sym gives the nearest release, also without folders for modules', () => {
  const path = save(rawZip([object('78/java/lang/Object.sig', 52), object('9A/java/lang/Object.sig', 54)]))
  expect(
    [5, 8, 9, 21].map((release) => openCtSym(path)(release).classes.find('java.lang.Object')?.majorVersion),
  ).toEqual([52, 52, 54, 54])
})

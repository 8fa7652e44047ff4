import { describe, expect, test } from '@jest/globals'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { openClasspath } from '../../src/classfile/classpath.js'
import { openLibrary } from '../../src/classfile/library.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compile, filesIn } from '../support/java.js'
import { rawClass } from './class-writer.js'
import { rawZip, save, type RawEntry } from '../archive/zip-writer.js'

const entry = (name: string, major = 52, folder = ''): RawEntry => ({
  name: `${folder}${name}.class`,
  content: rawClass({ name, major }),
})
const manifest = (content: string | Buffer) => ({ name: 'META-INF/MANIFEST.MF', content })
const jar = (...entries: RawEntry[]) => save(rawZip(entries))
const open = (...entries: RawEntry[]) => openLibrary(jar(...entries), 'lamp.jar')

test('a classes folder reads like a JAR, through links and in spite of a loop', () => {
  const folder = writeFiles(tempFolder('with space'), { 'acme/Lamp.class': rawClass(), 'acme/notes.txt': '' })
  symlinkSync(
    writeFiles(tempFolder(), { 'Plug.class': rawClass({ name: 'more/Plug' }) }),
    join(folder, 'more'),
    'junction',
  )
  symlinkSync(folder, join(folder, 'acme', 'loop'), 'junction')
  const classes = openLibrary(folder).classes()
  expect(classes.names).toEqual(['acme.Lamp', 'more.Plug'])
  expect(classes.find('acme.Lamp')).toBe(classes.find('acme.Lamp'))
  expect(classes.sameBytes('acme.Lamp', open(entry('acme/Lamp')).classes())).toBe(true)
})

test('a class that lies elsewhere than its name says is not in the library', () => {
  const strays = ['BOOT-INF/classes/', 'META-INF/copy/', 'shaded/', 'v1.2/'].flatMap((folder) => [
    entry('acme/Fan', 52, folder),
    entry('acme/Cord', 52, folder),
  ])
  const junk = { name: '__MACOSX/acme/._Lamp.class', content: 'not a class' }
  expect(open(...strays, junk, entry('acme/Lamp'), entry('acme/Größe')).classes().names).toEqual([
    'acme.Lamp',
    'acme.Größe',
  ])
  expect(
    open(entry('acme/Lamp'), entry('Fan', 52, 'acme/'))
      .classes()
      .find('acme.Fan'),
  ).toBeUndefined()
})

test('the manifest gives its main section, with lines joined even within a character', () => {
  const text =
    'Manifest-Version: 1.0\r\nAutomatic-Module-Name: acme.l\xc3\r\n \xa4mp\r\n\r\nName: a/\r\nSealed: true\r\n'
  expect(Object.fromEntries(open(manifest(Buffer.from(text, 'latin1'))).manifest)).toEqual({
    'manifest-version': '1.0',
    'automatic-module-name': 'acme.lämp',
  })
})

describe('versions under META-INF', () => {
  const versioned = [
    entry('acme/Lamp'),
    entry('acme/Lamp', 61, 'META-INF/versions/17/'),
    entry('acme/Lamp', 53, 'META-INF/versions/9/'),
    entry('acme/Fan', 55, 'META-INF/versions/11/'),
  ]
  const multiRelease = manifest('multi-release: TRUE\n')

  test('are seen as each JVM sees them', () => {
    const library = open(multiRelease, ...versioned)
    expect(library.javaVersions).toEqual([9, 11, 17])
    expect(
      [undefined, 8, 9, 16, 25].map((release) => library.classes(release).find('acme.Lamp')?.majorVersion),
    ).toEqual([52, 52, 53, 53, 61])
    expect([library.classes(10).names, library.classes(11).names]).toEqual([
      ['acme.Lamp'],
      ['acme.Lamp', 'acme.Fan'],
    ])
    expect(library.classes(11)).toBe(library.classes(16))
    expect(openClasspath([jar(multiRelease, ...versioned)], 17).find('acme.Lamp')?.majorVersion).toBe(61)
  })

  test('are ignored without Multi-Release, but for the lowest module descriptor', () => {
    const descriptor = (version: number, name: string) => ({
      name: `META-INF/versions/${version}/module-info.class`,
      content: filesIn(compile({ 'module-info.java': `module ${name} {}` }))['module-info.class'],
    })
    const library = open(...versioned, descriptor(11, 'later'), descriptor(9, 'first'))
    expect([library.javaVersions, library.classes(25).names, library.module?.name]).toEqual([
      [],
      ['acme.Lamp'],
      'first',
    ])
  })
})

describe('sameBytes', () => {
  const lamp = entry('acme/Lamp')
  const same = (a: RawEntry, b: RawEntry) =>
    open(entry('acme/First'), a).classes().sameBytes('acme.Lamp', open(b).classes())

  test('holds however the class is compressed', () => {
    expect([same(lamp, lamp), same(lamp, { ...lamp, method: 0 }), same(lamp, { ...lamp, level: 0 })]).toEqual(
      [true, true, true],
    )
  })

  test('fails for another or a missing class', () => {
    expect([same(lamp, entry('acme/Lamp', 53)), same(lamp, entry('acme/Fan'))]).toEqual([false, false])
  })

  test('is not fooled by an equal checksum and size', () => {
    // Adding the CRC's own polynomial anywhere leaves the checksum as it is.
    const polynomial = [0x41, 0x06, 0x71, 0xdb, 0x01]
    const forged = Buffer.from(rawClass().map((byte, at) => byte ^ (polynomial[at - 14] ?? 0)))
    expect(crc32(forged)).toBe(crc32(rawClass()))
    expect(same(lamp, { ...lamp, content: forged })).toBe(false)
  })
})

describe('duplicates', () => {
  const licence = (content: string) => ({ name: 'META-INF/LICENSE', content })

  test('of a class, or of a resource with other content, are refused at once', () => {
    expect(() => open(entry('acme/Lamp'), entry('acme/Lamp'))).toThrow(
      'acme/Lamp.class in lamp.jar: the archive has duplicate',
    )
    expect(() => open(licence('MIT'), licence('BSD'), licence('MIT'))).toThrow(
      'META-INF/LICENSE in lamp.jar: the archive has duplicate',
    )
  })

  test('are harmless in identical resources, and in a dependency unless the class is needed', () => {
    expect(open(licence('MIT'), licence('MIT'), entry('acme/Lamp')).classes().names).toEqual(['acme.Lamp'])
    const classpath = openClasspath([
      jar(licence('MIT'), licence('BSD'), entry('acme/Lamp'), entry('acme/Fan'), entry('acme/Fan', 53)),
    ])
    expect(classpath.find('acme.Lamp')?.name).toBe('acme.Lamp')
    expect(() => classpath.find('acme.Fan')).toThrow('duplicate')
  })
})

describe('a classpath', () => {
  test('gives the first class of a name, and opens a JAR only when it gets to it', () => {
    const classpath = openClasspath([
      jar(entry('acme/Lamp', 53)),
      jar(entry('acme/Lamp', 55), entry('acme/Fan')),
      save('', 'broken.jar'),
    ])
    expect([classpath.find('acme.Lamp')?.majorVersion, classpath.find('acme.Fan')?.majorVersion]).toEqual([
      53, 52,
    ])
    expect(() => classpath.find('acme.Cord')).toThrow('broken.jar: the file is empty')
  })

  test('skips what holds no classes', () => {
    const classpath = openClasspath([
      join(tempFolder(), 'never-made'),
      save('<project/>', 'a.pom'),
      jar(entry('acme/Lamp')),
    ])
    expect([classpath.find('acme.Lamp')?.name, classpath.find('acme.Fan')]).toEqual(['acme.Lamp', undefined])
  })
})

import { describe, expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateRawSync } from 'node:zlib'
import JSZip from 'jszip'
import { toolJars } from '../../scripts/maven-tools.js'
import { openArchive, sameContent } from '../../src/archive/archive.js'
import { CheckError } from '../../src/support/errors.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { quickJvm } from '../support/java.js'
import { rawZip, save, type RawEntry } from './zip-writer.js'

const files = { 'a/Größe 灯.txt': 'glow '.repeat(100), 'b.txt': 'dim', 'empty.txt': '' }
const entries = Object.entries(files).map(([name, content]) => ({ name, content }))
const script = Buffer.from('#!/bin/sh\nexec java -jar "$0" "$@"\n')

function readAll(bytes: string | Buffer) {
  const archive = openArchive(save(bytes, 'my lämp.jar'), 'lamp.jar')
  return Object.fromEntries(archive.names.map((name) => [name, archive.read(name)?.toString()]))
}

describe('reads like a clean archive', () => {
  test.each([
    ['deflated', rawZip(entries)],
    ['stored', rawZip(entries.map((entry) => ({ ...entry, method: 0 })))],
    ['Zip64', rawZip(entries, { zip64: true })],
    ['with folders', rawZip([{ name: 'a/' }, { name: 'a/' }, ...entries])],
    ['after a launch script', Buffer.concat([script, rawZip(entries)])],
    ['Zip64 after a launch script', Buffer.concat([script, rawZip(entries, { zip64: true })])],
    ['with a comment that looks like its end', rawZip(entries, { comment: `PK\x05\x06${'\0'.repeat(30)}` })],
    ['with padding after its end', Buffer.concat([rawZip(entries), Buffer.alloc(500)])],
    ['with an identical duplicate', rawZip([...entries, entries[1]])],
  ])('%s', (_, bytes) => {
    expect(readAll(bytes)).toEqual(files)
  })

  test('with data descriptors, from the jar tool', () => {
    const folder = writeFiles(tempFolder(), { 'b.txt': 'dim' })
    const jar = join(tempFolder(), 'made.jar')
    spawnSync('jar', [...quickJvm.map((flag) => `-J${flag}`), '-cMf', jar, '-C', folder, 'b.txt'])
    expect(readFileSync(jar).includes('PK\x07\x08')).toBe(true)
    expect(readAll(readFileSync(jar))).toEqual({ 'b.txt': 'dim' })
  })

  test.each([true, false])('with more than 65,535 entries (Zip64: %s)', (zip64) => {
    const many = Array.from({ length: 66_000 }, (_, index) => ({
      name: `${index}`,
      content: `${index}`,
      method: 0,
    }))
    const archive = openArchive(save(rawZip(many, { zip64 })))
    expect([archive.names.length, archive.read('65999')?.toString()]).toEqual([66_000, '65999'])
  })

  test('with a name in Latin-1, or no entries at all', () => {
    expect(readAll(rawZip([{ name: Buffer.from('é', 'latin1') }]))).toEqual({ é: '' })
    expect(readAll(rawZip([]))).toEqual({})
  })

  test('a real JAR, too large to be read at once, gives the same bytes as jszip', async () => {
    const [jar] = toolJars('groovy')
    const archive = openArchive(jar)
    const theirs = Object.values((await JSZip.loadAsync(readFileSync(jar))).files).filter(({ dir }) => !dir)
    expect(archive.names).toEqual(theirs.map(({ name }) => name))
    await archive.preload(archive.names.slice(0, archive.names.length / 2))
    const ours = archive.names.map((name) => archive.read(name))
    for (let index = 0; index < ours.length; index += 37)
      expect(ours[index]?.equals(await theirs[index].async('nodebuffer'))).toBe(true)
  })
})

test('far apart in a large archive, entries with one checksum are still told apart by their bytes', () => {
  const stored = (name: string, content: string) => ({ name, content, method: 0, crc: crc32('dim') })
  const padding = { name: 'padding', content: 'x'.repeat(2 ** 21), method: 0 }
  const archive = openArchive(
    save(
      rawZip([
        padding,
        stored('a', 'dim'),
        { ...padding, name: 'more' },
        stored('b', 'lit'),
        stored('c', 'dim'),
      ]),
    ),
  )
  expect(sameContent(archive, 'a', archive, 'c')).toBe(true)
  expect(() => sameContent(archive, 'a', archive, 'b')).toThrow('CRC checksum does not match')
})

describe('refuses', () => {
  const sound = rawZip(entries)
  const one = (entry: Partial<RawEntry>) => rawZip([{ name: 'b.txt', content: 'dim', ...entry }])

  test.each([
    ['an empty file', '', 'lamp.jar: the file is empty'],
    [
      'an error page',
      '\n<!DOCTYPE html><h1>502</h1>',
      'lamp.jar: it is not a JAR but text, probably a saved error page',
    ],
    ['a Git LFS pointer', 'version https://git-lfs.example/spec/v1\n', 'a Git LFS pointer'],
    ['anything else', 'hello', 'lamp.jar: it is not a JAR'],
    ['a file without its start', sound.subarray(10), 'lamp.jar: it is not a JAR'],
    ['a wrong count', rawZip(entries, { count: 2 }), 'it announces 2 entries and lists 3'],
    ['a wrong checksum', one({ crc: 1 }), 'b.txt in lamp.jar: it is corrupt (its CRC'],
    [
      'a wrong checksum of a stored entry',
      one({ crc: 1, method: 0 }),
      'b.txt in lamp.jar: it is corrupt (its CRC',
    ],
    [
      'bad compressed data',
      one({ data: Buffer.of(0xff, 0xff) }),
      'b.txt in lamp.jar: its compressed data is corrupt',
    ],
    ['too small a size', one({ size: 2 }), 'b.txt in lamp.jar: it does not inflate to the size of 2 bytes'],
    ['too large a size', one({ size: 4 }), 'b.txt in lamp.jar: it does not inflate to the size of 4 bytes'],
    ['a bad local header', one({}).fill(0, 2, 4), 'b.txt in lamp.jar: its header in the archive is corrupt'],
    ['encryption', one({ flags: 1 }), 'b.txt in lamp.jar: it is encrypted'],
    ['bzip2', one({ method: 12 }), 'b.txt in lamp.jar: it uses compression method 12'],
    [
      'duplicates that differ',
      rawZip([...entries, { name: 'b.txt' }]),
      'b.txt in lamp.jar: the archive has duplicate entries',
    ],
    ['on one line', one({ name: 'a\n::error::b', crc: 1 }), 'a\ufffd::error::b in lamp.jar'],
  ])('%s', (_, bytes, message) => {
    expect(() => readAll(bytes)).toThrow(CheckError)
    expect(() => readAll(bytes)).toThrow(message)
  })

  test('a file cut at any byte', () => {
    for (let length = 2; length < sound.length; length++)
      expect(() => readAll(sound.subarray(0, length))).toThrow('lamp.jar: the archive is truncated')
  })

  test('a file cut after a JAR that is stored in it', () => {
    const outer = rawZip([{ name: 'lib/inner.jar', content: sound, method: 0 }, ...entries])
    expect(() => readAll(outer.subarray(0, sound.length + 80))).toThrow('lamp.jar: the archive is truncated')
  })

  test('what is no file', () => {
    expect(() => openArchive(join(tempFolder(), 'typo.jar'))).toThrow(/typo\.jar: there is no such file/)
    expect(() => openArchive(tempFolder())).toThrow('it is not a regular file')
  })
})

describe('in a run of classes that are inflated together', () => {
  const run = Array.from({ length: 100 }, (_, index): RawEntry => ({
    name: `${index}.class`,
    content: `class ${index}`,
  }))

  async function outcomes(changed: RawEntry[]) {
    const archive = openArchive(save(rawZip(changed)))
    await archive.preload(archive.names)
    return archive.names.map((name) => {
      try {
        return archive.read(name)?.toString()
      } catch (error) {
        return error instanceof CheckError && error.message.includes(` ${name} in `) ? 'refused' : error
      }
    })
  }

  test.each([{ crc: 1 }, { size: 3 }, { data: Buffer.of(0xff) }, { flags: 1 }])(
    'only the entry with %j is refused',
    async (fault) => {
      expect(await outcomes(run.with(50, { ...run[50], ...fault }))).toEqual(
        run.map(({ content }) => content).with(50, 'refused'),
      )
    },
  )

  test('an entry cannot pass off more data as its neighbour', async () => {
    const trailer = Buffer.alloc(8)
    trailer.writeUInt32LE(crc32('class 50class 5'))
    trailer.writeUInt32LE('class 50class 5'.length, 4)
    const data = Buffer.concat([deflateRawSync('class 50class 5'), trailer, Buffer.alloc(20)])
    expect((await outcomes(run.with(50, { ...run[50], data }))).slice(49, 52)).toEqual([
      'class 49',
      'refused',
      'class 51',
    ])
  })
})

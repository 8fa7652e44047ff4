import { beforeAll, expect, test } from '@jest/globals'
import { delimiter } from 'node:path'
import { openArchive } from '../../../src/archive/archive.js'
import { compileKotlin, stdlib } from '../../languages/kotlin/kotlinc.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { writeJar } from '../../support/java.js'
import { compare, summary } from '../compare.js'

const folderOf = (source: string) => writeFiles(tempFolder('kotlin'), { 'Lamps.kt': source })
let jars: string[]

function withoutModuleFile(jar: string) {
  const archive = openArchive(jar)
  const kept = archive.names.filter((name) => !name.endsWith('.kotlin_module'))
  return writeJar(Object.fromEntries(kept.map((name) => [name, archive.read(name) ?? ''])))
}

beforeAll(() => {
  jars = compileKotlin(
    { sources: folderOf('package a\nfun light() {}') },
    { sources: folderOf('package a\nclass Lamp') },
    { sources: folderOf('package a\nfun light() {}'), flags: ['-module-name', 'renamed'] },
  )
})

test('without its .kotlin_module file, kotlinc no longer finds a top-level function', async () => {
  const stripped = await withoutModuleFile(jars[0])
  expect(summary(compare(jars[0], stripped))).toEqual(['kotlin-module-removed a.LampsKt source'])
  const clientOf = (jar: string) => ({
    sources: folderOf('fun main() = a.light()'),
    flags: ['-cp', [...stdlib, jar].join(delimiter)],
  })
  expect(() => compileKotlin(clientOf(stripped))).toThrow(/unresolved reference/i)
  expect(compileKotlin(clientOf(jars[0]))).toHaveLength(1)
})

test('a library of classes alone gets a caution', async () => {
  expect(summary(compare(jars[1], await withoutModuleFile(jars[1])))).toEqual(['kotlin-module-removed'])
})

test('a file under another name is no change', () => {
  expect(summary(compare(jars[0], jars[2]))).toEqual([])
})

import { describe, expect, test } from '@jest/globals'
import { memo } from '../../src/support/memo.js'
import { compile, filesIn, writeJar } from '../support/java.js'
import { compare, summary } from './compare.js'
import { judge, mainThat } from './judge.js'

const sources = {
  'a/Lamp.java': 'package a; public class Lamp { public static void on() {} }',
  'b/Fuse.java': 'package b; public class Fuse { public static void blow() {} }',
}

const classesOf = memo((descriptor: string) =>
  filesIn(compile({ ...sources, 'module-info.java': descriptor })),
)
const moduleJar = (descriptor: string) => writeJar(classesOf(descriptor))
const everything = 'module lamp { requires transitive java.sql; exports a; exports b; }'

function plainJar(manifest = '', more = {}) {
  const { 'module-info.class': _descriptor, ...classes } = classesOf(everything)
  return writeJar({ 'META-INF/MANIFEST.MF': `Manifest-Version: 1.0\r\n${manifest}\r\n`, ...classes, ...more })
}

const client = {
  'module-info.java': 'module client { requires lamp; }',
  ...mainThat('a.Lamp.on(); b.Fuse.blow(); new java.sql.Date(0);'),
}

describe('as javac and the JVM confirm', () => {
  test.each([
    [
      'an export dropped',
      'module lamp { requires transitive java.sql; exports a; }',
      'module-export-removed b',
    ],
    [
      'an export narrowed',
      'module lamp { requires transitive java.sql; exports a; exports b to java.sql; }',
      'module-export-removed b',
    ],
    [
      'a new name',
      'module light { requires transitive java.sql; exports a; exports b; }',
      'module-renamed lamp',
    ],
    [
      'requires no longer transitive',
      'module lamp { requires java.sql; exports a; exports b; }',
      'module-transitive-requires-removed java.sql',
    ],
  ])('%s breaks', async (_name, descriptor, finding) => {
    const [old, current] = [await moduleJar(everything), await moduleJar(descriptor)]
    const comparison = compare(old, current)
    expect(summary(comparison)).toEqual([`${finding} binary source`])
    const error = comparison.findings[0].impacts[0].error
    expect(judge({ client, old: [old], new: [current] })).toEqual({ error, compiles: false })
  })

  test('a plain requires and an opens break nothing', async () => {
    const old = await moduleJar(everything)
    const current = await moduleJar(
      'module lamp { requires transitive java.sql; requires java.naming; exports a; exports b; opens b; }',
    )
    expect(summary(compare(old, current))).toEqual([])
    expect(judge({ client, old: [old], new: [current] })).toEqual({ error: undefined, compiles: true })
  })

  test('Automatic-Module-Name is a name like any other', async () => {
    const old = await plainJar('Automatic-Module-Name: lamp\r\n')
    const current = await plainJar('Automatic-Module-Name: light\r\n')
    expect(summary(compare(old, current))).toEqual(['module-renamed lamp binary source'])
    const simple = { ...client, ...mainThat('a.Lamp.on();') }
    expect(judge({ client: simple, old: [old], new: [current] })).toEqual({
      error: 'FindException',
      compiles: false,
    })
    expect(summary(compare(old, await plainJar()))).toEqual(['module-renamed lamp binary source'])
    expect(summary(compare(old, await moduleJar('module lamp { exports a; exports b; }')))).toEqual([])
  })
})

test('a new export and a new transitive requirement are additions', async () => {
  const comparison = compare(await moduleJar('module lamp { exports a; }'), await moduleJar(everything))
  expect(summary(comparison)).toEqual([
    'module-transitive-requires-added java.sql',
    'module-export-added b',
    'type-added b.Fuse',
  ])
  expect(comparison.findings[2].cause).toBe(comparison.findings[1].cause)
})

test('a first descriptor hides what it does not export', async () => {
  expect(summary(compare(await plainJar(), await moduleJar('module lamp { exports a; }')))).toEqual([
    'module-name-declared lamp',
    'module-export-removed b binary source',
  ])
})

test('a descriptor under META-INF/versions counts', async () => {
  const versioned = (descriptor: string) =>
    plainJar('Multi-Release: true\r\n', {
      'META-INF/versions/9/module-info.class': classesOf(descriptor)['module-info.class'],
    })
  const old = await versioned('module lamp { exports a; exports b; }')
  expect(summary(compare(old, await versioned('module lamp { exports a; }')))).toEqual([
    'module-export-removed b binary source',
  ])
  expect(summary(compare(old, await moduleJar('module lamp { exports a; exports b; }')))).toEqual([])
})

test('a package that is not exported is not API, but what an exported type inherits from it is', async () => {
  const version = (base: string) =>
    compile({
      'module-info.java': 'module lamp { exports a; }',
      'a/Lamp.java': 'package a; public class Lamp extends b.Base {}',
      'b/Base.java': `package b; public class Base { ${base} }`,
      'b/Tool.java': `package b; public class Tool { ${base} }`,
    })
  expect(summary(compare(version('public void on() {}'), version('')))).toEqual([
    'method-removed a.Lamp.on() binary source',
  ])
})

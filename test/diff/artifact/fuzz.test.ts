// Damaged code, manifests, resources and nested archives go through a whole comparison.
import { beforeAll, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { writeFileSync } from 'node:fs'
import { openJdks } from '../../../src/jdk/jdk.js'
import { CheckError } from '../../../src/support/errors.js'
import { rawZip, save } from '../../archive/zip-writer.js'
import { fuzzing, mutantOf } from '../../support/fuzzing.js'
import { compare } from '../compare.js'
import { compiled } from './samples.js'

type Files = Record<string, Buffer>

const { numRuns, seed } = fuzzing(400)
const jdk = openJdks()
const anyByte = fc.nat(255)

const lamp = (body: string, members = '') => ({
  'a/Lamp.java': `package a; public class Lamp implements java.io.Serializable { long[] watts; ${members} public int on(int n) { ${body} return n; } }`,
  'a/Wiring.java':
    'package a; class Wiring { static boolean ON = Boolean.getBoolean("on"); static void close() {} }',
})
const everyKindOfStep = `
  Wiring.close();
  switch (n) { case 1: n++; case 2: n += 300; case 3: break; default: n--; }
  switch (n) { case 10: return 1; case 9000: throw new IllegalStateException("no"); }
  try { if (Wiring.ON) Wiring.close(); } catch (LinkageError e) { watts = new long[n]; } finally { n *= 2; }
  for (Object each : new int[n][n]) { Runnable r = () -> Wiring.close(); if (each instanceof String) r.run(); }`
const resources = {
  'META-INF/MANIFEST.MF': Buffer.from(
    'Multi-Release: true\r\nBundle-SymbolicName: lamp;singleton:=true\r\nExport-Package: a;uses:="b,\r\n c";version="1.0",b;mandatory:=x\r\n',
  ),
  'META-INF/services/a.Lamp': Buffer.from('# Lamps\r\na.Lamp # the one\n'),
  'META-INF/lamp.kotlin_module': Buffer.from('\0\0\0\x03\n\t\n\x01a\x12\x04Lamp'),
}

const zipOf = (files: Files) => rawZip(Object.entries(files).map(([name, content]) => ({ name, content })))
let released: Files
let current: Files

beforeAll(() => {
  released = { ...compiled(lamp(''), { release: 8 }), ...resources }
  // The class for a later Java makes the comparison read all code.
  const { 'a/Wiring.class': later } = compiled(lamp(''), { release: 11 })
  current = {
    ...compiled(lamp(everyKindOfStep, 'int volts;'), { release: 8 }),
    ...resources,
    'a/Wiring.class': later,
  }
})

/** Each mutant gets a verdict, or a message that names the file. Returns the rules that fired, and `refused`. */
function outcomesOf(sample: Buffer, byte: fc.Arbitrary<number>, pack: (mutant: Buffer) => Buffer) {
  const [old, path] = [save(zipOf(released), 'old.jar'), save('', 'mutant.jar')]
  const outcomes = new Set<string>()
  const property = fc.property(mutantOf([sample], byte), (mutant) => {
    writeFileSync(path, pack(mutant))
    try {
      for (const { rule } of compare(old, path, { jdk }).findings) outcomes.add(rule)
    } catch (error) {
      if (!(error instanceof CheckError && error.message.includes('mutant.jar'))) throw error
      outcomes.add('refused')
    }
  })
  fc.assert(property, { seed, numRuns })
  return [...outcomes]
}

test('code', () => {
  const pack = (mutant: Buffer) => zipOf({ ...current, 'a/Lamp.class': mutant })
  expect(outcomesOf(current['a/Lamp.class'], anyByte, pack)).toEqual(
    expect.arrayContaining(['refused', 'java-version-raised', 'serial-version-changed']),
  )
})

test.each([
  ['META-INF/MANIFEST.MF', 'osgi-bundle-renamed'],
  ['META-INF/services/a.Lamp', 'service-provider-removed'],
  ['META-INF/lamp.kotlin_module', 'kotlin-module-removed'],
])('%s is never a reason to refuse a JAR', (entry, rule) => {
  const byte = fc.oneof(anyByte, fc.constantFrom(...Buffer.from('",;:=\\#\r\n ')))
  const outcomes = outcomesOf(released[entry], byte, (mutant) => zipOf({ ...released, [entry]: mutant }))
  expect(outcomes).toContain(rule)
  expect(outcomes).not.toContain('refused')
})

test("an AAR's classes.jar", () => {
  const pack = (mutant: Buffer) => zipOf({ 'AndroidManifest.xml': Buffer.alloc(0), 'classes.jar': mutant })
  expect(outcomesOf(zipOf(released), anyByte, pack)).toEqual(
    expect.arrayContaining(['refused', 'packaging-changed']),
  )
})

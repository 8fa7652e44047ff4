import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { basename } from 'node:path'
import { toolJars } from '../../../scripts/maven-tools.js'
import { openLibrary } from '../../../src/classfile/library.js'
import type { AnnotationValue, ClassFile } from '../../../src/classfile/model.js'
import { METADATA } from '../../../src/languages/kotlin/metadata.js'
import { kotlinView } from '../../../src/languages/kotlin/view.js'
import { oracleFacts, ourFacts } from './oracle.js'

const jars = toolJars('kotlin-libraries').filter((jar) => !basename(jar).startsWith('annotations'))

test.each(jars.map((jar) => [basename(jar), jar]))('%s reads as kotlin-metadata-jvm reads it', (_, jar) => {
  const expected = oracleFacts(jar)
  expect(expected.length).toBeGreaterThan(1000)
  expect(ourFacts(jar)).toEqual(expected)
})

const okio = openLibrary(jars.find((jar) => basename(jar).startsWith('okio'))!).classes()
const timeout = okio.find('okio.Timeout')!
const { values } = timeout.annotations.find(({ type }) => type === METADATA)!
const constant = (value: string | number): AnnotationValue => ({ kind: 'constant', value })
const withD1 = (text: string) => withValue('d1', { kind: 'array', values: [constant(text)] })

function withValue(name: string, value: AnnotationValue): ClassFile {
  const annotations = [{ type: METADATA, values: new Map([...values, [name, value]]) }]
  return new Proxy(timeout, {
    get: (file, key) => (key === 'annotations' ? annotations : Reflect.get(file, key)),
  })
}

test('a class whose metadata is emptied, cut or of an unknown kind counts as Java', () => {
  expect(kotlinView(withValue('xi', constant(0)), okio)).toBeDefined()
  expect(kotlinView(withValue('d1', { kind: 'array', values: [] }), okio)).toBeUndefined()
  expect(kotlinView(withD1('\0\x7f\x01'), okio)).toBeUndefined()
  expect(kotlinView(withValue('k', constant(6)), okio)).toBeUndefined()
})

test('damaged metadata never throws', () => {
  const d1 = (values.get('d1') as { values: { value: string }[] }).values.map(({ value }) => value).join('')
  const edits = fc.array(fc.tuple(fc.integer({ min: 1, max: d1.length - 1 }), fc.nat(255)), { minLength: 1 })
  const property = fc.property(edits, (changes) => {
    const bytes = Buffer.from(d1, 'latin1')
    for (const [at, value] of changes) bytes[at] = value
    const view = kotlinView(withD1(bytes.toString('latin1')), okio)
    view?.form?.()
    for (const info of [...timeout.methods, ...timeout.fields]) view?.member(info).form?.()
  })
  expect(fc.check(property, { seed: 1, numRuns: 500 })).toMatchObject({ failed: false })
})

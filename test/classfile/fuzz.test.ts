import { beforeAll, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { writeFileSync } from 'node:fs'
import { readClass } from '../../src/classfile/class-file.js'
import { openLibrary } from '../../src/classfile/library.js'
import {
  faultOfSignature,
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
} from '../../src/classfile/signature.js'
import { CheckError } from '../../src/support/errors.js'
import { fuzzing, mutantOf } from '../support/fuzzing.js'
import { compile, filesIn, zip } from '../support/java.js'
import { sources } from './fixture.js'
import { plain } from './plain.js'
import { save } from '../archive/zip-writer.js'

const { numRuns, seed } = fuzzing(4000)
const origin = { label: 'lamp.jar', entry: 'Lamp.class' }
const parsers = { class: parseClassSignature, method: parseMethodSignature, field: parseFieldSignature }
let files: Record<string, Buffer>

beforeAll(() => {
  files = filesIn(compile(sources, { flags: ['-g', '-parameters'] }))
})

/** Each mutant is read or gets a message that names the file. Returns how many were read. */
function fuzz(samples: Buffer[], runs: number, read: (bytes: Buffer) => void) {
  let accepted = 0
  const property = fc.property(mutantOf(samples, fc.nat(255)), (bytes) => {
    try {
      read(bytes)
      accepted++
    } catch (error) {
      if (!(error instanceof CheckError && error.message.includes(origin.label))) throw error
    }
  })
  fc.assert(property, { seed, numRuns: runs })
  return accepted / runs
}

test('class files', () => {
  const share = fuzz(Object.values(files), numRuns, (bytes) => {
    const { signature, fields, methods } = plain(readClass(bytes, origin))
    // What the reader lets through, later stages parse without a guard.
    if (signature) parseClassSignature(signature)
    for (const field of fields) [field.descriptor, field.signature ?? 'I'].forEach(parseFieldSignature)
    for (const method of methods) [method.descriptor, method.signature ?? '()V'].forEach(parseMethodSignature)
  })
  expect(share).toBeGreaterThan(0.05)
  expect(share).toBeLessThan(0.95)
})

test('archives', async () => {
  const path = save('')
  const share = fuzz([await zip(files)], numRuns / 10, (bytes) => {
    writeFileSync(path, bytes)
    const classes = openLibrary(path, origin.label).classes()
    for (const name of classes.names) classes.find(name)
  })
  expect(share).toBeGreaterThan(0.01)
  expect(share).toBeLessThan(0.95)
})

test('signatures: the quick check and the parser agree', () => {
  const declared = Object.values(files)
    .map((bytes) => readClass(bytes, origin))
    .flatMap((file) => [file, ...file.fields, ...file.methods])
  const samples = declared.flatMap(({ signature }) => (signature ? [Buffer.from(signature)] : []))
  const syntax = fc.constantFrom(...Buffer.from('LTIV[;<>:.*+-^()/a'))
  const outcomes = new Set<boolean>()
  const property = fc.property(mutantOf(samples, syntax), (bytes) => {
    for (const kind of ['class', 'method', 'field'] as const) {
      const text = bytes.toString()
      const sound = faultOfSignature(kind, text) === undefined
      outcomes.add(sound)
      try {
        parsers[kind](text)
      } catch (error) {
        if (sound || !(error instanceof CheckError)) throw error
      }
    }
  })
  fc.assert(property, { seed, numRuns })
  expect(outcomes.size).toBe(2)
})

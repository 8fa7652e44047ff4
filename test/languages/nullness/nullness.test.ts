import { expect, test } from '@jest/globals'
import { delimiter } from 'node:path'
import { toolJars } from '../../../scripts/maven-tools.js'
import { loosenings } from '../../../src/policy/config/loosening.js'
import { policyOf } from '../../policy/policy-file.js'
import { compile } from '../../support/java.js'
import { toolchains } from '../cases/compilers.js'
import { casesIn, changesIn, reportOn, testCases } from '../cases/suite.js'

const judged = testCases(casesIn('nullness/nullness.cases'), toolchains.nullness, 'languages: [java, kotlin]')

test('no Java library fails for nullness unless it asks to', async () => {
  const { level, changes } = await reportOn(judged(), '')
  expect(level).toBe('patch')
  expect(changes.filter(({ breaks }) => breaks.length > 0)).toEqual([])
  expect(changesIn('result-made-nullable', changes)).toMatchObject([
    {
      detail: 'the result was non-null, is now nullable',
      caution:
        'Kotlin callers may no longer compile. To make that a break, list kotlin under "languages" in the policy.',
    },
  ])
})

test('adopting @NullMarked is one change, however many types it reaches', async () => {
  const { changes } = await reportOn(judged(), 'languages: kotlin')
  const adoptions = changes.filter(({ rule }) => rule === 'null-marking-adopted')
  expect(adoptions).toMatchObject([{ level: 'patch', alsoIn: { length: 2 } }])
})

test('a mark on the module covers its classes, though their bytes are the same', async () => {
  const classpath = toolJars('nullness').filter((jar) => jar.includes('jspecify'))
  const build = (mark: string) =>
    compile(
      {
        'module-info.java': `${mark} module lamp { requires static org.jspecify; exports acme; }`,
        'acme/Lamp.java': 'package acme; public final class Lamp { public void move(String room) {} }',
      },
      { flags: ['--module-path', classpath.join(delimiter)] },
    )
  const { changes } = await reportOn(
    { old: build(''), new: build('@org.jspecify.annotations.NullMarked'), classpath },
    '',
  )
  expect(changes).toMatchObject([{ rule: 'null-marking-adopted', type: 'acme.Lamp' }])
})

test('the setting takes a list or words with commas, and names a language that it does not know', async () => {
  expect((await policyOf('languages: Java, Kotlin')).languages).toEqual(['java', 'kotlin'])
  await expect(policyOf('languages: [java, kotlyn]')).rejects.toThrow(
    /must be one of java, kotlin, scala.*kotlin/s,
  )
  await expect(policyOf('languages: []')).rejects.toThrow('must not be empty')
})

test('dropping a language from the setting loosens the policy, and adding one does not', async () => {
  const [usual, both] = [await policyOf(''), await policyOf('languages: [java, kotlin]')]
  expect(loosenings(usual, both)).toEqual([])
  expect(loosenings(both, usual)).toEqual(['Kotlin source is protected less'])
})

import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { levels } from '../../src/model/level.js'
import { chooseBaseline } from '../../src/check/plan/baseline.js'
import { noHistory } from '../../src/check/plan/history.js'
import { allowedLevel, nextVersion } from '../../src/version/bump.js'
import { compareVersions } from '../../src/version/order.js'
import { compareNumbers, isSnapshot, parseVersion } from '../../src/version/parse.js'
import { inRange } from '../../src/version/range.js'
import { fuzzing } from '../support/fuzzing.js'
import { mutatedVersion } from './arbitraries.js'

test.each([
  ['1.4.2', '1.4.2', false, ''],
  ['v1.4', '1.4', false, ''],
  ['33.0.0-jre', '33.0.0', false, 'jre'],
  ['12.4.1.jre11', '12.4.1', false, 'jre11'],
  ['12.5.0.jre11-preview', '12.5.0', true, 'jre11'],
  ['2.4-M1-groovy-4.0', '2.4', true, 'groovy-4-0'],
  ['4.3.5-SNAPSHOT+someone', '4.3.5', true, ''],
  ['3.29.0-GA', '3.29.0', false, ''],
  ['4.1.100.Final', '4.1.100', false, ''],
  ['5.3.0.BUILD-SNAPSHOT', '5.3.0', true, ''],
  ['9.4.51.v20230217', '9.4.51', false, ''],
  ['2.9.0.pr1', '2.9.0', true, ''],
  ['4.13-beta-2', '4.13', true, ''],
  ['1.0RC1', '1.0', true, ''],
  ['2.0.0-ea+5', '2.0.0', true, ''],
  ['1.5.5-11', '1.5.5', false, ''],
  ['2.0.SP1', '2.0', false, ''],
  ['1.0-20260102.030405-6', '1.0', true, ''],
  ['1.x-SNAPSHOT', '1', true, ''],
  ['1c9e4ab', '', false, ''],
  ['2f9c1ab-SNAPSHOT', '', true, ''],
  ['HEAD-android-SNAPSHOT', '', true, 'android'],
])('%s has the numbers "%s", pre-release %s and the flavour "%s"', (text, numbers, preRelease, flavour) => {
  const version = parseVersion(text)
  expect([version.numbers.join('.'), version.preRelease, version.flavour]).toEqual([
    numbers,
    preRelease,
    flavour,
  ])
})

test('fuzz: any text gives a baseline among the releases, and next versions that rise', () => {
  fc.assert(
    fc.property(mutatedVersion, fc.array(mutatedVersion, { maxLength: 4 }), (declared, releases) => {
      expect(compareVersions(declared, declared)).toBe(0)
      expect(allowedLevel(declared, declared)).toBe('patch')
      expect(inRange(declared, '(,)')).toBe(true)

      const choices = releases.filter((release) => !isSnapshot(release))
      expect(choices.length > 0 ? choices : [undefined]).toContain(
        chooseBaseline(declared, releases, noHistory)?.version,
      )

      const next = levels.flatMap((level) => nextVersion(declared, level) ?? []).map(parseVersion)
      const steps = [parseVersion(declared), ...next]
      const core = (index: number) => ({ ...steps[index], numbers: steps[index].numbers.slice(0, 3) })
      expect(next.filter((each, index) => compareNumbers(each, core(index)) < 0)).toEqual([])
      expect(next.filter((each) => each.numbers.length !== 3)).toEqual([])
    }),
    fuzzing(2000),
  )
})

test('a version of absurd length does not overflow the stack', () => {
  const long = '1-a'.repeat(100_000)
  expect(compareVersions(long, `${long}-2`)).toBe(-1)
  expect(parseVersion(long).numbers).toEqual([1n])
})

import { expect, test } from '@jest/globals'
import { levels } from '../../src/model/level.js'
import { allowedLevel, nextVersion } from '../../src/version/bump.js'

test.each([
  ['1.4.2', '1.4.3 1.5.0 2.0.0'],
  ['1.4', '1.4.1 1.5.0 2.0.0'],
  ['1.2.3.4', '1.2.4 1.3.0 2.0.0'],
  ['0.3.1', '0.3.2 0.3.2 0.4.0'],
  ['33.0.0-jre', '33.0.1-jre 33.1.0-jre 34.0.0-jre'],
  ['12.4.1.jre11', '12.4.2.jre11 12.5.0.jre11 13.0.0.jre11'],
  ['4.1.100.Final', '4.1.101.Final 4.2.0.Final 5.0.0.Final'],
  ['3.29.0-GA', '3.29.1-GA 3.30.0-GA 4.0.0-GA'],
  ['9.4.51.v20230217', '9.4.52 9.5.0 10.0.0'],
  ['2.0.0-RC1', '2.0.0 2.0.0 2.0.0'],
  ['2.4-M1-groovy-4.0', '2.4.0-groovy-4.0 2.4.0-groovy-4.0 3.0.0-groovy-4.0'],
])('after %s come %s', (baseline, next) => {
  expect(levels.map((level) => nextVersion(baseline, level)).join(' ')).toBe(next)
})

test.each(['20040616', 'r09', '99999999999999999999.0'])('%s has no next version', (baseline) => {
  expect(nextVersion(baseline, 'minor')).toBeUndefined()
})

test.each(['2024.01.5', '24.04'])(
  'no version after the calendar version %s announces a break',
  (baseline) => {
    expect(nextVersion(baseline, 'minor')).toBeDefined()
    expect(nextVersion(baseline, 'major')).toBeUndefined()
  },
)

test.each([
  ['1.4.2', '2.0.0-SNAPSHOT', 'major'],
  ['1.4.2', '2.1', 'major'],
  ['1.4.2', '1.5.0-SNAPSHOT', 'minor'],
  ['1.4.2', '1.4.3-SNAPSHOT', 'patch'],
  ['1.4.2', '1.4.2', 'patch'],
  ['4.2.1', '4.3.5-SNAPSHOT+someone', 'minor'],
  ['33.0.0-jre', '34.0.0-jre-SNAPSHOT', 'major'],
  ['0.3.1', '0.3.1', 'patch'],
  ['0.3.1', '0.3.2', 'minor'],
  ['0.3.1', '0.4.0-SNAPSHOT', 'major'],
  ['0.3.1', '1.0.0', 'major'],
  ['2.0.0-RC1', '2.0.0-SNAPSHOT', 'major'],
  ['2.0.0-RC1', '2.0.0-RC1', 'patch'],
  ['2.1.0-RC1', '2.1.0', 'minor'],
  ['2.1.1-RC1', '2.1.1', 'patch'],
  ['1.4.2', undefined, 'patch'],
  ['1.4.2', 'HEAD-SNAPSHOT', 'patch'],
  ['1.4.2', '999-SNAPSHOT', 'patch'],
  ['1.4.2', '0.0.0', 'patch'],
  ['20240303', '20250107', 'patch'],
  ['1.4.2', '3.0.0', 'major'],
  ['0.9.0', '2.0.0', 'major'],
  ['1.4.2', '3.0.0-M1', 'major'],
  ['1.4.2', '2f9c1ab', 'patch'],
  ['2025.12.1', '2026.01.0', 'minor'],
  ['25.10', '26.04', 'minor'],
  ['1.4.2', '2026.1', 'minor'],
])('after %s, %s allows %s', (baseline, declared, level) => {
  expect(allowedLevel(baseline, declared)).toBe(level)
})

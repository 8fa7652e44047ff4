import { describe, expect, test } from '@jest/globals'
import { baselineOf, selectReleases, type Span } from '../../../src/check/history/selection.js'

/** "baseline>release", for each release that is chosen. */
function steps(listed: string, span: Span = {}) {
  const releases = listed.split(' ')
  return selectReleases(releases, span)
    .versions.map((version) => `${baselineOf(version, releases)?.version}>${version}`)
    .join(' ')
}

describe('the baseline of each release', () => {
  test.each([
    ['the one before it', '1.0 1.1 1.1.1 2.0', '1.0>1.1 1.1>1.1.1 1.1.1>2.0'],
    ['in a list sorted as text', '1.10.0 1.8.0 1.9.0 1.9.1', '1.8.0>1.9.0 1.9.0>1.9.1 1.9.1>1.10.0'],
    ['in a list with the newest first', '2.0 1.1 1.0', '1.0>1.1 1.1>2.0'],
    ['of its flavour', '1.0-android 1.0-jre 1.1-android 1.1-jre', '1.0-android>1.1-android 1.0-jre>1.1-jre'],
    ['from before there were flavours', '23.0 23.1-android 23.1-jre', '23.0>23.1-android 23.0>23.1-jre'],
    ['not a later backport', '1.2.0 1.3.0 1.2.1 1.3.1', '1.2.0>1.2.1 1.2.0>1.3.0 1.3.0>1.3.1'],
    ['not a later minor of the old major', '1.0 2.0 1.1 2.1', '1.0>1.1 1.0>2.0 2.0>2.1'],
    ['not its release candidate', '1.0 2.0-RC1 2.0 2.1-M1', '1.0>2.0'],
    ['a pre-release, if there is little else', '1.0-M1 1.0-M2 1.0', '1.0-M1>1.0-M2 1.0-M2>1.0'],
    ['the release that a service pack patches', '1.0.Final 1.0.SP1', '1.0.Final>1.0.SP1'],
    ['not a stray date', '3.1 3.2 20040616', '3.1>3.2'],
    ['a date, among dates', '20231013 20240303 20250107', '20231013>20240303 20240303>20250107'],
    ['the hash that was deployed before', 'f00d123 1c9e4ab 77aa0bc', 'f00d123>1c9e4ab 1c9e4ab>77aa0bc'],
  ])('is %s', (_, listed, expected) => {
    expect(steps(listed)).toBe(expected)
  })
})

test.each([
  ['1.4.2 3.0.0', 'major'],
  ['0.9.0 0.10.0', 'major'],
  ['1.4.2 1.5.0', 'minor'],
  ['1.4.2 1.4.3', 'patch'],
  ['2025.1 2026.1', 'minor'],
])('from %s is a %s bump', (listed, level) => {
  const releases = listed.split(' ')
  expect(baselineOf(releases[1], releases)?.terms().allows).toBe(level)
})

describe('the releases', () => {
  const many = Array.from({ length: 15 }, (_, minor) => `1.${minor}.0`)

  test('are the last ten, unless there is a start', () => {
    expect(selectReleases(many, {}).versions).toEqual(many.slice(5))
    expect(selectReleases(many, { last: 2 }).versions).toEqual(many.slice(13))
    expect(selectReleases(many, { since: '1.1' }).versions).toEqual(many.slice(2))
    expect(selectReleases(many, { since: '1.1', last: 1 }).versions).toEqual(['1.14.0'])
  })

  test('start after every flavour of a version, and include pre-releases after one', () => {
    expect(steps('1.0-jre 1.1-android 1.1-jre 1.2-jre', { since: '1.1' })).toBe('1.1-jre>1.2-jre')
    expect(steps('1.0 1.1 2.0-M1 2.0-M2', { since: '2.0-M1' })).toBe('1.1>2.0-M2')
  })

  test('that are left out are named', () => {
    expect(selectReleases(['1.0', '1.1', '2.0-RC1', '2.0'], {}).notes).toEqual([
      '1.0 has no earlier release to be compared with.',
      'Left out: 1 pre-release, such as 2.0-RC1.',
    ])
  })

  test('need a start that makes sense', () => {
    expect(() => selectReleases(many, { since: 'yesterday' })).toThrow('needs a version, such as 1.14.0')
    expect(() => selectReleases(many, { since: '2' })).toThrow('no release after 2. The newest is 1.14.0')
  })
})

import { describe, expect, test } from '@jest/globals'
import { chooseBaseline } from '../../../src/check/plan/baseline.js'
import { branchRole, noHistory, versionOfTag, type History } from '../../../src/check/plan/history.js'

function choose(declared: string | undefined, releases: string, history: Partial<History> = {}) {
  return chooseBaseline(declared, releases.split(' ').filter(Boolean), { ...noHistory, ...history })
}

const plain = '1.10.0 1.4.2 2.0.0-RC1 2.1.0 1.9.0 2.0.0 3.0.0-M1 3.0.0-SNAPSHOT'
const guava = 'r09 23.0 32.1.3-jre 33.0.0-jre 33.0.0-android 33.1.0-android 33.1.0-jre'
const collections = '3.2.1 3.2.2 20030418.083655 20031027.000000 20040616'

test.each([
  ['the highest release', '2.2.0-SNAPSHOT', plain, '2.1.0'],
  ['a maintenance branch', '1.10.1-SNAPSHOT', plain, '1.10.0'],
  ['a version that was not raised', '1.9.0', plain, '1.9.0'],
  ['the snapshot of the newest release', '2.1-SNAPSHOT', plain, '2.1.0'],
  ['a release before a pre-release', '3.0.0-SNAPSHOT', plain, '2.1.0'],
  ['a pre-release where nothing else exists', '1.0.0-SNAPSHOT', '1.0.0-M10 1.0.0-M2', '1.0.0-M10'],
  ['words that Maven puts above a release', '2.0.0', '1.0 2.0.0-preview1 2.0.0-ea 2.0.0-dev', '1.0'],
  ['the same flavour', '33.0.1-android-SNAPSHOT', guava, '33.0.0-android'],
  ['a flavour with a number', '12.6.0.jre8', '12.4.1.jre8 12.4.1.jre11 12.5.0.jre8-preview', '12.4.1.jre8'],
  ['no flavour', '1.7.0', '1.6.0 1.6.1-native-mt', '1.6.0'],
  ["a branch's name", '1.5.0-dimmer-SNAPSHOT', '1.4.2 1.4.2-jakarta', '1.4.2'],
  ['a flavour that every release has', '6.8.0-SNAPSHOT', '6.7.0.202309050840-r', '6.7.0.202309050840-r'],
  ['a vendor build', '1.1-acme-2', '1.1 1.0-acme-1 1.1-acme-1', '1.1-acme-1'],
  ['Final', '4.1.101.Final-SNAPSHOT', '4.1.99.Final 4.1.100.Final 5.0.0.Alpha2', '4.1.100.Final'],
  ['GA', '3.30.0-SNAPSHOT', '3.28.0-GA 3.29.0-GA', '3.29.0-GA'],
  ['build metadata', '4.3.5-SNAPSHOT+someone', '4.3.4 4.4', '4.3.4'],
  ['stray dates', '3.3-SNAPSHOT', collections, '3.2.2'],
  ['dates throughout', '20250107', '20231013 20240303', '20240303'],
  ['a first date', '20250107', '1.0 1.1', '1.1'],
])('%s: %s', (_, declared, releases, version) => {
  expect(choose(declared, releases)?.version).toBe(version)
})

test.each([
  [undefined, plain, '2.1.0'],
  ['unspecified', plain, '2.1.0'],
  ['HEAD-SNAPSHOT', '1.0 1.0-jakarta', '1.0'],
  ['${revision}', plain, '2.1.0'],
  ['0.0.0-SNAPSHOT', plain, '2.1.0'],
  ['999-SNAPSHOT', plain, '2.1.0'],
  ['999-SNAPSHOT', collections, '3.2.2'],
  ['HEAD-SNAPSHOT', '20231013 20240303', '20240303'],
  ['HEAD-SNAPSHOT', guava, '33.1.0-jre'],
  ['HEAD-android-SNAPSHOT', guava, '33.1.0-android'],
  ['999.0.0-HEAD-jre-SNAPSHOT', guava, '33.1.0-jre'],
  ['3.0.0', '1.4.2', '1.4.2'],
  ['1.0-SNAPSHOT', '1.0.0 1.2.0 1.4.2', '1.4.2'],
  ['1.0', '1.0.0 1.2.0 1.4.2', '1.4.2'],
  ['1.0-SNAPSHOT', '0.8.0 0.9.0', '0.9.0'],
  ['1.0.0-SNAPSHOT', '0.9.0 1.4.2', '1.4.2'],
  ['2.0-SNAPSHOT', plain, '2.1.0'],
  ['1.1.0-SNAPSHOT', '1.0.0 1.2.0', '1.2.0'],
  ['2.0.0-SNAPSHOT', '1.4.2 3.0.0', '3.0.0'],
  ['0.1.0-SNAPSHOT', '0.1.0 1.0.0 1.4.2', '1.4.2'],
  ['0.1.0-SNAPSHOT', '0.0.1 1.4.2', '1.4.2'],
  ['0.1.0-dev.0.uncommitted+1c9e4ab', '0.0.9 0.5.0', '0.5.0'],
  ['1.x-SNAPSHOT', '1.0.0 1.4.2', '1.4.2'],
  ['1.4.x', '1.4.0 1.4.2', '1.4.2'],
  ['1c9e4ab', '1.0.0 1.4.2', '1.4.2'],
  ['2f9c1ab-SNAPSHOT', '1.4.2', '1.4.2'],
  ['2e41057-dirty', '1.4.2', '1.4.2'],
  ['0000002', '1.4.2', '1.4.2'],
  ['4815162', '1.4.2', '1.4.2'],
  ['1c9e4ab', 'f00d123 2f9c1ab', '2f9c1ab'],
  ['20250107', '20240303 20250517', '20250517'],
])('the placeholder %s takes the newest of %s', (declared, releases, version) => {
  expect(choose(declared, releases)).toMatchObject({ version, placeholder: expect.any(String) })
})

test.each([
  ['2.0.0-SNAPSHOT', '1.4.2'],
  ['1.0.0', '0.3.0'],
  ['20250107', '20240303'],
  ['1.0-SNAPSHOT', '0.9'],
  ['1.0.0-SNAPSHOT', '0.9.0'],
  ['2.x-SNAPSHOT', '1.4.2'],
  ['2026.01.0-SNAPSHOT', '2023.12.1'],
])('%s after %s is no placeholder', (declared, version) => {
  expect(choose(declared, version)).toMatchObject({ version, placeholder: undefined })
})

test('snapshots are no releases', () => {
  expect(choose('1.0', '')).toBeUndefined()
  expect(choose('1.0', '0.9-SNAPSHOT 0.9-20260102.030405-6')).toBeUndefined()
})

describe('the branch and the tags', () => {
  const lines = '1.0.0 1.8.0 1.9.0 1.9.1 2.0.0 2.1.0'
  const on = (branch: string, more: Partial<History> = {}) => ({ branch, defaultBranch: 'main', ...more })

  test.each<[string, Partial<History>, string, string[]]>([
    ['1.9.2-SNAPSHOT', on('1.9.x'), '1.9.1', []],
    ['1.9.2-SNAPSHOT', on('legacy'), '1.9.1', []],
    ['1.9.2-SNAPSHOT', on('main'), '1.9.1', ['2.1.0']],
    ['1.9.2-SNAPSHOT', {}, '1.9.1', ['2.1.0']],
    ['1.9.2-SNAPSHOT', { branch: '1.x', defaultBranch: '1.x' }, '1.9.1', []],
    ['1.0.1-SNAPSHOT', on('1.x'), '1.0.0', ['1.9.1']],
    ['1.0.1-SNAPSHOT', on('main', { tags: ['v2.0.0'] }), '2.1.0', ['1.0.0']],
    [
      '1.0.1-SNAPSHOT',
      on('legacy', { tags: ['v1.9.1'], tagsElsewhere: ['v2.1.0'] }),
      '1.9.1',
      ['2.1.0', '1.0.0'],
    ],
    ['1.0-SNAPSHOT', on('release/1.9'), '1.9.1', []],
    ['1.0-SNAPSHOT', on('feature/dimmer'), '2.1.0', []],
    ['1.0-SNAPSHOT', on('feature/dimmer', { tags: ['v1.0.0'] }), '2.1.0', ['1.0.0']],
    ['1.0-SNAPSHOT', on('main', { tags: ['v1.0.0'], tagsElsewhere: ['v2.1.0'] }), '2.1.0', []],
    ['HEAD-SNAPSHOT', on('lamp-1.8.x'), '1.8.0', []],
    [
      'HEAD-SNAPSHOT',
      on('legacy', { tags: ['lamp-1.9.0'], tagsElsewhere: ['lamp-2.1.0'] }),
      '1.9.0',
      ['2.1.0'],
    ],
    ['1.x-SNAPSHOT', on('main'), '1.9.1', ['2.1.0']],
    ['1.9.0-SNAPSHOT', on('legacy'), '1.9.1', ['2.1.0']],
    ['1.9.0', on('main'), '2.1.0', ['1.9.1']],
    ['1.0.0', { tags: ['v1.0.0'] }, '1.0.0', ['2.1.0']],
  ])('%s with %j follows %s, or else %j', (declared, history, version, rivals) => {
    const choice = choose(declared, lines, history)
    expect([choice?.version, choice?.rivals.map((rival) => rival.version)]).toEqual([version, rivals])
  })

  test('on the default branch, a later release of the same major is likely and a later major is not', () => {
    expect(choose('1.0.1-SNAPSHOT', '1.0.0 1.4.2', on('main'))?.rivals).toEqual([
      { version: '1.4.2', isLikely: true },
    ])
    expect(choose('1.0.1-SNAPSHOT', '1.0.0 2.0.0', on('main'))?.rivals).toEqual([
      { version: '2.0.0', isLikely: false },
    ])
  })

  test.each(['issue-1', 'fix/jdk-11', 'dependabot/maven/junit-1.8'])('%s names no series', (branch) => {
    expect(choose('HEAD-SNAPSHOT', lines, on(branch))?.version).toBe('2.1.0')
  })

  test('develop is a main branch, whichever is the default', () =>
    expect(branchRole(on('develop'))).toBe('main'))

  test.each([
    '1.4.2',
    'v1.4.2',
    'r1.4.2',
    'lamp-parent-1.4.2',
    'rel/log4j-1.4.2',
    'LAMP_1_4_2',
    'lamp@v1.4.2',
  ])('the tag %s is 1.4.2', (tag) => expect(versionOfTag(tag)?.text).toBe('1.4.2'))
})

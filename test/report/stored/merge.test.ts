import { expect, test } from '@jest/globals'
import { mergeReports } from '../../../src/report/stored/merge.js'
import { addition, lamp, pullRequest, removal } from '../samples.js'

const passing = pullRequest([lamp([addition()], { name: 'com.acme:bulb' })])
const failing = pullRequest([lamp([removal()])])
const broken = (message: string, details?: string) => pullRequest([], { error: { message, details } })

test('keeps the modules of all shards, and the highest levels', () => {
  const inherited = pullRequest([lamp([removal({ blocking: false, inBase: true })])], {
    releaseLevel: 'major',
  })
  expect(mergeReports([passing, inherited])).toMatchObject({
    outcome: 'pass',
    level: 'minor',
    releaseLevel: 'major',
    scope: 'pull-request',
    modules: [...passing.modules, ...inherited.modules],
  })
})

test.each([
  ['fail', [passing, failing]],
  ['fail', [passing, { ...passing, outcome: 'fail' as const }]],
  ['fail', [passing, { ...failing, outcome: 'pass' as const }]],
  ['error', [failing, broken('The build failed.'), passing]],
])('%s wins in any order (%#)', (outcome, shards) => {
  expect(mergeReports(shards).outcome).toBe(outcome)
  expect(mergeReports(shards.toReversed()).outcome).toBe(outcome)
})

test('keeps each distinct error with its output', () => {
  const shards = [broken('Build A failed.', 'A.java:1'), broken('Build B failed.', 'B.java:2')]
  expect(mergeReports([...shards, shards[0]]).error).toEqual({
    message: 'Build A failed.\nBuild B failed.',
    details: 'A.java:1\n\nB.java:2',
  })
})

test('counts a module once when two shards checked it', () => {
  expect(mergeReports([failing, failing]).modules).toMatchObject([{ changes: [removal()] }])
})

test('takes all findings and the harder judgement from copies that differ', () => {
  const lenient = pullRequest([lamp([removal({ blocking: false, inBase: true }), addition()])])
  for (const shards of [
    [lenient, failing],
    [failing, lenient],
  ]) {
    const [module, ...others] = mergeReports(shards).modules
    expect(module).toMatchObject({ level: 'major', nextVersion: '2.0.0', changes: [removal(), addition()] })
    expect(others).toEqual([])
  }
})

test('keeps flavours with baselines of their own apart', () => {
  const flavours = ['1.0-jre', '1.0-android'].map((baselineVersion) => lamp([], { baselineVersion }))
  expect(mergeReports(flavours.map((module) => pullRequest([module]))).modules).toEqual(flavours)
})

test('a module that any shard checked is not skipped, and the rest is said once', () => {
  const parent = { name: 'com.acme:parent', reason: 'its packaging is pom' }
  const shared = { warnings: ['No JDK was found.'] }
  const merged = mergeReports([
    { ...passing, ...shared, skipped: [parent, { name: 'com.acme:lamp', reason: 'not in modules' }] },
    { ...failing, ...shared, skipped: [parent], policyFileEdited: true },
  ])
  expect(merged).toMatchObject({ ...shared, skipped: [parent], policyFileEdited: true })
})

test('no shard at all is no pass', () => {
  expect(() => mergeReports([])).toThrow(/no report to merge/)
})

test.each([
  ['the highest bump', ['1.4.2', '1.4.3', 'patch'], ['1.4.2', '2.0.0', 'major'], '2.0.0'],
  [
    'a break in a module that missed a release',
    ['2.1.0', '2.1.1', 'patch'],
    ['1.4.2', '2.0.0', 'major'],
    '3.0.0',
  ],
  [
    'a break that the policy ships in a minor',
    ['2.1.0', '2.1.1', 'patch'],
    ['1.4.2', '1.5.0', 'major'],
    '2.2.0',
  ],
  ['a new module', ['1.4.2', '1.4.3', 'patch'], [undefined, undefined, 'minor'], '1.5.0'],
  [
    'a break that no version can announce',
    ['1.9.0', '1.9.1', 'patch'],
    ['1.9.0', undefined, 'major'],
    undefined,
  ],
] as const)('under shared-version, shards get one next version: %s', (_, first, second, next) => {
  const shards = [first, second].map(([baselineVersion, nextVersion, releaseLevel], index) =>
    pullRequest([lamp([], { name: `com.acme:part${index}`, baselineVersion, nextVersion, releaseLevel })]),
  )
  const versionsOf = (reports: typeof shards) =>
    mergeReports(reports).modules.map((module) => module.nextVersion)
  expect(versionsOf(shards.map((shard) => ({ ...shard, sharedVersion: true })))).toEqual([next, next])
  expect(versionsOf(shards)).toEqual([first[1], second[1]])
})

import { beforeAll, describe, expect, test } from '@jest/globals'
import { ruleInfo } from '../../src/diff/catalogue.js'
import type { Finding } from '../../src/diff/finding.js'
import { judgeModule } from '../../src/policy/judge.js'
import { policyOf } from '../policy/policy-file.js'
import { headerValues, readCases } from './case-file.js'
import { changesOf, comparisonBetween, findingsBetween, findingsOf, verdictOf } from './engine.js'
import { breaksOf, type Judged, judgeCases } from './oracle.js'

const cases = readCases()
let judged: Judged
let findings: readonly Finding[]

beforeAll(async () => {
  judged = await judgeCases(cases)
  findings = findingsBetween(judged.folder, 'old', 'new')
})

describe.each(cases.map((each) => [each.name, each] as const))('%s', (name, subject) => {
  const [expected] = headerValues(subject, 'expect')

  test(`javac and the JVM bear out "${expected}"`, () => {
    const truth = judged.truths.find((each) => each.name === name)
    expect(subject.sections.client).toBeDefined()
    expect(truth?.problem).toBeUndefined()
    const shown = truth && breaksOf(truth)
    expect(expected).toMatch(shown ? new RegExp(`^major ${shown}$`) : /^(minor|patch)$/)
  })

  test('the engine gives that verdict, with just the listed changes', () => {
    const own = findingsOf(name, findings)
    expect({ verdict: verdictOf(own), changes: changesOf(own) }).toEqual({
      verdict: expected,
      changes: headerValues(subject, 'changes').sort(),
    })
    expect(own.filter((finding) => headerValues(subject, 'near-miss').includes(finding.rule))).toEqual([])
  })
})

test('no two cases share a name', () => {
  const names = cases.map((each) => each.name)
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})

test('every finding belongs to a case, and none is uncertain', () => {
  expect(cases.flatMap((each) => findingsOf(each.name, findings))).toHaveLength(findings.length)
  expect(findings.filter((finding) => finding.uncertain?.length)).toEqual([])
})

test('no two cases share a cause, which would make the report list them as one change', () => {
  const causes = cases.flatMap((each) => [
    ...new Set(findingsOf(each.name, findings).map(({ cause }) => cause)),
  ])
  expect(causes.filter((cause, index) => causes.indexOf(cause) !== index)).toEqual([])
})

test('the short cuts change no finding', () => {
  expect(findingsBetween(judged.folder, 'old', 'new', { exhaustive: true })).toEqual(findings)
})

test.each([false, true])('the short cuts change no report (editions swapped: %s)', async (swapped) => {
  const [old, current] = swapped ? ['new', 'old'] : ['old', 'new']
  const none = async () => undefined
  const module = { name: 'cases', policy: await policyOf(''), oldSources: none, newSources: none }
  const judge = (exhaustive: boolean) =>
    judgeModule({ ...module, comparison: comparisonBetween(judged.folder, old, current, { exhaustive }) })
  expect(await judge(false)).toEqual(await judge(true))
})

test.each(['old', 'new'])('%s.jar against itself gives nothing, even with no short cuts', (jar) => {
  expect(findingsBetween(judged.folder, jar, jar, { exhaustive: true })).toEqual([])
})

// That every rule is fired at all is checked in test/diff/catalogue.test.ts.
test('every rule that a case fires also has a case that names it as a near miss', () => {
  const fired = cases.flatMap((each) => headerValues(each, 'changes')).map((change) => change.split(' ')[0])
  const nearMisses = cases.flatMap((each) => headerValues(each, 'near-miss'))
  expect([...new Set(fired)].filter((id) => !nearMisses.includes(id))).toEqual([])
  expect(nearMisses.filter((id) => !ruleInfo(id))).toEqual([])
})

import { beforeAll, describe, expect, test } from '@jest/globals'
import { comparisonRules } from '../../src/diff/catalogue.js'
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

describe('every rule about classes', () => {
  // These need JARs of their own, and are tested in test/diff.
  const ids = comparisonRules
    .map((rule) => rule.id)
    .filter(
      (id) =>
        !/^(module-|java-version-|type-moved-|preview-|later-|packaging-|multi-release-|osgi-|service-|kotlin-module-|serial-field-|dependency-)/.test(
          id,
        ),
    )

  test('has a hit', () => {
    const hit = cases.flatMap((each) => headerValues(each, 'changes')).map((change) => change.split(' ')[0])
    expect(ids.filter((id) => !hit.includes(id))).toEqual([])
  })

  test('has a near miss', () => {
    expect(new Set(cases.flatMap((each) => headerValues(each, 'near-miss')))).toEqual(new Set(ids))
  })
})

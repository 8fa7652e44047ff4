import { beforeAll, expect, test } from '@jest/globals'
import { formatCase, headerValues, readCases } from '../cases/case-file.js'
import { breaksOf, judgeCases, withOracle } from '../cases/oracle.js'
import { randomTrials } from './run.js'
import { shrink } from './shrink.js'
import { caseOf, disagreementOf, type Trial } from './trial.js'

const trials: Trial[] = []

beforeAll(() =>
  withOracle(async (oracle) => {
    for await (const batch of randomTrials(oracle, 1, 300)) trials.push(...batch)
  }),
)

test('the engine agrees with javac and the JVM on random changes', async () => {
  const wrong = await withOracle((oracle) => shrink(oracle, trials.filter(disagreementOf)))
  expect(wrong.map((trial) => formatCase(caseOf(trial, trial.name))).join('\n')).toBe('')
})

test('the random changes have every verdict', () => {
  expect(new Set(trials.map((trial) => trial.expected))).toEqual(
    new Set(['patch', 'minor', 'major binary', 'major source', 'major binary source']),
  )
})

test('a pair written out as a case proves its own breaks', async () => {
  const sample = trials.slice(0, 60)
  const { truths } = await judgeCases(sample.map((trial, index) => caseOf(trial, `written-${index}`)))
  expect(truths.map((truth) => truth.problem ?? breaksOf(truth))).toEqual(
    sample.map((trial) => breaksOf(trial.truth)),
  )
})

test('derived clients find no break that a written case denies', async () => {
  const cases = readCases().filter((each) => headerValues(each, 'expect')[0] !== 'major binary source')
  const { truths } = await judgeCases(
    cases.map((each) => ({
      ...each,
      sections: Object.fromEntries(Object.entries(each.sections).filter(([title]) => title !== 'client')),
    })),
  )
  const contradicted = truths.filter((truth, index) => {
    const [expected] = headerValues(cases[index], 'expect')
    return (
      truth.problem || (['binary', 'source'] as const).some((kind) => truth[kind] && !expected.includes(kind))
    )
  })
  expect(contradicted).toEqual([])
})

import { expect, test } from '@jest/globals'
import { toolchains } from '../cases/compilers.js'
import { casesIn, changesIn, reportOn, testCases } from '../cases/suite.js'

const judged = testCases(casesIn('kotlin/source.cases'), toolchains.kotlin, 'extends: strict')

test('a policy that protects Java alone shows a break of Kotlin source as a caution', async () => {
  const { changes } = await reportOn(judged(), 'languages: [java]')
  expect(changesIn('parameter-renamed', changes)).toMatchObject([
    { level: 'patch', breaks: [], caution: expect.stringContaining('Kotlin callers may no longer compile') },
  ])
  expect(changesIn('val-for-var', changes)).toMatchObject([{ level: 'major', breaks: ['binary', 'source'] }])
})

test('the default preset reports a new opt-in requirement once, as a lowered promise', async () => {
  const { changes } = await reportOn(judged(), '')
  expect(changesIn('opt-in-required', changes)).toMatchObject([{ rule: 'promise-lowered', level: 'major' }])
})

test('a type alias has the promise of its package', async () => {
  const { changes } = await reportOn(
    judged(),
    'promises: [{ package: cases.type_alias_removed, promise: internal }]',
  )
  expect(changesIn('type-alias-removed', changes)).toMatchObject([{ level: 'patch', promise: 'internal' }])
  expect(changesIn('type-alias-changed', changes)).toMatchObject([
    { level: 'major', detail: 'was List<String>, is now List<Int>' },
  ])
})

import { describe, expect, test } from '@jest/globals'
import { toolchains } from '../cases/compilers.js'
import { casesIn, changesIn, reportOn, testCases } from '../cases/suite.js'

describe.each([
  ['Scala 2', casesIn('scala/scala.cases'), toolchains.scala2],
  ['Scala 3', casesIn('scala/scala.cases', 'scala/scala3.cases'), toolchains.scala3],
])('%s', (_, cases, toolchain) => {
  const judged = testCases(cases, toolchain, '', ['binary'])

  test.each([
    ['kept-for-compiled-clients', 'scala', 'java'],
    ['trait-made-sealed', 'scala', 'java'],
    ['type-argument-changes', 'java', 'scala'],
  ])('%s is a break only if the policy lists %s', async (name, language, other) => {
    const under = async (listed: string) =>
      changesIn(name, (await reportOn(judged(), `languages: ${listed}`)).changes)
    expect(await under(language)).toMatchObject([{ level: 'major', breaks: ['source'] }])
    expect(await under(other)).toMatchObject([
      { level: 'patch', caution: expect.stringContaining(`list ${language}`) },
    ])
  })
})

import { beforeAll, expect, test } from '@jest/globals'
import type { JudgedModule } from '../../src/policy/accept.js'
import { decide } from '../../src/policy/gate.js'
import { markInBase } from '../../src/policy/in-base.js'
import { policyOf } from './policy-file.js'
import { scenario } from './scenario.js'

const dim = (modifiers: string, parameters = 'int percent') =>
  `${modifiers} dim(${parameters}) { throw null; }`

/** What the pull request does; the body of a class as released, in the base and in the head; a rule; whose change it is. */
const stories = [
  [
    'renames a parameter',
    dim('public int'),
    dim('public long'),
    dim('public long', 'int level'),
    'method-return-type-changed',
    'base',
  ],
  [
    'changes the result again',
    dim('public int'),
    dim('public long'),
    dim('public String'),
    'method-return-type-changed',
    'own',
  ],
  [
    'changes a bound again',
    dim('public int', 'java.util.List<?> all'),
    dim('public int', 'java.util.List<? extends Number> all'),
    dim('public int', 'java.util.List<? extends Runnable> all'),
    'method-parameters-changed',
    'own',
  ],
  [
    'edits a method that was made final',
    dim('public int'),
    dim('public final int'),
    dim('public final long'),
    'method-now-final',
    'base',
  ],
  [
    'deletes a method that was made private',
    dim('public int'),
    dim('private int'),
    '',
    'method-removed',
    'base',
  ],
  [
    'deletes a method that was made protected',
    dim('public int'),
    dim('protected int'),
    '',
    'method-removed',
    'own',
  ],
  ['deletes a field that was made private', 'public int watts;', 'int watts;', '', 'field-removed', 'base'],
  [
    'deletes a field that was made protected',
    'public int watts;',
    'protected int watts;',
    '',
    'field-removed',
    'own',
  ],
  ['brings back part of a removed type', dim('public int'), undefined, '', 'method-removed', 'base'],
] as const

let head: JudgedModule

beforeAll(async () => {
  const judged = async (column: 2 | 3) => {
    const source = (index: number, body?: string) =>
      body === undefined ? '' : `public class Lamp${index} { ${body} }`
    const types = stories.map((story, index) => [
      `a.Lamp${index}`,
      `«${source(index, story[1])}|${source(index, story[column])}»`,
    ])
    return (await scenario(Object.fromEntries(types)))('')
  }
  head = markInBase(await judged(3), await judged(2))
})

test.each(stories.map(([story, , , , rule, whose], index) => ({ story, rule, whose, index })))(
  'a pull request that $story: $rule is a change of its $whose',
  ({ rule, whose, index }) => {
    const changes = head.changes.filter((change) => change.type === `a.Lamp${index}` && change.rule === rule)
    expect(changes.map(({ inBase }) => (inBase ? 'base' : 'own'))).toEqual([whose])
  },
)

test('what only serves to match changes stays out of the report', async () => {
  const report = decide({ modules: [head], policy: await policyOf(''), failOn: 'major' })
  expect(JSON.stringify(head)).toMatch(/signatureAfter.*leavesApi/)
  expect(JSON.stringify(report)).not.toMatch(/leavesApi|signatureAfter/)
})

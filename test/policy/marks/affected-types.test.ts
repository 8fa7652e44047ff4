import { beforeAll, expect, test } from '@jest/globals'
import type { ModuleReport } from '../../../src/model/report.js'
import { changeTo, scenario } from '../scenario.js'

const policy = `promises:
  - { annotation: a.Draft, promise: evolving }
  - { meta-annotation: a.Draft, promise: evolving }
  - { subtype-of: a.Node, promise: internal }
`

let quick: ModuleReport
let plain: ModuleReport

beforeAll(async () => {
  const judge = await scenario({
    'a.Draft': 'public @interface Draft {}',
    'a.Outer': '«|@Draft» public class Outer { public static class Nested {} }',
    'a.Preview': '«|@Draft» public @interface Preview {}',
    'a.User': '@Preview public class User {}',
    'a.MemberUser': 'public class MemberUser { @Preview public void on() {} }',
    'a.Node': 'public interface Node {}',
    'a.Hidden': 'class Hidden «|implements Node» {}',
    'a.Heir': 'public class Heir extends Hidden {}',
    'b.package-info': '«|@a.Draft»',
    'b.Packaged': 'public class Packaged {}',
  })
  quick = await judge(policy)
  plain = await judge(policy, { exhaustive: true })
})

test('a promise is found lowered in classes whose own bytes are the same', () => {
  const lowered = { changes: quick.changes.filter(({ rule }) => rule === 'promise-lowered') } as ModuleReport
  expect(changeTo(lowered, 'Outer')?.alsoIn).toEqual(['a.Outer$Nested'])
  for (const symbol of ['User', 'MemberUser#on()', 'Heir', 'b'])
    expect(changeTo(lowered, symbol)?.level).toBe('major')
})

test('the report is that of the plain path', () => {
  expect(quick).toEqual(plain)
})

import { beforeAll, describe, expect, test } from '@jest/globals'
import type { ModuleReport } from '../../../src/model/report.js'
import { apiGuardian, apiGuardianImports, scenario } from '../../policy/scenario.js'

const depth = 72
const internal = '@API(status = INTERNAL)'
const numbers = Array.from({ length: depth }, (_, index) => index + 1)

/** `Layer1` to `Layer72`, each below the one before and each with a new method. `top` is more for the first. */
function chain(name: string, { mark = '', kind = 'class', top = '', generic = '' }) {
  const layers = numbers.map((n) => {
    const added = kind === 'interface' ? `default void extra${n}() {}` : `public void extra${n}() {}`
    const parent = n > 1 ? `extends Layer${n - 1}${generic}` : ''
    return [
      `${name}.Layer${n}`,
      `${mark} public ${kind} Layer${n}${generic} ${parent} { «|${added}» ${n === 1 ? top : ''} }`,
    ]
  })
  return Object.fromEntries(layers)
}

const losesReset = '«public void reset() {}|»'
const below = (head: string, body = '') => `${head} extends Layer${depth} { ${body} }`

const libraries = {
  ...chain('plain', { top: losesReset }),

  ...Object.fromEntries(
    numbers.map((n) => [
      `wide.Part${n}`,
      `${internal} public interface Part${n} { «${n === depth ? 'default void reset() {}' : ''}|default void extra${n}() {}» }`,
    ]),
  ),
  'wide.Heir': `@API(status = STABLE) public interface Heir extends ${numbers.map((n) => `Part${n}`).join()} {}`,

  ...chain('annotated', { mark: internal, top: losesReset }),
  'annotated.Heir': below('@API(status = STABLE) public class Heir'),

  ...chain('tagged', { mark: '/** @hidden */', top: losesReset }),
  'tagged.Heir': below('public class Heir'),

  ...chain('named', { top: losesReset }),
  'named.Heir': below('public class Heir'),

  ...chain('member', { mark: internal, top: losesReset }),
  'member.Heir': below(`${internal} public class Heir`),

  ...chain('overload', { top: '«|public void put(String text) throws Exception {}»' }),
  'overload.Heir': below('public class Heir', 'public void put(Object any) {}'),

  ...chain('generic', {
    generic: '<T>',
    top: 'public void put(Object any, int at) {} «|public void put(T one, long at) {}»',
  }),
  'generic.Heir': `public class Heir extends Layer${depth}<String> {}`,

  ...chain('functional', { kind: 'interface', top: 'void a(); «void run();|default void run() {}»' }),
  'functional.Heir': below('public interface Heir', 'default void a() {}'),
}

const policy = `promises:
  - { javadoc-tag: hidden, promise: internal }
  - { type: 'named.Layer*', promise: internal }
  - { member: 'member.Heir#reset', promise: stable }
`

let quick: ModuleReport
let plain: ModuleReport

beforeAll(async () => {
  const judge = await scenario(libraries, { dependency: apiGuardian, imports: apiGuardianImports })
  quick = await judge(policy)
  plain = await judge(policy, { exhaustive: true })
})

const changesIn = ({ changes }: ModuleReport, name: string) =>
  changes.filter(({ type }) => type?.startsWith(`${name}.`))

describe('a break that only the last heir shows is found', () => {
  test.each([
    ['wide', 'it is stable, and has many internal parents', 'method-removed'],
    ['annotated', "its annotation has another value than its parents'", 'method-removed'],
    ['tagged', 'its parents are internal by a Javadoc tag', 'method-removed'],
    ['named', 'its parents are internal by their names', 'method-removed'],
    ['member', 'the policy lists the member in it', 'method-removed'],
    ['overload', 'a new method far above takes the calls of its own', 'method-overload-captures-calls'],
    ['functional', 'it alone took lambdas', 'method-no-longer-abstract'],
  ])('%s: %s', (name, _, rule) => {
    const breaks = changesIn(quick, name).filter(({ level }) => level === 'major')
    expect(breaks).toMatchObject([{ rule, type: `${name}.Heir` }])
  })
})

test('the changes are those of the plain path, but for the list of heirs', () => {
  const withoutHeirs = ({ changes }: ModuleReport) =>
    changes.map((change) => ({ ...change, alsoIn: undefined }))
  expect(withoutHeirs(quick)).toEqual(withoutHeirs(plain))
})

test('heirs that only repeat a change are listed until more than 64 changed classes lie above them', () => {
  const heirs = (report: ModuleReport) =>
    changesIn(report, 'plain').find(({ member }) => member === 'reset()')?.alsoIn
  const layers = numbers.slice(1).map((n) => `plain.Layer${n}`)
  expect(heirs(plain)).toEqual(layers)
  expect(heirs(quick)).toEqual(layers.slice(0, 63))
})

test('an heir that fixes the type arguments is compared in full', () => {
  expect(changesIn(quick, 'generic').find(({ member }) => member?.startsWith('put'))?.alsoIn).toContain(
    'generic.Heir',
  )
})

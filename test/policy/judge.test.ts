import { beforeAll, describe, expect, jest, test } from '@jest/globals'
import { decide } from '../../src/policy/gate.js'
import { openSources } from '../../src/source/index.js'
import { tempFolder } from '../support/files.js'
import { policyOf } from './policy-file.js'
import { changeTo, scenario, verdicts, type Judge } from './scenario.js'

const source = '@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.SOURCE)'
const internal = (selector: string) => `promises:\n  - { ${selector}, promise: internal }`
const noSources = async () => undefined

let judge: Judge

beforeAll(async () => {
  judge = await scenario({
    'marks.Unstable': `${source} public @interface Unstable { String value() default "soon"; }`,
    'marks.Tier': 'public @interface Tier { int value() default 1; String[] teams() default {}; }',
    'a.Lamp': `public class Lamp {
      «public void dim(int percent) {} public void dim(String name, int[] steps) {}|»
      public «int|long» watts;
      public void on() «|throws Exception» {}
      public «Object|String» name() { return null; }
      «|public void fresh() {}»
      «public|private» void hide() {}
      «public static class Plug {}|»
    }`,
    'a.Colour': 'public enum Colour { RED,\n «|BLUE» }',
    'a.Gone': '«public class Gone {}|»',
    'b.Tiers': `public class Tiers { «@marks.Tier public int one; @marks.Tier(11) public int eleven;
      @marks.Tier(value = 2, teams = { "x", "y" }) public int two;|» }`,
    'c.Imported': 'import marks.Unstable; @Unstable public class Imported { «public int gone;|» }',
    'c.OnDemand':
      'import marks.*; public class OnDemand { «@Unstable("never") public int gone; public int stable;|» }',
    'c.Marking': 'public class Marking { «|@marks.Unstable» public int kept; }',
    'd.Unstable': `${source} public @interface Unstable {}`,
    'd.Namesake': 'import marks.*; @Unstable public class Namesake { «public int gone;|» }',
    'e.package-info': '@marks.Unstable',
    'e.Packaged': 'public class Packaged { «public int gone;|» }',
  })
})

async function exempt(yaml: string) {
  return verdicts(await judge(yaml))
    .filter((line) => line.endsWith('patch'))
    .map((line) => line.replace(/ \S+ patch$/, ''))
}

describe('selectors', () => {
  test.each([
    ['package: "e.**"', ['Packaged#gone']],
    ['type: a.Lamp.Plug', ['Lamp$Plug']],
    ['type: ["G*", "Colour"]', ['Colour#BLUE', 'Gone']],
    ['subtype-of: java.lang.Enum', ['Colour#BLUE']],
    ['member: "a.Lamp#dim"', ['Lamp#dim(String, int[])', 'Lamp#dim(int)']],
    ['member: "Lamp#dim(String,int[])"', ['Lamp#dim(String, int[])']],
    ['member: "*#wat*"', ['Lamp#watts']],
    ['annotation: marks.Tier, with: { value: 1 }', ['Tiers#one']],
    ['annotation: Tier, with: { value: [2, 11], teams: y }', ['Tiers#two']],
    ['annotation: marks.Unstable', ['Imported#gone', 'OnDemand#gone', 'Packaged#gone']],
    ['annotation: marks.Unstable, with: { value: never }', ['OnDemand#gone']],
    ['annotation: marks.Unstable, with: { value: soon }', ['Imported#gone', 'Packaged#gone']],
  ])('%s', async (selector, expected) => {
    expect(await exempt(internal(selector))).toEqual(expected)
  })

  test('of equally near marks the last wins', async () => {
    expect(await exempt(`${internal('package: [b, e]')}\n  - { segment: b, promise: stable }`)).toEqual([
      'Packaged#gone',
    ])
  })

  test('one that matches nothing gets one warning in a run', async () => {
    const policy = await policyOf(`${internal('package: nowhere')}\n  - { member: "*#RED", promise: stable }`)
    const module = await judge('', { policy })
    const warning = expect.stringContaining(
      '.github/jargate.yml:2: the selector "package: nowhere" matches nothing',
    )
    expect(decide({ modules: [module], policy, failOn: 'major' }).modules[0].warnings).toEqual([warning])
    expect(decide({ modules: [module, module], policy, failOn: 'major' }).warnings).toEqual([warning])
    expect(
      decide({ modules: [module, { ...module, unmatched: [] }], policy, failOn: 'major' }).warnings,
    ).toBeUndefined()
  })
})

describe('levels', () => {
  test.each([
    ['binary', 'Lamp#on()', ['source']],
    ['source', 'Lamp#watts', undefined],
  ])('with %s compatibility only, other breaks are still facts', async (kind, symbol, breaks) => {
    const report = await judge(`compatibility: ${kind}`)
    expect(changeTo(report, symbol)).toMatchObject(
      breaks
        ? { level: 'patch', breaks, reason: `the policy promises ${kind} compatibility only` }
        : { level: 'major' },
    )
    expect(changeTo(report, 'Gone')?.level).toBe('major')
  })

  test('a level for a rule applies, but not beyond what the promise can cost', async () => {
    const rules = 'rules: { enum-constant-added: major, type-removed: minor }\n'
    const report = await judge(rules)
    expect(changeTo(report, 'Colour#BLUE')).toMatchObject({
      level: 'major',
      breaks: [],
      reason: 'the policy makes enum-constant-added major',
    })
    expect(changeTo(report, 'Gone')?.level).toBe('minor')
    expect(await exempt(rules + internal('type: Colour'))).toEqual(['Colour#BLUE'])
  })
})

describe('sources', () => {
  test('an annotation that is added in source only lowers the promise', async () => {
    expect(verdicts(await judge(internal('annotation: marks.Unstable')), 'Marking')).toEqual([
      'Marking#kept promise-lowered major',
    ])
  })

  test.each([
    ['annotation: marks.Tier', 0],
    ['annotation: Tier', 0],
    ['annotation: marks.Unstable', 1],
    ['annotation: not.on.the.Classpath', 1],
    ['javadoc-tag: hidden', 1],
  ])("%s asks for the baseline's sources %d times", async (selector, times) => {
    const oldSources = jest.fn(noSources)
    const { warnings, unmatched } = await judge(internal(selector), { oldSources })
    expect(oldSources).toHaveBeenCalledTimes(times)
    expect(warnings).toHaveLength(times)
    expect(unmatched).toEqual([])
  })

  test('sources without the file concerned draw a warning, and no change of promise', async () => {
    const report = await judge(internal('annotation: marks.Unstable'), {
      oldSources: async () => openSources([tempFolder()]),
    })
    expect(report.warnings).toEqual([
      expect.stringMatching(/sources lack \S+ and \d+ other types.*marks.Unstable/),
    ])
    expect(verdicts(report).join()).not.toContain('promise-')
  })

  test('changes are located on request, and a removal on what is left', async () => {
    const report = await judge('', { locate: true })
    const at = (symbol: string) => Object.values(changeTo(report, symbol)?.location ?? {}).join(':')
    expect(
      ['Lamp#watts', 'Lamp#fresh()', 'Lamp#hide()', 'Colour#BLUE', 'Lamp#dim(int)', 'Lamp$Plug', 'Gone'].map(
        at,
      ),
    ).toEqual([
      'src/a/Lamp.java:3',
      'src/a/Lamp.java:6',
      'src/a/Lamp.java:7',
      'src/a/Colour.java:2',
      'src/a/Lamp.java:1',
      'src/a/Lamp.java:1',
      '',
    ])
    expect(changeTo(await judge(''), 'Lamp#watts')?.location).toBeUndefined()
  })
})

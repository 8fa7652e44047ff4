import { describe, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { parse } from 'yaml'
import type { Level } from '../../src/model/level.js'
import { acceptEntry, symbolOf } from '../../src/policy/accept-entry.js'
import { applyAcceptEntries, type JudgedModule } from '../../src/policy/accept.js'
import { decide } from '../../src/policy/gate.js'
import { judgeAddedModule, judgeRemovedModule } from '../../src/policy/modules.js'
import { baseCanMatter, markInBase } from '../../src/policy/in-base.js'
import { parsePolicy } from '../../src/policy/config/parse.js'
import type { Change, FailOn, Violation } from '../../src/model/report.js'
import { policyOf } from './policy-file.js'

const removal: Change = {
  rule: 'method-removed',
  type: 'com.acme.Lamp$Plug',
  member: 'dim(int, String)',
  breaks: ['binary', 'source'],
  level: 'major',
}
const addition: Change = {
  rule: 'method-added',
  type: 'com.acme.Lamp',
  member: 'on()',
  breaks: [],
  level: 'minor',
}
const violation: Violation = {
  convention: 'since-tag',
  severity: 'error',
  type: 'com.acme.Lamp',
  message: 'Add it.',
}
const label = { login: 'maintainer', label: 'breaking-change' }

function lamp(changes: Change[], fields: Partial<JudgedModule> = {}): JudgedModule {
  return {
    name: 'com.acme:lamp',
    baselineVersion: '1.4.2',
    version: '1.5.0-SNAPSHOT',
    level: 'patch',
    changes,
    warnings: [],
    ...fields,
  }
}

async function gate(
  modules: JudgedModule[],
  { yaml = '', failOn = 'major' as FailOn, labelled = false } = {},
) {
  const policy = await policyOf(yaml)
  const judged = modules.map((module) => applyAcceptEntries(policy, module))
  return decide({ modules: judged, policy, failOn, acceptedBy: labelled ? label : undefined })
}

const accepting = (change: Change, baseline?: string) =>
  `accept:\n${acceptEntry(change, baseline).replace(/reason: .*/, 'reason: Unused')}\n`

describe('what blocks', () => {
  test.each<[string, string | undefined, Level, FailOn, string, string]>([
    ['1.4.2', '1.5.0-SNAPSHOT', 'major', 'major', 'fail', '2.0.0'],
    ['1.4.2', '2.0.0-SNAPSHOT', 'major', 'major', 'pass', '2.0.0'],
    ['1.4.2', '1.5.0-SNAPSHOT', 'major', 'never', 'pass', '2.0.0'],
    ['1.4.2', '1.4.3-SNAPSHOT', 'minor', 'major', 'pass', '1.5.0'],
    ['1.4.2', '1.4.3-SNAPSHOT', 'minor', 'minor', 'fail', '1.5.0'],
    ['1.4.2', '1.5.0-SNAPSHOT', 'minor', 'minor', 'pass', '1.5.0'],
    ['1.4.2', '1.4.2', 'patch', 'minor', 'pass', '1.4.3'],
    ['1.4.2', '999-SNAPSHOT', 'major', 'major', 'fail', '2.0.0'],
    ['1.4.2', undefined, 'major', 'major', 'fail', '2.0.0'],
    ['0.3.1', '0.3.2-SNAPSHOT', 'major', 'major', 'fail', '0.4.0'],
    ['0.3.1', '0.4.0-SNAPSHOT', 'major', 'major', 'pass', '0.4.0'],
    ['0.3.1', '0.3.2-SNAPSHOT', 'minor', 'minor', 'pass', '0.3.2'],
    ['4.3.4', '4.3.5-SNAPSHOT+someone', 'minor', 'minor', 'fail', '4.4.0'],
    ['4.3.4', '4.4.0-SNAPSHOT+someone', 'minor', 'minor', 'pass', '4.4.0'],
  ])(
    '%s to %s with a %s change, failing on %s: %s, next %s',
    async (baselineVersion, version, level, failOn, outcome, nextVersion) => {
      const report = await gate([lamp([{ ...removal, level }], { baselineVersion, version })], { failOn })
      expect(report).toMatchObject({ outcome, level, modules: [{ level, nextVersion }] })
      expect(report.modules[0].changes[0].blocking ?? false).toBe(outcome === 'fail')
    },
  )

  test('a break between two JARs without versions fails, uncertain or not', async () => {
    const module = lamp([{ ...removal, uncertain: ['a.Base'] }], {
      baselineVersion: undefined,
      version: undefined,
    })
    expect((await gate([module])).outcome).toBe('fail')
  })

  test('a module that could not be checked outranks all else', async () => {
    expect(
      (await gate([lamp([removal]), lamp([], { name: 'a:b', error: { message: 'No.' } })])).outcome,
    ).toBe('error')
  })

  test('the label accepts what would have blocked, and the level stays', async () => {
    const report = await gate([lamp([removal, addition])], { labelled: true })
    expect(report).toMatchObject({ outcome: 'pass', level: 'major' })
    expect(report.modules[0].changes.map(({ accepted }) => accepted?.by)).toEqual(['maintainer', undefined])
  })

  test('a convention blocks only as an error of this pull request', async () => {
    const outcome = async (change: Partial<Violation>, options = {}) =>
      (await gate([lamp([], { violations: [{ ...violation, ...change }] })], options)).outcome
    expect(await outcome({})).toBe('fail')
    expect(await outcome({}, { labelled: true })).toBe('fail')
    expect(await outcome({ severity: 'warn' })).toBe('pass')
    expect(await outcome({ inBase: true })).toBe('pass')
    expect(await outcome({}, { failOn: 'never' })).toBe('pass')
    expect(
      await outcome(
        {},
        { yaml: 'accept: [{ rule: since-tag, symbol: com.acme.Lamp, baseline: 1.4.2, reason: r }]' },
      ),
    ).toBe('pass')
  })

  test('modules that share a version get one next version', async () => {
    const modules = [lamp([removal]), lamp([], { name: 'com.acme:plug', baselineVersion: '1.3.0' })]
    const next = async (yaml: string) =>
      (await gate(modules, { yaml })).modules.map(({ nextVersion }) => nextVersion)
    expect(await next('')).toEqual(['2.0.0', '1.3.1'])
    expect(await next('extends: pmd')).toEqual(['2.0.0', '2.0.0'])
  })

  test('a new module is minor under the version of its siblings, and a dropped one major', async () => {
    const policy = await policyOf('')
    const outcome = async (version: string) => {
      const modules = [lamp([], { version }), judgeAddedModule({ name: 'com.acme:plug', version, policy })]
      return gate(modules, { failOn: 'minor' })
    }
    expect(await outcome('1.5.0')).toMatchObject({ outcome: 'pass', level: 'minor' })
    expect(await outcome('1.4.3')).toMatchObject({ outcome: 'fail', level: 'minor' })
    const dropped = judgeRemovedModule({
      name: 'com.acme:plug',
      baselineVersion: '1.4.2',
      version: '1.5.0',
      policy,
    })
    expect(await gate([dropped])).toMatchObject({ outcome: 'fail', level: 'major' })
    expect((await gate([dropped], { yaml: accepting(dropped.changes[0], '1.4.2') })).outcome).toBe('pass')
  })

  test('a new module may not split a package, where that is a convention', async () => {
    const modules = () => [
      { name: 'a:core', classNames: ['module-info', 'a.Lamp', 'a.shared.One'] },
      { name: 'a:plug', classNames: ['module-info', 'a.plug.Plug', 'a.shared.Two', 'a.shared.Three'] },
    ]
    const judged = async (yaml: string) =>
      judgeAddedModule({ name: 'a:plug', policy: await policyOf(yaml), modules })
    expect((await judged('extends: pmd')).violations).toMatchObject([
      { message: expect.stringContaining('a.shared is in a:core too') },
    ])
    expect((await judged('')).violations).toBeUndefined()
  })
})

describe('accept entries', () => {
  test('the printed entry accepts that change and no other', async () => {
    const other = { ...removal, member: 'dim(int)' }
    const report = await gate([lamp([removal, other])], { yaml: accepting(removal, '1.4.2') })
    expect(report.modules[0].changes.map(({ blocking }) => blocking)).toEqual([undefined, true])
    expect(report.modules[0]).toMatchObject({ warnings: [], nextVersion: '2.0.0' })
    expect(JSON.stringify(report)).not.toContain('unmatched')
  })

  test('any name survives printing and reading, by us and by any YAML reader', () => {
    const awkward = fc.constantFrom(
      ': ',
      ' #',
      '"',
      "'",
      '\\',
      '\n',
      '\u0085',
      '\u2028',
      '\u00a0',
      '\0',
      '[]',
      '*',
      'null',
      '$',
      '1.10',
      'é',
    )
    const name = fc
      .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 3 }), fc.string()))
      .map((parts) => `a${parts.join('')}z`)
    const roundTrip = (type: string, member: string | undefined, baseline: string) => {
      const change = { ...removal, type, member }
      const expected = { accept: [{ rule: change.rule, symbol: symbolOf(change), baseline }] }
      expect(parsePolicy(accepting(change, baseline), 'file').content).toMatchObject(expected)
      expect(parse(accepting(change, baseline))).toMatchObject(expected)
    }
    fc.assert(
      fc.property(
        name,
        fc.option(name, { nil: undefined }),
        fc.constantFrom('1.10', '2', '1.0-jre'),
        roundTrip,
      ),
      { seed: 4, numRuns: 300 },
    )
  })

  test.each(['Say why this change is intended', '"say why this change is intended."'])(
    'one whose reason is %s does not count',
    async (reason) => {
      const report = await gate([lamp([removal])], {
        yaml: accepting(removal, '1.4.2').replace('Unused', reason),
      })
      expect([report.outcome, report.modules[0].warnings]).toEqual([
        'fail',
        [expect.stringContaining('its reason')],
      ])
    },
  )

  test('they can be pasted below those that the file has', async () => {
    const other = { ...removal, member: 'off()' }
    const yaml = `${accepting(removal, '1.4.2')}default: stable\n${accepting(other, '1.4.2')}`
    expect((await gate([lamp([removal, other])], { yaml })).outcome).toBe('pass')
  })

  test('a symbol may be written as in Java', async () => {
    const yaml =
      'accept:\n  - rule: method-removed\n    symbol: com.acme.Lamp.Plug.dim(int,String)\n    baseline: 1.4.2\n    reason: Unused'
    expect((await gate([lamp([removal])], { yaml })).modules[0].changes[0].accepted).toEqual({
      reason: 'Unused',
    })
  })

  test.each([
    ['1.4.1', '1.4.2', 'has lapsed: it was written for 1.4.1, and the baseline is 1.4.2'],
    [undefined, '1.4.2', 'does not count, since it names no baseline. Add "baseline: 1.4.2"'],
    ['1.4.2', undefined, "does not count: it was written for 1.4.2, and the baseline's version is not known"],
  ])('one for %s hides no break against %s', async (written, baselineVersion, warning) => {
    const report = await gate([lamp([removal], { baselineVersion })], { yaml: accepting(removal, written) })
    expect(report.outcome).toBe('fail')
    expect(report.modules[0].warnings).toEqual([expect.stringContaining(warning)])
  })

  test('one without a baseline serves two JARs without versions', async () => {
    expect(
      (await gate([lamp([removal], { baselineVersion: undefined })], { yaml: accepting(removal) })).outcome,
    ).toBe('pass')
  })

  test('one that matches in no module gets one warning', async () => {
    const yaml = `${accepting(removal, '1.4.2')}${acceptEntry({ ...removal, member: 'off()' }, '1.4.2')}`
    const report = await gate([lamp([], { name: 'com.acme:plug' }), lamp([removal])], { yaml })
    expect(report.warnings).toEqual([
      expect.stringMatching(/^.github\/jargate.yml:6: .*off\(\) matches no method-removed/),
    ])
    expect(report.modules.flatMap(({ warnings }) => warnings)).toEqual([])
  })

  test.each([
    ['an entry', { yaml: `extends: maven-resolver\n${accepting(removal, '1.4.2')}` }],
    ['the label', { yaml: 'extends: maven-resolver', labelled: true }],
  ])('under maven-resolver %s counts in a minor, never in a patch', async (_, options) => {
    expect(await gate([lamp([removal])], options)).toMatchObject({
      outcome: 'pass',
      modules: [{ nextVersion: '1.5.0' }],
    })
    expect(await gate([lamp([removal], { version: '1.4.3' })], options)).toMatchObject({
      outcome: 'fail',
      modules: [{ notes: [expect.stringContaining('never in a patch')] }],
    })
  })
})

describe('three ways', () => {
  const retyped: Change = {
    ...removal,
    rule: 'method-return-type-changed',
  }

  test('an earlier break does not block, and still counts for the release', async () => {
    const report = await gate([markInBase(lamp([removal, addition]), lamp([removal]))])
    expect(report).toMatchObject({
      outcome: 'pass',
      level: 'minor',
      releaseLevel: 'major',
      modules: [{ nextVersion: '2.0.0' }],
    })
  })

  test.each<[string, Change, Change, boolean]>([
    ['breaks more', { ...retyped, breaks: ['source'] }, retyped, false],
    ['breaks less', retyped, { ...retyped, breaks: ['source'] }, true],
    [
      'loses another supertype',
      { ...retyped, rule: 'supertype-removed', detail: 'no longer an A' },
      { ...retyped, rule: 'supertype-removed', detail: 'no longer a B' },
      false,
    ],
    ['spreads the break to another type', removal, { ...removal, alsoIn: ['a.Sub'] }, false],
    [
      'mends it in one of two types',
      { ...removal, type: 'a.Base', alsoIn: ['com.acme.Lamp$Plug'] },
      removal,
      true,
    ],
    ['makes it weigh more', { ...removal, level: 'patch' }, removal, false],
    ['removes the accept entry', { ...removal, accepted: { reason: 'r' } }, removal, true],
    ['adds an accept entry', removal, { ...removal, accepted: { reason: 'r' } }, true],
  ])('a pull request that %s', (_, before, now, inherited) => {
    expect(markInBase(lamp([now]), lamp([before])).changes[0].inBase ?? false).toBe(inherited)
  })

  test('lowering the version under an earlier break is its doing', async () => {
    const report = await gate([
      markInBase(lamp([removal, addition]), lamp([removal, addition], { version: '2.0.0-SNAPSHOT' })),
    ])
    expect(report.outcome).toBe('fail')
    expect(report.modules[0].changes.map(({ inBase }) => inBase)).toEqual([undefined, true])
    expect(report.modules[0].notes).toEqual([
      expect.stringContaining('lowers the version from 2.0.0-SNAPSHOT to 1.5.0-SNAPSHOT'),
    ])
  })

  test.each([
    ['3.0.0-SNAPSHOT', 'pass', undefined],
    [
      'HEAD-SNAPSHOT',
      'fail',
      [expect.stringContaining('changes the version from 2.0.0-SNAPSHOT to HEAD-SNAPSHOT')],
    ],
  ])('going from 2.0.0-SNAPSHOT to %s is not lowering it', async (version, outcome, notes) => {
    const report = await gate([
      markInBase(lamp([removal], { version }), lamp([removal], { version: '2.0.0-SNAPSHOT' })),
    ])
    expect([report.outcome, report.modules[0].notes]).toEqual([outcome, notes])
  })

  test('an earlier violation is not its doing, unless it makes the convention an error', () => {
    const inBase = (before: Violation) =>
      markInBase(lamp([], { violations: [violation] }), lamp([], { violations: [before] })).violations?.[0]
        .inBase
    expect([inBase(violation), inBase({ ...violation, severity: 'warn' })]).toEqual([true, undefined])
  })

  test('the base matters only where it could lower the level or unblock', () => {
    const modules = [
      lamp([]),
      lamp([{ ...removal, level: 'patch' }]),
      lamp([addition]),
      lamp([], { violations: [violation] }),
    ]
    expect(modules.map(baseCanMatter)).toEqual([false, false, true, true])
  })
})

import { describe, expect, test } from '@jest/globals'
import { renderMarkdown } from '../../../src/report/render/markdown.js'
import type { Change, Report } from '../../../src/model/report.js'
import {
  addition,
  lamp,
  pullRequest,
  removal,
  textOf,
  times,
  toHtml,
  typeRemoval,
  unfolded,
} from '../samples.js'

const render = (report: Report) => renderMarkdown(report, { acceptLabel: 'breaking-change' })
const seen = (report: Report) => unfolded(render(report))
const whole = (report: Report) => textOf(toHtml(render(report)))
const withChanges = (...changes: Change[]) => pullRequest([lamp(changes)])
const occurrences = (text: string, part: string) => text.split(part).length - 1

describe('a clean pull request', () => {
  test('gets two lines', () => {
    expect(render(withChanges())).toBe(
      '### ✅ No API changes in this pull request\n\n`com.acme:lamp` compared with 1.4.2\n',
    )
  })

  test('shows two lines in a reactor too, and folds the modules', () => {
    const skipped = [{ name: 'com.acme:parent', reason: 'its packaging is pom' }]
    const report = pullRequest([lamp([]), lamp([], { name: 'com.acme:bulb' })], { skipped })
    expect(seen(report).trim().split('\n')).toHaveLength(2)
    expect(whole(report)).toMatch(/com\.acme:bulb[^]*com\.acme:parent was skipped: its packaging is pom/)
  })
})

describe('a break', () => {
  const location = { path: 'src/main/java/com/acme/Lamp.java', line: 41 }
  const report = withChanges(addition(), removal({ location }))

  test('shows the verdict, who breaks, where, how to avoid it and the way out, in that order', () => {
    const parts = [
      '❌ This pull request needs a major release',
      'com.acme:lamp 1.4.2 → next release must be 2.0.0 (the build says 1.5.0-SNAPSHOT) · 1 major, 1 minor',
      'Method removed · major · callers fail with NoSuchMethodError and no longer compile',
      '  class com.acme.Lamp\n- public void dim(int)',
      'Lamp.java:41',
      'To stay compatible, ',
      'Set the version to 2.0.0',
      'add the label breaking-change',
      'Accept the change in .github/jargate.yml',
    ]
    const positions = parts.map((part) => seen(report).indexOf(part))
    expect(positions).not.toContain(-1)
    expect(positions).toEqual(positions.toSorted((a, b) => a - b))
  })

  test('folds the additions and the entry to paste', () => {
    expect(seen(report)).not.toMatch(/glow|rule:/)
    expect(whole(report)).toContain('+ public void glow()')
    expect(render(report)).toMatch(
      /```yaml\naccept:\n {2}- rule: method-removed\n.*Lamp#dim\(int\)\n.*1\.4\.2/,
    )
  })

  test.each([
    [[{ kind: 'source', who: 'implementers' }], 'implementers no longer compile'],
    [
      [{ kind: 'binary', who: 'callers', error: 'NoSuchFieldError' }],
      'callers fail with NoSuchFieldError until they are recompiled',
    ],
    [
      [
        { kind: 'source', who: 'implementers' },
        { kind: 'source', who: 'callers' },
      ],
      'callers and implementers no longer compile',
    ],
    [
      [
        { kind: 'source', who: 'implementers' },
        { kind: 'binary', who: 'callers', error: 'IllegalAccessError' },
      ],
      'callers fail with IllegalAccessError until they are recompiled; implementers no longer compile',
    ],
  ] as const)('says who is hit (%#)', (impacts, words) => {
    expect(seen(withChanges(removal({ impacts })))).toContain(`major · ${words}\n`)
  })

  test('shows its detail, the Java version, and the types that inherit it', () => {
    const alsoIn = times(5, (index) => `com.acme.Lamp${index}`)
    const text = seen(withChanges(removal({ detail: 'was inherited from Device', release: 11, alsoIn })))
    expect(text).toMatch(
      /was inherited from Device\n.*on Java 11 and later\n.*Lamp0, Lamp1, Lamp2 and 2 more/,
    )
  })

  test('that is uncertain says "may", and how to supply the type', () => {
    const doubtful = withChanges(removal({ uncertain: ['org.grid.Socket'] }))
    expect(seen(doubtful)).toMatch(
      /may need a major[^]*callers may fail[^]*org\.grid\.Socket was not found\. Declare/,
    )
    expect(seen({ ...doubtful, scope: 'jars' })).toContain('--classpath')
  })

  test.each(['jars', 'checkout'] as const)(
    'in the scope %s has no talk of pull requests or labels',
    (scope) => {
      expect(whole({ ...report, scope })).toContain('need a major release')
      expect(whole({ ...report, scope })).not.toMatch(/pull request|label/i)
    },
  )
})

describe('a break that passes is still shown', () => {
  test('with the version that allows it', () => {
    const module = lamp([removal({ blocking: false })], { version: '2.0.0-SNAPSHOT', allowedLevel: 'major' })
    expect(seen(pullRequest([module]))).toMatch(/^✅.*version allows[^]*2\.0\.0-SNAPSHOT[^]*dim\(int\)/)
    expect(whole(pullRequest([module]))).not.toMatch(/Intended|accept:/)
  })

  test("apart from another module's break that blocks", () => {
    const bulb = { name: 'com.acme:bulb', version: '2.0.0', allowedLevel: 'major' } as const
    const report = pullRequest([
      lamp([removal({ member: 'on()', blocking: false })], bulb),
      lamp([removal()]),
    ])
    expect(seen(report)).toMatch(
      /dim\(int\)[^]*do not fail the check[^]*allowed by version 2\.0\.0[^]*on\(\)/,
    )
  })

  test('with who accepted what', () => {
    const text = seen(
      withChanges(
        removal({ blocking: false, accepted: { by: 'octocat', reason: 'the label breaking-change' } }),
        removal({ blocking: false, member: 'off()', accepted: { reason: 'It never worked' } }),
      ),
    )
    expect(text).toMatch(/accepted by @octocat with the label breaking-change\n.*\n.*dim\(int\)/)
    expect(text).toMatch(/accepted: It never worked\n.*\n.*off\(\)/)
  })
})

describe('what is not the pull request’s to answer for is folded', () => {
  test('changes that are already on the base branch', () => {
    const report = withChanges(removal({ blocking: false, inBase: true }))
    expect(seen(report)).toMatch(
      /No API changes[^]*next release must be 2\.0\.0[^]*1 change already on main since 1\.4\.2/,
    )
    expect(seen(report)).not.toContain('dim(int)')
    expect(whole(report)).toContain('dim(int)')
  })

  test('unless it lowered the version that allowed them', () => {
    expect(seen(withChanges(removal({ inBase: true })))).toMatch(/already on main[^]*dim\(int\)/)
  })

  test('exempt API, with the reason', () => {
    const exempt = { blocking: false, level: 'patch', promise: 'internal', reason: 'marked @Beta' } as const
    const report = withChanges(removal(exempt))
    expect(seen(report)).toContain('1 change to API that the policy exempts')
    expect(seen(report)).not.toContain('dim(int)')
    expect(whole(report)).toMatch(/marked @Beta[^]*dim\(int\)/)
  })
})

describe('many changes with one cause', () => {
  test('explain their rule once, across modules and circumstances', () => {
    const accepted = removal({ member: 'on()', blocking: false, accepted: { reason: 'Unused' } })
    const modules = [
      lamp([removal(), accepted]),
      lamp([removal({ type: 'com.acme.Bulb' })], { name: 'com.acme:bulb' }),
    ]
    const text = whole(pullRequest(modules))
    expect(occurrences(text, 'To stay compatible')).toBe(1)
    expect(text).toMatch(/@@ com\.acme:bulb @@\n {2}class com\.acme\.Bulb/)
  })

  test('name their type once, and fold after the first lines', () => {
    const report = withChanges(...times(50, (index) => removal({ member: `mode${index}()` })))
    expect(seen(report)).toMatch(/Intended\?[^]*Method removed \(50\)/)
    expect(occurrences(seen(report), 'class com.acme.Lamp')).toBe(1)
    expect(occurrences(seen(report), '- public void')).toBeLessThan(15)
    expect(occurrences(whole(report), '- public void')).toBe(50)
  })

  test('share a remark', () => {
    const changes = times(4, (index) =>
      removal({ member: `mode${index}()`, alsoIn: [index < 3 ? 'a.Torch' : 'a.Spot'] }),
    )
    expect(seen(withChanges(...changes))).toMatch(
      /mode1\(\)\n.*mode2\(\)\n +\/\/ all 3: also in Torch\n.*mode3\(\)\n +\/\/ also in Spot/,
    )
  })

  test('list the types of one package in a few lines', () => {
    const names = times(50, (index) => `Old${index}`)
    const text = seen(
      withChanges(
        ...names.map((name) =>
          typeRemoval(`com.acme.legacy.${name}`, { alsoIn: [`com.acme.legacy.${name}$Builder`] }),
        ),
      ),
    )
    expect(text).toContain('package com.acme.legacy: 50 types')
    expect(text.match(/Old\d+/g)).toEqual(names)
    expect(text.match(/^- Old/gm)?.length).toBeLessThan(6)
  })
})

test('"could not check" has its own words, and the compiler’s output', () => {
  const details = "\u001b[31mLamp.java:3: error: ';' expected\u001b[0m\r\n    int watts\r\n             ^\r\n"
  const markdown = render(pullRequest([], { error: { message: 'The build failed.', details } }))
  expect(markdown).toMatch(/^### 🚧 Could not check the API\n/)
  expect(markdown).toContain("```text\nLamp.java:3: error: ';' expected\n    int watts\n             ^\n```")
  expect(markdown).not.toMatch(/break|major|No API changes/i)
})

test('a module that could not be checked hides neither its cause nor the breaks of others', () => {
  const failed = lamp([], { name: 'com.acme:bulb', error: { message: 'The download was cut.' } })
  expect(seen(pullRequest([lamp([removal()]), failed]))).toMatch(
    /1 of 2 modules[^]*com\.acme:bulb: The download was cut[^]*dim\(int\)/,
  )
})

test('a first release says why it passes', () => {
  const first = lamp([], { baselineVersion: undefined, nextVersion: undefined })
  expect(seen(pullRequest([first]))).toMatch(/^✅ First release[^]*No earlier release was found/)
})

test('an edit of the policy file is told before any change', () => {
  const text = seen({ ...withChanges(removal()), policyFileEdited: true })
  expect(text).toMatch(/edits the API policy, \.github\/jargate\.yml[^]*Method removed/)
})

test('a caution is announced on its fold and given inside', () => {
  const report = withChanges(addition({ rule: 'enum-constant-added', member: 'DIM', after: 'DIM' }))
  expect(seen(report)).toContain('1 minor change: new API, with a caution')
  expect(whole(report)).toMatch(/Caution: .*switch/)
  expect(whole(withChanges(addition({ caution: 'A call can become ambiguous' })))).toContain(
    'Caution: A call can become ambiguous.',
  )
})

test('a warning that modules share is shown once', () => {
  const modules = ['a', 'b', 'c'].map((name) =>
    lamp([], { name, warnings: name === 'c' ? [] : ['No sources.'] }),
  )
  expect(seen(pullRequest(modules)).match(/.*No sources.*/g)).toEqual(['⚠️ a and b: No sources.'])
})

test('a convention that blocks is shown with a way out, and one that warns is folded', () => {
  const violations = [
    { convention: 'since', severity: 'error', type: 'com.acme.Lamp', message: 'Add a tag.', blocking: true },
    { convention: 'javadoc', severity: 'warn', message: 'A sentence was dropped.' },
  ] as const
  const report = pullRequest([lamp([], { violations })])
  expect(seen(report)).toMatch(/API conventions[^]*com\.acme\.Lamp: Add a tag\.[^]*1 convention warning/)
  expect(seen(report)).not.toContain('dropped')
  expect(whole(report)).toMatch(/A sentence was dropped[^]*rule: since\n.*symbol: com\.acme\.Lamp/)
})

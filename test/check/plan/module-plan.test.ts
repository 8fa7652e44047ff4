import { expect, test } from '@jest/globals'
import { destinationsOf } from '../../../src/check/plan/destinations.js'
import { noHistory } from '../../../src/check/plan/history.js'
import { planModule, type ModuleFacts } from '../../../src/check/plan/module-plan.js'
import { isInLastRelease } from '../../../src/check/plan/modules.js'

function plan(version: string, releases: string, facts: Partial<ModuleFacts> = {}) {
  return planModule({ version, releases: releases.split(' '), history: noHistory, ...facts })
}

const pinned = (version: string) => ({ kind: 'version', version }) as const

test.each([
  ['2.0.0-SNAPSHOT', '1.0.0 1.4.2', 'major'],
  ['2.0.0-SNAPSHOT', '1.4.2 2.0.0-RC1', 'major'],
  ['3.0.0-SNAPSHOT', '1.4.2 3.0.0-M1', 'major'],
  ['2.x-SNAPSHOT', '1.4.2', 'major'],
  ['0.4.0-SNAPSHOT', '0.1.0 0.3.1', 'major'],
  ['34.0.0-jre', '23.0 32.1.3-jre 33.0.0-jre 33.1.0-jre', 'major'],
  ['20.0', '17.0 18.0 19.0', 'major'],
  ['2.0.0-SNAPSHOT', '2019.1 1.0.0 1.4.2', 'major'],
  ['1.10.0-SNAPSHOT', '1.9.0 2.0.0', 'minor'],
  ['33.2.0-SNAPSHOT', '23.0 33.1.0-jre', 'minor'],
  ['2026.01.0-SNAPSHOT', '2024.06.0 2025.12.1', 'minor'],
  ['26.1.0', '24.3.0 24.11.0 25.2.0', 'minor'],
  ['26.1.0-SNAPSHOT', '25.6.0 25.12.1', 'minor'],
  ['26.0.0-SNAPSHOT', '25.6.0 25.12.1', 'major'],
  ['0.4.0-SNAPSHOT', '0.3.1 1.0.0', 'patch'],
  ['1-SNAPSHOT', '0.9.0', 'patch'],
  ['44-SNAPSHOT', '41 42 43', 'minor'],
  ['1231.v2f9c1ab', '1210.va1b2c3d 1220.vb2c3d4e 1230.vc3d4e5f', 'minor'],
  ['2.0.0-SNAPSHOT', '1.4.2 2.0.0', 'patch'],
  ['1.0.0-SNAPSHOT', '0.9.0 1.4.2', 'patch'],
  ['3.0.0', '1.4.2', 'patch'],
])('%s after %s allows %s', (version, releases, level) => {
  expect(plan(version, releases)?.terms.allows).toBe(level)
})

test.each([
  ['1.4.3-SNAPSHOT', '1.4.2', { patch: '1.4.3', minor: '1.5.0', major: '2.0.0' }],
  ['1.9.1-SNAPSHOT', '1.9.0 2.0.0', { patch: '1.9.1', minor: '1.10.0' }],
  ['1.9.1-SNAPSHOT', '1.9.0 1.10.0 2.0.1', { patch: '1.9.1' }],
  ['0.3.2-SNAPSHOT', '0.3.1 1.0.0', { patch: '0.3.2', minor: '0.3.2' }],
  ['1.0-SNAPSHOT', '0.9.0', { patch: '0.9.1', minor: '0.9.1', major: '0.10.0' }],
])('%s after %s is advised %j', (version, releases, next) => {
  expect(plan(version, releases)?.terms.next).toEqual(next)
})

test('against a pin, no version that is released is advised', () => {
  expect(plan('1.5.1', '1.4.2 1.5.0', { pin: pinned('1.4.2') })?.terms.next).toEqual({
    patch: '1.4.3',
    major: '2.0.0',
  })
})

test("a pull request's own pin adds a baseline, and replaces none", () => {
  expect(plan('2.0.1', '1.0.0 2.0.0', { ownPin: pinned('1.0.0') })).toMatchObject({
    target: pinned('2.0.0'),
    rivals: [{ target: pinned('1.0.0'), terms: { allows: 'patch' } }],
  })
})

test.each([
  ['1.4.3-SNAPSHOT', '1.5.1-SNAPSHOT', '1.4.2 1.5.0', ['1.5.0']],
  ['1.5.1-android', '1.5.1-jre', '1.5.0-android 1.5.0-jre', ['1.5.0-jre']],
  ['2.0.0-SNAPSHOT', '1.4.3-SNAPSHOT', '1.4.2 1.5.0', []],
])(
  "%s, where the base says %s, is held to the base's release too if that is no older",
  (version, baseVersion, releases, held) => {
    const history = { ...noHistory, branch: 'legacy', defaultBranch: 'main' }
    expect(
      plan(version, releases, { baseVersion, history })?.rivals.map(({ target }) => target.version),
    ).toEqual(held)
  },
)

test.each([
  ['1.4.2', '1.5.0-SNAPSHOT', true],
  ['1.0.0', '1.5.0-SNAPSHOT', false],
  ['1.0.0', '1.0.1-SNAPSHOT', true],
])(
  'beside a sibling at 1.4.2, a module last released as %s and declared as %s is current: %s',
  (baseline, version, is) => {
    expect(isInLastRelease({ version, baseline }, [{ version: '1.5.0-SNAPSHOT', baseline: '1.4.2' }])).toBe(
      is,
    )
  },
)

test.each([
  ['https://repo.example/releases', ['acme::https://repo.example/releases']],
  ['dav:https://repo.example/maven', ['acme::https://repo.example/maven']],
  ['file:///srv/maven', ['acme::file:///srv/maven']],
  [
    'https://repo.example/libs-snapshot-local/',
    ['acme::https://repo.example/libs-snapshot-local/?', 'acme::https://repo.example/libs-release-local/?'],
  ],
  ['https://repo.example/service/local/staging/deploy/maven2/', []],
  ['https://repo.example/service/local/', []],
  ['scp://repo.example/maven', []],
  ['file:///checkout/build/repo', []],
])('a build that publishes to %s has releases in %j', (url, entries) => {
  const destinations = destinationsOf([{ id: 'acme', url, source: 'build' }], (file) =>
    file.includes('/checkout/'),
  )
  expect(destinations.map(({ entry, source }) => entry + (source === 'guess' ? '?' : ''))).toEqual(entries)
})

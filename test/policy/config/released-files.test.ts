import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { ruleInfo } from '../../../src/diff/catalogue.js'
import { coversModule, pinnedBaseline } from '../../../src/policy/config/policy.js'
import { policyOf } from '../policy-file.js'

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')

test('a policy file written for release 1.0 still means all that it did', async () => {
  const policy = await policyOf(fixture('release-1.0.yml'))
  expect(policy).toMatchObject({
    default: 'evolving',
    compatibility: 'binary',
    sharedVersion: true,
    acceptInPatch: false,
    warnings: [],
  })
  expect(policy.marks.filter(({ where }) => where)).toMatchObject([
    { kind: 'package', patterns: ['com.acme.api.**', 'com.acme.spi'], promise: 'stable' },
    { kind: 'segment', patterns: ['impl'], promise: 'internal' },
    { kind: 'type', patterns: ['*Support'], protects: 'callers' },
    { kind: 'subtype-of', patterns: ['com.acme.Plugin'], promise: 'stable', protects: 'implementers' },
    { kind: 'member', patterns: ['com.acme.Lamp#dim(int)'], promise: 'internal' },
    { kind: 'annotation', patterns: ['com.acme.Status'], promise: 'evolving', means: 'experimental' },
    { kind: 'meta-annotation', patterns: ['com.acme.Retired'], promise: 'stable', means: 'deprecated' },
    { kind: 'javadoc-tag', patterns: ['@noextend'], protects: 'both' },
  ])
  const levelOf = (rule: string) => policy.ruleLevels.findLast(({ matches }) => matches(rule))?.level
  expect(['enum-constant-added', 'field-deprecated'].map(levelOf)).toEqual(['major', 'patch'])
  const modules = ['com.acme:lamp', 'com.acme:shade', 'com.acme:lamp-testing', 'org.grid:socket']
  expect(modules.map((name) => coversModule(policy, name) && pinnedBaseline(policy, name))).toEqual([
    '1.10',
    '2.0.0',
    false,
    false,
  ])
  expect(policy.conventions.size).toBe(11)
  expect(Object.fromEntries(policy.conventions)).toMatchObject({
    'since-tag': { severity: 'error' },
    'major-renames-package': { severity: 'off' },
    'no-public-constructor': { severity: 'error', subtypeOf: ['com.acme.Node', 'com.acme.Leaf'] },
  })
  expect(policy.accept).toMatchObject([
    {
      rule: 'method-removed',
      symbol: 'com.acme.Lamp#flash(int, String)',
      baseline: '1.10',
      reason: 'Nobody could have called it.',
    },
    { rule: 'since-tag', symbol: 'com.acme.Shade', reason: 'It is generated.' },
  ])
})

test('every rule that a policy file or a stored report of release 1.0 can name still exists', () => {
  const ids = fixture('release-1.0-rules.txt').trim().split(/\s+/)
  expect(ids).toContain('method-removed')
  expect(ids.filter((id) => !ruleInfo(id))).toEqual([])
})

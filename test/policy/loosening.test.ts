import { expect, test } from '@jest/globals'
import { loosenings } from '../../src/policy/config/loosening.js'
import { policyOf } from './policy-file.js'

const mark = (promise: string) => `promises: [{ package: a.impl, promise: ${promise} }]`

test.each([
  ['', 'default: evolving', 'unmarked API becomes evolving'],
  ['', mark('internal'), 'package a.impl becomes internal'],
  [mark('evolving'), mark('internal'), 'package a.impl becomes internal'],
  ['', 'promises: [{ type: Node, protects: callers }]', 'type Node protects callers only'],
  ['', 'compatibility: binary', 'only binary compatibility counts'],
  ['', 'rules: { method-removed: minor }', 'method-removed becomes minor'],
  ['modules: [a, b]', 'modules: [a]', 'only the modules a are checked'],
  ['', "modules: ['!plug']", 'the module plug is no longer checked'],
  ['shared-version: true', '', 'the modules no longer share a version'],
  ['accept-in-patch: false', '', 'a break can be accepted in a patch release'],
  [
    'conventions: { since-tag: error }',
    'conventions: { since-tag: warn }',
    'the convention since-tag becomes warn',
  ],
])('going from "%s" to "%s" loosens, and the way back does not', async (before, after, phrase) => {
  const [old, current] = [await policyOf(before), await policyOf(after)]
  expect(loosenings(old, current)).toEqual([phrase])
  expect(loosenings(current, old).filter((each) => !each.includes('is no longer set'))).toEqual([])
})

test.each([
  [`default: internal\n${mark('stable')}`, 'default: internal', 'package a.impl is no longer marked stable'],
  ['rules: { enum-constant-added: major }', '', 'enum-constant-added is no longer set to major'],
  ['', 'baseline: 1.0.0', 'the baseline becomes 1.0.0'],
  ['extends: strict', '', 'segment internal becomes internal'],
])('going from "%s" to "%s" loosens', async (before, after, phrase) => {
  expect(loosenings(await policyOf(before), await policyOf(after))).toContain(phrase)
})

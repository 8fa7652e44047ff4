import { expect, test } from '@jest/globals'
import { isInLastRelease } from '../../../src/check/plan/modules.js'

const at = (baseline: string, version = '2.0.18-SNAPSHOT') => ({ version, baseline })

test.each([
  ['is level with its siblings', [at('2.0.0'), at('2.0.0')], true],
  ['has no siblings', [], true],
  ['has only siblings with versions of their own', [at('5.0.0', '5.1.0-SNAPSHOT')], true],
  ['is behind half of its siblings', [at('2.0.17'), at('2.0.0')], true],
  ['is behind all its siblings', [at('2.0.17')], false],
  ['is behind all but one, which was left behind too', [at('2.0.17'), at('2.0.17'), at('1.7.36')], false],
])('whether a module that %s came with the last release', (_, siblings, expected) => {
  expect(isInLastRelease(at('2.0.0'), siblings)).toBe(expected)
})

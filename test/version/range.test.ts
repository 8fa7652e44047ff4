import { expect, test } from '@jest/globals'
import { inRange } from '../../src/version/range.js'

test.each([
  ['[1.0,2.0)', '1.0 1.5'],
  ['(1.0, 2.0]', '1.5 2.0'],
  ['[1.5]', '1.5'],
  ['[2,)', '2.0 2.1'],
  ['(,1.0],[2.1,)', '0.9 1.0 2.1'],
  ['[1.0', ''],
])('%s holds "%s"', (range, expected) => {
  const versions = ['0.9', '1.0', '1.5', '2.0', '2.1']
  expect(versions.filter((version) => inRange(version, range)).join(' ')).toBe(expected)
})

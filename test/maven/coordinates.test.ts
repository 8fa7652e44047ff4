import { expect, test } from '@jest/globals'
import { formatCoordinates, parseCoordinates } from '../../src/maven/coordinates.js'

test.each(['com.acme:lamp:1.4.2', 'com.acme:lamp_2.13:1.0+7:tests'])(
  '%s is read and written back',
  (text) => {
    expect(formatCoordinates(parseCoordinates(` ${text}\n`)!)).toBe(text)
  },
)

test.each([
  'lamp.jar',
  'C:\\lib\\lamp.jar',
  'a:b',
  'a::1',
  'a:b:1:',
  'a:b:jar:c:1',
  'a:b:..',
  'https://a.test:1/b.jar',
])('%s is no coordinates', (text) => {
  expect(parseCoordinates(text)).toBeUndefined()
})

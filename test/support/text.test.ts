import { expect, test } from '@jest/globals'
import { decodeText } from '../../src/support/text.js'

const utf16 = Buffer.from('a café', 'utf16le')

test.each([
  ['UTF-8', Buffer.from('a café'), 'a café'],
  ['UTF-8 with a mark', Buffer.from('\ufeffa café'), 'a café'],
  ['UTF-16 with a mark', Buffer.from('\ufeffa café', 'utf16le'), 'a café'],
  ['UTF-16 without one', utf16, 'a café'],
  ['big-endian UTF-16', Buffer.from(utf16).swap16(), 'a café'],
  ['Windows-1252', Buffer.from([0x80, 0x20, 0xe9]), '€ é'],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('café '), Buffer.from([0xff])]), 'café \ufffd'],
])('%s is read', (_name, bytes, text) => {
  expect(decodeText(bytes)).toBe(text)
})

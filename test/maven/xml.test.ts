import { expect, test } from '@jest/globals'
import { readXml, textAt } from '../../src/maven/xml.js'

const body = '<project>\r\n<name>\r\n  Bjørn &amp; <![CDATA[<Co>]]><!-- note -->\r\n</name></project>'
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${body}`
const read = (content: string | Buffer) => readXml(Buffer.from(content), 'pom.xml', 'project')

test.each([
  ['a BOM', Buffer.from(`\uFEFF${declared('UTF-8')}`)],
  ['UTF-16LE', Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(declared('UTF-16'), 'utf16le').swap16()],
  ['Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ['Latin-1 that claims to be UTF-8', Buffer.from(declared('UTF-8'), 'latin1')],
  ['an unknown encoding', Buffer.from(declared('Cp-None'))],
  ['a blank first line', Buffer.from(`\n${declared('UTF-8')}`)],
])('%s reads like a clean file', (_, bytes) => {
  expect(textAt(read(bytes), 'name')).toBe('Bjørn & <Co>')
})

test('a declared code page is used', () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1251"?><project>\xff</project>', 'latin1')
  expect(read(bytes).text).toBe('я')
})

test("HTML's entities are tolerated, and a DTD's are never expanded", () => {
  expect(read('<project>Laugst&oslash;l&nbsp;</project>').text).toBe('Laugst&oslash;l')
  expect(read('<!DOCTYPE project [<!ENTITY a "expanded">]><project>&a;</project>').text).toBe('&a;')
})

test.each([201, 90_000])('nesting of %d is refused', (depth) => {
  expect(() => read('<project>'.repeat(depth) + '</project>'.repeat(depth))).toThrow(
    'nest more than 200 deep',
  )
})

test('a huge file is refused', () => {
  expect(() => read(`<project>${' '.repeat(4 * 2 ** 20)}</project>`)).toThrow('over the limit of 4 MiB')
  expect(() => read(`<project>${'<a/>'.repeat(200_000)}</project>`)).toThrow('over the limit of 200,000 tags')
})

test('a mistake is placed on its line', () => {
  expect(() => read('<?xml version="1.0"?>\n<project>\n<a></project>')).toThrow(
    /^pom.xml cannot be read.*line 3/,
  )
})

import { expect, test } from '@jest/globals'
import { stripVTControlCharacters } from 'node:util'
import { parse } from 'yaml'
import { renderText } from '../../../src/report/render/text.js'
import { addition, lamp, pullRequest, removal, times } from '../samples.js'

const location = { path: 'src/main/java/com/acme/Lamp.java', line: 41 }
const report = pullRequest([lamp([addition(), removal({ location })])], { scope: 'checkout' })
const plain = renderText(report, { colour: false })

test('gives the verdict first, and each break its full name and place', () => {
  expect(plain).toMatch(/^✖ These changes need a major release\n/)
  expect(plain).toContain('com.acme.Lamp.dim\n  - public void dim(int)  src/main/java/com/acme/Lamp.java:41')
  expect(plain).toContain('+ public void glow()')
  expect(plain).not.toMatch(/<details|\*\*|`/)
})

test('names the rule, for `jargate explain`', () => {
  expect(plain).toContain('[method-removed]')
})

test('colour adds nothing but colour', () => {
  const coloured = renderText(report, { colour: true })
  expect(coloured).toContain('\u001b[31m- public void dim(int)')
  expect(stripVTControlCharacters(coloured)).toBe(plain)
})

test('the accept entry can be pasted as it is', () => {
  expect(parse(plain.slice(plain.indexOf('accept:\n')))).toMatchObject({
    accept: [{ rule: 'method-removed', symbol: 'com.acme.Lamp#dim(int)', baseline: '1.4.2' }],
  })
})

test('hundreds of breaks are all listed, but not all their accept entries', () => {
  const text = renderText(pullRequest([lamp(times(200, (index) => removal({ member: `mode${index}()` })))]), {
    colour: false,
  })
  expect(text.match(/- public void mode/g)).toHaveLength(200)
  expect(text.match(/- rule: /g)).toHaveLength(20)
  expect(text).toMatch(/180 more changes[^]*--format markdown/)
})

test('a long report lists every change, and repeats the verdict at its end', () => {
  const long = pullRequest([lamp(times(500, (index) => addition({ member: `mode${index}()` })))])
  const lines = renderText(long, { colour: false }).trimEnd().split('\n')
  expect(lines.filter((line) => line.includes('+ public void mode'))).toHaveLength(500)
  expect(lines.slice(-2)).toEqual(lines.slice(0, 2))
})

test('a control character in a name shows as an escape', () => {
  const hostile = pullRequest([lamp([removal({ member: 'a\u001b[2J\nb' })])])
  expect(renderText(hostile, { colour: false })).toContain('a\\u001b[2J\\u000ab')
})

test('a changed serial version takes one line for each class', () => {
  const detail = 'to keep the old id: private static final long serialVersionUID = 7L;'
  const declarations = { before: 'public class Lamp', after: 'public class Lamp implements Cloneable' }
  const change = addition({
    rule: 'serial-version-changed',
    member: undefined,
    level: 'patch',
    detail,
    ...declarations,
  })
  const lines = renderText(pullRequest([lamp([change])]), { colour: false }).split('\n')
  expect(lines.filter((line) => /Lamp|old id/.test(line)).map((line) => line.trim())).toEqual([
    `! com.acme.Lamp  // ${detail}`,
  ])
})

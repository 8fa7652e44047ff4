import { describe, expect, test } from '@jest/globals'
import { readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { renderJson } from '../../../src/report/render/json.js'
import { renderMarkdown } from '../../../src/report/render/markdown.js'
import { readReport } from '../../../src/report/stored/read.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { projectRoot } from '../../support/product.js'
import { lamp, pullRequest, removal, unfolded } from '../samples.js'

const stored = join(projectRoot, 'test/report/fixtures/schema-version-1.json')

const change = {
  rule: 'method-removed',
  type: 'com.acme.Lamp$Plug',
  member: 'connect(int)',
  breaks: ['binary', 'source'],
  level: 'major',
}
const versions = { baselineVersion: '1.4.2', version: '1.5.0-SNAPSHOT', nextVersion: '2.0.0' }
const module = { name: 'com.acme:lamp', ...versions, level: 'major', changes: [change], warnings: [] }
const minimal = { schemaVersion: 1, outcome: 'fail', level: 'major', modules: [module] }

function saved(content: string | Uint8Array) {
  return join(writeFiles(tempFolder(), { 'report.json': content }), 'report.json')
}

const read = (json: unknown) => readReport(saved(JSON.stringify(json)))
const withChange = (fields: object) => ({
  ...minimal,
  modules: [{ ...module, changes: [{ ...change, ...fields }] }],
})

describe('a report opens', () => {
  test('as it was stored under schemaVersion 1, with every field', () => {
    expect(readReport(stored)).toEqual(JSON.parse(readFileSync(stored, 'utf8')))
  })

  test('with only the required fields, and still says what happened', () => {
    expect(read(minimal)).toEqual(minimal)
    const shown = unfolded(renderMarkdown(read(minimal)))
    expect(shown).toContain('need a major release')
    expect(shown).toContain('com.acme.Lamp$Plug\n- connect(int)')
    expect(shown).toContain('clients fail to link and no longer compile')
  })

  test('with the fields, words and rules of a later release', () => {
    const later = withChange({ rule: 'value-class-now-identity', nature: 'novel', confidence: 0.9 })
    const report = read({ ...later, scope: 'merge-train', signature: {} })
    expect(report).toEqual(withChange({ rule: 'value-class-now-identity' }))
    expect(unfolded(renderMarkdown(report))).toContain('value-class-now-identity · major')
  })

  test.each(['utf8', 'utf16le'] as const)('as a shell saved it in %s, with a byte-order mark', (encoding) => {
    const text = `\ufeff${JSON.stringify(minimal, undefined, 2).replaceAll('\n', '\r\n')}`
    expect(readReport(saved(Buffer.from(text, encoding)))).toEqual(minimal)
  })

  test('as it was written, though the file holds nothing that a log or terminal would obey', () => {
    const report = pullRequest([lamp([removal({ member: '##[error]\u009b2J\u202e\\##[x]\n::error::' })])])
    const json = renderJson(report)
    expect(json).not.toMatch(/##\[|[\u009b\u202e]|^\s*::/m)
    expect(readReport(saved(json))).toEqual(report)
  })
})

describe('the verdict is never more lenient than the contents', () => {
  const violation = { convention: 'since', severity: 'error', message: 'No tag.', blocking: true }
  const error = { message: 'The build failed.' }

  test.each([
    ['a blocking change', withChange({ blocking: true }), 'fail'],
    ['a blocking violation', { ...minimal, modules: [{ ...module, violations: [violation] }] }, 'fail'],
    ["a module's error", { ...minimal, modules: [{ ...module, error }] }, 'error'],
    ['an error of the run', { ...minimal, error }, 'error'],
    ['a break that does not block', minimal, 'pass'],
  ])('with %s', (_, report, outcome) => {
    expect(read({ ...report, outcome: 'pass', level: 'patch' })).toMatchObject({ outcome, level: 'major' })
  })
})

describe('a bad report is refused with the cause', () => {
  test.each([
    ['', /is empty/],
    ['<html>Not found</html>', /is not valid JSON\. Give/],
    [JSON.stringify(minimal).slice(0, -9), /is not valid JSON/],
    ['[]', /not a jargate report \(the top level: /],
    [JSON.stringify({ ...minimal, schemaVersion: 2 }), /schemaVersion 2.*same release/],
    [JSON.stringify({ ...minimal, outcome: 'success' }), /\(outcome: /],
    [JSON.stringify(withChange({ level: 'huge' })), /\(modules\[0\]\.changes\[0\]\.level: /],
    [JSON.stringify(withChange({ blocking: 'no' })), /\.blocking: /],
    [JSON.stringify(withChange({ location: { path: 'A.java', line: -1 } })), /\.location\.line: /],
  ])('%#', (content, message) => {
    expect(() => readReport(saved(content))).toThrow(message)
  })

  test('a million bad items, or as many nested ones', () => {
    expect(() => read({ ...minimal, modules: Array(1e6).fill({}) })).toThrow(/modules\[0\]\.name/)
    expect(() => readReport(saved('['.repeat(1e6) + ']'.repeat(1e6)))).toThrow(/not a jargate report/)
  })

  test('a missing file, a folder, and a file past the limit', () => {
    expect(() => readReport(join(tempFolder(), 'gone.json'))).toThrow(/Cannot read the report .*gone\.json/)
    expect(() => readReport(tempFolder())).toThrow(/is not a file/)
    const large = saved('')
    truncateSync(large, 64 * 2 ** 20 + 1)
    expect(() => readReport(large)).toThrow(/larger than the limit of 64 MiB/)
  })
})

import { describe, expect, test } from '@jest/globals'
import { Ajv } from 'ajv'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { loadPolicy } from '../../src/policy/config/load.js'
import { parsePolicy } from '../../src/policy/config/parse.js'
import { coversModule, pinnedBaseline } from '../../src/policy/config/policy.js'
import { presets } from '../../src/policy/config/presets.js'
import { jsonSchemaText } from '../../src/policy/config/schema.js'
import { presetNames } from '../../src/policy/config/vocabulary.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { projectRoot } from '../support/product.js'
import { policyOf } from './policy-file.js'

const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8')
const plain = (value: unknown) => JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each))

describe('the schema', () => {
  const validate = new Ajv().compile(JSON.parse(jsonSchemaText()))

  test('is up to date; if not, run scripts/write-schema.ts', () => {
    expect(read('schema/jargate.schema.json')).toBe(jsonSchemaText())
  })

  test.each(presetNames)('the preset %s is a policy like any other', (name) => {
    expect(parsePolicy(read(`src/policy/config/presets/${name}.yml`), name).content).toEqual(presets[name])
    expect(validate(presets[name])).toBe(true)
  })

  test('every preset file has a name', () => {
    expect(readdirSync(join(projectRoot, 'src/policy/config/presets')).sort()).toEqual(
      presetNames.map((name) => `${name}.yml`).sort(),
    )
  })

  test('every example in the manual is valid, for us and for editors', () => {
    const examples = [...read('docs/policies.md').matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text)
    expect(examples.length).toBeGreaterThan(5)
    for (const text of examples) {
      expect(parsePolicy(text, 'example').content).toEqual(parse(text))
      expect(validate(parse(text))).toBe(true)
    }
  })

  test('editors are told of a wrong key or word', () => {
    expect(validate({ extend: 'pmd' })).toBe(false)
    expect(validate({ promises: [{ segment: 'impl', promise: 'private' }] })).toBe(false)
  })
})

describe('a file as people save it', () => {
  const clean = `extends: pmd
baseline: "1.10"
shared-version: false
rules:
  enum-constant-added: major
accept:
  - rule: method-removed
    symbol: com.acme.Lamp#dim(int)
    baseline: "1.10"
    reason: Déjà vu
`
  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16 LE', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['unquoted versions', clean.replaceAll('"', '')],
    ['capitals', clean.replace('major', 'Major').replace('pmd', 'PMD').replace('false', 'False')],
    ['no for false', clean.replace('false', 'no')],
    ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
    ['keys without a value', `${clean}promises:\nmodules: ~\n`],
    ['document markers', `${clean.replace('extends: pmd', '--- # policy')}extends: pmd\n---\n`],
  ])('with %s', async (_, content) => {
    const policy = await policyOf(content)
    expect(plain(policy)).toBe(plain(await policyOf(clean)))
    expect(policy).toMatchObject({
      baselines: { '*': '1.10' },
      sharedVersion: false,
      accept: [{ reason: 'Déjà vu' }],
    })
  })

  test.each(['', '\n\n', '# nothing yet\n', '---\n', '\ufeff', '{}'])(
    '%j is the default policy',
    async (content) => {
      expect(plain(await policyOf(content))).toBe(plain(await loadPolicy({ root: tempFolder() })))
    },
  )

  test('.yaml is found too, but not beside .yml', async () => {
    const root = writeFiles(tempFolder(), { '.github/jargate.yaml': 'default: evolving' })
    expect(await loadPolicy({ root, config: '.github/jargate.yml' })).toMatchObject({
      default: 'evolving',
      file: '.github/jargate.yaml',
    })
    writeFiles(root, { '.github/jargate.yml': '' })
    await expect(loadPolicy({ root })).rejects.toThrow('Keep one of them')
  })

  test('text in a code page that cannot be guessed draws a warning, unless it is a comment', async () => {
    const inCp1251 = (text: string) =>
      policyOf(Buffer.from(text.replace('WORD', '\xcf\xee\xe1\xe5'), 'latin1'))
    expect((await inCp1251(clean.replace('Déjà vu', 'WORD'))).warnings).toEqual([
      expect.stringContaining('jargate.yml:10: this is not UTF-8'),
    ])
    expect((await inCp1251(`# WORD\n${clean}`)).warnings).toEqual([])
  })

  test('anchors and aliases work', async () => {
    const policy = await policyOf(
      'promises:\n  - { segment: &hidden [a, b], promise: internal }\n  - { package: *hidden, promise: internal }',
    )
    expect(policy.marks.at(-1)?.patterns).toEqual(['a', 'b'])
  })
})

describe('a mistake names the file, the line, the key and the remedy', () => {
  const entry = '# mine\naccept:\n  - rule: method-removed\n    symbol: a.B#c()\n'
  test.each([
    ['\nextend: pmd', '2: "extend" is not a known key. Did you mean "extends"?'],
    [
      'extends: pdm',
      '1: "extends" must be one of default, strict, pmd, maven-resolver, jmri. It is "pdm". Did you mean "pmd"?',
    ],
    [
      'promises:\n  - segment: impl\n    promis: internal',
      '3: "promis" is not a known key. Did you mean "promise"?',
    ],
    ['promises:\n  - promise: internal', '2: this entry of "promises" needs a selector'],
    ['promises:\n  - segment: impl', '2: this entry of "promises" needs "promise" or "protects".'],
    [
      'promises:\n  - package: a\n    type: B\n    promise: stable',
      '3: "type" cannot stand beside "package".',
    ],
    [
      'promises:\n  - type: B\n    with: { a: b }\n    promise: stable',
      '3: "with" goes with "annotation" only.',
    ],
    ['promises:\n  segment: impl', '1: "promises" must be a list, with "- " before each entry.'],
    ['rules:\n  method-remove: minor', '2: "method-remove" is not a rule. Did you mean "method-removed"?'],
    [
      'rules:\n  method-removed: mayor',
      '2: "method-removed" must be one of patch, minor, major. It is "mayor". Did you mean "major"?',
    ],
    ['conventions:\n  since-tags: warn', '2: "since-tags" is not a known key. Did you mean "since-tag"?'],
    [
      'conventions:\n  since-tag: warning',
      '2: "since-tag" must be one of off, warn, error. It is "warning". Did you mean "warn"?',
    ],
    [
      'conventions:\n  final-class:\n    severity: warn\n    subtype: a.B',
      '4: "subtype" is not a known key. Did you mean "subtype-of"?',
    ],
    [entry, '3: "reason" is missing.'],
    [`${entry}    reason: " "`, '5: "reason" must not be empty.'],
    [`${entry}    reasons: why`, '5: "reasons" is not a known key. Did you mean "reason"?'],
    [
      `${entry.replace('removed', 'removd')}    reason: why`,
      '3: "rule" is "method-removd", which is not a rule. Did you mean "method-removed"?',
    ],
    [`${entry}    reason: why\naccept:\n  - rule: method-removed`, '7: "symbol" is missing.'],
    ['promises: []\npromises: []', '2: "promises" is there twice.'],
    ['modules:\n  - *-api', `2: a value that starts with "*" needs quotes: '*-api'.`],
    ['modules:\n  - !tests', `2: a value that starts with "!" needs quotes: '!tests'.`],
    [
      'promises:\n  - annotation: @Beta',
      '2: this is not valid YAML. Plain value cannot start with reserved character @. Put the value in quotes.',
    ],
    ['rules:\n\tmethod-removed: minor', '2: this is not valid YAML. Tabs are not allowed as indentation.'],
    ['```yaml\nextends: pmd\n```', '1: the ``` around a pasted block is not part of it.'],
    ['- extends: pmd', '1: the file must hold keys, such as "extends:".'],
    ['extends: pmd\n---\nextends: jmri', '2: a second YAML document starts here.'],
    [`modules: ${'['.repeat(100_000)}`, '1: it is nested more than 32 levels deep.'],
    [`baseline: &v 1\nmodules: [${'*v, '.repeat(101)}]`, '2: it has more than 100 aliases.'],
  ])('case %#', async (content, message) => {
    await expect(policyOf(content)).rejects.toMatchObject({
      name: 'CheckError',
      message: expect.stringContaining(`.github/jargate.yml:${message}`),
    })
  })

  test('aliases that multiply are refused', async () => {
    const levels = Array.from(
      { length: 9 },
      (_, level) => `k${level + 1}: &k${level + 1} [${`*k${level}, `.repeat(9)}]`,
    )
    await expect(policyOf(['k0: &k0 [x]', ...levels].join('\n'))).rejects.toThrow(
      'its aliases expand too far',
    )
  })

  test('so is a file that is too large, missing, or a folder', async () => {
    await expect(policyOf('#'.repeat(600_000))).rejects.toThrow('larger than the limit of 512 KiB')
    await expect(loadPolicy({ root: tempFolder(), config: 'api.yml' })).rejects.toThrow(
      'api.yml does not exist',
    )
    await expect(loadPolicy({ root: tempFolder(), config: tempFolder() })).rejects.toThrow('it is a folder')
  })

  test('an unknown preset gets the nearest one', async () => {
    await expect(policyOf('', 'resolver')).rejects.toThrow(/no preset "resolver".*maven-resolver/)
  })
})

describe('adjusting a preset', () => {
  test('a given preset replaces "extends", unless it is the default', async () => {
    expect((await policyOf('extends: jmri', 'strict')).default).toBe('stable')
    expect((await policyOf('extends: jmri', 'default')).default).toBe('internal')
  })

  test('a bare severity keeps the scope of a convention', async () => {
    const { conventions } = await policyOf('extends: pmd\nconventions: { final-class: error }')
    expect(conventions.get('final-class')).toEqual({
      severity: 'error',
      subtypeOf: ['net.sourceforge.pmd.lang.ast.Node'],
    })
  })

  test.each([
    ['', ['a:x-api', 'a:x-impl', 'b:y-util']],
    ['extends: maven-resolver', ['a:x-api', 'b:y-util']],
    ['extends: maven-resolver\nmodules: "a:*"', ['a:x-api', 'a:x-impl']],
    ['modules: ["!*-impl"]', ['a:x-api', 'b:y-util']],
    ['modules: ["x-*", "!x-api"]', ['a:x-impl']],
  ])('%j covers %j', async (content, covered) => {
    const policy = await policyOf(content)
    expect(['a:x-api', 'a:x-impl', 'b:y-util'].filter((name) => coversModule(policy, name))).toEqual(covered)
  })

  test('a baseline is pinned for all modules or for some', async () => {
    const policy = await policyOf('baseline:\n  "x-*": 1.0\n  x-spi: 1.10')
    expect(['a:x-api', 'a:x-spi', 'a:y'].map((name) => pinnedBaseline(policy, name))).toEqual([
      '1.0',
      '1.10',
      undefined,
    ])
    expect(pinnedBaseline(await policyOf('baseline: 2.0'), 'a:y')).toBe('2.0')
  })
})

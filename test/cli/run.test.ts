import { describe, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { commands } from '../../src/cli/commands.js'
import { presetNames } from '../../src/policy/config/vocabulary.js'
import { jargate, projectRoot } from '../support/product.js'

const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8')

describe('help', () => {
  test.each(['--help', '-h', 'help'])('%s names every command', async (flag) => {
    const { status, stdout, stderr } = await jargate([flag])
    expect([status, stderr]).toEqual([0, ''])
    for (const { usage } of commands) expect(stdout).toContain(`jargate ${usage}`)
    for (const preset of presetNames) expect(stdout).toContain(preset)
  })

  test.each(commands)('and the manual list every option of $name', async ({ name, flags }) => {
    const { status, stdout } = await jargate([name, '--help'])
    expect(status).toBe(0)
    for (const flag of Object.keys(flags)) {
      expect(stdout).toContain(`--${flag}`)
      expect(read('docs/cli.md')).toContain(`\`--${flag}`)
    }
  })

  test('goes to stderr, and fails, where no command is given', async () => {
    expect(await jargate([])).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Usage:') })
  })

  test("--version is the package's", async () => {
    const { version } = JSON.parse(read('package.json'))
    expect(await jargate(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
  })
})

describe('a mistake in the arguments', () => {
  test.each([
    ['dif a b', 'no command "dif". Did you mean "diff"?'],
    ['a.jar b.jar', 'use "jargate diff OLD NEW"'],
    ['diff a b --formt json', 'no option --formt. Did you mean "--format"?'],
    ['diff a b --repo x', 'Did you mean "--repository"?'],
    ['diff a b -x', 'no option -x'],
    ['diff a b --constructor', 'no option --constructor'],
    ['diff a b --baseline 1.0', '--baseline is an option of check, not of diff'],
    ['diff a', 'An argument is missing'],
    ['diff a b c', '"c" is one argument too many'],
    ['check lamp.jar', '"lamp.jar" is one argument too many'],
    ['diff a b --format xml', '--format must be one of text, markdown, json, html, not "xml"'],
    ['explain --format html', '--format must be one of text, markdown, json, not "html"'],
    ['diff a b --fail-on patch', '--fail-on must be one of major, minor, never'],
    ['diff a b --config', '--config needs a value'],
    ['diff a b --config --preset strict', '--config needs a value'],
    ['check --baseline 1.0 --baseline 2.0', '--baseline takes one value'],
    ['diff a b --preset strickt', 'Did you mean "strict"?'],
    ['explain method-remove', 'no rule "method-remove". Did you mean "method-removed"?'],
  ])('%s gets one line', async (line, message) => {
    const { status, stdout, stderr } = await jargate(line.split(' '))
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^jargate: .*\n$/)
    expect(stderr).toContain(message)
  })

  test('is a report too under --format json', async () => {
    const { status, stdout } = await jargate(['diff', '--nonsense', '--format=JSON'])
    expect(status).toBe(2)
    expect(JSON.parse(stdout)).toMatchObject({
      schemaVersion: 1,
      outcome: 'error',
      modules: [],
      error: { message: expect.stringContaining('--nonsense') },
    })
  })

  test('cannot steer the terminal or a runner', async () => {
    const { stderr } = await jargate(['explain', 'a\u001b]0;b\n::error::c'])
    expect(stderr).not.toContain('\u001b')
    expect(stderr).not.toMatch(/^::/m)
  })
})

describe('explain', () => {
  test.each(['method-removed', 'METHOD_REMOVED', 'Method removed'])('knows %s', async (rule) => {
    const { status, stdout } = await jargate(['explain', rule])
    expect(status).toBe(0)
    expect(stdout).toMatch(/method-removed[^]*To stay compatible/)
  })

  test("lists the engine's rules and the policy's", async () => {
    const { stdout } = await jargate(['explain', '--format', 'json'])
    const ids = JSON.parse(stdout).map(({ id }: { id: string }) => id)
    expect(ids).toEqual(expect.arrayContaining(['type-removed', 'module-removed']))
  })
})

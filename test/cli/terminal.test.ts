import { beforeAll, expect, test } from '@jest/globals'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { wantsColour } from '../../src/cli/terminal.js'
import { lamp } from '../check/lamp.js'
import { compileJar } from '../support/java.js'
import { dist, jargate } from '../support/product.js'

const methods = Array.from({ length: 3000 }, (_, index) => `method${index}`)
let diff: string[]

beforeAll(async () => {
  diff = ['diff', await compileJar(lamp(...methods)), await compileJar(lamp())]
})

function start(...flags: string[]) {
  return spawn(process.execPath, [join(dist, 'cli.js'), ...diff, ...flags])
}

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [true, { FORCE_COLOR: '0' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [false, { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [false, { CI: 'true' }, false],
])('on a terminal: %s, with %j, colour is %s', (isTTY, env, expected) => {
  expect(wantsColour({ isTTY }, env)).toBe(expected)
})

test('only text is ever coloured', async () => {
  const isColoured = async (FORCE_COLOR: string | undefined, format: string) => {
    const { stdout } = await jargate([...diff, '--format', format], {
      env: { FORCE_COLOR, NO_COLOR: undefined },
    })
    return stdout.includes('\u001b[')
  }
  expect(await isColoured('1', 'text')).toBe(true)
  expect(await isColoured(undefined, 'text')).toBe(false)
  expect(await isColoured('1', 'markdown')).toBe(false)
  expect(await isColoured('1', 'json')).toBe(false)
})

test('a report far larger than a pipe holds arrives whole', async () => {
  const { status, stdout } = await jargate([...diff, '--format', 'json'])
  expect(status).toBe(1)
  expect(stdout.length).toBeGreaterThan(1_000_000)
  expect(JSON.parse(stdout).modules[0].changes).toHaveLength(methods.length)
})

test('a reader that leaves early changes neither stderr nor the exit status', async () => {
  const child = start('--format', 'json')
  child.stdout.once('data', () => child.stdout.destroy())
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')])
  expect([status, stderr]).toEqual([1, ''])
})

test('a closed stderr does not turn "could not check" into "breaks"', async () => {
  const child = start('--nonsense')
  child.stderr.destroy()
  expect((await once(child, 'close'))[0]).toBe(2)
})

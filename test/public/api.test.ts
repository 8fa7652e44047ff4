import { beforeAll, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as Api from '../../src/index.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compileJar } from '../support/java.js'
import { dist, jargate } from '../support/product.js'

const { check, diff, readReport, renderJson, renderText }: typeof Api = createRequire(import.meta.url)(
  join(dist, 'api.js'),
)
const directory = tempFolder()

beforeAll(async () => {
  const lamp = async (members: string) =>
    readFileSync(await compileJar({ 'a/Lamp.java': `package a; public class Lamp { ${members} }` }))
  writeFiles(directory, {
    'old.jar': await lamp('public void on() {}'),
    'new.jar': await lamp(''),
    'base/new.jar': await lamp(''),
  })
})

test('diff gives the report that the command prints, and a stored one reads back the same', async () => {
  const report = await diff('old.jar', 'new.jar', { directory })
  const { stdout } = await jargate(['diff', 'old.jar', 'new.jar', '--format=json'], { cwd: directory })
  expect([report.outcome, renderJson(report)]).toEqual(['fail', stdout])
  writeFiles(directory, { 'report.json': stdout })
  expect(renderText(readReport(join(directory, 'report.json')))).toBe(renderText(report))
})

test("check takes a base's JARs, and tells its progress", async () => {
  const steps: string[] = []
  const progress = { step: (message: string) => steps.push(message), output() {} }
  const options = { directory, jars: ['new.jar'], baseline: 'old.jar', progress }
  expect((await check(options)).outcome).toBe('fail')
  expect((await check({ ...options, baseJars: 'base/new.jar' })).outcome).toBe('pass')
  expect(steps).toContainEqual(expect.stringContaining('Comparing'))
})

test('what cannot be checked is a report, not a rejection', async () => {
  const reports = await Promise.all([
    diff('absent.jar', 'new.jar', { directory }),
    diff('old.jar', 'new.jar', { directory, oldClasspath: 'absent.jar' }),
    check({ directory: join(directory, 'absent') }),
  ])
  for (const report of reports)
    expect(report).toMatchObject({ outcome: 'error', error: { message: expect.stringContaining('absent') } })
})

test.each<[string, () => Promise<unknown>]>([
  ['diff needs two strings', () => diff('old.jar', undefined as never)],
  ['options must be an object', () => check('folder' as never)],
  ['no option "jar". There are directory,', () => check({ jar: 'new.jar' } as never)],
  ['"failOn" must be "major", "minor" or "never"', () => diff('a', 'b', { failOn: 'patch' as never })],
  ['"classpath" must be a string or an array', () => diff('a', 'b', { classpath: [1] as never })],
  ['"progress" must be an object with', () => check({ progress: console.log as never })],
])('a wrong call rejects: %s', async (message, call) => {
  await expect(call()).rejects.toMatchObject({ name: 'TypeError', message: expect.stringContaining(message) })
})

test('an unexpected error says how to get its stack, and --debug gives it', async () => {
  writeFiles(directory, {
    'fault.cjs': `const path = require('node:path'), { basename } = path
    path.basename = function culprit(file) { return file.endsWith('.jar') ? null.on : basename(file) }`,
  })
  const options = { cwd: directory, nodeFlags: ['--require', './fault.cjs'] }
  const plain = await jargate(['diff', 'old.jar', 'new.jar'], options)
  const debugged = await jargate(['diff', 'old.jar', 'new.jar', '--debug'], options)
  expect([plain.status, debugged.status]).toEqual([2, 2])
  expect(plain.stderr).toMatch(/^jargate: could not check: Unexpected error: .*--debug.*\n$/)
  expect(debugged.stderr).toMatch(/at .*culprit[^]*chunks/)
})

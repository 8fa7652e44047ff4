import { beforeAll, describe, expect, test } from '@jest/globals'
import spawn from 'cross-spawn'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder, writeFiles } from './support/files.js'
import { compileJar } from './support/java.js'
import { dist, projectRoot } from './support/product.js'

describe('the packed package, installed without a network', () => {
  const project = writeFiles(tempFolder('consumer'), { 'package.json': '{}' })
  const run = (program: string, ...args: string[]) =>
    spawn.sync(program, args, { cwd: project, encoding: 'utf8' })

  beforeAll(async () => {
    const lamp = async (members: string) =>
      readFileSync(await compileJar({ 'a/Lamp.java': `package a; public class Lamp { ${members} }` }))
    writeFiles(project, { 'old.jar': await lamp('public void on() {}'), 'new.jar': await lamp('') })
    const offline = ['--offline', '--no-audit', '--no-update-notifier', '--cache', tempFolder('npm')]
    const tarball = run('npm', 'pack', '--silent', projectRoot, ...offline).stdout.trim()
    const { status, stderr } = run('npm', 'install', `./${tarball}`, ...offline)
    if (status !== 0) throw new Error(stderr)
  })

  test('brings no other package, and takes under 10 MB', () => {
    const modules = join(project, 'node_modules')
    const files = readdirSync(modules, { recursive: true, encoding: 'utf8' })
    expect(readdirSync(modules).filter((name) => !name.startsWith('.'))).toEqual(['jargate'])
    expect(files.reduce((sum, file) => sum + statSync(join(modules, file)).size, 0)).toBeLessThan(10e6)
  })

  test('has the command', () => {
    const { status, stdout } = run(join(project, 'node_modules/.bin/jargate'), 'diff', 'old.jar', 'new.jar')
    expect([status, stdout]).toEqual([1, expect.stringContaining('a.Lamp.on')])
  })

  test('works from an ES module and from CommonJS, with types that need no other package', () => {
    const program = `
      import { check, diff, readReport, renderMarkdown, type Change, type Report } from 'jargate'
      declare const console: { log(...values: unknown[]): void }
      async function main() {
        const compared: Report = await diff('old.jar', 'new.jar', { failOn: 'never' })
        const checked = await check({ jars: 'new.jar', baseline: 'old.jar' })
        const [change]: readonly Change[] = compared.modules[0].changes
        // @ts-expect-error
        const refusal = await diff('old.jar', 'new.jar', { failOn: 'mayor' }).catch((error) => error.name)
        console.log(compared.outcome, checked.outcome, change.rule, refusal, typeof readReport)
        console.log(renderMarkdown(checked))
      }
      void main()`
    writeFiles(project, { 'use.mts': program, 'use.cts': program })
    const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc')
    const flags = ['--strict', '--module', 'node16', '--target', 'es2022', '--lib', 'es2022']
    expect(run(process.execPath, tsc, ...flags, 'use.mts', 'use.cts')).toMatchObject({
      status: 0,
      stdout: '',
    })
    for (const file of ['use.mjs', 'use.cjs']) {
      expect(run(process.execPath, file)).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/^pass fail method-removed TypeError function\n[^]*on\(\)/),
        stderr: '',
      })
    }
  })
})

test('the bundle carries the licence of each package that the source imports', () => {
  const source = join(projectRoot, 'src')
  const imported = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [
      ...readFileSync(join(source, file), 'utf8').matchAll(/ from '(?!node:)(@\w+\/[\w-]+|\w[\w-]*)/g),
    ])
    .map(([, name]) => name)
  const notices = readFileSync(join(dist, 'licenses.txt'), 'utf8').split(/^-{80}\n\n/m)
  const bundled = notices.map((notice) => notice.split(' ')[0])
  expect(imported).toContain('zod')
  expect(imported.filter((name) => !bundled.includes(name))).toEqual([])
  expect(notices.filter((notice) => !/copyright|permission/i.test(notice))).toEqual([])
})

import { expect, test } from '@jest/globals'
import spawn from 'cross-spawn'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder } from './support/files.js'
import { compileJar } from './support/java.js'
import { dist, projectRoot } from './support/product.js'

test('the packed package compares two JARs outside the checkout, with nothing else installed', async () => {
  const folder = tempFolder('package')
  expect(spawn.sync('npm', ['pack', '--pack-destination', folder], { cwd: projectRoot }).status).toBe(0)
  expect(spawn.sync('tar', ['-xzf', readdirSync(folder)[0]], { cwd: folder }).status).toBe(0)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package/package.json'), 'utf8'))

  const lamp = (members: string) =>
    compileJar({ 'a/Lamp.java': `package a; public class Lamp { ${members} }` })
  const args = [
    join(folder, 'package', bin.jargate),
    'diff',
    await lamp('public void on() {}'),
    await lamp(''),
  ]
  const { status, stdout } = spawn.sync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  expect(stdout).toContain('a.Lamp.on')
  expect(status).toBe(1)
})

test('the bundle carries the licence of each dependency', () => {
  const { dependencies } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'))
  const notices = readFileSync(join(dist, 'licenses.txt'), 'utf8').split(/^-{80}\n\n/m)
  const bundled = notices.map((notice) => notice.split(' ')[0])
  expect(Object.keys(dependencies).filter((name) => !bundled.includes(name))).toEqual([])
  expect(notices.filter((notice) => !/copyright|permission/i.test(notice))).toEqual([])
})

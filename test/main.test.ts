import { expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { projectRoot } from './support/product.js'

function statusOf(program: string) {
  const script = `import { main } from './src/main.ts'; main(${program})`
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', script]
  return spawnSync(process.execPath, flags, { cwd: projectRoot }).status
}

test("the exit status is the program's", () => {
  expect([statusOf('async () => 0'), statusOf('async () => 1')]).toEqual([0, 1])
})

test('a program that never answers does not pass', () => {
  expect(statusOf('() => new Promise(() => {})')).toBe(2)
})

import { expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { projectRoot } from './support/product.js'

function run(program: string, variables = {}) {
  const script = `import { main } from './src/main.ts'; main(${program})`
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', script]
  const env = { ...process.env, RUNNER_DEBUG: '', ...variables }
  return spawnSync(process.execPath, flags, { cwd: projectRoot, env, encoding: 'utf8' })
}

const statusOf = (program: string) => run(program).status

test("the exit status is the program's", () => {
  expect([statusOf('async () => 0'), statusOf('async () => 1')]).toEqual([0, 1])
})

test('a program that never answers does not pass', () => {
  expect(statusOf('() => new Promise(() => {})')).toBe(2)
})

test('an error that nothing catches is "could not check", with its stack under RUNNER_DEBUG', () => {
  const program = 'async () => { setTimeout(function culprit() { null.on }); return 0 }'
  const [plain, debugged] = [run(program), run(program, { RUNNER_DEBUG: '1' })]
  expect([plain.status, debugged.status]).toEqual([2, 2])
  expect(plain.stderr).toMatch(/^jargate: could not check: Unexpected error: .*--debug.*\n$/)
  expect(debugged.stderr).toMatch(/at .*culprit/)
})

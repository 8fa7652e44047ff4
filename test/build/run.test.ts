import { describe, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildErrors } from '../../src/build/process/build-errors.js'
import { runBuild } from '../../src/build/process/run.js'
import { encodedToken } from '../../src/git/credentials.js'
import { tempFolder } from '../support/files.js'
import { buildOptions } from './options.js'

const token = 'ghs_0123456789abcdef'

async function run(script: string, env: NodeJS.ProcessEnv = {}, directory = tempFolder()) {
  let log = ''
  const progress = { step() {}, output: (text: string) => (log += text) }
  const command = { program: process.execPath, args: ['-e', script], label: 'tool' }
  await runBuild(command, buildOptions(directory, { env, progress }))
  return log
}

const environmentOf = async (env: NodeJS.ProcessEnv) =>
  JSON.parse(await run('console.log(JSON.stringify(process.env))', env))

describe("the build's environment", () => {
  test("holds no token and none of the runner's files", async () => {
    const kept = { GITHUB_SHA: 'abc', GITHUB_ACTOR: 'me', PACKAGES_PASSWORD: 'another secret' }
    const runnerFiles = ['OUTPUT', 'ENV', 'PATH', 'STATE', 'STEP_SUMMARY'].map((name) => [
      `GITHUB_${name}`,
      '/file',
    ])
    const seen = await environmentOf({
      ...kept,
      ...Object.fromEntries(runnerFiles),
      'INPUT_GITHUB-TOKEN': token,
      INPUT_REPOSITORIES: 'https://me:password@localhost/',
      ACTIONS_RUNTIME_TOKEN: 'runtime',
      ACTIONS_ID_TOKEN_REQUEST_URL: 'oidc',
      GITHUB_TOKEN: 'the job token, where the action has that of an app',
      GH_TOKEN: 'likewise',
      ALIAS: token,
      MAVEN_OPTS: `-Dpassword=${token}`,
      GIT_HEADER: `Authorization: Basic ${encodedToken(token)}`,
    })
    expect(Object.fromEntries(Object.entries(seen).filter(([name]) => !name.startsWith('__CF')))).toEqual(
      kept,
    )
  })

  test('loses nothing by chance to a short token', async () => {
    const seen = await environmentOf({ 'INPUT_GITHUB-TOKEN': 'bin', TOOLS: '/usr/bin', SAME: 'bin' })
    expect([seen.TOOLS, seen.SAME]).toEqual(['/usr/bin', undefined])
  })

  test("keeps a developer's own GITHUB_TOKEN outside the action", async () => {
    expect(await environmentOf({ GITHUB_TOKEN: token })).toMatchObject({ GITHUB_TOKEN: token })
  })

  test('is the explanation where a repository refuses the build', async () => {
    const script = 'console.log("[ERROR] status code: 401"); process.exit(1)'
    await expect(run(script, { 'INPUT_GITHUB-TOKEN': token, GITHUB_TOKEN: token })).rejects.toThrow(
      'The build does not get GITHUB_TOKEN',
    )
  })
})

test('a daemon that keeps the pipes open does not hold up the check', async () => {
  const directory = tempFolder()
  const script = `const daemon = child_process.spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'inherit', detached: true })
    fs.writeFileSync('pid', String(daemon.pid)); daemon.unref(); console.log('done')`
  const log = await run(script, {}, directory)
  expect(process.kill(Number(readFileSync(join(directory, 'pid'), 'utf8')))).toBe(true)
  expect(log).toBe('done\n')
})

test('half a line on stdout stays out of an error on stderr', async () => {
  const script = `process.stdout.write(':compileJava')
    setTimeout(() => { process.stderr.write('A.java:1: error: no'); process.exitCode = 3 }, 50)`
  await expect(run(script)).rejects.toMatchObject({
    message: expect.stringContaining('tool ended with exit status 3'),
    details: 'A.java:1: error: no',
  })
})

test('a program that cannot start is named', async () => {
  const command = { program: join(tempFolder(), 'absent'), args: [], label: 'mvn' }
  await expect(runBuild(command, buildOptions(tempFolder()))).rejects.toThrow('Could not start mvn')
})

describe('the details of a failure', () => {
  test.each([
    [
      "kotlinc's errors, without the folder or colour",
      'w: old\n\u001b[31me: file:///work/Lamp.kt:3:5 Unresolved reference\u001b[0m\n\n* What went wrong:\nIt failed',
      'e: Lamp.kt:3:5 Unresolved reference',
    ],
    [
      "Gradle's own, where no compiler failed",
      '> Configure\r\n* Where:\r\nline 3\r\n\r\n* What went wrong:\r\nA problem\r\n> Cause\r\n\r\n* Try:\r\n--scan',
      '* Where:\nline 3\n* What went wrong:\nA problem\n> Cause',
    ],
    [
      "Maven's own, without its advice",
      '[INFO] Building\n[ERROR] Could not resolve a:b -> [Help 1]\n[ERROR] \n[ERROR] To see the full stack trace\n[ERROR] Re-run Maven',
      'Could not resolve a:b',
    ],
    [
      'the last lines of an unknown tool',
      `${'noise\n'.repeat(100)}gave up\n`,
      `${'noise\n'.repeat(39)}gave up`,
    ],
  ])('are %s', (_, output, expected) => {
    expect(buildErrors(output, '/work')).toBe(expected)
  })

  test('are the first errors of many, with a count of the rest', () => {
    const errors = Array.from({ length: 100 }, (_, line) => `A.java:${line}: error: wrong`)
    expect(buildErrors(errors.join('\n'), '/work').split('\n')).toEqual([
      ...errors.slice(0, 40),
      '... and 60 more lines',
    ])
  })
})

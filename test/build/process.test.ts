import { expect, test } from '@jest/globals'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { shellCommand } from '../../src/build/process/launcher.js'
import { runCommand } from '../../src/build/process/process.js'
import { tempFolder } from '../support/files.js'
import { dist } from '../support/product.js'

/** Starts a child, an orphan, and a child in a process group of its own; lists them and itself in `pids`. */
const family = `
  sleep 60 & echo $$ $! > list
  (sleep 60 & echo $! >> list)
  set -m; sleep 60 & echo $! >> list
  echo started; mv list pids; wait`

async function pidsIn(folder: string) {
  while (!existsSync(join(folder, 'pids'))) await sleep(20)
  return readFileSync(join(folder, 'pids'), 'utf8').trim().split(/\s+/)
}

function isRunning(pid: string) {
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim())
}

test.each([
  ['a build', family],
  ['a build that ignores SIGTERM', `trap '' TERM${family}`],
  ['a build that exits with 0 on SIGTERM', `trap 'exit 0' TERM${family}`],
])('aborting %s ends all its processes, and is a failure', async (_, script) => {
  const [folder, controller] = [tempFolder(), new AbortController()]
  const listeners = process.listenerCount('SIGINT')
  const ending = runCommand(
    shellCommand(script, process.env),
    folder,
    process.env,
    undefined,
    controller.signal,
  )
  const pids = await pidsIn(folder)
  expect(pids.filter(isRunning)).toHaveLength(4)
  controller.abort()
  expect(await ending).toEqual({ failure: 'a cancellation', output: expect.stringContaining('started\n') })
  expect(pids.filter(isRunning)).toEqual([])
  expect(process.listenerCount('SIGINT')).toBe(listeners)
})

test('a command that is aborted already does not start', async () => {
  const folder = tempFolder()
  const command = shellCommand('touch started', process.env)
  const ending = await runCommand(command, folder, process.env, undefined, AbortSignal.abort())
  expect(ending.failure).toBe('a cancellation')
  expect(existsSync(join(folder, 'started'))).toBe(false)
})

test.each(['SIGINT', 'SIGTERM'] as const)(
  '%s ends the build, and then jargate without a verdict',
  async (signal) => {
    const folder = tempFolder()
    const args = ['--build-command', family, '--jar', 'lamp.jar', '--repository', `file:${folder}`]
    const child = spawn(process.execPath, [join(dist, 'cli.js'), 'check', '--format=json', ...args], {
      cwd: folder,
    })
    let stdout = ''
    child.stdout.on('data', (text) => (stdout += text))
    const pids = await pidsIn(folder)
    child.kill(signal)
    expect(await once(child, 'close')).toEqual([null, signal])
    expect(pids.filter(isRunning)).toEqual([])
    expect(stdout).toBe('')
  },
)

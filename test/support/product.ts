import { spawn } from 'node:child_process'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url))

/** JARGATE_DIST and JARGATE_NODE run the tests on another build or another Node. */
export const dist = resolve(process.env.JARGATE_DIST ?? join(projectRoot, 'dist'))
const node = process.env.JARGATE_NODE ?? process.execPath

interface RunOptions {
  cwd?: string
  env?: Record<string, string | undefined>
  nodeFlags?: string[]
}

/** Asynchronous, so that servers in the test's own process can answer. The CI's own variables are left out. */
export function runBundle(entry: string, args: string[], { cwd, env, nodeFlags = [] }: RunOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GITHUB|INPUT|RUNNER)_/.test(name))
  const child = spawn(node, [...nodeFlags, join(dist, entry), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((done, fail) => {
    child.on('error', fail).on('close', (status) => done({ status, ...output }))
  })
}

export function jargate(args: string[], options?: RunOptions) {
  return runBundle('cli.js', args, options)
}

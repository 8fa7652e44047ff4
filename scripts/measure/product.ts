// Runs the built CLI, as a user would.
import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { openRepositories } from '../../src/maven/client.js'
import { parseCoordinates } from '../../src/maven/coordinates.js'
import { silent } from '../../src/support/progress.js'
import type { Report } from '../../src/model/report.js'
import type { Pair } from './peers.js'

export const dist = process.env.JARGATE_DIST ?? fileURLToPath(new URL('../../dist', import.meta.url))

export function diffCommand(pair: Pair, ...flags: string[]): string[] {
  const classpath = (flag: string, paths: readonly string[] = []) =>
    paths.length > 0 ? [flag, paths.join(delimiter)] : []
  const classpaths = [
    ...classpath('--old-classpath', pair.oldClasspath),
    ...classpath('--new-classpath', pair.newClasspath),
  ]
  return [process.execPath, join(dist, 'cli.js'), 'diff', pair.old, pair.new, ...classpaths, ...flags]
}

export function historyCommand(artifact: string, last: number): string[] {
  return [process.execPath, join(dist, 'cli.js'), 'history', artifact, '--last', `${last}`]
}

export function diffReport(pair: Pair, ...flags: string[]): Report {
  const [program = '', ...args] = diffCommand(pair, '--format', 'json', ...flags)
  return JSON.parse(spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 30 }).stdout) as Report
}

export const central = openRepositories({
  urls: process.env.JARGATE_REPOSITORY ? [process.env.JARGATE_REPOSITORY] : [],
  projectDir: process.cwd(),
  env: process.env,
  progress: silent,
})

export function coordinatesOf(text: string) {
  const coordinates = parseCoordinates(text)
  if (!coordinates) throw new Error(`${text} is not group:artifact:version`)
  return coordinates
}

export async function download(coordinates: string): Promise<string> {
  return (await central.jar(coordinatesOf(coordinates))).path
}

export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`)
  console.log()
}

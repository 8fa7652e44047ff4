// The other checkers, fetched from Maven Central and driven by the small programs in peers/.
import { execFileSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { memo } from '../../src/support/memo.js'
import { installedJdks } from '../jdks.js'
import { cacheFolder, fetchTool } from '../maven-tools.js'

export interface Peer {
  readonly name: string
  readonly version: string
  readonly artifacts: readonly string[]
  readonly driver: string
  /** It needs Java 21, so it runs on the newest JDK and not on the default one. */
  readonly needsNewJava?: boolean
}

export const japicmp: Peer = {
  name: 'japicmp',
  version: '0.25.6',
  artifacts: ['com.github.siom79.japicmp:japicmp:0.25.6'],
  driver: 'JapicmpBreaks',
}

export const revapi: Peer = {
  name: 'Revapi',
  version: '0.15.1',
  artifacts: ['org.revapi:revapi:0.15.1', 'org.revapi:revapi-java:0.28.4', 'org.slf4j:slf4j-nop:1.7.36'],
  driver: 'RevapiBreaks',
}

export const roseau: Peer = {
  name: 'Roseau',
  version: '0.4.0',
  artifacts: ['io.github.alien-tools:roseau-core:0.4.0'],
  driver: 'RoseauBreaks',
  needsNewJava: true,
}

export const mima: Peer = {
  name: 'MiMa',
  version: '1.1.4',
  artifacts: ['com.typesafe:mima-core_2.13:1.1.4'],
  driver: 'MimaBreaks',
}

export interface Pair {
  readonly old: string
  readonly new: string
  readonly oldClasspath?: readonly string[]
  readonly newClasspath?: readonly string[]
}

export interface Break {
  readonly type: string
  /** The name alone; empty for the type itself, or where the tool's driver does not tell. */
  readonly member: string
  readonly rule: string
  readonly kinds: readonly string[]
}

const launcher = memo((peer: Peer): string[] => {
  const program = (name: string) =>
    peer.needsNewJava ? join(installedJdks()[0]?.home ?? '', 'bin', name) : name
  const classes = join(cacheFolder, 'drivers', peer.driver)
  const classpath = [classes, ...fetchTool(peer.name.toLowerCase(), peer.artifacts)].join(delimiter)
  const source = fileURLToPath(new URL(`peers/${peer.driver}.java`, import.meta.url))
  execFileSync(program('javac'), ['-proc:none', '-nowarn', '-cp', classpath, '-d', classes, source], {
    stdio: 'inherit',
  })
  return [program('java'), '-cp', classpath, peer.driver]
})

export function peerCommand(peer: Peer, pair: Pair): string[] {
  const classpaths = [pair.oldClasspath, pair.newClasspath].map((paths = []) => paths.join(delimiter))
  return [...launcher(peer), pair.old, pair.new, ...classpaths]
}

export function peerBreaks(peer: Peer, pair: Pair): Break[] {
  const [program = '', ...args] = peerCommand(peer, pair)
  const output = execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, stdio: 'pipe' })
  return output
    .split(/\r?\n/)
    .map((line) => line.split('\t'))
    .filter((cells) => cells.length === 4)
    .map(([type = '', member = '', rule = '', kinds = '']) => ({
      type,
      member,
      rule,
      kinds: kinds.trim().split(' '),
    }))
}

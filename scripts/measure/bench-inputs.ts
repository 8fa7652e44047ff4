// The JARs that the benchmark compares. They are made once and kept in .cache/bench.
import JSZip from 'jszip'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openArchive } from '../../src/archive/archive.js'
import { installedJdks } from '../jdks.js'
import { cacheFolder } from '../maven-tools.js'
import { classBytes } from './class-writer.js'
import type { Pair } from './peers.js'
import { download } from './product.js'

type Entries = Iterable<readonly [string, Uint8Array | undefined]>

const folder = join(cacheFolder, 'bench')

async function jar(name: string, entries: () => Entries): Promise<string> {
  const path = join(folder, `${name}.jar`)
  if (existsSync(path)) return path
  const zip = new JSZip()
  for (const [entry, bytes] of entries()) if (bytes) zip.file(entry, bytes, { createFolders: false })
  mkdirSync(folder, { recursive: true })
  writeFileSync(path, await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }))
  return path
}

export async function released(artifact: string, old: string, current: string): Promise<Pair> {
  return { old: await download(`${artifact}:${old}`), new: await download(`${artifact}:${current}`) }
}

/** The old release with five classes from the new one. */
export async function pullRequestSized(pair: Pair): Promise<Pair> {
  const taken = ['net/HttpHeaders', 'base/Joiner', 'collect/ImmutableList', 'collect/Maps', 'io/ByteStreams']
  const [old, current] = [openArchive(pair.old), openArchive(pair.new)]
  const entries = () => {
    const differing = old.names.filter((name) => {
      const [before, after] = [old.read(name), current.read(name)]
      return name.endsWith('.class') && before && after && !before.equals(after)
    })
    const preferred = differing.filter((name) => taken.some((suffix) => name.endsWith(`/${suffix}.class`)))
    const five = [...new Set([...preferred, ...differing.filter((name) => !name.includes('$'))])].slice(0, 5)
    return old.names.map((name) => [name, (five.includes(name) ? current : old).read(name)] as const)
  }
  return { old: pair.old, new: await jar('guava-pull-request', entries) }
}

export async function javaBase(): Promise<Pair> {
  const of = (version: number) =>
    jar(`java.base-${version}`, () => {
      const home = installedJdks().find((jdk) => jdk.version === version)?.home
      if (!home) throw new Error(`The benchmark needs JDK ${version}.`)
      const scratch = join(folder, 'extracted')
      rmSync(scratch, { recursive: true, force: true })
      const image = join(home, 'lib', 'modules')
      execFileSync(join(home, 'bin', 'jimage'), [
        'extract',
        '--include',
        'regex:/java.base/.*',
        '--dir',
        scratch,
        image,
      ])
      const root = join(scratch, 'java.base')
      const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
        name.endsWith('.class'),
      )
      return names.sort().map((name) => [name.replaceAll('\\', '/'), readFileSync(join(root, name))] as const)
    })
  return { old: await of(17), new: await of(25) }
}

/** Every tenth top-level class with its nested ones, picked by name so that both sides pick the same. */
export async function tenthOf(pair: Pair): Promise<Pair> {
  const topLevel = (name: string) => name.replace(/(\$.*)?\.class$/, '')
  const names = [...new Set(openArchive(pair.new).names.map(topLevel))].sort()
  const kept = new Set(names.filter((_, index) => index % 10 === 0))
  const of = (side: 'old' | 'new') => {
    const archive = openArchive(pair[side])
    const entries = archive.names.filter((name) => kept.has(topLevel(name)))
    return jar(`ec2-tenth-${side}`, () => entries.map((name) => [name, archive.read(name)] as const))
  }
  return { old: await of('old'), new: await of('new') }
}

export interface Shape {
  /** A chain of classes, or a ladder in which each interface extends the two before it. */
  readonly kind: 'chain' | 'diamonds'
  /** The root loses a method, or every type gains one. */
  readonly change: 'root' | 'all'
}

export async function hierarchy({ kind, change }: Shape, size: number): Promise<Pair> {
  const of = (side: 'old' | 'new') =>
    jar(`${kind}-${change}-${size}-${side}`, () =>
      Array.from({ length: size }, (_, index) => {
        const parents = [index - 1, index - 2]
          .filter((parent) => parent >= 0)
          .map((parent) => `deep/T${parent}`)
        const extra = change === 'all' ? side === 'new' : side === 'old' && index === 0
        const methods = [`a${index}`, `b${index}`, ...(extra ? [`c${index}`] : [])]
        const name = `deep/T${index}`
        return [
          `${name}.class`,
          classBytes({ name, isInterface: kind === 'diamonds', supertypes: parents, methods }),
        ] as const
      }),
    )
  return { old: await of('old'), new: await of('new') }
}

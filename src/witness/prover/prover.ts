// Asks javac and the JVM about many witnesses at once. The programs in java/ say how, and which files they read.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { readClass } from '../../classfile/class-file.js'
import { onInterrupt } from '../../support/interrupt.js'
import type { Draft } from '../drafts.js'
import { openJvm, readRows } from './jvm.js'
import { linkFailures } from './link.js'

/** The errors that the new version gave. There are none unless the witness was sound with the old one. */
export interface Trial {
  readonly compiles: boolean
  readonly source: readonly string[]
  readonly binary: readonly string[]
}

export type Prover = (drafts: readonly Draft[]) => Promise<Trial[]>

/** Each version's JAR or folder, followed by its dependencies. */
export type Classpaths = Readonly<Record<'old' | 'new', readonly string[]>>

const suffix = /(?<=Witness\d*)_w(\d+)/g

/** The prover throws a `CheckError` if there is no JDK, or if it fails or takes too long. */
export function proverFor(classpaths: Classpaths, env: NodeJS.ProcessEnv, seconds?: number): Prover {
  return async (drafts) => {
    const folder = mkdtempSync(join(tmpdir(), 'jargate-prove-'))
    const remove = async () => rmSync(folder, { recursive: true, force: true })
    const release = onInterrupt(remove)
    try {
      const run = openJvm(folder, classpaths, env, seconds)
      const sources = join(folder, 'sources')
      mkdirSync(sources)
      drafts.forEach((draft, index) => writeFileSync(join(sources, `${index}.java`), draft(`_w${index}`)))
      await run('Compile')
      const trials = drafts.map(() => ({ compiles: true, source: [] as string[], binary: [] as string[] }))
      for (const [version, file = '', message = ''] of readRows(join(folder, 'errors.tsv'))) {
        const trial = trials[Number.parseInt(file)]
        if (trial && version === 'old') trial.compiles = false
        else trial?.source.push(message.replace(suffix, ''))
      }

      const classes = join(folder, 'classes-old')
      const files = readdirSync(classes).map((entry) =>
        readClass(readFileSync(resolve(classes, entry)), { label: entry }),
      )
      for (const { client, error } of await linkFailures(files, folder, run)) {
        const [, index] = [...client.matchAll(suffix)][0] ?? []
        trials[Number(index)]?.binary.push(error.replace(suffix, ''))
      }
      return trials
    } finally {
      await remove()
      await release()
    }
  }
}

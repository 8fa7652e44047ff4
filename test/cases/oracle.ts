import { spawn, spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { compile, filesIn, quickJvm } from '../support/java.js'
import { writeFiles } from '../support/files.js'
import { projectRoot } from '../support/product.js'
import { type Case, formatCase } from './case-file.js'

/** The error that shows a break and, if the oracle derived it, the client that met it. */
export interface Proof {
  readonly error: string
  readonly client: string
}

/** What javac and the JVM say about one change. */
export interface Truth {
  readonly name: string
  /** The section that holds the changed library, and the name of its JAR. */
  readonly version: string
  /** Why there is no answer, such as a version that does not compile. */
  readonly problem?: string
  readonly binary?: Proof
  readonly source?: Proof
  /** Where nothing breaks: a derived client that compiles only against the new version. */
  readonly offer?: Proof
}

export interface Judged {
  /** Holds old.jar, new.jar and dep.jar, with a package for each case, and truth.tsv. */
  readonly folder: string
  readonly truths: readonly Truth[]
}

/** Judges one batch at a time. For a case without a client section, it derives clients from the old version. */
export type Oracle = (cases: readonly Case[]) => Promise<Judged>

const cache = join(projectRoot, '.cache/oracle')

/** All batches share one JVM, which starts only if one of them is not in the cache. */
export async function withOracle<T>(work: (oracle: Oracle) => Promise<T>, jvmFlags = quickJvm): Promise<T> {
  const sources = oracleSources()
  const program = hash(JSON.stringify(sources) + javaVersion())
  let jvm: ReturnType<typeof startJvm> | undefined
  try {
    return await work(async (cases) => {
      const input = cases.map((c) => formatCase({ ...c, header: [] })).join('')
      const folder = await cached(hash(program + input), async (draft) => {
        const classes = await cached(program, (to) => writeFiles(to, filesIn(compile(sources))))
        writeFileSync(join(draft, 'input.cases'), input)
        await (jvm ??= startJvm(classes, jvmFlags)).judge(draft)
      })
      return { folder, truths: readTruths(folder) }
    })
  } finally {
    jvm?.stop()
  }
}

export function judgeCases(cases: readonly Case[]) {
  return withOracle((oracle) => oracle(cases))
}

/** As in an `expect` line: "binary source", "source" or nothing. */
export function breaksOf(truth: Truth) {
  return (['binary', 'source'] as const).filter((kind) => truth[kind]).join(' ')
}

function oracleSources() {
  const folders = ['test/cases/oracle', 'test/differential/clients'].map((path) => join(projectRoot, path))
  return Object.fromEntries(
    folders.flatMap((folder) =>
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    ),
  )
}

function javaVersion() {
  return spawnSync('java', ['-version'], { encoding: 'utf8' }).stderr
}

function hash(text: string) {
  return createHash('sha256').update(text).digest('hex').slice(0, 20)
}

/** The folder appears whole or not at all, also when test workers race for it. */
async function cached(key: string, fill: (draft: string) => unknown) {
  const folder = join(cache, key)
  if (existsSync(folder)) return folder
  mkdirSync(cache, { recursive: true })
  const draft = mkdtempSync(`${folder}-`)
  try {
    await fill(draft)
    renameSync(draft, folder)
  } catch (error) {
    rmSync(draft, { recursive: true, force: true })
    if (!existsSync(folder)) throw error
  }
  return folder
}

function startJvm(classes: string, jvmFlags: readonly string[]) {
  const flags = [...jvmFlags, '-Xmn768m', '-XX:ReservedCodeCacheSize=240m', '-Duser.language=en']
  const child = spawn('java', [...flags, '-cp', classes, 'Oracle'], { stdio: ['pipe', 'pipe', 'inherit'] })
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return {
    async judge(folder: string) {
      child.stdin.write(`${folder}\n`)
      if ((await replies.next()).done) throw new Error('The oracle stopped; its error is above.')
    },
    stop: () => child.stdin.end(),
  }
}

function readTruths(folder: string): Truth[] {
  const rows = readFileSync(join(folder, 'truth.tsv'), 'utf8').split(/\r?\n/).filter(Boolean)
  const proof = (error = '', client = '') => (error ? { error, client } : undefined)
  return rows.map((row) => {
    const [name = '', version = '', problem, ...cells] = row.split('\t')
    const [binary, source, offer] = [0, 2, 4].map((column) => proof(cells[column], cells[column + 1]))
    return { name, version, problem: problem || undefined, binary, source, offer }
  })
}

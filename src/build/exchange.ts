// The folder through which the Maven extension and the Gradle init script talk to us. description.ts has the formats.
//   ask           from us: the build is ours to direct. Without it, it is the user's command, and is only watched.
//   lean          from us: leave out the steps that shape no JAR
//   plan.json     from the build, before it compiles: all its modules
//   order         from us, and awaited if `ask` exists: lines of "build ID" and "reuse ID JAR", with tabs between
//   *.built.json  from the build: the modules that it has built
//   steps.json    from the build: what ran, and what was left out
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import * as z from 'zod'
import { CheckError, messageOf } from '../support/errors.js'
import { realPath } from '../support/real-path.js'
import { describedModule, stepSummary, type DescribedModule, type StepSummary } from './description.js'

export interface FinishedBuild {
  /** Empty if our hook never ran. */
  readonly modules: readonly DescribedModule[]
  /** On the file system's clock, which lags behind `Date.now()`. */
  readonly startedAt: number
  readonly steps: StepSummary | undefined
}

export interface Order {
  /** The ids of the modules to build, with whatever they need. */
  readonly build: readonly string[]
  /** JARs, by the id of their module, to take in place of building it. */
  readonly reuse: ReadonlyMap<string, string>
}

/** `watched` is for a command of the user's own. */
export type BuildMode = 'lean' | 'full' | 'watched'

interface Conversation {
  readonly env: NodeJS.ProcessEnv
  readonly mode: BuildMode
  /** Unless the build is only watched, it waits for the answer. */
  readonly onPlan: (plan: readonly DescribedModule[]) => Promise<Order>
}

const pollMilliseconds = 20

/** Gives `build` the folder, and returns what it said there. */
export async function describeBuild(
  { env, mode, onPlan }: Conversation,
  build: (folder: string) => Promise<void>,
): Promise<FinishedBuild> {
  const folder = makeFolder(env)
  const startedAt = await nextTickOfFileClock(folder)
  const [plan, steps] = [join(folder, 'plan.json'), join(folder, 'steps.json')]
  if (mode !== 'watched') writeFileSync(join(folder, 'ask'), '')
  if (mode === 'lean') writeFileSync(join(folder, 'lean'), '')
  let planFailure: { error: unknown } | undefined
  const answer = async () => {
    try {
      writeOrder(folder, await onPlan(read(plan, z.array(describedModule))))
    } catch (error) {
      planFailure = { error }
      writeOrder(folder, { build: [], reuse: new Map() })
    }
  }
  const poll = setInterval(() => {
    if (!existsSync(plan)) return
    clearInterval(poll)
    // This fails only where the build has ended, and the folder is gone.
    answer().catch(() => {})
  }, pollMilliseconds)
  try {
    await build(folder)
    if (planFailure && mode !== 'watched') throw planFailure.error
    const results = readdirSync(folder).filter((name) => name.endsWith('.built.json'))
    const files = [plan, ...results.sort().map((name) => join(folder, name))].filter((file) =>
      existsSync(file),
    )
    const latest = new Map<string, DescribedModule>()
    for (const module of files.flatMap((file) => read(file, z.array(describedModule)))) {
      // A command may run the tool again for something other than packaging.
      if (module.built?.jar !== undefined || !latest.get(module.id)?.built?.jar) latest.set(module.id, module)
    }
    return {
      modules: [...latest.values()],
      startedAt,
      steps: existsSync(steps) ? read(steps, stepSummary) : undefined,
    }
  } finally {
    clearInterval(poll)
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

function writeOrder(folder: string, { build, reuse }: Order): void {
  const lines = [...build.map((id) => ['build', id]), ...[...reuse].map((entry) => ['reuse', ...entry])]
  writeFileSync(join(folder, 'order.tmp'), lines.map((line) => `${line.join('\t')}\n`).join(''))
  renameSync(join(folder, 'order.tmp'), join(folder, 'order'))
}

function makeFolder(env: NodeJS.ProcessEnv): string {
  try {
    return realPath(mkdtempSync(join(env.RUNNER_TEMP || tmpdir(), 'jargate-build-')))
  } catch (error) {
    const variable = env.RUNNER_TEMP ? 'RUNNER_TEMP' : 'TMPDIR'
    throw new CheckError(
      `Could not prepare the build: ${messageOf(error)}. Set ${variable} to a writable folder.`,
    )
  }
}

/** A time that no file written so far has, although file times advance in steps. */
async function nextTickOfFileClock(folder: string): Promise<number> {
  const clock = join(folder, 'clock')
  const now = () => {
    writeFileSync(clock, 'tick')
    return statSync(clock).ctimeMs
  }
  const before = now()
  for (let waited = 0; waited < 1000 && now() === before; waited++) await setTimeout(1)
  return now()
}

function read<Content>(path: string, schema: z.ZodType<Content>): Content {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')))
  } catch (error) {
    throw new CheckError(
      'Could not read what the build said about its modules. Name the JARs with the jar input instead.',
      messageOf(error),
    )
  }
}

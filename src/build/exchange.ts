// The folder through which the Maven extension and the Gradle init script talk to us:
//   plan.json       from the build, before it compiles: all its modules
//   ask, selection  from us: if `ask` exists, the build waits for the ids of the modules to build
//   *.built.json    from the build: the modules that it has built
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

const plannedModule = z.object({
  id: z.string(),
  group: z.string(),
  artifact: z.string(),
  version: z.string().optional(),
  directory: z.string(),
  /** Further names by which `modules` may select it. */
  aliases: z.array(z.string()).optional(),
  skip: z.object({ kind: z.enum(['pom', 'unpublished']), reason: z.string() }).optional(),
})

const describedModule = plannedModule.extend({
  built: z
    .object({
      jar: z.string().optional(),
      classpath: z.array(z.string()),
      /** Ids. */
      dependsOn: z.array(z.string()),
      sourceRoots: z.array(z.string()),
    })
    .optional(),
})

export type DescribedModule = z.infer<typeof describedModule>

export interface FinishedBuild {
  /** Empty if our hook never ran. */
  readonly modules: readonly DescribedModule[]
  /** On the file system's clock, which lags behind `Date.now()`. */
  readonly startedAt: number
}

const pollMilliseconds = 20

interface Conversation {
  readonly env: NodeJS.ProcessEnv
  /** Whether the build waits for the result of `onPlan`. */
  readonly selects: boolean
  /** Returns the ids of the modules to build. */
  readonly onPlan: (plan: readonly DescribedModule[]) => readonly string[]
}

/** Gives `build` the folder, and returns what it said there. */
export async function describeBuild(
  { env, selects, onPlan }: Conversation,
  build: (folder: string) => Promise<void>,
): Promise<FinishedBuild> {
  const folder = makeFolder(env)
  const startedAt = await nextTickOfFileClock(folder)
  const plan = join(folder, 'plan.json')
  if (selects) writeFileSync(join(folder, 'ask'), '')
  let planFailure: { error: unknown } | undefined
  const poll = setInterval(() => {
    if (!existsSync(plan)) return
    clearInterval(poll)
    let ids: readonly string[] = []
    try {
      ids = onPlan(readModules(plan))
    } catch (error) {
      planFailure = { error }
    }
    writeFileSync(join(folder, 'selection.tmp'), ids.join('\n'))
    renameSync(join(folder, 'selection.tmp'), join(folder, 'selection'))
  }, pollMilliseconds)
  try {
    await build(folder)
    if (planFailure && selects) throw planFailure.error
    const results = readdirSync(folder).filter((name) => name.endsWith('.built.json'))
    const files = [plan, ...results.sort().map((name) => join(folder, name))].filter((file) =>
      existsSync(file),
    )
    const latest = new Map<string, DescribedModule>()
    for (const module of files.flatMap(readModules)) {
      // A command may run the tool again for something other than packaging.
      if (module.built?.jar !== undefined || !latest.get(module.id)?.built?.jar) latest.set(module.id, module)
    }
    return { modules: [...latest.values()], startedAt }
  } finally {
    clearInterval(poll)
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

function makeFolder(env: NodeJS.ProcessEnv): string {
  try {
    return mkdtempSync(join(env.RUNNER_TEMP || tmpdir(), 'jargate-build-'))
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

function readModules(path: string): DescribedModule[] {
  try {
    return z.array(describedModule).parse(JSON.parse(readFileSync(path, 'utf8')))
  } catch (error) {
    throw new CheckError(
      'Could not read what the build said about its modules. Name the JARs with the jar input instead.',
      messageOf(error),
    )
  }
}

import { existsSync, statSync } from 'node:fs'
import { CheckError } from '../support/errors.js'
import { realPath } from '../support/real-path.js'
import { parseArtifact, withCoordinates } from './artifact.js'
import type { DescribedModule } from './description.js'
import { describeBuild, type BuildMode, type FinishedBuild, type Order } from './exchange.js'
import { runGradle, withInitScript } from './gradle/gradle.js'
import { mavenVariables, runMaven } from './maven/maven.js'
import { assembleProject } from './modules.js'
import { namedJars, packagedJars } from './prebuilt/prebuilt.js'
import { findLauncher, shellCommand, toolsOf } from './process/launcher.js'
import { BuildFailure, runBuild } from './process/run.js'
import {
  coordinatesOf,
  type BuildOptions,
  type BuiltProject,
  type ModuleCoordinates,
  type Narrowing,
} from './project.js'
import { selectModules } from './selection.js'
import { stepLines } from './step-lines.js'

interface Found {
  readonly tool: BuiltProject['tool']
  readonly modules: readonly DescribedModule[]
  readonly warnings: readonly string[]
}

/** Builds the project, or takes the JARs that are given, and says what each module is. */
export async function buildProject(given: BuildOptions): Promise<BuiltProject> {
  if (!existsSync(given.directory) || !statSync(given.directory).isDirectory()) {
    throw new CheckError(`There is no folder ${given.directory}. Check working-directory.`)
  }
  if (given.artifact !== undefined) parseArtifact(given.artifact)
  let isAnnounced = false
  const onCoordinates = (modules: readonly ModuleCoordinates[]) => {
    if (!isAnnounced) given.onCoordinates?.(modules.map(coordinatesOf))
    isAnnounced = true
  }
  let narrowing: Narrowing | undefined
  const onPlan: BuildOptions['onPlan'] = async (plan) => (narrowing = await given.onPlan?.(plan))
  // Build tools report real paths, and ours are compared with theirs.
  const options = { ...given, directory: realPath(given.directory), onCoordinates, onPlan }
  const { tool, modules, warnings } = await findModules(options)
  const project = assembleProject(
    tool,
    modules,
    await selectModules(modules, options, narrowing?.wants),
    options,
  )
  onCoordinates(project.modules)
  return { ...project, warnings: [...warnings, ...project.warnings] }
}

async function findModules(options: BuildOptions): Promise<Found> {
  const { command, jars } = options
  if (command === undefined)
    return jars.length > 0 ? { tool: 'prebuilt', ...namedJars(options) } : runTool(options)
  const build = await observe(options, 'watched', (exchange) => runOwnCommand(command, exchange, options))
  return { tool: 'custom', ...(jars.length > 0 ? namedJars(options, build) : outputOf(build, options)) }
}

/** The lean build, and the full one if a step that was left out may be what the lean one lacked. */
async function runTool(options: BuildOptions): Promise<Found> {
  const { tool, command } = findLauncher(options.directory, options.env)
  const run = tool === 'maven' ? runMaven : runGradle
  let isPlanned = false
  const onPlan: BuildOptions['onPlan'] = async (plan) => {
    isPlanned = true
    return options.onPlan?.(plan)
  }
  const build = async (mode: BuildMode) => {
    const finished = await observe({ ...options, onPlan }, mode, (exchange) =>
      run(command, exchange, options),
    )
    return { tool, ...outputOf(finished, options) }
  }
  if (options.full) return build('full')
  try {
    return await build('lean')
  } catch (error) {
    if (!(error instanceof BuildFailure && error.reason === 'other' && isPlanned)) throw error
    options.progress.step('The lean build failed, so the full one runs')
    const found = await build('full').catch((second: unknown) => {
      throw second instanceof BuildFailure && second.reason === 'other' ? bothFailed(error, second) : second
    })
    const cause = error.details?.split('\n', 1)[0] ?? error.message
    const warning = `The lean build failed, so the full build ran. Set full-build to save that time. ${cause}`
    return { ...found, warnings: [warning, ...found.warnings] }
  }
}

function bothFailed(lean: BuildFailure, full: BuildFailure): CheckError {
  if (lean.details === full.details) return full
  return new CheckError(full.message, `The lean build:\n${lean.details}\n\nThe full build:\n${full.details}`)
}

async function observe(options: BuildOptions, mode: BuildMode, run: (exchange: string) => Promise<void>) {
  const onPlan = async (plan: readonly DescribedModule[]): Promise<Order> => {
    const narrowing = await options.onPlan?.(plan)
    if (options.jars.length > 0) return { build: [], reuse: new Map() }
    const { chosen } = await selectModules(plan, options, narrowing?.wants)
    const modules = chosen.map(coordinatesOf)
    // Whether `artifact` fits several modules depends on which of them turn out to have classes.
    if (options.artifact === undefined) options.onCoordinates?.(modules.filter(({ group }) => group))
    else if (modules.length === 1) options.onCoordinates?.(withCoordinates(modules, options))
    if (mode === 'lean') return { build: chosen.map(({ id }) => id), reuse: narrowing?.reuse ?? new Map() }
    // A module may hand files to another without declaring so. The full build therefore has them all.
    const isWhole = options.modules.length === 0 && chosen.length > 0
    return { build: (isWhole ? plan : chosen).map(({ id }) => id), reuse: new Map() }
  }
  const started = performance.now()
  const build = await describeBuild({ env: options.env, mode, onPlan }, run)
  for (const line of stepLines(build.steps, performance.now() - started)) options.progress.step(line)
  return build
}

async function runOwnCommand(command: string, exchange: string, options: BuildOptions): Promise<void> {
  const mayRunMaven = toolsOf(options.directory).includes('maven') || /\bmvnw?\b/.test(command)
  const maven = mayRunMaven ? mavenVariables(exchange, options) : {}
  const { script, variables } = withInitScript(command, exchange)
  const { label } = shellCommand(command, options.env)
  await runBuild({ ...shellCommand(script, options.env), label }, options, { ...maven, ...variables })
}

function outputOf(build: FinishedBuild, options: BuildOptions) {
  if (build.modules.length > 0) return { modules: build.modules, warnings: [] }
  const found = packagedJars(options, build)
  if (found.modules.length > 0) return found
  throw new CheckError(
    'The build succeeded, but did not say which JARs it made, and wrote none to a target folder. Set jar to their paths, with the command in build-command.',
  )
}

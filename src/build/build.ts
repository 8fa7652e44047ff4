import { existsSync, realpathSync, statSync } from 'node:fs'
import { CheckError } from '../support/errors.js'
import { parseArtifact, withCoordinates } from './artifact.js'
import { describeBuild, type DescribedModule, type FinishedBuild } from './exchange.js'
import { runGradle, withInitScript } from './gradle/gradle.js'
import { findLauncher, shellCommand, toolsOf } from './process/launcher.js'
import { mavenVariables, runMaven } from './maven/maven.js'
import { assembleProject } from './modules.js'
import { namedJars, packagedJars } from './prebuilt/prebuilt.js'
import type { BuildOptions, BuiltProject, ModuleCoordinates } from './project.js'
import { runBuild } from './process/run.js'
import { selectModules } from './selection.js'

/** Builds the project once, or takes the JARs that are given, and says what each module is. */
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
  // Build tools report real paths, and ours are compared with theirs.
  const options = { ...given, directory: realpathSync(given.directory), onCoordinates }
  const { tool, modules, warnings } = await findModules(options)
  const project = assembleProject(tool, modules, options)
  onCoordinates(project.modules)
  return { ...project, warnings: [...warnings, ...project.warnings] }
}

async function findModules(options: BuildOptions) {
  const { command, jars, directory, env } = options
  if (command === undefined && jars.length > 0) return { tool: 'prebuilt' as const, ...namedJars(options) }
  if (command !== undefined) {
    const build = await observe(options, false, (exchange) => runOwnCommand(command, exchange, options))
    return {
      tool: 'custom' as const,
      ...(jars.length > 0 ? namedJars(options, build) : outputOf(build, options)),
    }
  }
  const { tool, command: launcher } = findLauncher(directory, env)
  const run = tool === 'maven' ? runMaven : runGradle
  const build = await observe(options, options.modules.length > 0, (exchange) =>
    run(launcher, exchange, options),
  )
  return { tool, ...outputOf(build, options) }
}

function observe(options: BuildOptions, selects: boolean, run: (exchange: string) => Promise<void>) {
  const onPlan = (plan: readonly DescribedModule[]) => {
    if (options.jars.length > 0) return []
    const { chosen } = selectModules(plan, options)
    const modules = chosen.map(coordinatesOf)
    // Whether `artifact` fits several modules depends on which of them turn out to have classes.
    if (options.artifact === undefined) options.onCoordinates?.(modules.filter(({ group }) => group))
    else if (modules.length === 1) options.onCoordinates?.(withCoordinates(modules, options))
    return chosen.map(({ id }) => id)
  }
  return describeBuild({ env: options.env, selects, onPlan }, run)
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

function coordinatesOf({ group, artifact, version }: ModuleCoordinates | DescribedModule): ModuleCoordinates {
  return { group, artifact, version }
}

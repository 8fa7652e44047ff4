import { existsSync, statSync } from 'node:fs'
import { openPackaged } from '../archive/packaging.js'
import { CheckError } from '../support/errors.js'
import { withCoordinates } from './artifact.js'
import type { DescribedModule } from './description.js'
import {
  coordinatesOf,
  moduleName,
  type BuildOptions,
  type BuiltModule,
  type BuiltProject,
} from './project.js'
import { skippedModule, type Selection } from './selection.js'
import { sourceRootsOf } from './source-roots.js'

/** Turns what a build said about its modules into those to check and those to skip. */
export function assembleProject(
  tool: BuiltProject['tool'],
  all: readonly DescribedModule[],
  selection: Selection,
  options: BuildOptions,
): BuiltProject {
  const skipped = [...selection.skipped]
  const modules: BuiltModule[] = []
  const byId = new Map(all.map((module) => [module.id, module]))
  for (const module of selection.chosen) {
    const { group, artifact, version, directory, built } = module
    if (!built) {
      const isAskedFor =
        !options.ignoreUnknownModules && options.modules.some((name) => !name.startsWith('!'))
      if (isAskedFor || !all.some((other) => other.built)) throw noJar(module)
      skipped.push(skippedModule(module, 'not-selected', 'left out by the build command'))
      continue
    }
    const { jar, dependencies, resolved, pom } = built
    if (jar === undefined || !existsSync(jar) || !statSync(jar).isFile()) throw noJar(module)
    const classpath = built.classpath.filter((path) => existsSync(path))
    const dependsOn = reachableFrom(module, byId).map(moduleName)
    const sourceRoots = sourceRootsOf(directory, built.sourceRoots)
    const result = {
      group,
      artifact,
      version,
      jar,
      classpath,
      dependsOn,
      directory,
      sourceRoots,
      dependencies,
      resolved,
      pom,
    }
    // A JAR that the user named is checked even when empty.
    if (options.jars.length > 0 || holdsClasses(jar)) modules.push(result)
    else skipped.push({ ...skippedModule(module, 'no-classes', 'no classes'), module: result })
  }
  const named = withCoordinates(modules, options)
  // The input `artifact` renames the only module.
  const outline = all.map((module) => {
    const renamed =
      options.artifact === undefined ? undefined : named.find(({ jar }) => jar === module.built?.jar)
    return renamed ? { ...module, ...coordinatesOf(renamed) } : module
  })
  return { tool, modules: named, skipped, outline, warnings: selection.warnings }
}

function noJar(module: DescribedModule): CheckError {
  return new CheckError(
    `The build made no JAR for ${moduleName(module)}. Give a build-command that packages it, such as "mvn package", or leave it out with modules.`,
  )
}

function holdsClasses(jar: string): boolean {
  return openPackaged(jar).archive.names.some((name) => /(?<!(module|package)-info)\.class$/.test(name))
}

function reachableFrom(
  start: DescribedModule,
  byId: ReadonlyMap<string, DescribedModule>,
): DescribedModule[] {
  const reached = new Set([start])
  for (const module of reached) {
    for (const sibling of module.built?.dependsOn.flatMap((id) => byId.get(id) ?? []) ?? [])
      reached.add(sibling)
  }
  return [...reached].slice(1)
}

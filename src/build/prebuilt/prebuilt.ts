import { existsSync, statSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { CheckError } from '../../support/errors.js'
import { realPath } from '../../support/real-path.js'
import type { DescribedModule } from '../description.js'
import type { FinishedBuild } from '../exchange.js'
import { findFiles } from './glob.js'
import { describeJars, type JarModule } from './jar-modules.js'
import { moduleName, type BuildOptions } from '../project.js'

const sideJar = /^original-|-(sources|javadoc|tests|test-sources|test-javadoc|test-fixtures)\.jar$/i

interface Found {
  readonly modules: readonly DescribedModule[]
  readonly warnings: readonly string[]
}

/** The modules of the `jar` input. */
export function namedJars(options: BuildOptions, build?: FinishedBuild): Found {
  const { directory } = options
  const jars = [...new Set(options.jars.flatMap((pattern) => matchingJars(pattern, options)))]
  const described = build?.modules ?? []
  const isCurrent = ({ jar }: JarModule) =>
    !build || writtenBy(build, jar) || makerOf(jar, described) !== undefined
  const all = describeJars(jars, options)
  const current = all.filter(isCurrent)
  // An unknown tool may have left a JAR alone because it is up to date, so that one goes only for a reason.
  const isLeftOver = (module: JarModule) =>
    current.some(
      (other) => described.length > 0 || options.artifact !== undefined || isSameModule(other, module),
    )
  const modules = withoutClassifiers(all.filter((module) => isCurrent(module) || !isLeftOver(module)))
  refuseTwins(modules, directory)
  return {
    modules: modules.map((module) => withKnowledgeOf(described, module, modules)),
    warnings: modules
      .filter((module) => !isCurrent(module))
      .map(
        ({ jar }) => `The build command did not write ${relative(directory, jar)}, so it may be out of date.`,
      ),
  }
}

/** The fallback for a Maven that did not load our extension: the JARs that it has just written. */
export function packagedJars(options: BuildOptions, build: FinishedBuild): Found {
  const jars = findFiles(options.directory, '**/target/*.jar').filter(
    (jar) => !sideJar.test(basename(jar)) && writtenBy(build, jar),
  )
  const modules = withoutClassifiers(describeJars(jars, options))
  refuseTwins(modules, options.directory)
  const warning =
    'The build did not describe its modules, so each JAR that it wrote to a target folder is checked, without its classpath.'
  return { modules, warnings: [warning] }
}

function matchingJars(pattern: string, { directory, command }: BuildOptions): string[] {
  const path = resolve(directory, pattern)
  if (existsSync(path) && !statSync(path).isDirectory()) return [path]
  const isFolder = existsSync(path)
  const matches = isFolder ? findFiles(path, '*.jar') : findFiles(directory, pattern)
  const jars = matches.filter((file) => /\.jar$/i.test(file) && !sideJar.test(basename(file)))
  const found = jars.length > 0 ? jars : matches.filter((file) => /\.[aw]ar$/i.test(file))
  if (found.length > 0) return found
  const remedy = command
    ? 'Check where build-command puts it'
    : 'Build it in an earlier step, or set build-command'
  throw new CheckError(`No JAR matches "${pattern}" in ${directory}. ${remedy}.`)
}

/** The change time, since a tool may give its output any modification time. */
function writtenBy({ startedAt }: FinishedBuild, path: string): boolean {
  return statSync(path).ctimeMs >= startedAt
}

function isSameModule(a: JarModule, b: JarModule): boolean {
  return moduleName(a) === moduleName(b)
}

/** Drops lamp-1.0-all.jar where there is a lamp-1.0.jar of the same version. */
function withoutClassifiers(modules: readonly JarModule[]): JarModule[] {
  const extend = (module: JarModule, main: JarModule) =>
    isSameModule(module, main) &&
    module.version === main.version &&
    module.jar.startsWith(`${main.jar.slice(0, -4)}-`)
  return modules.filter((module) => !modules.some((main) => extend(module, main)))
}

function refuseTwins(modules: readonly JarModule[], directory: string): void {
  for (const module of modules) {
    const twins = modules.filter((other) => isSameModule(other, module))
    if (twins.length === 1) continue
    throw new CheckError(
      `Several JARs are ${moduleName(module)}: ${twins.map(({ jar }) => relative(directory, jar)).join(', ')}. Delete the old ones, or set jar to the one to check.`,
    )
  }
}

function makerOf(jar: string, described: readonly DescribedModule[]): DescribedModule | undefined {
  const path = realPath(jar)
  return described.find(({ built }) => built?.jar && existsSync(built.jar) && realPath(built.jar) === path)
}

/** The build knows the coordinates and the classpath better than the JAR does. */
function withKnowledgeOf(
  described: readonly DescribedModule[],
  module: JarModule,
  all: readonly JarModule[],
) {
  const known = makerOf(module.jar, described)
  if (!known?.built) return module
  const { built } = known
  const siblings = all.filter(({ jar }) => built.dependsOn.includes(makerOf(jar, described)?.id ?? ''))
  return {
    ...known,
    id: module.id,
    skip: undefined,
    built: { ...built, dependsOn: siblings.map(({ id }) => id) },
  }
}

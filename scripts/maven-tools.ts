// Fetches Java tools with Maven into .cache/tools, for the tests and the measurements.
import spawn from 'cross-spawn'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const cacheFolder = fileURLToPath(new URL('../.cache', import.meta.url))

const dependencyPlugin = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1'

function maven(args: readonly string[], cwd: string, program = 'mvn'): void {
  const run = spawn.sync(program, ['--batch-mode', '--quiet', ...args], { cwd, encoding: 'utf8' })
  if (run.status !== 0) throw new Error(`mvn ${args.join(' ')} failed:\n${run.error?.message ?? run.stdout}`)
}

/** The JARs of a tool that `fetchTool` has fetched. */
export function toolJars(name: string): string[] {
  const folder = join(cacheFolder, 'tools', name, 'lib')
  if (!existsSync(folder)) throw new Error(`${name} is not fetched yet. Run the tests with "npm test".`)
  return readdirSync(folder).map((file) => join(folder, file))
}

/** Resolves `group:artifact:version` coordinates with their dependencies, once. */
export function fetchTool(name: string, artifacts: readonly string[]): string[] {
  const folder = join(cacheFolder, 'tools', name)
  const stamp = join(folder, 'fetched')
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== artifacts.join()) {
    console.error(`Fetching ${name}`)
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(join(folder, 'lib'), { recursive: true })
    const dependencies = artifacts.map((artifact) => `<dependency>${elements(artifact)}</dependency>`)
    writePom(folder, `<dependencies>${dependencies.join('')}</dependencies>`)
    maven([`${dependencyPlugin}:copy-dependencies`, '-DoutputDirectory=lib'], folder)
    writeFileSync(stamp, artifacts.join())
  }
  return toolJars(name)
}

/** Copies these JARs into the folder, without their dependencies. */
export function fetchJars(folder: string, artifacts: readonly string[]): void {
  const items = artifacts.map((artifact) => `<artifactItem>${elements(artifact)}</artifactItem>`).join('')
  const configuration = `<configuration><artifactItems>${items}</artifactItems></configuration>`
  mkdirSync(folder, { recursive: true })
  writePom(
    folder,
    `<build><plugins><plugin>${elements(dependencyPlugin)}${configuration}</plugin></plugins></build>`,
  )
  maven([`${dependencyPlugin}:copy`, `-DoutputDirectory=${folder}`], folder)
}

/** Puts plugins and all that they need into the local repository: Maven resolves an extension on sight. */
export function fetchPlugins(plugins: readonly string[], program?: string): void {
  const folder = join(cacheFolder, 'tools', 'plugins')
  const entries = plugins.map((plugin) => `<plugin>${elements(plugin)}<extensions>true</extensions></plugin>`)
  mkdirSync(folder, { recursive: true })
  writePom(folder, `<build><plugins>${entries.join('')}</plugins></build>`)
  maven(['validate'], folder, program)
}

/** The home of a Maven that `fetchMaven` has fetched. */
export function mavenHome(version: string): string {
  return join(cacheFolder, 'tools', 'maven', `apache-maven-${version}`)
}

/** Installs that version of Maven, and has it fetch the plugins, since each version needs other parts of them. */
export function fetchMaven(version: string, plugins: readonly string[]): void {
  const home = mavenHome(version)
  if (!existsSync(join(home, 'bin', 'mvn'))) {
    console.error(`Fetching Maven ${version}`)
    mkdirSync(dirname(home), { recursive: true })
    const artifact = `-Dartifact=org.apache.maven:apache-maven:${version}:tar.gz:bin`
    maven(
      [`${dependencyPlugin}:unpack`, artifact, '-DoutputDirectory=.', '-Dmdep.overWriteReleases'],
      dirname(home),
    )
  }
  fetchPlugins(plugins, join(home, 'bin', 'mvn'))
}

function elements(coordinates: string): string {
  const [group, artifact, version] = coordinates.split(':')
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`
}

function writePom(folder: string, body: string): void {
  const pom = `<project><modelVersion>4.0.0</modelVersion>${elements('tools:tool:1')}${body}</project>`
  writeFileSync(join(folder, 'pom.xml'), pom)
}

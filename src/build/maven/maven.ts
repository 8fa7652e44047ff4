import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { readMavenConfig } from '../../maven/settings/maven-config.js'
import { decodeText } from '../../support/text.js'
import { buildEnvironment } from '../process/environment.js'
import { unpackExtension } from './maven-extension.js'
import type { Command } from '../process/process.js'
import type { BuildOptions } from '../project.js'
import { runBuild } from '../process/run.js'

/** A JAR that passes for up to date may be an earlier build's shaded one, with its old classes. */
const alwaysPackage = ['-Dmaven.jar.forceCreation=true', '-Djar.forceCreation=true']

const packageArguments = [
  '--batch-mode',
  // What --no-transfer-progress does from Maven 3.6.1 on.
  '-Dorg.slf4j.simpleLogger.log.org.apache.maven.cli.transfer.Slf4jMavenTransferListener=warn',
  '-DskipTests',
  '-Dmaven.javadoc.skip=true',
  ...alwaysPackage,
  // Never install: that would put the pull request's JAR where later steps look for the release.
  'package',
]

export async function runMaven(launcher: Command, exchange: string, options: BuildOptions): Promise<void> {
  const profiles = (options.profiles ?? []).map((id) => `--activate-profiles=${id}`)
  const args = [...launcher.args, extensionProperty(exchange, options), ...profiles, ...packageArguments]
  const variables = { JARGATE_EXCHANGE: exchange, ...forShortBuild(options) }
  await runBuild({ ...launcher, args }, options, variables)
}

/**
 * One module of Java is built before the optimising JIT compiler pays off, so it is quicker without.
 * Reactors, Kotlin and Scala may run long enough to need it.
 */
function forShortBuild({ directory, env }: BuildOptions): NodeJS.ProcessEnv {
  if (/<(module|subproject)>|kotlin|scala/.test(textOf(join(directory, 'pom.xml')))) return {}
  // First, so that the user's own options win.
  return { MAVEN_OPTS: `-XX:TieredStopAtLevel=1 ${buildEnvironment(env).MAVEN_OPTS ?? ''}`.trim() }
}

/** The variables that load the extension into any Maven that a user's command starts. */
export function mavenVariables(exchange: string, options: BuildOptions): NodeJS.ProcessEnv {
  const properties = [extensionProperty(exchange, options), ...alwaysPackage]
  // mvn splits MAVEN_OPTS at every space. The JVM's own variable knows quotes, but is announced in the log.
  const needsQuotes = properties.some((property) => /\s/.test(property))
  const name = needsQuotes ? 'JAVA_TOOL_OPTIONS' : 'MAVEN_OPTS'
  const added = needsQuotes ? properties.map((property) => `"${property}"`) : properties
  return {
    JARGATE_EXCHANGE: exchange,
    [name]: [buildEnvironment(options.env)[name] ?? '', ...added].join(' ').trim(),
  }
}

function extensionProperty(exchange: string, options: BuildOptions): string {
  return `-Dmaven.ext.class.path=${[...ownExtensions(options), unpackExtension(exchange)].join(delimiter)}`
}

/** The value that the project gives the same property, which ours would replace. */
function ownExtensions({ directory, env }: BuildOptions): string[] {
  const { root, properties } = readMavenConfig(directory, env)
  const jvmOptions = `${env.MAVEN_OPTS ?? ''} ${textOf(join(root, '.mvn', 'jvm.config'))}`
  const value =
    properties.get('maven.ext.class.path') ?? /-Dmaven\.ext\.class\.path=(\S+)/.exec(jvmOptions)?.[1]
  return value ? [value] : []
}

function textOf(path: string): string {
  return existsSync(path) ? decodeText(readFileSync(path)) : ''
}

import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { cacheFolder } from '../maven/cache.js'
import { readMavenConfig } from '../maven/maven-config.js'
import { decodeText } from '../text.js'
import { compileExtension } from './maven-extension.js'
import type { Command } from './process.js'
import type { BuildOptions } from './project.js'
import { runBuild } from './run.js'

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
  const args = [...launcher.args, ...(await extensionProperty(options)), ...packageArguments]
  await runBuild({ ...launcher, args }, options, { JARGATE_EXCHANGE: exchange, JARGATE_SKIP_TESTS: 'true' })
}

/** The variables that load the extension into any Maven that a user's command starts. */
export async function mavenVariables(exchange: string, options: BuildOptions): Promise<NodeJS.ProcessEnv> {
  const properties = [...(await extensionProperty(options)), ...alwaysPackage]
  // mvn splits MAVEN_OPTS at every space. The JVM's own variable knows quotes, but is announced in the log.
  const needsQuotes = properties.some((property) => /\s/.test(property))
  const name = needsQuotes ? 'JAVA_TOOL_OPTIONS' : 'MAVEN_OPTS'
  const added = needsQuotes ? properties.map((property) => `"${property}"`) : properties
  return { JARGATE_EXCHANGE: exchange, [name]: [options.env[name] ?? '', ...added].join(' ').trim() }
}

async function extensionProperty(options: BuildOptions): Promise<string[]> {
  const classes = await compileExtension(cacheFolder(options.env), options.env)
  if (classes === undefined) return []
  return [`-Dmaven.ext.class.path=${[...ownExtensions(options), classes].join(delimiter)}`]
}

/** The value that the project gives the same property, which ours would replace. */
function ownExtensions({ directory, env }: BuildOptions): string[] {
  const { root, properties } = readMavenConfig(directory, env)
  const jvmConfig = join(root, '.mvn', 'jvm.config')
  const jvmOptions = `${env.MAVEN_OPTS ?? ''} ${existsSync(jvmConfig) ? decodeText(readFileSync(jvmConfig)) : ''}`
  const value =
    properties.get('maven.ext.class.path') ?? /-Dmaven\.ext\.class\.path=(\S+)/.exec(jvmOptions)?.[1]
  return value ? [value] : []
}

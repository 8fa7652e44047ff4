import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildEnvironment } from '../process/environment.js'
import type { Command } from '../process/process.js'
import type { BuildOptions } from '../project.js'
import { runBuild } from '../process/run.js'
import { writeInitScript } from './init-script.js'

/** As properties, since a version of Gradle that predates one ignores it, where it would refuse the flag. */
const properties = [
  'configuration-cache',
  'unsafe.configuration-cache',
  'isolated-projects',
  'unsafe.isolated-projects',
  'configureondemand',
].map((name) => `-Dorg.gradle.${name}=false`)

/** `gradle` or `gradlew` where a shell expects a program: not the folder in `cd gradle`. */
const gradleCall =
  /((?:^|[;&|(])[ \t]*(?:(?:\w+=(?:"[^"]*"|'[^']*'|[^\s"'])*|sh|bash|env|exec|time|call|then|else|do)[ \t]+)*(?:"(?:[^"\n]*[/\\])?gradlew?(?:\.bat)?"|(?:[^\s"=;&|]*[/\\])?gradlew?(?:\.bat)?))(?=[\s;&|)]|$)/gm

export function runGradle(launcher: Command, exchange: string, options: BuildOptions): Promise<void> {
  // The init script adds its own task, which depends on the JARs and on nothing else.
  const args = [
    ...launcher.args,
    '--no-daemon',
    '--console=plain',
    // Gradle keeps a file in `build` that it did not write, and a Copy task keeps the copy of a deleted template. But
    // where it remembers no earlier build, it empties each task's output first, so no stale class gets into a JAR.
    `--project-cache-dir=${join(exchange, 'project-cache')}`,
    '-Dorg.gradle.vfs.watch=false',
    // The value `fail` would refuse the listeners with which the init script times the tasks.
    '-Dorg.gradle.warning.mode=summary',
    '--no-scan',
    '-I',
    writeInitScript(exchange),
    ...properties,
  ]
  return runBuild({ ...launcher, args }, options, forShortBuild(options))
}

/**
 * One project of Java is built before the optimising JIT compiler pays off, so it is quicker without.
 * GRADLE_OPTS would not do: the build runs in another JVM, which the launcher starts.
 */
export function forShortBuild({ directory, env }: BuildOptions): NodeJS.ProcessEnv {
  const existing = (...names: string[]) => names.map((name) => join(directory, name)).filter(existsSync)
  const settings = existing('settings.gradle', 'settings.gradle.kts')
  const isShort =
    existing('src/main/java').length > 0 &&
    existing('src/main/kotlin', 'src/main/scala').length === 0 &&
    !settings.some((path) => readFileSync(path, 'utf8').includes('include'))
  if (!isShort) return {}
  // First, so that the user's own options win.
  const own = buildEnvironment(env).JAVA_TOOL_OPTIONS ?? ''
  return { JAVA_TOOL_OPTIONS: `-XX:TieredStopAtLevel=1 ${own}`.trim() }
}

/** A user's command with our init script added to each call of Gradle, and the variable that this needs. */
export function withInitScript(
  script: string,
  exchange: string,
  platform = process.platform,
): { script: string; variables: NodeJS.ProcessEnv } {
  const path = platform === 'win32' ? '"%JARGATE_INIT_SCRIPT%"' : '"$JARGATE_INIT_SCRIPT"'
  const added = ['-I', path, '-Dorg.gradle.daemon=false', ...properties].join(' ')
  return {
    script: script.replace(gradleCall, (call) => `${call} ${added}`),
    variables: { JARGATE_INIT_SCRIPT: writeInitScript(exchange) },
  }
}

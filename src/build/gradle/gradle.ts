import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import initScript from './describe.gradle'
import type { Command } from '../process/process.js'
import type { BuildOptions } from '../project.js'
import { runBuild } from '../process/run.js'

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
    '-I',
    writeInitScript(exchange),
    ...properties,
  ]
  return runBuild({ ...launcher, args }, options)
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

function writeInitScript(exchange: string): string {
  const path = join(exchange, 'describe.gradle')
  writeFileSync(path, initScript)
  return path
}

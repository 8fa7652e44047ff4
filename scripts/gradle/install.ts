// Makes a working Gradle 8 from the JARs that plugin authors compile against, since no Maven repository has a
// distribution. Groovy build scripts work. Kotlin scripts, buildSrc, incremental compilation and the daemon do not.
import spawn from 'cross-spawn'
import JSZip from 'jszip'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cacheFolder, fetchJars } from '../maven-tools.js'

export const gradleVersion = '8.11.1'

const home = join(cacheFolder, 'tools', 'gradle')
const jars = join(home, 'jars')
const launcherSource = fileURLToPath(new URL('Launcher.java', import.meta.url))

/** The folder to put first on PATH. */
export const gradleBin = join(home, 'bin')

const groovyModules = 'ant astbuilder console datetime dateutil groovydoc json nio sql templates test xml'

const artifacts = [
  `dev.gradleplugins:gradle-api:${gradleVersion}`,
  'org.jetbrains.kotlin:kotlin-stdlib:2.0.20',
  'org.jetbrains.kotlin:kotlin-reflect:2.0.20',
  'com.github.javaparser:javaparser-core:3.17.0',
  'org.codehaus.groovy:groovy:3.0.22',
  ...groovyModules.split(' ').map((name) => `org.codehaus.groovy:groovy-${name}:3.0.22`),
]

const openedPackages = [
  'java.base/java.lang',
  'java.base/java.lang.invoke',
  'java.base/java.net',
  'java.base/java.nio.charset',
  'java.base/java.util',
  'java.base/java.util.concurrent.atomic',
  'java.prefs/java.util.prefs',
]

/** The JARs lack the javac plugin without which Gradle compiles neither incrementally nor in its own process. */
const initScript = `gradle.lifecycle.beforeProject { project ->
  project.tasks.withType(JavaCompile).configureEach {
    options.incremental = false
    options.fork = true
    options.forkOptions.executable = new File(System.getProperty('java.home'), 'bin/javac').path
  }
}
`

const startScript = `#!/bin/sh
home=$(dirname "$0")/..
exec java ${openedPackages.map((name) => `--add-opens=${name}=ALL-UNNAMED`).join(' ')} $GRADLE_OPTS \\
  -cp "$home/launcher:$home/jars/*" Launcher -I "$home/javac.gradle" "$@"
`

export async function installGradle(): Promise<void> {
  const stamp = join(home, 'installed')
  const recipe = [fileURLToPath(import.meta.url), launcherSource].map((path) => readFileSync(path)).join()
  const digest = createHash('sha256').update(recipe).digest('hex')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  console.error(`Installing Gradle ${gradleVersion}`)
  rmSync(home, { recursive: true, force: true })
  mkdirSync(gradleBin, { recursive: true })
  fetchJars(jars, artifacts)
  const api = join(jars, `gradle-api-${gradleVersion}.jar`)
  await writeModuleJars(api)
  compileLauncher(api)
  writeFileSync(join(home, 'javac.gradle'), initScript)
  writeFileSync(join(gradleBin, 'gradle'), startScript, { mode: 0o755 })
  writeFileSync(stamp, digest)
}

/** Gradle looks up each of its modules as a JAR of that name. All their classes are in gradle-api, so empty ones do. */
async function writeModuleJars(api: string): Promise<void> {
  const { files } = await JSZip.loadAsync(readFileSync(api))
  const listed = Object.keys(files).flatMap((name) => /^(.+)-classpath\.properties$/.exec(name)?.[1] ?? [])
  for (const module of [...listed, 'javax.inject', 'gradle-java-compiler-plugin']) {
    const jar = new JSZip().file(`${module}-classpath.properties`, 'projects=\nruntime=\n')
    // The accessors of a version catalog are compiled against this one.
    if (module === 'gradle-core-api') jar.file('META-INF/MANIFEST.MF', `Class-Path: ${basename(api)}\n`)
    writeFileSync(
      join(jars, `${module}-${gradleVersion}.jar`),
      await jar.generateAsync({ type: 'nodebuffer' }),
    )
  }
}

function compileLauncher(api: string): void {
  const args = ['-nowarn', '-proc:none', '-cp', api, '-d', join(home, 'launcher'), launcherSource]
  const run = spawn.sync('javac', args, { encoding: 'utf8' })
  if (run.status !== 0)
    throw new Error(`Could not compile Launcher.java:\n${run.error?.message ?? run.stderr}`)
}

// Where Maven and Gradle may be on this machine. Nothing here runs either.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { homeFolder, userHomes } from './home.js'

/** Folders that may hold a Maven, likeliest first. */
export function mavenHomes(env: NodeJS.ProcessEnv): string[] {
  return [
    ...[env.MAVEN_HOME, env.M2_HOME].flatMap((home) => home || []),
    ...homesOnPath(['mvn', 'mvn.cmd'], env),
    ...wrapperDownloads(env.MAVEN_USER_HOME, '.m2', env),
    ...managedHomes('maven', env),
  ].flatMap(withLibexec)
}

export function gradleHomes(env: NodeJS.ProcessEnv): string[] {
  return [
    ...(env.GRADLE_HOME ? [env.GRADLE_HOME] : []),
    ...homesOnPath(['gradle', 'gradle.bat'], env),
    ...wrapperDownloads(env.GRADLE_USER_HOME, '.gradle', env),
    ...managedHomes('gradle', env),
  ].flatMap(withLibexec)
}

export function modelBuilderJar(mavenHome: string): string | undefined {
  return entriesOf(join(mavenHome, 'lib'), /^maven-model-builder.*\.jar$/)[0]
}

/** The version of the `mvn` that a build would run: the one on PATH, or else in MAVEN_HOME. */
export function installedMavenVersion(env: NodeJS.ProcessEnv): string | undefined {
  const [jar] = [...homesOnPath(['mvn', 'mvn.cmd'], env), env.MAVEN_HOME, env.M2_HOME]
    .flatMap((home) => (home ? withLibexec(home) : []))
    .flatMap((home) => modelBuilderJar(home) ?? [])
  return jar && /builder-(\d[^/\\]*)\.jar$/.exec(jar)?.[1]
}

/** The version of the JDK which Maven would run on, or a current one if there is none. */
export function javaVersion(env: NodeJS.ProcessEnv): string {
  const versions = [...(env.JAVA_HOME ? [env.JAVA_HOME] : []), ...homesOnPath(['java', 'java.exe'], env)]
    .flatMap((home) => entriesOf(home, /^release$/))
    .flatMap((file) => /^JAVA_VERSION="(.+)"/m.exec(readFileSync(file, 'utf8'))?.[1] ?? [])
  return versions[0] ?? '21'
}

/** The paths in a folder whose names match, highest first; none if it cannot be listed. */
export function entriesOf(folder: string, pattern = /./): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .sort()
      .reverse()
      .map((name) => join(folder, name))
  } catch {
    return []
  }
}

function homesOnPath(programs: readonly string[], env: NodeJS.ProcessEnv): string[] {
  return (env.PATH ?? env.Path ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => programs.map((program) => join(folder, program)))
    .filter((program) => existsSync(program))
    .map((program) => dirname(dirname(realpathSync(program))))
}

/** Homebrew's program is a script that starts the installation in libexec. */
function withLibexec(home: string): string[] {
  return [home, join(home, 'libexec')]
}

/** `wrapper/dists/NAME/HASH` is the installation or, with most wrappers, the folder around it. */
function wrapperDownloads(given: string | undefined, dotFolder: string, env: NodeJS.ProcessEnv): string[] {
  return (given ? [given] : userHomes(env).map((home) => join(home, dotFolder)))
    .flatMap((folder) => entriesOf(join(folder, 'wrapper', 'dists')))
    .flatMap((distribution) => entriesOf(distribution))
    .flatMap(withSubfolders)
}

/** SDKMAN is on the PATH of login shells only, and asdf and mise put shims there. */
function managedHomes(tool: string, env: NodeJS.ProcessEnv): string[] {
  const home = homeFolder(env)
  return [
    join(env.SDKMAN_DIR || join(home, '.sdkman'), 'candidates'),
    join(home, '.asdf', 'installs'),
    join(home, '.local', 'share', 'mise', 'installs'),
  ]
    .flatMap((folder) => entriesOf(join(folder, tool)))
    .flatMap(withSubfolders)
}

function withSubfolders(folder: string): string[] {
  return [folder, ...entriesOf(folder, /maven|gradle/)]
}

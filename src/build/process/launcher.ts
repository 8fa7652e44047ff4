import { accessSync, constants, existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, delimiter, dirname, join, relative, sep } from 'node:path'
import { CheckError } from '../../support/errors.js'
import { repositoryRoot } from '../../git/repository.js'
import { decodeText } from '../../support/text.js'
import type { Command } from './process.js'

export type Tool = 'maven' | 'gradle'

const tools = {
  maven: {
    program: 'mvn',
    homes: ['MAVEN_HOME', 'M2_HOME'],
    files: ['pom.xml'],
  },
  gradle: {
    program: 'gradle',
    homes: ['GRADLE_HOME'],
    files: ['settings.gradle', 'settings.gradle.kts', 'build.gradle', 'build.gradle.kts'],
  },
} as const

const listedFolders = 5

/** The tools that have a build file in the folder, Maven first; failing that, those that have a wrapper. */
export function toolsOf(directory: string): Tool[] {
  const all = ['maven', 'gradle'] as const
  const has = (file: string) => existsSync(join(directory, file))
  const withBuildFile = all.filter((tool) => tools[tool].files.some(has))
  return withBuildFile.length > 0 ? withBuildFile : all.filter((tool) => has(`${tools[tool].program}w`))
}

export function findLauncher(
  directory: string,
  env: NodeJS.ProcessEnv,
  platform = process.platform,
): { tool: Tool; command: Command } {
  const candidates = toolsOf(directory)
  for (const tool of candidates) {
    const command = wrapper(tool, directory, platform) ?? installation(tool, env, platform)
    if (command) return { tool, command }
  }
  const [tool] = candidates
  if (tool) {
    const { program } = tools[tool]
    throw new CheckError(
      `Found neither ${program}w in ${directory} nor ${program} on PATH. Install it, commit its wrapper, or set build-command.`,
    )
  }
  const below = buildsBelow(directory).map((folder) => relative(directory, folder).replaceAll(sep, '/'))
  const remedy =
    below.length > 0
      ? `Set working-directory to the folder that has the library's build: ${below.slice(0, listedFolders).join(' or ')}.`
      : 'Check the project out first, and set working-directory to where the build is; for another build tool, set build-command, jar and artifact.'
  throw new CheckError(`Found no pom.xml and no Gradle build in ${directory}. ${remedy}`)
}

/** The outermost folders that have a build. */
function buildsBelow(directory: string, depth = 3): string[] {
  if (depth === 0) return []
  return readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(directory, name))
    .filter(isExecutable)
    .flatMap((folder) => (toolsOf(folder).length > 0 ? [folder] : buildsBelow(folder, depth - 1)))
}

/** As a workflow's `run` step does, it stops at the first line that fails. */
export function shellCommand(script: string, env: NodeJS.ProcessEnv, platform = process.platform): Command {
  const lines = script.trim().split(/\r?\n/)
  const label = lines.length > 1 ? `${lines[0]} ...` : lines.join('')
  if (platform === 'win32') {
    const line = lines.filter((text) => text.trim()).join(' && ')
    // cmd reads the slash of ./gradlew as the start of an option.
    return { program: line.replace(/(^|[&|]\s*)\.\//g, '$1.\\'), args: [], label, shell: true }
  }
  const bash = findProgram('bash', env, [], platform)
  const flags = bash ? ['-e', '-o', 'pipefail'] : ['-e']
  return { program: bash ?? '/bin/sh', args: [...flags, '-c', lines.join('\n')], label }
}

/** Looks on PATH, or first in the `bin` of the given homes. */
function findProgram(
  name: string,
  env: NodeJS.ProcessEnv,
  homes: readonly (string | undefined)[],
  platform = process.platform,
): string | undefined {
  const path = env.PATH ?? env.Path ?? ''
  const folders = [...homes.flatMap((home) => (home ? join(home, 'bin') : [])), ...path.split(delimiter)]
  return folders
    .filter((folder) => folder !== '')
    .flatMap((folder) => fileNames(name, platform).map((file) => join(folder, file)))
    .find((file) => isFile(file) && (platform === 'win32' || isExecutable(file)))
}

/** The folder and those above it, as far as the root of its repository; only itself outside a repository. */
function foldersUpToRoot(directory: string): string[] {
  const isTop = (repositoryRoot(directory) ?? directory) === directory
  return isTop ? [directory] : [directory, ...foldersUpToRoot(dirname(directory))]
}

function installation(tool: Tool, env: NodeJS.ProcessEnv, platform: NodeJS.Platform): Command | undefined {
  const { program: label, homes } = tools[tool]
  const homeFolders = homes.map((home) => env[home])
  const program = findProgram(label, env, [], platform) ?? findProgram(label, env, homeFolders, platform)
  return program === undefined ? undefined : { program, args: [], label }
}

function wrapper(tool: Tool, directory: string, platform: NodeJS.Platform): Command | undefined {
  const path = foldersUpToRoot(directory)
    .flatMap((folder) => fileNames(`${tools[tool].program}w`, platform).map((file) => join(folder, file)))
    .find(isFile)
  if (path === undefined) return undefined
  const label = basename(path)
  if (platform === 'win32') return { program: path, args: [], label }
  const bytes = readFileSync(path)
  const script = decodeText(bytes).replaceAll('\r\n', '\n')
  if (isExecutable(path) && bytes.equals(Buffer.from(script))) return { program: path, args: [], label }
  // Committed from Windows. With -c the shell takes the mended text, and $0 still names the file.
  return { program: /^#!.*bash/.test(script) ? 'bash' : '/bin/sh', args: ['-c', script, path], label }
}

function fileNames(program: string, platform: NodeJS.Platform): string[] {
  return platform === 'win32' ? ['.exe', '.cmd', '.bat'].map((ending) => program + ending) : [program]
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}

import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { tempFolder, writeFiles } from './files.js'
import { quickJvm } from './java.js'
import { coordinateElements, homeWithSettings, mirrorSettings } from './maven-repository.js'

type Files = Record<string, string | Uint8Array>

/** `null` deletes a file or a folder. */
type Edits = Record<string, string | Uint8Array | null>

interface PomOptions {
  /** `group:artifact:version`; a module may leave out what it inherits, as in `:core`. */
  coordinates?: string
  parent?: string
  packaging?: string
  modules?: string[]
  properties?: Record<string, string>
  /** XML, as `dependency()` gives it. */
  dependencies?: string[]
  /** XML, as `plugin()` gives it. */
  plugins?: string[]
  /** More XML for `<build>`. */
  build?: string
  /** More XML for `<project>`. */
  elements?: string
}

const pinnedPlugins: string[] = JSON.parse(
  readFileSync(new URL('../tools.json', import.meta.url), 'utf8'),
).plugins

/** A plugin by its artifactId, at the version that the tests have fetched. */
export function plugin(artifact: string, elements = '') {
  const coordinates = pinnedPlugins.find((pinned) => pinned.split(':')[1] === artifact)
  if (!coordinates) throw new Error(`${artifact} is not in test/tools.json`)
  return `<plugin>${coordinateElements(coordinates)}${elements}</plugin>`
}

/** The `executions` of a plugin with one goal. Without a phase, the plugin chooses. */
export function bound(goal: string, phase?: string, configuration = '') {
  return `<executions>${execution(goal, phase, configuration)}</executions>`
}

/** One `execution` of the AntRun plugin. */
export function ant(phase: string, tasks: string) {
  return execution('run', phase, `<target>${tasks}</target>`)
}

function execution(goal: string, phase: string | undefined, configuration: string) {
  return `<execution><id>${phase ?? goal}</id>${phase ? `<phase>${phase}</phase>` : ''}
    <goals><goal>${goal}</goal></goals><configuration>${configuration}</configuration></execution>`
}

/** A POM that builds offline: one without a parent pins the plugins. */
export function pom(options: PomOptions = {}) {
  const {
    coordinates = 'com.acme:lamp:1.5.0-SNAPSHOT',
    parent,
    modules = [],
    build = '',
    elements = '',
  } = options
  const { packaging = modules.length > 0 ? 'pom' : 'jar', dependencies = [], plugins = [] } = options
  const defaults = {
    'maven.compiler.source': '17',
    'maven.compiler.target': '17',
    'project.build.sourceEncoding': 'UTF-8',
  }
  const properties = Object.entries({ ...(parent ? {} : defaults), ...options.properties })
  const pins = parent ? [] : pinnedPlugins.map((pinned) => `<plugin>${coordinateElements(pinned)}</plugin>`)
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  ${parent ? `<parent>${coordinateElements(parent)}</parent>` : ''}
  ${coordinateElements(coordinates)}
  <packaging>${packaging}</packaging>
  <modules>${modules.map((module) => `<module>${module}</module>`).join('')}</modules>
  <properties>${properties.map(([name, value]) => `<${name}>${value}</${name}>`).join('')}</properties>
  <dependencies>${dependencies.join('')}</dependencies>
  <build>
    <pluginManagement><plugins>${pins.join('')}</plugins></pluginManagement>
    <plugins>${plugins.join('')}</plugins>
    ${build}
  </build>
  ${elements}
</project>
`
}

/** Sources by their path in the package tree, moved to `src/main/java` of a module. */
export function mainSources(sources: Record<string, string>, module = '.') {
  return Object.fromEntries(
    Object.entries(sources).map(([path, text]) => [join(module, 'src/main/java', path), text]),
  )
}

/** The files of a project that Maven builds offline and quickly. `files` may replace any of them. */
export function mavenFiles(files: Files): Files {
  return {
    '.gitignore': 'target/\n',
    '.mvn/maven.config': '--offline\n',
    '.mvn/jvm.config': `${quickJvm.join(' ')}\n`,
    'pom.xml': pom(),
    ...files,
  }
}

export function writeMavenProject(files: Files) {
  return writeFiles(tempFolder('maven project'), mavenFiles(files))
}

/**
 * Variables under which jargate finds Central at this URL. Java ignores HOME, so Maven itself keeps the real
 * local repository, which has the plugins.
 */
export function centralMirroredTo(url: string) {
  return homeWithSettings(mirrorSettings(url, 'central'))
}

export function runGit(folder: string, ...args: string[]) {
  const config = [
    'user.name=Test',
    'user.email=test@localhost',
    'commit.gpgSign=false',
    'protocol.file.allow=always',
  ]
  const flags = config.flatMap((setting) => ['-c', setting])
  return execFileSync('git', ['-C', folder, ...flags, ...args], { encoding: 'utf8', stdio: 'pipe' }).trim()
}

/** Applies the edits, commits them, and returns the commit. */
export function commitFiles(folder: string, edits: Edits) {
  for (const [path, content] of Object.entries(edits)) {
    if (content === null) rmSync(join(folder, path), { recursive: true })
    else writeFiles(folder, { [path]: content })
  }
  runGit(folder, 'add', '--all')
  runGit(folder, 'commit', '--allow-empty', '--message', 'Change')
  return runGit(folder, 'rev-parse', 'HEAD')
}

/** A new repository on the branch main, which serves any commit by its hash as GitHub does. */
export function gitRepository(files: Files) {
  const folder = tempFolder('origin')
  runGit(folder, 'init', '--initial-branch=main')
  runGit(folder, 'config', 'uploadpack.allowAnySHA1InWant', 'true')
  commitFiles(folder, files)
  return folder
}

/** What actions/checkout leaves: one commit, detached, with `origin` as the remote. */
export function shallowCheckout(origin: string, sha: string, ...fetchFlags: string[]) {
  const folder = join(tempFolder('work space'), 'lamp')
  runGit(origin, 'init', folder)
  runGit(folder, 'remote', 'add', 'origin', pathToFileURL(origin).href)
  runGit(
    folder,
    'fetch',
    '--depth=1',
    '--no-tags',
    ...fetchFlags,
    'origin',
    `+${sha}:refs/remotes/pull/1/merge`,
  )
  runGit(folder, 'checkout', '--detach', sha)
  return folder
}

/**
 * A pull request as a runner has it: `directory` is a depth-1 checkout of the merge commit.
 * `base` is all of main's files, such as `mavenFiles(...)`; `laterOnBase` lands there after the branch was made.
 */
export function pullRequest({ base, head, laterOnBase }: { base: Files; head: Edits; laterOnBase?: Edits }) {
  const origin = gitRepository(base)
  const branchPoint = runGit(origin, 'rev-parse', 'HEAD')
  runGit(origin, 'checkout', '-b', 'feature')
  const headSha = commitFiles(origin, head)
  runGit(origin, 'checkout', 'main')
  const baseSha = laterOnBase ? commitFiles(origin, laterOnBase) : branchPoint
  runGit(origin, 'checkout', '--detach')
  runGit(origin, 'merge', '--no-ff', '--message', `Merge ${headSha} into ${baseSha}`, headSha)
  const mergeSha = runGit(origin, 'rev-parse', 'HEAD')
  runGit(origin, 'update-ref', 'refs/pull/1/merge', mergeSha)
  runGit(origin, 'checkout', 'main')
  return { directory: shallowCheckout(origin, mergeSha), origin, branchPoint, baseSha, headSha, mergeSha }
}

// Times the whole action against one compilation, on real libraries. An argument keeps the libraries that contain it.
// GitHub is on loopback, and all that is downloaded is cached by a first run, which is not counted.
import { execFileSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { gradleBin } from '../../scripts/gradle/install.js'
import { cacheFolder } from '../../scripts/maven-tools.js'
import { printTable } from '../../scripts/measure/product.js'
import { runAction } from '../support/action.js'
import { pullRequestEvent } from '../support/github-events.js'
import { startGitHub } from '../support/github.js'
import { pullRequest, runGit } from '../support/maven-project.js'
import { gradleProject } from './gradle-projects.js'
import { mavenProject, mavenReactor, type Files } from './real-projects.js'

interface Library {
  name: string
  baseline: string
  files: () => Promise<Files>
  /** The source file that the pull request edits. */
  edited: string
  compile: string[]
  env?: Record<string, string>
}

const runs = Number(process.env.RUNS ?? 3)
const mavenCompile = ['mvn', '--batch-mode', 'compiler:compile']
const named = (prefix: string, names: string) => names.split(' ').map((name) => prefix + name)

const flexmarkModules = [
  ...named(
    'flexmark-util-',
    'ast builder collection data dependency format html misc options sequence visitor',
  ),
  'flexmark',
  ...named(
    'flexmark-ext-',
    'admonition anchorlink autolink escaped-character footnotes gfm-issues gfm-strikethrough gfm-tasklist gfm-users ins',
  ),
  ...named(
    'flexmark-ext-',
    'media-tags resizable-image superscript tables typographic wikilink yaml-front-matter youtube-embedded',
  ),
]

function maven(release: string, edited: string): Library {
  const [, name, baseline] = release.split(':')
  return {
    name,
    baseline,
    files: () => mavenProject(release),
    edited: `src/main/java/${edited}.java`,
    compile: mavenCompile,
  }
}

function gradle(release: string, edited: string, libraries: string[] = [], modules?: string[]): Library {
  const [, name, baseline] = release.split(':')
  return {
    name: `Gradle: ${name}${modules ? `, ${modules.length} modules` : ''}`,
    baseline,
    files: () => gradleProject(release, libraries, modules),
    edited,
    compile: ['gradle', '--no-daemon', 'classes'],
    env: {
      PATH: gradleBin + delimiter + process.env.PATH,
      GRADLE_USER_HOME: join(cacheFolder, 'bench', 'gradle-home'),
    },
  }
}

const libraries: Library[] = [
  maven('org.apache.commons:commons-lang3:3.17.0', 'org/apache/commons/lang3/CharUtils'),
  maven('org.jsoup:jsoup:1.18.3', 'org/jsoup/Jsoup'),
  maven('com.zaxxer:HikariCP:5.1.0', 'com/zaxxer/hikari/HikariConfig'),
  {
    name: `flexmark, ${flexmarkModules.length} modules`,
    baseline: '0.64.8',
    files: () => mavenReactor('com.vladsch.flexmark:flexmark-java:0.64.8', flexmarkModules),
    edited: 'flexmark-ext-ins/src/main/java/com/vladsch/flexmark/ext/ins/InsExtension.java',
    compile: mavenCompile,
  },
  gradle('org.apache.commons:commons-lang3:3.17.0', 'src/main/java/org/apache/commons/lang3/CharUtils.java'),
  gradle('org.jsoup:jsoup:1.18.3', 'src/main/java/org/jsoup/Jsoup.java', ['org.jspecify:jspecify:1.0.0']),
  gradle(
    'com.vladsch.flexmark:flexmark-java:0.64.8',
    'flexmark-ext-ins/src/main/java/com/vladsch/flexmark/ext/ins/InsExtension.java',
    ['org.jetbrains:annotations:24.0.1', 'org.nibor.autolink:autolink:0.6.0'],
    flexmarkModules,
  ),
]

const github = await startGitHub()

async function seconds(directory: string, work: () => unknown) {
  runGit(directory, 'clean', '-dxfq')
  const start = performance.now()
  await work()
  return (performance.now() - start) / 1000
}

/** The base has a method that is not released yet, and the pull request adds another or edits the README. */
async function measure({ name, baseline, files, edited, compile, env }: Library) {
  const released = await files()
  const withMethods = (...methods: string[]) => ({
    [edited]: released[edited]
      .toString()
      .replace(/\}\s*$/, `${methods.map((method) => `public void ${method}() {}\n`).join('')}}\n`),
  })
  const base = {
    ...released,
    ...withMethods('unreleased'),
    '.gitignore': 'target/\nbuild/\n.gradle/\n',
    'README.md': 'Old\n',
  }
  const pulls = [withMethods('unreleased', 'proposed'), { 'README.md': 'New\n' }].map((head) =>
    pullRequest({ base, head }),
  )
  const compiledInBase: number[] = []
  const act = (index: number) => async () => {
    const pull = pulls[index]
    github.openPull(1, pull.headSha)
    const { outputs, log } = await runAction({
      github,
      workspace: pull.directory,
      event: pullRequestEvent(pull),
      inputs: { baseline },
      env,
    })
    if (outputs.level !== ['minor', 'patch'][index] || /lean build failed/.test(log)) throw new Error(log)
    // The pull request compiles each module once, so a second time is the base's.
    const compiled = log.match(/\(default-compile\) @ \S+|\S*:compileJava$/gm) ?? []
    compiledInBase[index] = compiled.length - new Set(compiled).size
  }
  const [program, ...args] = compile
  const { directory } = pulls[0]
  const contenders: [string, () => unknown][] = [
    [
      directory,
      () => execFileSync(program, args, { cwd: directory, env: { ...process.env, ...env }, stdio: 'pipe' }),
    ],
    [directory, act(0)],
    [pulls[1].directory, act(1)],
  ]
  const times = contenders.map((): number[] => [])
  // In turns, so that a slow spell of the machine hits all alike.
  for (let run = 0; run <= runs; run++)
    for (const [index, contender] of contenders.entries()) times[index].push(await seconds(...contender))
  const [once, ...actions] = times.map((all) => all.slice(1).sort((a, b) => a - b)[runs >> 1])
  const cells = actions.map((time) => `${time.toFixed(1)} s, ${(time / once).toFixed(2)} times`)
  return [`${name} ${baseline}`, `${once.toFixed(1)} s`, ...cells, compiledInBase.join(' and ')]
}

const rows = []
for (const library of libraries.filter(({ name }) => name.includes(process.argv[2] ?? ''))) {
  rows.push(await measure(library))
  console.error(rows.at(-1)?.join(' | '))
}
printTable(
  ['library', 'one compilation', 'an ordinary pull request', 'only docs', 'modules compiled in the base'],
  rows,
)
await github.close()

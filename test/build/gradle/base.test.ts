// How much of a pull request's base Gradle builds, and that the result is that of a full build.
import { expect, test } from '@jest/globals'
import { openArchive } from '../../../src/archive/archive.js'
import type { BuiltProject } from '../../../src/build/project.js'
import { moduleName } from '../../../src/build/project.js'
import { startBuilds } from '../../../src/check/base/builds.js'
import { openBase } from '../../../src/git/base.js'
import { memo } from '../../../src/support/memo.js'
import { silent } from '../../../src/support/progress.js'
import { realPath } from '../../../src/support/real-path.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { gradle8, gradles, publication, typeIn } from '../../support/gradle.js'
import { mainSources, pullRequest } from '../../support/maven-project.js'
import { buildOptions, env } from '../options.js'
import { build } from './build.js'

const template = (members: string) => ({ 'docs/lamp.txt': `public class Lamp { ${members} }` })
const hiddenBase = (members: string) =>
  mainSources({ 'leaf/Base.java': `package leaf; class Base extends core.Type { ${members} }` }, 'leaf')
const publishingTo = (url: string) => `publishing.repositories { maven { name = 'own'; url = '${url}' } }`

const plainFiles = {
  '.gitignore': 'build/\n.gradle/\n',
  'README.md': 'A lamp.\n',
  'settings.gradle': "rootProject.name = 'lamp'; include 'core', 'leaf', 'other'",
  'build.gradle': `subprojects { group = 'com.acme'; version = '1.1'; apply plugin: 'java-library'; ${publication()} }`,
  'leaf/build.gradle': "dependencies { api project(':core') }",
  'other/build.gradle': publishingTo('http://localhost/releases'),
  ...typeIn('core'),
  ...typeIn('leaf', 'extends Base'),
  ...hiddenBase('public void dim() {}'),
  ...typeIn('other'),
}

/** The template is read last. A project that ends after that counts as changed, since it may have been the reader. */
const files = {
  ...plainFiles,
  'settings.gradle': `${plainFiles['settings.gradle']}, 'templated'`,
  'templated/build.gradle': `task generate(type: Copy) { from '../docs'; into 'build/java'; rename { 'Lamp.java' } }
    compileJava.source generate`,
  ...template('public void blink() {}'),
}

/** Builds the head, and then all modules of the base. */
async function baseOf(gradle: { env: object }, pull: Parameters<typeof pullRequest>[0]) {
  const { directory, baseSha } = pullRequest(pull)
  let log = ''
  const progress = {
    step: (line: string) => void (log += `${line}\n`),
    output: (text: string) => void (log += text),
  }
  const base = await openBase({ directory, baseSha, env, progress: silent })
  const builds = startBuilds(
    buildOptions(realPath(directory), { env: { ...env, ...gradle.env }, progress }),
    base,
  )
  try {
    await builds.head()
    log = ''
    const outline = await builds.describeBase()
    const { project } = await builds.buildBase(outline.filter(({ skip }) => !skip).map(moduleName))
    const compiled = [...log.matchAll(/:(\w+):compileJava\r?$/gm)].map(([, name]) => name)
    return { outline, classes: classesIn(project), compiled: [...new Set(compiled)].toSorted(), log }
  } finally {
    await builds.close()
    await base.remove()
  }
}

function classesIn({ modules }: BuiltProject) {
  return Object.fromEntries(
    modules.flatMap(({ artifact, jar }) => {
      const archive = openArchive(jar)
      const names = archive.names.filter((name) => name.endsWith('.class'))
      return names.map((name) => [
        `${artifact} ${name}`,
        Buffer.from(archive.read(name) ?? []).toString('base64'),
      ])
    }),
  )
}

/** Each Gradle writes its own version of class files, so it is compared with itself. */
const fullyBuiltBy = memo(async (gradle: (typeof gradles)[number]) =>
  classesIn(await build(gradle, writeFiles(tempFolder(), files), { full: true })),
)

test.each(gradles)(
  '$name compiles only the projects of an edited hidden superclass and of a template among the docs',
  async (gradle) => {
    const base = await baseOf(gradle, { base: files, head: { ...hiddenBase(''), ...template('') } })
    expect(base.compiled).toEqual(['leaf', 'templated'])
    expect(Object.keys(base.classes)).toHaveLength(5)
    expect(base.classes).toEqual(await fullyBuiltBy(gradle))
  },
)

test('docs, tests and workflows need no second build', async () => {
  const head = {
    'README.md': 'A brighter lamp.\n',
    'core/src/test/java/LampTest.java': 'this does not compile',
    '.github/workflows/ci.yml': 'on: push\n',
  }
  const { log } = await baseOf(gradle8, { base: plainFiles, head })
  expect(log).toBe('No input of these modules differs in the base, so it is not built\n')
})

test("after an edit to a script, the base has its own projects, repositories and compiler's excludes", async () => {
  const head = {
    'settings.gradle': plainFiles['settings.gradle'],
    // A script can configure any project.
    'leaf/build.gradle': `${plainFiles['leaf/build.gradle']}
      project(':other').sourceSets.main.java.exclude '**/Type.java'`,
    'other/build.gradle': publishingTo('http://localhost/elsewhere'),
  }
  const { outline, classes } = await baseOf(gradle8, { base: files, head })
  expect(outline.flatMap(({ publishesTo }) => publishesTo)).toEqual([
    { id: 'own', url: 'http://localhost/releases' },
  ])
  expect(classes).toEqual(await fullyBuiltBy(gradle8))
})

import { beforeAll, describe, expect, test } from '@jest/globals'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { buildProject } from '../../src/build/build.js'
import { withInitScript } from '../../src/build/gradle/gradle.js'
import type { BuildOptions, BuiltProject, ModuleCoordinates } from '../../src/build/project.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { quickJvm } from '../support/java.js'
import { mainSources } from '../support/maven-project.js'
import { buildOptions, env, moduleIn, namesIn, reasonsIn } from './options.js'

const GRADLE_USER_HOME = writeFiles(tempFolder('gradle-home'), {
  'init.d/offline.gradle': 'gradle.startParameter.offline = true',
})

function build(directory: string, options: Partial<BuildOptions> = {}) {
  const gradleEnv = { ...env, GRADLE_USER_HOME, GRADLE_OPTS: quickJvm.join(' ') }
  return buildProject(buildOptions(directory, { env: gradleEnv, ...options }))
}

const type = (name: string, body = '') =>
  mainSources({ [`${name}/Type.java`]: `package ${name}; public class Type ${body} {}` }, name)

const publication = (body: string) => `apply plugin: 'maven-publish'
  publishing { publications { maven(MavenPublication) { ${body} } } }\n`

function multiProject() {
  return writeFiles(tempFolder('gradle project'), {
    'settings.gradle': "rootProject.name = 'lamp'\ninclude 'core', 'api', 'fat', 'demo'",
    'build.gradle': `allprojects { group = 'com.acme'; version = findProperty('release') ?: '1.5.0-SNAPSHOT' }
      subprojects { apply plugin: 'java-library' }`,
    'buildSrc/build.gradle': '',
    'core/build.gradle': publication("artifactId = 'lamp-core'; from components.java"),
    'api/build.gradle': `dependencies { api project(':core') }\n${publication('from components.java')}`,
    'fat/build.gradle': `dependencies { implementation project(':core') }
      task fatJar(type: Jar) { from sourceSets.main.output; destinationDir = file('out') }
      ${publication("groupId = 'org.other'; version = '9'; artifact fatJar")}`,
    ...type('core'),
    ...type('api', 'extends core.Type'),
    'api/src/test/java/BrokenTest.java': 'this does not compile',
    ...type('fat'),
    ...type('demo', 'extends Missing'),
  })
}

describe('a multi-project build', () => {
  let directory: string
  let project: BuiltProject
  const announced: { modules: readonly ModuleCoordinates[]; wasBuilt: boolean }[] = []

  beforeAll(async () => {
    directory = multiProject()
    project = await build(directory, {
      onCoordinates: (modules) =>
        announced.push({ modules, wasBuilt: existsSync(join(directory, 'fat/out')) }),
    })
  })

  test('has the coordinates and the JAR of each publication', () => {
    expect(project).toMatchObject({ tool: 'gradle', warnings: [] })
    expect(project.modules).toMatchObject([
      { group: 'com.acme', artifact: 'api', version: '1.5.0-SNAPSHOT' },
      { artifact: 'lamp-core', jar: join(directory, 'core/build/libs/core-1.5.0-SNAPSHOT.jar') },
      {
        group: 'org.other',
        artifact: 'fat',
        version: '9',
        jar: join(directory, 'fat/out/fat-1.5.0-SNAPSHOT.jar'),
      },
    ])
    expect(announced).toMatchObject([{ wasBuilt: false, modules: [{}, { artifact: 'lamp-core' }, {}] }])
  })

  test('lists the other projects, and does not build them', () => {
    expect(reasonsIn(project)).toEqual({
      'com.acme:lamp': 'pom: no JAR',
      'com.acme:demo': 'unpublished: no Maven publication',
    })
  })

  test('knows classpaths, sources and the siblings that users get', () => {
    const classpath = [join(directory, 'core/build/classes/java/main')]
    const sourceRoots = [join(directory, 'api/src/main/java')]
    expect(moduleIn(project, 'api')).toMatchObject({
      classpath,
      sourceRoots,
      dependsOn: ['com.acme:lamp-core'],
    })
    expect(moduleIn(project, 'fat')).toMatchObject({ classpath, dependsOn: [] })
  })

  test("takes a user's own command, and not the JARs of the earlier version", async () => {
    const custom = await build(directory, { command: 'cd . && gradle -q -Prelease=2.0 :core:jar' })
    expect(namesIn(custom)).toEqual(namesIn(project))
    expect(moduleIn(custom, 'api').jar).toBe(join(directory, 'api/build/libs/api-2.0.jar'))
  })

  test("shows the compiler's errors", async () => {
    await expect(build(directory, { modules: [':demo'] })).rejects.toMatchObject({
      message: expect.stringContaining('The build failed: gradle'),
      details: expect.stringMatching(
        /^demo.src.*Type\.java:1: error: cannot find symbol\n.*\n +\^\n +symbol: class Missing$/,
      ),
    })
  })
})

test('modules builds only what it selects', async () => {
  const directory = multiProject()
  const project = await build(directory, { modules: ['api'] })
  expect(project.modules).toMatchObject([{ artifact: 'api', dependsOn: ['com.acme:lamp-core'] }])
  expect(reasonsIn(project)['org.other:fat']).toBe('not-selected: not selected by modules')
  expect(existsSync(join(directory, 'fat/build'))).toBe(false)
})

describe('without any publication', () => {
  const project = (script: string) =>
    writeFiles(tempFolder('gradle'), {
      'settings.gradle': "rootProject.name = 'lamp'",
      'build.gradle': `apply plugin: 'java'\n${script}`,
      ...mainSources({ 'Lamp.java': 'public class Lamp {}' }),
    })

  test("the project's own names count", async () => {
    const { modules } = await build(
      project("group = 'com.acme'; version = '3.1'; archivesBaseName = 'bright'"),
    )
    expect(modules).toMatchObject([{ group: 'com.acme', artifact: 'bright', version: '3.1' }])
  })

  test('a project without a group needs artifact', async () => {
    await expect(build(project(''))).rejects.toThrow('Set artifact to its group:artifact')
  })
})

// The Kotlin plugin does not run on the tests' Gradle, so a plugin with its id offers the same model.
test('a Multiplatform project gives its JVM publication, not the root one', async () => {
  const directory = writeFiles(tempFolder('multiplatform'), {
    'settings.gradle': "rootProject.name = 'lamp'",
    'buildSrc/src/main/resources/META-INF/gradle-plugins/org.jetbrains.kotlin.multiplatform.properties':
      'implementation-class=Multiplatform',
    'buildSrc/src/main/java/Multiplatform.java': `public class Multiplatform implements org.gradle.api.Plugin<Object> {
      public void apply(Object project) {} }`,
    'build.gradle': `['org.jetbrains.kotlin.multiplatform', 'java', 'maven-publish'].each { apply plugin: it }
      enum Platform { common, jvm }
      group = 'com.acme'; version = '1.0'
      def main = [compileDependencyFiles: files('lib'), allKotlinSourceSets: [[kotlin: [srcDirs: [file('shared')]]]]]
      extensions.add('kotlin', [targets: [
        [name: 'metadata', platformType: Platform.common],
        [name: 'desktop', platformType: Platform.jvm, compilations: new Expando(getByName: { main }), apiElementsConfigurationName: 'apiElements'],
      ]])
      task metadataJar(type: Jar) { destinationDir = file('metadata') }
      publishing { publications {
        kotlinMultiplatform(MavenPublication) { artifact metadataJar }
        desktop(MavenPublication) { artifactId = 'lamp-desktop'; artifact jar }
      } }`,
    'lib/readme.txt': '',
    'shared/Lamp.kt': '',
    ...mainSources({ 'Lamp.java': 'public class Lamp {}' }),
  })
  const { modules } = await build(directory)
  expect(modules).toMatchObject([{ artifact: 'lamp-desktop', classpath: [join(directory, 'lib')] }])
  expect(modules[0].sourceRoots).toContain(join(directory, 'shared'))
})

test.each([
  ['./gradlew jar', './gradlew + jar'],
  ['cd gradle && gradle jar', 'cd gradle && gradle + jar'],
  [
    'A=1 B="x y" sh ../gradlew clean\n"/my tools/gradle" jar',
    'A=1 B="x y" sh ../gradlew + clean\n"/my tools/gradle" + jar',
  ],
  ['.\\gradlew.bat jar', '.\\gradlew.bat + jar'],
  ['chmod +x gradlew; ./gradlew', 'chmod +x gradlew; ./gradlew +'],
  ['HOME=/opt/gradle make gradle', 'HOME=/opt/gradle make gradle'],
  ['gradle/build.sh', 'gradle/build.sh'],
])('the init script goes after each call of Gradle in %j', (command, expected) => {
  const { script } = withInitScript(command, tempFolder(), 'linux')
  expect(script.replace(/-I "\$JARGATE_INIT_SCRIPT"( -Dorg\S+=false)+/g, '+')).toBe(expected)
})

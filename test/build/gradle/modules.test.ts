import { beforeAll, describe, expect, test } from '@jest/globals'
import { copyFileSync, existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { ModuleCoordinates } from '../../../src/build/project.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { gradle8, gradles, publication, systemGradle, typeIn } from '../../support/gradle.js'
import { zip } from '../../support/java.js'
import { mainSources } from '../../support/maven-project.js'
import { moduleIn, reasonsIn } from '../options.js'
import { build, entriesOf, type Build } from './build.js'

/** Its checks all fail: Checkstyle cannot be downloaded, and the tests do not compile. */
function multiProject() {
  return writeFiles(tempFolder('gradle project'), {
    'settings.gradle': "rootProject.name = 'lamp'\ninclude 'core', 'api', 'fat', 'extra', 'demo'",
    'build.gradle': `allprojects { group = 'com.acme'; version = findProperty('release') ?: '1.5.0-SNAPSHOT' }
      subprojects { apply plugin: 'java-library' }`,
    'core/build.gradle': `${publication("artifactId = 'lamp-core'; from components.java")}
      publishing.repositories {
        maven { name = 'releases'; url = 'http://localhost/releases' }
        maven { name = 'staging'; url = file('build/staging') }
        maven { name = 'nexus'; url = { throw new GradleException('no staging repository yet') } }
        mavenLocal()
      }
      task generate(type: Copy) { from 'templates'; into 'build/generated/templates' }
      sourceSets.main.java.srcDir 'build/generated/templates'
      compileJava.dependsOn generate`,
    'core/templates/core/Kept.java': 'package core; public class Kept {}',
    'core/templates/core/Deleted.java': 'package core; public class Deleted {}',
    'api/build.gradle': `${publication()}
      apply plugin: 'checkstyle'
      dependencies { api project(':core'); testImplementation 'com.acme:not-there:1' }
      task database { doLast { throw new GradleException('no database') } }
      test.dependsOn database
      task stamp { doLast { file('build/stamp').text = 'stamped' } }
      task sourcesJar(type: Jar) { from 'src/main/java' }
      sourcesJar[jar.hasProperty('archiveClassifier') ? 'archiveClassifier' : 'classifier'] = 'sources'
      compileJava.finalizedBy checkstyleMain
      jar { dependsOn 'test', [stamp, tasks.javadoc]; finalizedBy check; from 'build/stamp', sourcesJar }`,
    'fat/build.gradle': `dependencies { implementation project(':core') }
      task fatJar(type: Jar) { from sourceSets.main.output }
      fatJar[fatJar.hasProperty('destinationDirectory') ? 'destinationDirectory' : 'destinationDir'] = file('out')
      ${publication("groupId = 'org.other'; version = '9'; artifact fatJar")}`,
    'extra/build.gradle': `dependencies { implementation project(':core') }
      afterEvaluate { version = '7.0' }
      gradle.projectsEvaluated { version += '.1' }
      if (hasProperty('release')) { ${publication()} }`,
    ...typeIn('core'),
    ...typeIn('api', 'extends core.Type'),
    'api/src/test/java/BrokenTest.java': 'this does not compile',
    ...typeIn('fat'),
    ...typeIn('extra'),
    ...typeIn('demo', 'extends Missing'),
  })
}

describe.each(gradles)('a multi-project build on $name', (gradle) => {
  let directory: string
  let own: Build
  let project: Build
  const announced: { modules: readonly ModuleCoordinates[]; wasBuilt: boolean }[] = []
  const path = (name: string) => join(directory, name)

  beforeAll(async () => {
    directory = multiProject()
    const command = 'cd . && gradle -q -Prelease=2.0 :core:jar -x test -x javadoc -x checkstyleMain -x check'
    own = await build(gradle, directory, { command })
    // What that build leaves is now stale.
    rmSync(path('core/templates/core/Deleted.java'))
    const classes = path('core/build/classes/java/main/core')
    copyFileSync(join(classes, 'Deleted.class'), join(classes, 'Stray.class'))
    project = await build(gradle, directory, {
      isReleased: async ({ artifact }) => artifact === 'extra',
      onCoordinates: (modules) =>
        announced.push({ modules, wasBuilt: existsSync(path('fat/out/fat-1.5.0-SNAPSHOT.jar')) }),
    })
  })

  test("a user's own command gives the modules and the JARs of its properties", () => {
    expect(own.modules.map(({ artifact }) => artifact)).toEqual(['api', 'lamp-core', 'extra', 'fat'])
    expect(moduleIn(own, 'api').jar).toBe(path('api/build/libs/api-2.0.jar'))
  })

  test('each publication has its coordinates and its JAR', () => {
    expect(project).toMatchObject({ tool: 'gradle', warnings: [] })
    expect(project.modules).toMatchObject([
      { group: 'com.acme', artifact: 'api', version: '1.5.0-SNAPSHOT' },
      { artifact: 'lamp-core', jar: path('core/build/libs/core-1.5.0-SNAPSHOT.jar') },
      { artifact: 'extra' },
      { group: 'org.other', artifact: 'fat', version: '9', jar: path('fat/out/fat-1.5.0-SNAPSHOT.jar') },
    ])
    expect(announced).toMatchObject([{ wasBuilt: false, modules: [{}, { artifact: 'lamp-core' }, {}, {}] }])
  })

  test('a project that only a release publishes is built if it has a release', () => {
    expect(moduleIn(project, 'extra')).toMatchObject({
      version: '7.0.1',
      jar: path('extra/build/libs/extra-7.0.1.jar'),
    })
    expect(reasonsIn(project)).toEqual({
      'com.acme:lamp': 'pom: no JAR',
      'com.acme:demo': 'unpublished: no Maven publication',
    })
  })

  test('classpaths, sources and the siblings that users get are known', () => {
    const classpath = [path('core/build/classes/java/main')]
    expect(moduleIn(project, 'api')).toMatchObject({
      classpath,
      sourceRoots: [path('api/src/main/java')],
      dependsOn: ['com.acme:lamp-core'],
    })
    expect(moduleIn(project, 'fat')).toMatchObject({ classpath, dependsOn: [] })
  })

  test('dependencies are those of the POM, or of the configurations where there is none', () => {
    const core = { group: 'com.acme', artifact: 'lamp-core', version: '1.5.0-SNAPSHOT', optional: false }
    expect(moduleIn(project, 'api').dependencies).toMatchObject([{ ...core, scope: 'compile' }])
    expect(moduleIn(project, 'extra').dependencies).toMatchObject([{ ...core, scope: 'runtime' }])
    expect(moduleIn(project, 'fat').dependencies).toEqual([])
  })

  test('the outline says where a module is published, and what it needs', () => {
    const [api, core] = ['api', 'lamp-core'].map((name) =>
      project.outline.find(({ artifact }) => artifact === name),
    )
    expect(core?.publishesTo).toEqual([{ id: 'releases', url: 'http://localhost/releases' }])
    expect(api?.needs).toEqual([core?.id])
  })

  test('checks that are hooked onto the JAR are left out, with all that only they need', () => {
    expect(project.log).toMatch(/^Skipped 4 steps that no JAR needs: check, checkstyleMain, javadoc, test$/m)
    expect(project.log).toMatch(/^Ran \d+ steps in .*compileJava \d/m)
  })

  test('an unknown task runs, and so does a listed one whose output goes into the JAR', () => {
    expect(entriesOf(moduleIn(project, 'api'))).toEqual([
      'api-1.5.0-SNAPSHOT-sources.jar',
      'api/Type.class',
      'stamp',
    ])
  })

  test('neither a stale class nor a stale generated source gets into the JAR', () => {
    expect(entriesOf(moduleIn(own, 'lamp-core'))).toContain('core/Deleted.class')
    expect(entriesOf(moduleIn(project, 'lamp-core'))).toEqual(['core/Kept.class', 'core/Type.class'])
  })

  test("the compiler's errors are shown, and only what modules selects is built", async () => {
    rmSync(path('fat/out'), { recursive: true })
    await expect(build(gradle, directory, { modules: [':demo'] })).rejects.toMatchObject({
      message: expect.stringContaining('The build failed: gradle'),
      details: expect.stringMatching(
        /^demo.src.*Type\.java:1: error: cannot find symbol\n.*\n +\^\n +symbol: class Missing$/,
      ),
    })
    expect(existsSync(path('fat/out'))).toBe(false)
  })
})

test('modules builds only what it selects', async () => {
  const directory = writeFiles(multiProject(), { 'buildSrc/build.gradle': '' })
  const project = await build(systemGradle, directory, { modules: ['api'] })
  expect(project.modules).toMatchObject([{ artifact: 'api', dependsOn: ['com.acme:lamp-core'] }])
  expect(reasonsIn(project)['org.other:fat']).toBe('not-selected: not selected by modules')
  expect(existsSync(join(directory, 'fat/build'))).toBe(false)
})

describe('a single project', () => {
  const project = (script: string, files = {}) =>
    writeFiles(tempFolder('gradle'), {
      'settings.gradle': "rootProject.name = 'lamp'",
      'build.gradle': `apply plugin: 'java'\n${script}`,
      ...mainSources({ 'Lamp.java': 'public class Lamp {}' }),
      ...files,
    })

  test('without a publication goes by its own names', async () => {
    const directory = project("group = 'com.acme'; version = '3.1'; archivesBaseName = 'bright'")
    const { modules } = await build(systemGradle, directory)
    expect(modules).toMatchObject([{ group: 'com.acme', artifact: 'bright', version: '3.1' }])
  })

  test('without a group needs artifact', async () => {
    await expect(build(systemGradle, project(''))).rejects.toThrow('Set artifact to its group:artifact')
  })

  test('is not checked by an earlier JAR that no task writes anew', async () => {
    const script = `group = 'com.acme'; version = '1'; jar.onlyIf { false }\n${publication()}`
    const directory = project(script, { 'build/libs/lamp-1.jar': await zip({ 'Lamp.class': '' }) })
    await expect(build(gradle8, directory)).rejects.toThrow('The build made no JAR for com.acme:lamp')
  })
})

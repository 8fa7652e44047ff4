// What only a current Gradle has, with the real Shadow and Spotless plugins.
import { beforeAll, describe, expect, test } from '@jest/globals'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder, writeFiles } from '../../support/files.js'
import { filesOf, gradle8, publication, typeIn } from '../../support/gradle.js'
import { compile, filesIn, zip } from '../../support/java.js'
import { moduleIn, reasonsIn } from '../options.js'
import { build, entriesOf, type Build } from './build.js'

const library = "apply plugin: 'java-library'; group = 'com.acme'; version = '1.0'\n"
const untidy = 'package core; public class Type extends Generated { public org.wire.Wire wire; }   \n'

/** A Maven repository with wire, fuse and a BOM that gives the version of fuse. */
async function repositoryFiles() {
  const classes = filesIn(compile({ 'org/wire/Wire.java': 'package org.wire; public class Wire {}' }))
  const managed = `<dependencyManagement><dependencies><dependency>
    <groupId>org.wire</groupId><artifactId>fuse</artifactId><version>3</version>
    </dependency></dependencies></dependencyManagement>`
  const pomOf = (name: string, version: string, more = '') => `<project><modelVersion>4.0.0</modelVersion>
    <groupId>org.wire</groupId><artifactId>${name}</artifactId><version>${version}</version>${more}</project>`
  return {
    'repository/org/wire/wire/2/wire-2.pom': pomOf('wire', '2'),
    'repository/org/wire/wire/2/wire-2.jar': await zip(classes),
    'repository/org/wire/fuse/3/fuse-3.pom': pomOf('fuse', '3'),
    'repository/org/wire/fuse/3/fuse-3.jar': await zip({ 'fuse.txt': '' }),
    'repository/org/wire/bom/1/bom-1.pom': pomOf('bom', '1', `<packaging>pom</packaging>${managed}`),
  }
}

async function currentProject(files: Record<string, string>) {
  return writeFiles(tempFolder('gradle'), {
    ...(await repositoryFiles()),
    'gradle.properties': [
      'org.gradle.configuration-cache=true',
      'org.gradle.unsafe.isolated-projects=true',
      'org.gradle.configureondemand=true',
      'org.gradle.parallel=true',
      'org.gradle.caching=true',
    ].join('\n'),
    'gradle/libs.versions.toml': `[libraries]
      wire = "org.wire:wire:2"
      bom = "org.wire:bom:1"
      fuse = { module = "org.wire:fuse" }`,
    ...files,
  })
}

const settings = (
  ...projects: string[]
) => `rootProject.name = 'lamp'; include ${JSON.stringify(projects).slice(1, -1)}
  dependencyResolutionManagement { repositories { maven { url = file('repository') } } }`

describe('with the configuration cache, isolated projects, a version catalog and plugins', () => {
  let directory: string
  let project: Build
  const path = (name: string) => join(directory, name)

  beforeAll(async () => {
    directory = await currentProject({
      'settings.gradle': settings('core', 'kit', 'shaded', 'replaced', 'bom'),
      'build.gradle': `buildscript { dependencies { classpath ${filesOf('shadow', 'spotless-gradle')} } }`,
      'core/build.gradle': `${library}${publication()}
        ['java-test-fixtures', 'com.diffplug.spotless'].each { apply plugin: it }
        dependencies {
          api platform(libs.bom)
          api(libs.wire) { exclude group: 'org.unwanted' }
          implementation libs.fuse
          testImplementation 'org.wire:not-there:1'
        }
        def generate = tasks.register('generate', Copy) { from 'templates'; into 'build/templates' }
        sourceSets.main.java.srcDir 'build/templates'
        spotless { java { target 'src/main/java/**'; trimTrailingWhitespace() } }
        tasks.named('spotlessJava') { dependsOn generate }
        tasks.register('javadocJar') { doLast { file('build/documented').text = '' } }
        tasks.withType(JavaCompile).configureEach { dependsOn 'spotlessApply', tasks.named('javadocJar') }
        gradle.projectsEvaluated { version = '1.1' }`,
      'core/templates/core/Generated.java': 'package core; public class Generated {}',
      'core/src/main/java/core/Type.java': untidy,
      'core/src/testFixtures/java/core/Fixture.java': 'package core; public class Fixture {}',
      'kit/build.gradle': `${library}${publication()}
        dependencies { api testFixtures(project(':core')) }
        gradle.taskGraph.whenReady { if (!it.hasTask(':release')) version += '-SNAPSHOT' }`,
      ...typeIn('kit', 'extends core.Fixture'),
      'shaded/build.gradle': `${library}apply plugin: 'com.gradleup.shadow'
        dependencies { implementation libs.wire }
        jar { archiveClassifier = 'thin' }
        shadowJar { archiveClassifier = ''; relocate 'org.wire', 'shaded.wire' }
        ${publication('from components.shadow')}`,
      ...typeIn('shaded', 'extends org.wire.Wire'),
      'replaced/build.gradle': `${library}apply plugin: 'com.gradleup.shadow'
        jar.enabled = false
        shadowJar { archiveClassifier = ''; relocate 'replaced', 'moved' }
        ${publication()}`,
      ...typeIn('replaced'),
      'bom/build.gradle': `apply plugin: 'java-platform'; group = 'com.acme'\n${publication('from components.javaPlatform')}`,
    })
    project = await build(gradle8, directory)
  })

  test('the versions are those that the build settles on last', () => {
    expect(project.warnings).toEqual([])
    expect(moduleIn(project, 'core')).toMatchObject({
      version: '1.1',
      jar: path('core/build/libs/core-1.1.jar'),
    })
    expect(moduleIn(project, 'kit')).toMatchObject({
      version: '1.0-SNAPSHOT',
      jar: path('kit/build/libs/kit-1.0-SNAPSHOT.jar'),
    })
  })

  test('a platform is no module to check', () => {
    expect(reasonsIn(project)['com.acme:bom']).toBe('pom: no JAR')
  })

  test("dependencies have their scopes and exclusions, and a platform's versions", () => {
    const { dependencies, resolved } = moduleIn(project, 'core')
    expect(dependencies).toMatchObject([
      { artifact: 'wire', version: '2', scope: 'compile', exclusions: ['org.unwanted:*'] },
      { artifact: 'fuse', version: '3', scope: 'runtime', exclusions: [] },
    ])
    expect(resolved).toContainEqual({
      group: 'org.wire',
      artifact: 'wire',
      version: '2',
      file: path('repository/org/wire/wire/2/wire-2.jar'),
    })
  })

  test('fixtures are no part of the JAR, but a sibling may be built on them', () => {
    expect(entriesOf(moduleIn(project, 'core'))).toEqual(['core/Generated.class', 'core/Type.class'])
    expect(moduleIn(project, 'kit').classpath).toContain(path('core/build/classes/java/testFixtures'))
  })

  test('the shadowed JAR is checked, also where it only takes the place of a disabled one', () => {
    expect(entriesOf(moduleIn(project, 'shaded'))).toEqual(['shaded/Type.class', 'shaded/wire/Wire.class'])
    expect(moduleIn(project, 'shaded').dependencies).toEqual([])
    expect(entriesOf(moduleIn(project, 'replaced'))).toEqual(['moved/Type.class'])
  })

  test('the formatter is left out, but not the generator that only it depends on', () => {
    expect(project.log).toMatch(/^Skipped .*: javadocJar, .*spotlessJavaApply/m)
    expect(readFileSync(path('core/src/main/java/core/Type.java'), 'utf8')).toBe(untidy)
    expect(existsSync(path('core/build/documented'))).toBe(false)
  })

  test('the full build runs the other hooks, and still no formatter', async () => {
    const full = await build(gradle8, directory, { full: true, modules: ['core'] })
    expect(entriesOf(moduleIn(full, 'core'))).toEqual(['core/Generated.class', 'core/Type.class'])
    expect(existsSync(path('core/build/documented'))).toBe(true)
    expect(readFileSync(path('core/src/main/java/core/Type.java'), 'utf8')).toBe(untidy)
  })
})

test.each([
  ['without publications', library],
  ['with publications', library + publication()],
])("a user's own command may insist on isolated projects and on no deprecations, %s", async (_, script) => {
  const directory = await currentProject({
    'settings.gradle': settings('core', 'api'),
    'core/build.gradle': `${script}dependencies { api libs.wire; implementation platform(libs.bom); implementation libs.fuse }`,
    ...typeIn('core'),
    'api/build.gradle': `${script}dependencies { api project(':core') }`,
    ...typeIn('api', 'extends core.Type'),
  })
  const flags = '--configuration-cache -Dorg.gradle.unsafe.isolated-projects=true --warning-mode=fail'
  const project = await build(gradle8, directory, { command: `gradle ${flags} jar` })
  expect(project.log).toMatch(/Isolated projects is an incubating[^]*Configuration cache entry stored\./)
  expect(moduleIn(project, 'api').dependsOn).toEqual(['com.acme:core'])
  expect(moduleIn(project, 'core').dependencies).toMatchObject([
    { artifact: 'wire', version: '2', scope: 'compile' },
    { artifact: 'fuse', version: '3', scope: 'runtime' },
  ])
})

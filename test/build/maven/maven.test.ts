import { beforeAll, describe, expect, test } from '@jest/globals'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { buildProject } from '../../../src/build/build.js'
import type { BuiltProject, ModuleCoordinates } from '../../../src/build/project.js'
import { openArchive } from '../../../src/archive/archive.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { bound, mainSources, plugin, pom, writeMavenProject } from '../../support/maven-project.js'
import { dependency } from '../../support/maven-repository.js'
import { buildOptions, env, moduleIn, namesIn, reasonsIn } from '../options.js'

const parent = 'com.acme:parent:${revision}'
const sibling = (artifact: string, elements = '') => dependency(`com.acme:${artifact}:\${revision}`, elements)
const classesOf = (jar: string) => openArchive(jar).names.filter((name) => name.endsWith('.class'))

function module(name: string, options: Parameters<typeof pom>[0] = {}, body = '') {
  return {
    [`${name}/pom.xml`]: pom({ coordinates: `:lamp-${name}`, parent, ...options }),
    ...mainSources({ [`${name}/Type.java`]: `package ${name}; public class Type ${body} {}` }, name),
  }
}

function reactor(files: Record<string, string>, elements = '') {
  const modules = Object.keys(files).flatMap((path) => /^(\w+)\/pom\.xml$/.exec(path)?.[1] ?? [])
  return writeMavenProject({
    'pom.xml': pom({ coordinates: parent, modules, properties: { revision: '0-SNAPSHOT' }, elements }),
    '.mvn/maven.config': '--offline\n-Drevision=2.1.0-SNAPSHOT\n',
    ...files,
  })
}

describe('a reactor', () => {
  let directory: string
  let project: BuiltProject
  const announced: { modules: readonly ModuleCoordinates[]; wasBuilt: boolean }[] = []
  let log = ''

  beforeAll(async () => {
    directory = reactor({
      ...module('core', {
        build: '<finalName>odd name</finalName>',
        plugins: [plugin('maven-jar-plugin', bound('test-jar'))],
      }),
      'core/src/test/java/core/Fixture.java': 'package core; public class Fixture {}',
      'core/target/lamp-core-2.1.0-SNAPSHOT.jar': 'left by an earlier build',
      ...module(
        'api',
        {
          dependencies: [
            sibling('lamp-core'),
            sibling('lamp-core', '<type>test-jar</type><scope>provided</scope>'),
          ],
        },
        'extends core.Type',
      ),
      'api/src/test/java/BrokenTest.java': 'this does not compile',
      ...module('shaded', {
        dependencies: [sibling('lamp-api')],
        plugins: [plugin('maven-shade-plugin', bound('shade'))],
      }),
      ...module('osgi', {
        packaging: 'bundle',
        dependencies: [sibling('lamp-core', '<scope>provided</scope>')],
        plugins: [plugin('maven-bundle-plugin', '<extensions>true</extensions>')],
      }),
      'mojo/pom.xml': pom({
        coordinates: ':lamp-maven-plugin',
        parent,
        packaging: 'maven-plugin',
        dependencies: [
          'org.apache.maven:maven-plugin-api:3.8.7',
          'org.apache.maven.plugin-tools:maven-plugin-annotations:3.15.1',
        ].map((coordinates) => dependency(coordinates, '<scope>provided</scope>')),
      }),
      'mojo/src/main/java/Light.java': `@org.apache.maven.plugins.annotations.Mojo(name = "light")
        public class Light extends org.apache.maven.plugin.AbstractMojo { public void execute() {} }`,
      ...module('demo', { properties: { 'maven.deploy.skip': 'true' } }),
      'data/pom.xml': pom({ coordinates: ':lamp-data', parent }),
      'data/src/main/resources/watts.txt': '60',
    })
    project = await buildProject(
      buildOptions(directory, {
        progress: { step() {}, output: (text) => (log += text) },
        onCoordinates: (modules) =>
          announced.push({ modules, wasBuilt: existsSync(join(directory, 'osgi/target')) }),
      }),
    )
  })

  test('has its published JAR modules, of any packaging, at the version that the build resolved', () => {
    expect(project).toMatchObject({ tool: 'maven', warnings: [] })
    expect(project.modules.map(({ group, artifact, version }) => `${group}:${artifact}:${version}`)).toEqual(
      ['core', 'api', 'shaded', 'osgi', 'maven-plugin'].map((name) => `com.acme:lamp-${name}:2.1.0-SNAPSHOT`),
    )
  })

  test('lists the others with the reason', () => {
    expect(reasonsIn(project)).toEqual({
      'com.acme:parent': 'pom: pom packaging',
      'com.acme:lamp-demo': 'unpublished: deploy skipped (maven.deploy.skip)',
      'com.acme:lamp-data': 'no-classes: no classes',
    })
  })

  test('takes the JAR of finalName, not the stale one with the usual name', () => {
    expect(moduleIn(project, 'lamp-core').jar).toBe(join(directory, 'core/target/odd name.jar'))
  })

  test('takes the shaded JAR', () => {
    expect(classesOf(moduleIn(project, 'lamp-shaded').jar).sort()).toEqual(
      ['api', 'core', 'shaded'].map((name) => `${name}/Type.class`),
    )
  })

  test('knows the classpath and the source roots', () => {
    const api = moduleIn(project, 'lamp-api')
    expect(api.classpath).toEqual([
      moduleIn(project, 'lamp-core').jar,
      join(directory, 'core/target/odd name-tests.jar'),
    ])
    expect(api.sourceRoots[0]).toBe(join(directory, 'api/src/main/java'))
    expect(moduleIn(project, 'lamp-maven-plugin').classpath.map((jar) => basename(jar))).toContain(
      'maven-plugin-api-3.8.7.jar',
    )
  })

  test('counts as dependencies only the siblings that users get', () => {
    expect(moduleIn(project, 'lamp-api').dependsOn).toEqual(['com.acme:lamp-core'])
    expect(moduleIn(project, 'lamp-osgi')).toMatchObject({ dependsOn: [], classpath: [expect.any(String)] })
  })

  test('announces the coordinates once, before the modules are built', () => {
    expect(announced).toMatchObject([{ wasBuilt: false }])
    expect(announced[0].modules).toContainEqual({
      group: 'com.acme',
      artifact: 'lamp-api',
      version: '2.1.0-SNAPSHOT',
    })
  })

  test('is one build, which installs nothing and compiles only the tests that another module needs', () => {
    expect(log.match(/BUILD SUCCESS/g)).toHaveLength(1)
    expect(log).not.toMatch(/install(-plugin)?:/)
    expect(existsSync(join(directory, 'core/target/test-classes/core/Fixture.class'))).toBe(true)
  })

  test('built again, leaves no deleted class in a shaded JAR', async () => {
    rmSync(join(directory, 'api/src/main/java/api/Type.java'))
    writeFiles(directory, mainSources({ 'api/Other.java': 'package api; public class Other {}' }, 'api'))
    const again = await buildProject(buildOptions(directory, { modules: ['shaded'] }))
    expect(classesOf(again.modules[0].jar).sort()).toEqual([
      'api/Other.class',
      'core/Type.class',
      'shaded/Type.class',
    ])
  })
})

test('each way to skip deployment is understood', async () => {
  const configured = (artifact: string, configuration: string) =>
    `<plugin><groupId>org.sonatype</groupId><artifactId>${artifact}</artifactId><version>1</version>
      <configuration>${configuration}</configuration></plugin>`
  const deploy = (elements: string) => ({ plugins: [plugin('maven-deploy-plugin', elements)] })
  const skip = (value: string) => `<configuration><skip>${value}</skip></configuration>`
  const byDefault = (elements: string) =>
    `<executions><execution><id>default-deploy</id>${elements}</execution></executions>`
  const central = 'central-publishing-maven-plugin'
  const exclusions = configured(
    central,
    '<excludeArtifacts><artifact>lamp-excluded</artifact></excludeArtifacts>',
  )
  const variants = {
    configured: deploy(skip('true')),
    releases: deploy(skip('releases')),
    execution: deploy(byDefault(skip('true'))),
    unbound: deploy(byDefault('<phase>none</phase>')),
    nexus: {
      plugins: [
        configured(
          'nexus-staging-maven-plugin',
          '<skipNexusStagingDeployMojo>true</skipNexusStagingDeployMojo>',
        ),
      ],
    },
    central: { properties: { skipPublishing: 'true' } },
    excluded: { plugins: [exclusions] },
    included: { plugins: [exclusions] },
    snapshots: deploy(skip('snapshots')),
    overridden: { ...deploy(skip('false')), properties: { 'maven.deploy.skip': 'true' } },
  }
  const files = Object.entries(variants).map(([name, options]) => [
    `${name}/pom.xml`,
    pom({ coordinates: `:lamp-${name}`, parent, ...options }),
  ])
  const project = await buildProject(buildOptions(reactor(Object.fromEntries(files))))
  expect(reasonsIn(project)).toEqual({
    'com.acme:parent': 'pom: pom packaging',
    'com.acme:lamp-configured': 'unpublished: deploy skipped (maven.deploy.skip)',
    'com.acme:lamp-releases': 'unpublished: deploy skipped (maven.deploy.skip)',
    'com.acme:lamp-execution': 'unpublished: deploy skipped (maven.deploy.skip)',
    'com.acme:lamp-unbound': 'unpublished: deploy skipped (default-deploy has no phase)',
    'com.acme:lamp-nexus': 'unpublished: deploy skipped (skipNexusStagingDeployMojo)',
    'com.acme:lamp-central': 'unpublished: deploy skipped (skipPublishing)',
    'com.acme:lamp-excluded': 'unpublished: deploy skipped (excludeArtifacts)',
    'com.acme:lamp-included': 'no-classes: no classes',
    'com.acme:lamp-snapshots': 'no-classes: no classes',
    'com.acme:lamp-overridden': 'no-classes: no classes',
  })
})

describe('modules', () => {
  const threeModules = () =>
    reactor({
      ...module('core'),
      ...module('api', { dependencies: [sibling('lamp-core')] }, 'extends core.Type'),
      ...module('broken', {}, 'extends Missing'),
    })

  test('builds only the selected ones and what they need', async () => {
    const directory = threeModules()
    const project = await buildProject(buildOptions(directory, { modules: ['com.acme:*-api'] }))
    expect(namesIn(project)).toEqual(['com.acme:lamp-api'])
    expect(project.modules[0].dependsOn).toEqual(['com.acme:lamp-core'])
    expect(reasonsIn(project)).toMatchObject({
      'com.acme:lamp-core': 'not-selected: not selected by modules',
      'com.acme:lamp-broken': 'not-selected: not selected by modules',
    })
    expect(existsSync(join(directory, 'broken/target'))).toBe(false)
  })

  test('refuses a name that matches nothing, before anything is compiled', async () => {
    const directory = threeModules()
    await expect(buildProject(buildOptions(directory, { modules: ['core', 'lamp-ap'] }))).rejects.toThrow(
      /No module matches "lamp-ap".*com\.acme:lamp-api/,
    )
    expect(existsSync(join(directory, 'core/target'))).toBe(false)
  })

  test('a base may lack them all', async () => {
    const options = { modules: ['com.acme:lamp-new'], ignoreUnknownModules: true }
    const project = await buildProject(buildOptions(threeModules(), options))
    expect(project.modules).toEqual([])
    expect(project.skipped).toHaveLength(4)
  })
})

describe('a build-command', () => {
  const profile =
    '<profiles><profile><id>extra</id><modules><module>more/extra</module></modules></profile></profiles>'
  const withProfile = () =>
    reactor(
      {
        ...module('core'),
        ...module('other'),
        'more/extra/pom.xml': pom({
          coordinates: 'com.acme:extra:7',
          dependencies: [dependency('com.acme:lamp-core:2.1.0-SNAPSHOT')],
        }),
        ...mainSources({ 'Extra.java': 'public class Extra extends core.Type {}' }, 'more/extra'),
      },
      profile,
    )

  test.each([
    ['', undefined],
    [', with a space in the path of the extension', tempFolder('my temp')],
  ])('that runs Maven is described by it%s', async (_, RUNNER_TEMP) => {
    const command = 'mvn -q -Pextra -pl more/extra -am package > build.log'
    const project = await buildProject(buildOptions(withProfile(), { command, env: { ...env, RUNNER_TEMP } }))
    expect(project).toMatchObject({ tool: 'custom', warnings: [] })
    expect(namesIn(project)).toEqual(['com.acme:lamp-core', 'com.acme:extra'])
    expect(moduleIn(project, 'extra').classpath).toEqual([moduleIn(project, 'lamp-core').jar])
    expect(reasonsIn(project)['com.acme:lamp-other']).toBe('not-selected: left out by the build command')
  })

  test('with jar still gives the classpath', async () => {
    const options = { command: 'mvn -q -Pextra package', jars: ['more/*/target/*.jar'] }
    const project = await buildProject(buildOptions(withProfile(), options))
    expect(project.modules).toMatchObject([
      { artifact: 'extra', classpath: [expect.stringContaining('lamp-core')] },
    ])
  })

  test('that does not package is refused, though an old JAR lies there', async () => {
    const directory = reactor({ ...module('core'), 'core/target/lamp-core-2.1.0-SNAPSHOT.jar': 'old' })
    await expect(buildProject(buildOptions(directory, { command: 'mvn -q compile' }))).rejects.toThrow(
      'The build made no JAR for com.acme:lamp-core',
    )
  })

  test('whose Maven cannot load the extension gives the JARs that it wrote', async () => {
    const directory = reactor({
      ...module('core', { build: '<finalName>renamed</finalName>' }),
      ...module('api', {
        dependencies: [sibling('lamp-core')],
        plugins: [plugin('maven-shade-plugin', bound('shade'))],
      }),
      'core/target/lamp-core-1.0.jar': 'old',
    })
    const project = await buildProject(
      buildOptions(directory, { command: 'mvn -q -Dmaven.ext.class.path= package' }),
    )
    expect(project.modules.map(({ artifact, version, jar }) => [artifact, version, basename(jar)])).toEqual([
      ['lamp-api', '2.1.0-SNAPSHOT', 'lamp-api-2.1.0-SNAPSHOT.jar'],
      ['lamp-core', '2.1.0-SNAPSHOT', 'renamed.jar'],
    ])
    expect(project.warnings).toEqual([expect.stringContaining('did not describe its modules')])
  })
})

test("a failed build shows the compiler's errors, once", async () => {
  const source = 'package com.acme;\npublic class Lamp {\n  Bulb bulb;\n}'
  const directory = writeMavenProject(mainSources({ 'com/acme/Lamp.java': source }))
  await expect(buildProject(buildOptions(directory))).rejects.toMatchObject({
    name: 'CheckError',
    message: expect.stringContaining('The build failed: mvn ended with exit status 1'),
    details: [
      `${join('src/main/java/com/acme/Lamp.java')}:[3,3] cannot find symbol`,
      '  symbol:   class Bulb',
      '  location: class com.acme.Lamp',
    ].join('\n'),
  })
})

test("a broken POM shows Maven's own words", async () => {
  const directory = writeMavenProject({ 'pom.xml': '<project><modelVersion>4.0.0</modelVersion></project>' })
  await expect(buildProject(buildOptions(directory))).rejects.toMatchObject({
    details: expect.stringContaining("'groupId' is missing"),
  })
})

test("the project's own extensions stay on Maven's class path", async () => {
  const directory = writeMavenProject({
    '.mvn/maven.config': '-Dmaven.ext.class.path=own.jar\n',
    mvnw: 'echo "$@" > arguments; exit 1',
  })
  await expect(buildProject(buildOptions(directory))).rejects.toThrow('mvnw ended with exit status 1')
  expect(readFileSync(join(directory, 'arguments'), 'utf8')).toMatch(
    /-Dmaven\.ext\.class\.path=own\.jar:\S+maven-extension/,
  )
})

test('a temporary folder that cannot be written is named', async () => {
  const directory = writeMavenProject({})
  const options = { env: { ...env, RUNNER_TEMP: join(directory, 'pom.xml') } }
  await expect(buildProject(buildOptions(directory, options))).rejects.toThrow(
    'Set RUNNER_TEMP to a writable folder',
  )
})

test.each([
  ['one module', pom(), {}, '-Xmx1g', /^-XX:TieredStopAtLevel=1 -Xmx1g\n$/],
  ['a reactor', pom({ modules: ['core'] }), {}, '-Xmx1g', /^-Xmx1g\n$/],
  ['one module, without the token', pom(), {}, '-Dkey=ghs_0123456789abcdef', /^-XX:TieredStopAtLevel=1\n$/],
  [
    'a command, without the token',
    pom(),
    { command: 'sh mvnw' },
    '-Dkey=ghs_0123456789abcdef',
    /^-Dmaven\.ext(?!.*ghs_)/,
  ],
])('MAVEN_OPTS of %s', async (_, text, options, MAVEN_OPTS, expected) => {
  const directory = writeMavenProject({ 'pom.xml': text, mvnw: 'echo "$MAVEN_OPTS" > options; exit 1' })
  const jobEnv = { ...env, MAVEN_OPTS, 'INPUT_GITHUB-TOKEN': 'ghs_0123456789abcdef' }
  await expect(buildProject(buildOptions(directory, { ...options, env: jobEnv }))).rejects.toThrow(
    'exit status 1',
  )
  expect(readFileSync(join(directory, 'options'), 'utf8')).toMatch(expected)
})

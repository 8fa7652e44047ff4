import { beforeAll, describe, expect, test } from '@jest/globals'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { mavenHome } from '../../../scripts/maven-tools.js'
import { openArchive } from '../../../src/archive/archive.js'
import { buildProject } from '../../../src/build/build.js'
import { stepTable } from '../../../src/build/maven/steps.js'
import type { BuildOptions, BuiltProject } from '../../../src/build/project.js'
import { compile, filesIn } from '../../support/java.js'
import { ant, bound, mainSources, plugin, pom, writeMavenProject } from '../../support/maven-project.js'
import { dependency } from '../../support/maven-repository.js'
import { buildOptions, env, moduleIn, namesIn, reasonsIn } from '../options.js'

const { mavens } = JSON.parse(readFileSync(new URL('../../tools.json', import.meta.url), 'utf8'))
const parent = 'com.acme:parent:1.5.0-SNAPSHOT'
const sibling = (artifact: string, elements = '') =>
  dependency(`com.acme:${artifact}:1.5.0-SNAPSHOT`, elements)
const classesOf = (jar: string) =>
  openArchive(jar)
    .names.filter((name) => name.endsWith('.class'))
    .sort()
const lamp = mainSources({ 'Lamp.java': 'public class Lamp {}' })
const unpublished = { 'maven.deploy.skip': 'true' }
const enforcer = plugin('maven-enforcer-plugin', bound('enforce', undefined, '<rules><alwaysFail/></rules>'))

function module(name: string, source: string, options: Parameters<typeof pom>[0] = {}) {
  return {
    [`${name}/pom.xml`]: pom({ coordinates: `:${name}`, parent, ...options }),
    ...mainSources({ [`${name}/Type.java`]: `package ${name}; ${source}` }, name),
  }
}

function build(directory: string, options: Partial<BuildOptions> = {}) {
  const steps: string[] = []
  const progress = { step: (line: string) => steps.push(line), output() {} }
  return { steps, project: buildProject(buildOptions(directory, { progress, ...options })) }
}

describe.each<string>(mavens)('the lean build on Maven %s', (version) => {
  const withMaven = { ...env, PATH: join(mavenHome(version), 'bin') + delimiter + env.PATH }
  const stale = filesIn(compile({ 'core/Gone.java': 'package core; public class Gone {}' }))
  const files = {
    'pom.xml': pom({
      coordinates: parent,
      modules: ['tool', 'core', 'api', 'demo', 'late'],
      plugins: [enforcer],
      elements:
        '<distributionManagement><repository><id>acme</id><url>file:///srv/releases</url></repository></distributionManagement>',
    }),
    // Not published and no dependency, but the template of core is taken from its output.
    ...module('tool', 'class Type {}', { properties: unpublished }),
    'tool/src/main/resources/made.txt': 'package core; public class Made {}',
    ...module('core', 'public class Type extends Made {}', {
      dependencies: [
        dependency('com.acme:test-bench:[1,2)', '<scope>test</scope>'),
        sibling('tool', '<scope>test</scope>'),
      ],
      plugins: [
        plugin(
          'maven-antrun-plugin',
          `<executions>${ant('generate-sources', '<copy file="../tool/target/classes/made.txt" tofile="target/made/core/Made.java"/>')}
            ${ant('test', '<fail message="needs a database"/>')}</executions>`,
        ),
        plugin(
          'build-helper-maven-plugin',
          `<executions>
            <execution><id>main</id><goals><goal>add-source</goal></goals><configuration><sources><source>target/made</source></sources></configuration></execution>
            <execution><id>lacks-its-sources</id><goals><goal>add-test-source</goal></goals></execution>
          </executions>`,
        ),
      ],
    }),
    'core/src/test/java/BrokenTest.java': 'this does not compile',
    'core/target/classes/core/Gone.class': stale['core/Gone.class'],
    'core/target/surefire-reports/report.xml': '<testsuite/>',
    ...module('api', 'public class Type extends core.Type {}', {
      dependencies: [sibling('core'), sibling('demo', '<scope>test</scope>')],
    }),
    ...module('demo', 'class Type extends Missing {}', { properties: unpublished }),
    ...module('late', 'public class Type {}', { properties: unpublished }),
  }
  const directory = writeMavenProject(files)
  let project: BuiltProject
  let steps: string[]

  beforeAll(async () => {
    const run = build(directory, {
      env: withMaven,
      isReleased: ({ artifact }) => Promise.resolve(artifact === 'late'),
    })
    ;[project, steps] = [await run.project, run.steps]
  })

  test('builds the published and the released modules in one run, though checks, tests and the demo would fail', () => {
    expect(namesIn(project).sort()).toEqual(['com.acme:api', 'com.acme:core', 'com.acme:late'])
    expect(reasonsIn(project)['com.acme:demo']).toBe('unpublished: deploy skipped (maven.deploy.skip)')
    expect(project.warnings).toEqual([])
    expect(steps.filter((line) => line.startsWith('Building'))).toHaveLength(1)
    expect(moduleIn(project, 'api').classpath).toEqual([moduleIn(project, 'core').jar])
  })

  test('has the generated class, and not the one that an earlier build left', () => {
    expect(classesOf(moduleIn(project, 'core').jar)).toEqual(['core/Made.class', 'core/Type.class'])
  })

  test("keeps an earlier step's test reports", () => {
    expect(existsSync(join(directory, 'core/target/surefire-reports/report.xml'))).toBe(true)
    expect(readdirSync(join(directory, 'core/target')).filter((name) => name.startsWith('.'))).toEqual([])
  })

  test('logs what it skipped and where the time went', () => {
    expect(steps.slice(1)).toEqual([
      expect.stringMatching(/^Skipped \d+ steps .*enforcer:enforce.*build-helper:add-test-source/),
      expect.stringMatching(/^Ran \d+ steps in [\d.]+ s\. The slowest: .*compiler:compile [\d.]+ s/),
    ])
  })

  test('says where each module is published, and what it depends on', () => {
    expect(project.outline.find(({ artifact }) => artifact === 'demo')?.publishesTo).toEqual([
      { id: 'acme', url: 'file:///srv/releases' },
    ])
    expect(moduleIn(project, 'api').dependencies).toMatchObject([
      { artifact: 'core', scope: 'compile', optional: false },
    ])
  })

  test('needs no dependency of the tests in a module that shades, though another plugin asks for them', async () => {
    const shading = pom({
      dependencies: [dependency('com.acme:test-bench:1.0', '<scope>test</scope>')],
      plugins: [
        plugin('maven-antrun-plugin', `<executions>${ant('generate-sources', '<echo/>')}</executions>`),
        plugin('maven-shade-plugin', bound('shade')),
      ],
    })
    const built = await build(writeMavenProject({ 'pom.xml': shading, ...lamp }), { env: withMaven }).project
    expect([classesOf(moduleIn(built, 'lamp').jar), built.warnings]).toEqual([['Lamp.class'], []])
  })

  test('takes a given JAR in place of building its module', async () => {
    const copy = writeMavenProject({ ...files, 'core/src/main/java/core/Type.java': 'this does not compile' })
    const reuse = new Map(
      project.outline.flatMap(({ id, built }) =>
        built?.jar && id !== 'com.acme:api' ? [[id, built.jar] as const] : [],
      ),
    )
    const onPlan = () =>
      Promise.resolve({ wants: ({ artifact }: { artifact: string }) => artifact === 'api', reuse })
    const again = await build(copy, { env: withMaven, onPlan }).project
    expect(again.modules).toMatchObject([{ artifact: 'api', classpath: [moduleIn(project, 'core').jar] }])
  })
})

describe('a lean build that fails', () => {
  const copyTestClass = plugin(
    'maven-antrun-plugin',
    `<executions>${ant('prepare-package', '<copy file="target/stamp" todir="target/classes"/>')}
      ${ant('process-test-classes', '<touch file="target/stamp" mkdirs="true"/>')}</executions>`,
  )

  test('for want of a step that it left out is followed by the full one, with a warning', async () => {
    const project = await build(writeMavenProject({ 'pom.xml': pom({ plugins: [copyTestClass] }), ...lamp }))
      .project
    expect(openArchive(project.modules[0].jar).names).toContain('stamp')
    expect(project.warnings).toEqual([expect.stringMatching(/lean build failed.*full-build.*antrun/)])
  })

  test('like the full one shows the errors of both', async () => {
    const directory = writeMavenProject({ 'pom.xml': pom({ plugins: [copyTestClass, enforcer] }), ...lamp })
    await expect(build(directory).project).rejects.toMatchObject({
      details: expect.stringMatching(/^The lean build:.*stamp.*The full build:.*enforcer/s),
    })
  })

  test('in the compiler is not run again', async () => {
    const { project, steps } = build(
      writeMavenProject(mainSources({ 'Lamp.java': 'class Lamp { Bulb bulb; }' })),
    )
    await expect(project).rejects.toThrow('The build failed')
    expect(steps).toEqual(['Building with mvn'])
  })
})

test('the full build runs the checks', async () => {
  const directory = writeMavenProject({ 'pom.xml': pom({ plugins: [enforcer] }), ...lamp })
  await expect(build(directory, { full: true }).project).rejects.toMatchObject({
    details: expect.stringContaining('maven-enforcer-plugin'),
  })
})

test('a formatter is left out of the full build too, and is not even downloaded', async () => {
  const spotless = `<plugin><groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>
    <version>0.0.0</version>${bound('apply', 'process-sources')}</plugin>`
  const directory = writeMavenProject({ 'pom.xml': pom({ plugins: [spotless] }), ...lamp })
  const project = await build(directory, { full: true }).project
  expect(basename(project.modules[0].jar)).toBe('lamp-1.5.0-SNAPSHOT.jar')
})

test('a build that hangs is stopped after the timeout, and not run again', async () => {
  const { project, steps } = build(writeMavenProject({ mvnw: 'echo waiting for a lock; sleep 600' }), {
    timeoutSeconds: 1,
  })
  await expect(project).rejects.toMatchObject({
    message: expect.stringMatching(/mvnw had not ended after 1 second\..*build-timeout/),
    details: 'waiting for a lock',
  })
  expect(steps).toEqual(['Building with mvnw'])
})

test.each([
  ['maven-javadoc-plugin:jar', ['checks']],
  ['maven-dependency-plugin:analyze-only', ['checks']],
  ['maven-dependency-plugin:unpack', []],
  ['formatter-maven-plugin:format', ['rewrites', 'checks']],
  ['rewrite-maven-plugin:runNoFork', ['rewrites']],
  ['protobuf-maven-plugin:compile', []],
  ['maven-resources-plugin:resources', []],
  ['templating-maven-plugin:filter-sources', []],
])('the table gives %s the roles %j', (step, roles) => {
  const rows = stepTable()
    .split('\n')
    .map((row) => row.split('\t'))
  expect(rows.filter(([, pattern]) => new RegExp(`^(${pattern})$`).test(step)).map(([role]) => role)).toEqual(
    roles,
  )
})

// Whatever a check saves on its builds, its report must be that of two full builds.
import { beforeEach, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { fuzzing } from '../../support/fuzzing.js'
import { ant, bound, mainSources, mavenFiles, plugin, pom } from '../../support/maven-project.js'
import { dependency } from '../../support/maven-repository.js'
import { changesOf, classesOf, withRepository } from '../lamp.js'
import { branch, type Edits } from '../pull-request.js'
import { aggregator, moduleFiles } from '../reactor.js'

const { release, check } = withRepository()

const made = (name: string, body = 'public void on() {}') => `package made; public class ${name} { ${body} }`
const core = (name: string, declaration: string) => ({
  [`core/${name}.java`]: `package core; ${declaration}`,
})
const coreSources = {
  ...core('Hidden', 'class Hidden { public void inherited() {} }'),
  ...core('Lamp', 'public class Lamp extends Hidden { public static final int WATTS = 40; }'),
  ...core('Spare', 'public class Spare {}'),
}
const apiSources = {
  'api/Desk.java':
    'package api; public class Desk extends core.Lamp { public static final int LIMIT = WATTS; }',
}
const generated = '${project.build.directory}/made'
const generator = [
  plugin(
    'maven-resources-plugin',
    bound(
      'copy-resources',
      'generate-sources',
      `<outputDirectory>${generated}/made</outputDirectory><resources><resource><directory>../templates</directory></resource></resources>`,
    ),
  ),
  plugin(
    'maven-antrun-plugin',
    `<executions>${ant('generate-sources', `<copy file="../docs/api.md" tofile="${generated}/made/Documented.java"/>`)}</executions>`,
  ),
  plugin(
    'build-helper-maven-plugin',
    bound('add-source', undefined, `<sources><source>${generated}</source></sources>`),
  ),
]
const excludes = '<configuration><excludes><exclude>**/Spare.java</exclude></excludes></configuration>'
const unreleased = (name: string) =>
  mainSources({ [`${name}/Next.java`]: `package ${name}; public class Next {}` }, name)

/** Each module has a class that is not released yet, so a wrong base shows as a change in who is blamed. */
const base = mavenFiles({
  ...aggregator(['core', 'api', 'made']),
  ...moduleFiles('core', coreSources),
  ...moduleFiles('api', apiSources, { dependencies: [dependency('com.acme:lamp-core:${project.version}')] }),
  ...moduleFiles('made', {}, { plugins: generator }),
  ...unreleased('core'),
  ...unreleased('api'),
  ...unreleased('made'),
  'templates/Templated.java': made('Templated'),
  'docs/api.md': made('Documented'),
  'README.md': 'A lamp.',
})

const edits: Record<string, Edits> = {
  template: { 'templates/Templated.java': made('Templated', '') },
  documentThatIsCompiled: { 'docs/api.md': made('Documented', '') },
  hiddenBaseClass: mainSources(core('Hidden', 'class Hidden {}'), 'core'),
  compilerExclude: moduleFiles('core', {}, { plugins: [plugin('maven-compiler-plugin', excludes)] }),
  inlinedConstant: mainSources(
    core('Lamp', 'public class Lamp extends Hidden { public static final int WATTS = 60; }'),
    'core',
  ),
  newTemplate: { 'templates/Added.java': made('Added') },
  unreleasedClassDeleted: { 'api/src/main/java/api/Next.java': null },
  parentProperty: aggregator(['core', 'api', 'made'], {
    properties: { 'maven.compiler.parameters': 'true' },
  }),
  readme: { 'README.md': 'A bright lamp.' },
  test: { 'core/src/test/java/LampTest.java': 'class LampTest {}' },
}

beforeEach(async () => {
  const sources = {
    ...coreSources,
    ...apiSources,
    'made/Templated.java': made('Templated'),
    'made/Documented.java': made('Documented'),
  }
  for (const name of ['core', 'api', 'made']) {
    const coordinates = `com.acme:lamp-${name}:1.0.0`
    const classes = Object.entries(classesOf(sources)).filter(([path]) => path.startsWith(`${name}/`))
    const dependencies = name === 'api' ? [dependency('com.acme:lamp-core:1.0.0')] : []
    await release(coordinates, Object.fromEntries(classes), pom({ coordinates, dependencies }))
  }
})

/** The blocking changes, and the log of the default run. */
async function expectSameEitherWay(...names: string[]) {
  const directory = branch(base, Object.assign({}, ...names.map((name) => edits[name])))
  const quick = await check(directory, '--base', 'main')
  const full = await check(directory, '--base', 'main', '--full-build')
  expect(quick.report.outcome).not.toBe('error')
  expect(quick.report).toEqual(full.report)
  expect(quick.status).toBe(full.status)
  expect(full.stderr).toContain('Building main')
  return {
    blocking: quick.report.modules.flatMap(changesOf).filter((line) => line.endsWith('blocking')),
    log: quick.stderr,
  }
}

test.each([
  ['template', 'method-removed on() blocking'],
  ['documentThatIsCompiled', 'method-removed on() blocking'],
  ['hiddenBaseClass', 'method-removed inherited() blocking'],
  ['compilerExclude', 'type-removed core.Spare blocking'],
])('the edit "%s" is the pull request\'s break either way', async (name, change) => {
  expect((await expectSameEitherWay(name)).blocking).toContain(change)
})

test('docs and tests need no build of the base', async () => {
  const { blocking, log } = await expectSameEitherWay('readme', 'test')
  expect(blocking).toEqual([])
  // Only Linux shows that the script of `made` did not read these files.
  expect(log.includes('Building main')).toBe(process.platform !== 'linux')
})

test('a README that goes into the JAR needs no build of the base', async () => {
  const build =
    '<resources><resource><directory>.</directory><includes><include>README.md</include></includes></resource></resources>'
  const files = mavenFiles({
    ...aggregator(['core']),
    ...moduleFiles('core', coreSources, { build }),
    ...unreleased('core'),
    'core/README.md': 'A lamp.',
  })
  const directory = branch(files, { 'core/README.md': 'A bright lamp.' })
  const quick = await check(directory, '--base', 'main')
  expect(quick.report).toEqual((await check(directory, '--base', 'main', '--full-build')).report)
  expect(quick.report.outcome).toBe('pass')
  expect(quick.stderr.includes('Building main')).toBe(process.platform !== 'linux')
})

const generatedSets = fc.sample(fc.subarray(Object.keys(edits), { minLength: 2, maxLength: 3 }), fuzzing(3))

test.each(generatedSets.map((names) => [names]))(
  'the edits %j give the same report either way',
  async (names) => {
    await expectSameEitherWay(...names)
  },
)

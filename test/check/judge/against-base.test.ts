import { beforeEach, describe, expect, test } from '@jest/globals'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder, writeFiles } from '../../support/files.js'
import { quickJvm, writeJar, zip } from '../../support/java.js'
import {
  commitFiles,
  gitRepository,
  mainSources,
  mavenFiles,
  pom,
  runGit,
} from '../../support/maven-project.js'
import { changesOf, classesOf, jarOf, lamp, policyFile, withRepository } from '../lamp.js'
import { branch } from '../pull-request.js'
import { aggregator, moduleFiles, reactor, releaseReactor, typeIn } from '../reactor.js'

const setup = withRepository()
const { json, check, release } = setup

async function checkBranch(directory: string, flags: string[] = [], env = {}) {
  const TMPDIR = tempFolder()
  const result = await json(['check', '--base', 'main', ...flags], directory, {
    TMPDIR,
    TEMP: TMPDIR,
    ...env,
  })
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('jargate-base'))).toEqual([])
  const [, baseLog] = result.stderr.split('Building main')
  return { ...result, baseLog, changes: result.report.modules.flatMap(changesOf) }
}

const declaring = (version: string) => ({ 'pom.xml': pom({ coordinates: `com.acme:lamp:${version}` }) })
const withMethods = (...methods: string[]) => mainSources(lamp(...methods))
const readme = { 'README.md': 'A lamp.' }

describe('a Maven project', () => {
  beforeEach(() => release('com.acme:lamp:1.4.2', classesOf(lamp('on', 'off', 'dim'))))

  test("does not answer for its base's break, and may take back what was never released", async () => {
    const directory = branch(mavenFiles(withMethods('on', 'off', 'draft')), withMethods('on', 'off', 'flash'))
    const { status, report, changes } = await checkBranch(directory)
    expect(changes).toEqual(['method-added flash()', 'method-removed dim() in base'])
    expect(status).toBe(0)
    expect(report).toMatchObject({
      level: 'minor',
      releaseLevel: 'major',
      baseBranch: 'main',
      policyFileEdited: false,
      modules: [{ nextVersion: '2.0.0' }],
    })
    expect(runGit(directory, 'status', '--porcelain')).toBe('')
  })

  test('does not answer for what its base has added and released since it left', async () => {
    await release('com.acme:lamp:1.5.0', classesOf(lamp('on', 'off', 'dim', 'flash')))
    const directory = branch(mavenFiles(withMethods('on', 'off', 'dim')), readme)
    runGit(directory, 'checkout', 'main')
    commitFiles(directory, { ...withMethods('on', 'off', 'dim', 'flash'), ...declaring('2.0.0-SNAPSHOT') })
    runGit(directory, 'checkout', 'feature')
    const { status, changes } = await checkBranch(directory)
    expect([status, changes]).toEqual([0, ['method-removed flash() in base']])
  })

  test('answers for its own break beside that of its base', async () => {
    const { status, changes } = await checkBranch(
      branch(mavenFiles(withMethods('on', 'off')), withMethods('on')),
    )
    expect([status, changes]).toEqual([1, ['method-removed dim() in base', 'method-removed off() blocking']])
  })

  test('without changes builds no base, though it edits the POM and the policy', async () => {
    const edits = { ...declaring('1.6.0-SNAPSHOT'), ...policyFile('extends: strict') }
    const { status, report, baseLog } = await checkBranch(
      branch(mavenFiles(withMethods('on', 'off', 'dim')), edits),
    )
    expect([status, baseLog, report.policyFileEdited]).toEqual([0, undefined, true])
  })

  test('answers for an earlier break if it lowers the version that allowed it', async () => {
    const base = mavenFiles({ ...withMethods('on', 'off'), ...declaring('2.0.0-SNAPSHOT') })
    const { status, changes } = await checkBranch(branch(base, declaring('1.5.0-SNAPSHOT')))
    expect([status, changes]).toEqual([1, ['method-removed dim() blocking']])
  })

  test("cannot hide a break by declaring a version below its base's release", async () => {
    await release('com.acme:lamp:1.5.0', classesOf(lamp('on', 'off', 'dim', 'flash')))
    const base = mavenFiles({ ...withMethods('on', 'off', 'dim', 'flash'), ...declaring('1.5.1-SNAPSHOT') })
    const edits = { ...withMethods('on', 'off', 'dim'), ...declaring('1.4.3-SNAPSHOT') }
    const { status, module, changes } = await checkBranch(branch(base, edits))
    expect([status, changes]).toEqual([1, ['method-removed flash() blocking']])
    expect(module('lamp').baselineVersion).toBe('1.5.0')
  })

  test('cannot pass for a first release by changing its coordinates', async () => {
    const edits = { 'pom.xml': pom({ coordinates: 'com.acme:light:1.5.0-SNAPSHOT' }) }
    const { status, changes } = await checkBranch(branch(mavenFiles(withMethods('on', 'off', 'dim')), edits))
    expect([status, changes]).toEqual([
      1,
      ['module-added com.acme:light', 'module-removed com.acme:lamp blocking'],
    ])
  })

  test('is judged as a whole, and told so, if its base does not compile', async () => {
    const base = mavenFiles(mainSources({ 'acme/Lamp.java': 'not Java' }))
    const { status, report, changes } = await checkBranch(branch(base, withMethods('on', 'off')))
    expect([status, changes]).toEqual([1, ['method-removed dim() blocking']])
    expect(report.warnings).toEqual([expect.stringMatching(/Could not compare with main.*Lamp\.java/)])
  })

  test("never takes its own JAR for the base's", async () => {
    const directory = branch(mavenFiles(withMethods('on', 'off', 'dim')), withMethods('on', 'off'))
    const jar = join(directory, 'target', 'lamp-1.5.0-SNAPSHOT.jar')
    const { changes, report } = await checkBranch(directory, [
      '--build-command',
      'mvn -q package',
      '--jar',
      jar,
    ])
    expect([changes, report.warnings]).toEqual([['method-removed dim() blocking'], undefined])
  })
})

describe('a reactor', () => {
  test("has only the modules concerned built for the base, and answers for a new one but not for the base's drop", async () => {
    await releaseReactor(setup, ['core', 'calm', 'old'])
    const base = reactor(['core', 'calm', 'recent'], moduleFiles('core', typeIn('core')))
    const edits = { ...aggregator(['core', 'calm', 'recent', 'fresh']), ...moduleFiles('fresh') }
    const { status, changes, baseLog } = await checkBranch(branch(base, edits))
    expect(changes.sort()).toEqual([
      'method-removed on() in base',
      'module-added com.acme:lamp-fresh',
      'module-added com.acme:lamp-recent in base',
      'module-removed com.acme:lamp-old in base',
    ])
    expect(status).toBe(0)
    expect(baseLog).toContain('lamp-core-1.1.0-SNAPSHOT.jar')
    expect(baseLog).not.toContain('lamp-calm-1.1.0-SNAPSHOT.jar')
  })

  test('answers for released modules that it deletes or stops deploying, even if no POM of the release lists them', async () => {
    await releaseReactor(setup, ['core', 'old', 'quiet'], {})
    const edits = {
      ...aggregator(['core', 'quiet']),
      ...moduleFiles('quiet', undefined, { properties: { 'maven.deploy.skip': 'true' } }),
      old: null,
      draft: null,
    }
    const { changes } = await checkBranch(branch(reactor(['core', 'old', 'quiet', 'draft']), edits))
    expect(changes).toEqual([
      'module-removed com.acme:lamp-quiet blocking',
      'module-removed com.acme:lamp-old blocking',
    ])
  })

  test('checks a module that only a release profile deploys, but not one that is no longer released', async () => {
    await releaseReactor(setup, ['core', 'quiet'])
    await release('com.acme:lamp-demo:0.1.0', classesOf(typeIn('demo', 'on')))
    const skipping = { properties: { 'maven.deploy.skip': 'true' } }
    const files = (...methods: string[]) => ({
      ...moduleFiles('quiet', typeIn('quiet', ...methods), skipping),
      ...moduleFiles('demo', typeIn('demo', ...methods), skipping),
    })
    const { report, module } = await checkBranch(
      branch(reactor(['core', 'quiet', 'demo'], files('on')), files()),
    )
    expect(changesOf(module('lamp-quiet'))).toEqual(['method-removed on() blocking'])
    expect(report.skipped?.map(({ name }) => name)).toContain('com.acme:lamp-demo')
  })

  test('that drops a module which was never released passes', async () => {
    await releaseReactor(setup, ['core'])
    const { status, report, changes } = await checkBranch(
      branch(reactor(['core', 'draft']), { ...aggregator(['core']), draft: null }),
    )
    expect([status, changes, report.warnings]).toEqual([0, [], undefined])
  })
})

test('a Gradle build is compared three ways too, with a class that moved and a project that is dropped', async () => {
  for (const name of ['core', 'old']) await release(`com.acme:${name}:1.0.0`, classesOf(typeIn(name, 'on')))
  await release('com.acme:api:1.0.0', { ...classesOf(typeIn('api', 'on')), ...classesOf(typeIn('moved')) })
  const base = {
    '.gitignore': '.gradle/\nbuild/\n',
    'settings.gradle': "include 'core', 'api', 'old'",
    'build.gradle': `subprojects {
      group = 'com.acme'; version = '1.1.0-SNAPSHOT'
      apply plugin: 'java-library'
      apply plugin: 'maven-publish'
      publishing { publications { maven(MavenPublication) { from components.java } } }
    }`,
    'api/build.gradle': "dependencies { api project(':core') }",
    ...mainSources(typeIn('core'), 'core'),
    ...mainSources({ ...typeIn('api', 'on'), ...typeIn('moved') }, 'api'),
    ...mainSources(typeIn('old', 'on'), 'old'),
  }
  const edits = {
    'settings.gradle': "include 'core', 'api'",
    'api/src/main/java/acme/moved': null,
    ...mainSources(typeIn('moved'), 'core'),
  }
  const GRADLE_USER_HOME = writeFiles(tempFolder(), {
    'init.d/offline.gradle': 'gradle.startParameter.offline = true',
  })
  const { module } = await checkBranch(branch(base, edits), [], {
    GRADLE_USER_HOME,
    GRADLE_OPTS: quickJvm.join(' '),
  })
  expect(changesOf(module('core'))).toEqual(['method-removed on() in base', 'type-added acme.moved.Type'])
  expect(module('api').changes.flatMap(({ breaks }) => breaks)).toEqual([])
  expect(changesOf(module('old'))).toEqual(['module-removed com.acme:old blocking'])
})

describe('prebuilt JARs', () => {
  const jar = (...methods: string[]) => jarOf('com.acme:lamp:1.5.0-SNAPSHOT', classesOf(lamp(...methods)))
  beforeEach(() => release('com.acme:lamp:1.4.2', classesOf(lamp('on', 'off', 'dim'))))

  test('take a prebuilt base, with or without coordinates, and need no Git', async () => {
    const plain = (name: string, ...methods: string[]) => writeJar(classesOf(lamp(...methods)), name)
    for (const flags of [
      ['--jar', await jar('on'), '--base-jar', await jar('on', 'off')],
      [
        '--jar',
        await plain('head.jar', 'on'),
        '--base-jar',
        await plain('base.jar', 'on', 'off'),
        '--baseline',
        'com.acme:lamp:1.4.2',
      ],
    ]) {
      const { report } = await check(tempFolder(), ...flags)
      expect(report.modules.map(changesOf)).toEqual([
        ['method-removed dim() in base', 'method-removed off() blocking'],
      ])
      expect(report.warnings).toBeUndefined()
    }
  })

  test('answer for a JAR that only the base has', async () => {
    await release('com.acme:plug:1.4.2', classesOf(typeIn('plug')))
    const plug = await jarOf('com.acme:plug:1.5.0-SNAPSHOT', classesOf(typeIn('plug')))
    const flags = [
      '--jar',
      await jar('on', 'off', 'dim'),
      '--base-jar',
      await jar('on', 'off', 'dim'),
      '--base-jar',
      plug,
    ]
    const { report } = await check(tempFolder(), ...flags)
    expect(report.modules.flatMap(changesOf)).toEqual(['module-removed com.acme:plug blocking'])
  })

  test('do not pass by being their own base', async () => {
    const own = await jar('on', 'off')
    const { status, report } = await check(tempFolder(), '--jar', own, '--base-jar', own)
    expect([status, report.warnings]).toEqual([1, [expect.stringContaining('the very file')]])
  })

  test("do not credit the base with a mark in the pull request's sources", async () => {
    const port = (javadoc: string) => ({
      'acme/Port.java': `package acme;\n/** ${javadoc} */\npublic interface Port {}`,
    })
    const classes = classesOf(port('A port.'))
    setup
      .repository()
      .publish('com.acme:port:1.0.0', { jar: await zip(classes), sources: await zip(port('A port.')) })
    const [own, base] = await Promise.all([1, 2].map(() => jarOf('com.acme:port:1.0.1', classes)))
    const directory = writeFiles(tempFolder(), mainSources(port('@noimplement')))
    const { module } = await check(directory, '--jar', own, '--base-jar', base, '--preset', 'maven-resolver')
    expect(changesOf(module('port'))).toEqual(['promise-lowered acme.Port blocking'])
  })

  test('never have the base built', async () => {
    const directory = branch(mavenFiles(withMethods('on', 'off')), readme)
    const { status, report, baseLog } = await checkBranch(directory, ['--jar', await jar('on', 'off')])
    expect([status, baseLog, report.warnings]).toEqual([1, undefined, [expect.stringContaining('base-jar')]])
  })

  test("do not answer for an earlier break if the pull request deletes the base's acceptance of it, but tell of it", async () => {
    const accepting = policyFile(
      "accept:\n  - { rule: method-removed, symbol: 'acme.Lamp#dim()', baseline: 1.4.2, reason: Unused }",
    )
    const flags = ['--jar', await jar('on', 'off'), '--base-jar', await jar('on', 'off')]
    const { status, report } = await checkBranch(
      branch({ ...readme, ...accepting }, { '.github': null }),
      flags,
    )
    expect([status, report.policyFileEdited]).toEqual([0, true])
    expect(report.modules[0].notes).toEqual([
      expect.stringContaining('main has 1 break that no accept entry covers'),
    ])
  })

  test('say so if a revision that does not exist hides whether the policy was edited', async () => {
    const directory = gitRepository(policyFile('extends: strict'))
    const { status, report } = await check(
      directory,
      '--jar',
      await jar('on', 'off', 'dim'),
      '--base',
      'mian',
    )
    expect([status, report.warnings]).toEqual([0, [expect.stringContaining('no revision "mian"')]])
  })
})

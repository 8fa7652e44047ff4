// The rules on what is no signature take part in own changes, accept entries and release notes like any other.
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals'
import { ruleInfo } from '../../src/diff/catalogue.js'
import { check, renderReleaseNotes, type Report } from '../../src/index.js'
import { acceptEntry } from '../../src/policy/accept-entry.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compile, filesIn, zip } from '../support/java.js'
import { centralMirroredTo } from '../support/maven-project.js'
import {
  coordinateElements,
  startMavenRepository,
  type MavenRepository,
} from '../support/maven-repository.js'
import {
  classes,
  lampWith,
  laterMains,
  mains,
  needs,
  onMains,
  optional,
  scope,
} from './dependencies/libraries.js'
import { changesOf, jarOf, policyFile } from './lamp.js'

type Files = Record<string, string | Uint8Array>

interface Version {
  files: Files
  pom?: string
}

let repository: MavenRepository

const manifest = (...headers: string[]) => ({ 'META-INF/MANIFEST.MF': `${headers.join('\n')}\n` })
const bundle = (name: string, exports: string) =>
  manifest(`Bundle-SymbolicName: ${name}`, `Export-Package: ${exports}`)
const exposing = (pom: string) => ({ files: lampWith('Returns'), pom })

function withVersion(bytes: Buffer, minor: number, major: number) {
  const copy = Buffer.from(bytes)
  copy.writeUInt32BE(minor * 0x10000 + major, 4)
  return copy
}

function compiledLamp(body: string, type: string, id: number, provides: string) {
  return filesIn(
    compile({
      'module-info.java': `module lamp { exports a; ${provides} }`,
      'a/Lamp.java': `package a; public class Lamp implements Runnable { public void run() { Wiring.close(); ${body} } }`,
      'a/Wiring.java': 'package a; class Wiring { static void close() {} }',
      'a/Spare.java': 'package a; class Spare {}',
      'a/Stored.java': `package a; public class Stored implements java.io.Serializable { static final long serialVersionUID = 1; ${type} watts; }`,
      'a/Renumbered.java': `package a; public class Renumbered implements java.io.Serializable { static final long serialVersionUID = ${id}; }`,
    }),
  )
}

/** By the rules that each pair fires. */
function pairsOfVersions(): Record<string, [Version, Version]> {
  const old = compiledLamp('', 'int', 1, 'provides Runnable with a.Lamp;')
  const current = compiledLamp('', 'long', 2, '')
  const blank = compiledLamp('" ".isBlank();', 'int', 1, '')
  const forJava8 = (files: Record<string, Buffer>) =>
    Object.fromEntries(
      ['a/Lamp.class', 'a/Wiring.class'].map((name) => [name, withVersion(files[name], 0, 52)]),
    )
  const plain = lampWith('Plain')
  const versioned = { ...plain, 'META-INF/versions/11/acme/Plain.class': plain['acme/Plain.class'] }
  const listing = (...providers: string[]) => ({
    'META-INF/services/java.lang.Runnable': providers.join('\n'),
  })
  const wiring = (minor: number, major: number) => ({
    files: { ...old, 'a/Wiring.class': withVersion(old['a/Wiring.class'], minor, major) },
  })
  return {
    'dependency-no-longer-passed-on': [exposing(needs(onMains())), exposing(needs(onMains(optional)))],
    'dependency-type-removed': [exposing(needs(onMains())), exposing(needs(onMains('', '3.0')))],
    'dependency-api-changed dependency-needs-later-java': [
      exposing(needs(onMains())),
      exposing(needs(onMains('', '2.0'))),
    ],
    'type-moved-out-of-reach': [
      { files: classes('acme.Plain', 'mains.Plug') },
      { files: plain, pom: needs(onMains(optional)) },
    ],
    'java-version-raised': [{ files: old }, wiring(0, 65)],
    'preview-features-required': [{ files: old }, wiring(0xffff, 61)],
    'later-jdk-api-used': [{ files: forJava8(old) }, { files: forJava8(blank) }],
    'later-java-code-added': [
      { files: old },
      { files: { ...old, 'a/Spare.class': withVersion(old['a/Spare.class'], 0, 65) } },
    ],
    'module-provides-removed serial-field-type-changed serial-version-changed': [
      { files: old },
      { files: current },
    ],
    'service-provider-removed': [
      { files: { ...plain, ...listing('a.One', 'a.Two') } },
      { files: { ...plain, ...listing('a.One') } },
    ],
    'osgi-bundle-renamed osgi-export-removed': [
      { files: { ...plain, ...bundle('lamp', 'acme') } },
      { files: { ...plain, ...bundle('light', 'other') } },
    ],
    'kotlin-module-removed multi-release-removed osgi-headers-removed': [
      {
        files: {
          ...versioned,
          ...manifest('Multi-Release: true', 'Bundle-SymbolicName: lamp'),
          'META-INF/lamp.kotlin_module': '',
        },
      },
      { files: versioned },
    ],
    'packaging-changed': [
      { files: plain },
      { files: { 'BOOT-INF/classes/acme/Plain.class': plain['acme/Plain.class'] } },
    ],
  }
}

const samples = pairsOfVersions()

beforeAll(async () => {
  repository = await startMavenRepository()
  repository.publish('com.acme:mains:1.0', { jar: await zip(mains()) })
  repository.publish('com.acme:mains:2.0', { jar: await zip(laterMains()) })
  for (const version of ['3.0', '3.1'])
    repository.publish(`com.acme:mains:${version}`, { jar: await zip(classes('mains.Blown')) })
  repository.publish('com.acme:mains:4.0', { jar: await zip(classes('mains.Fuse')) })
})

afterAll(() => repository.close())

function packed({ files, pom = '' }: Version) {
  const project = `<project>${coordinateElements('com.acme:lamp:1.4.3')}${pom}</project>`
  return jarOf('com.acme:lamp:1.4.3', { ...files, 'META-INF/maven/com.acme/lamp/pom.xml': project })
}

async function checked(
  released: Version,
  head: Version,
  { base, policy = '' }: { base?: Version; policy?: string },
) {
  repository.publish('com.acme:lamp:1.4.2', { jar: await zip(released.files), pom: released.pom })
  return check({
    directory: writeFiles(tempFolder(), policyFile(policy)),
    jars: await packed(head),
    baseJars: base && (await packed(base)),
    env: { ...process.env, ...centralMirroredTo(repository.url) },
  })
}

const states = ({ modules }: Report) =>
  modules[0].changes
    .map(({ rule, blocking, inBase, accepted }) =>
      [rule, blocking && 'blocking', inBase && 'in base', accepted && 'accepted'].filter(Boolean).join(' '),
    )
    .sort()

test.each(Object.keys(samples))('%s', async (name) => {
  const [released, head] = samples[name]
  const rules = name.split(' ')
  const all = (state: string) => rules.map((rule) => `${rule} ${state}`)
  const policy = `rules: { ${rules.map((rule) => `${rule}: major`).join(', ')} }\n`

  const own = await checked(released, head, { base: released, policy })
  expect(states(own)).toEqual(all('blocking'))
  for (const rule of rules) expect(renderReleaseNotes(own)).toContain(ruleInfo(rule)?.title)

  expect(states(await checked(released, head, { base: head, policy }))).toEqual(all('in base'))

  const entries = own.modules[0].changes.map((change) =>
    acceptEntry(change, '1.4.2').replace(/reason: .*/, 'reason: Meant'),
  )
  const accepted = await checked(released, head, { policy: `${policy}accept:\n${entries.join('\n')}\n` })
  expect([accepted.outcome, states(accepted)]).toEqual(['pass', all('accepted')])
})

describe('where the base has raised a dependency and lost a type', () => {
  const raisedTo = (version: string) => ({
    files: lampWith('Returns', 'Throws'),
    pom: needs(onMains('', version)),
  })
  const changesAt = async (version: string) =>
    changesOf((await checked(raisedTo('1.0'), raisedTo(version), { base: raisedTo('3.0') })).modules[0])

  test('a pull request may raise it further', async () => {
    expect(await changesAt('3.1')).toEqual(['dependency-type-removed com.acme:mains in base'])
  })

  test('but answers for losing another type', async () => {
    expect(await changesAt('4.0')).toEqual(['dependency-type-removed com.acme:mains blocking'])
  })
})

test('a dependency that only internal API exposes may be withheld', async () => {
  const policy = 'promises: [{ type: acme.Returns, promise: internal }]'
  const report = await checked(exposing(needs(onMains())), exposing(needs(onMains(scope('provided')))), {
    policy,
  })
  expect(report).toMatchObject({
    outcome: 'pass',
    modules: [{ changes: [{ rule: 'dependency-no-longer-passed-on', level: 'patch' }] }],
  })
})

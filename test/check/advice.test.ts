// Each way out that a comment names turns the check green when it is followed to the letter.
import { expect, test } from '@jest/globals'
import { checkProject } from '../../src/check/project.js'
import type { FailOn } from '../../src/model/report.js'
import { silent } from '../../src/support/progress.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { centralMirroredTo } from '../support/maven-project.js'
import { classesOf, jarOf, javaClass, only, policyFile, withRepository } from './lamp.js'
import { label, waysOut, type WayOut } from './ways-out.js'

const { release, repository } = withRepository()

/** `lamp:1.4.2 On Dim` is a JAR with the classes `acme.On` and `acme.Dim`. */
function parse(jar: string) {
  const [coordinates, ...types] = jar.split(' ')
  const [artifact, version] = coordinates.split(':')
  const all = classesOf({ ...javaClass('acme.On'), ...javaClass('acme.Dim') })
  return { name: `com.acme:${artifact}`, version, classes: only(all, ...types.map((type) => `acme.${type}`)) }
}

interface Situation {
  readonly released: string[]
  readonly base: string[]
  readonly head: string[]
  readonly policy?: string
  readonly failOn?: FailOn
  readonly branch?: string
}

async function check(
  { base, head, policy = '', failOn = 'major', branch = 'main' }: Situation,
  way?: WayOut,
) {
  const jars = (side: string[], versionOf?: WayOut['versionOf']) =>
    Promise.all(
      side
        .map(parse)
        .map(({ name, version, classes }) => jarOf(`${name}:${versionOf?.(name) ?? version}`, classes)),
    )
  return checkProject({
    directory: writeFiles(tempFolder(), policyFile(`${policy}\n${way?.paste ?? ''}`)),
    jars: await jars(head, way?.versionOf),
    base: { branch, jars: await jars(base) },
    branches: { target: branch, default: 'main' },
    acceptedBy: async () => (way?.name === 'label' ? label : undefined),
    modules: [],
    repositories: [],
    failOn,
    env: { ...process.env, ...centralMirroredTo(repository().url) },
    progress: silent,
  })
}

function removal(last: string, declared: string, more: Partial<Situation> = {}): Situation {
  const released = [`lamp:${last} On Dim`, ...(more.released ?? [])]
  return { base: [`lamp:${declared} On Dim`], head: [`lamp:${declared} On`], ...more, released }
}

const patch = '1.4.3-SNAPSHOT'
const lamp = `lamp:${patch} On`
const all = ['version', 'label', 'entry']
const acceptance = ['label', 'entry']
const otherEntry = 'accept:\n- { rule: type-removed, symbol: acme.Off, baseline: 1.4.2, reason: Unused }'

test.each<[string, string[], Situation]>([
  ['a break', all, removal('1.4.2', patch)],
  ['a break below 1.0', all, removal('0.3.1', '0.3.2-SNAPSHOT')],
  ['a break of a flavour', all, removal('33.0.0-jre', 'HEAD-jre-SNAPSHOT')],
  ['a break after a release candidate', all, removal('2.1.0-RC1', '2.1.0-SNAPSHOT')],
  ['a break under a placeholder', all, removal('1.4.2', '1.0-SNAPSHOT', { released: ['lamp:1.0.0 On'] })],
  ['a break of a rival release', all, removal('1.4.2', '1.0.1-SNAPSHOT', { released: ['lamp:1.0.0 On'] })],
  ['a break under calendar versions', acceptance, removal('2025.12.1', '2026.01.0-SNAPSHOT')],
  [
    'a break in maintenance',
    acceptance,
    removal('1.4.2', patch, { released: ['lamp:2.0.0 On'], branch: '1.x' }),
  ],
  ['a break of a pinned release', all, removal('1.4.2', patch, { policy: 'baseline: 1.4.2' })],
  [
    'a break of a pinned release, two majors ago',
    acceptance,
    removal('1.4.2', patch, { policy: 'baseline: 1.4.2', released: ['lamp:2.0.0 On'] }),
  ],
  ['a break that no patch may accept', all, removal('1.4.2', patch, { policy: 'accept-in-patch: false' })],
  [
    'a break that no patch may accept, where the next minor is taken',
    [],
    removal('1.4.2', patch, {
      policy: 'accept-in-patch: false',
      released: ['lamp:1.5.0 On Dim', 'lamp:2.0.0 On'],
      branch: '1.4.x',
    }),
  ],
  ['a break beside an empty accept list', all, removal('1.4.2', patch, { policy: 'accept: []' })],
  ['a break beside another entry', all, removal('1.4.2', patch, { policy: otherEntry })],
  [
    'a lowered version',
    all,
    { released: ['lamp:1.4.2 On Dim'], base: ['lamp:2.0.0-SNAPSHOT On'], head: [lamp] },
  ],
  [
    'a breach of a convention',
    ['entry'],
    removal('1.4.2', '2.0.0', { policy: 'conventions: { deprecate-before-removal: error }' }),
  ],
  [
    'an addition under fail-on minor',
    all,
    { released: ['lamp:1.4.2 On'], base: [lamp], head: [`${lamp} Dim`], failOn: 'minor' },
  ],
  [
    'a new module under fail-on minor',
    all,
    { released: ['lamp:1.4.2 On'], base: [lamp], head: [lamp, `plug:${patch} Dim`], failOn: 'minor' },
  ],
  [
    'a removed module',
    all,
    { released: ['lamp:1.4.2 On', 'plug:1.4.2 Dim'], base: [lamp, `plug:${patch} Dim`], head: [lamp] },
  ],
  [
    'a removed module that had a version of its own',
    acceptance,
    { released: ['lamp:1.4.2 On', 'plug:5.0.0 Dim'], base: [lamp, 'plug:5.0.1 Dim'], head: [lamp] },
  ],
  [
    "a removed module whose version was below the others'",
    acceptance,
    { released: ['lamp:1.4.2 On', 'plug:0.3.0 Dim'], base: [lamp, 'plug:0.3.1 Dim'], head: [lamp] },
  ],
  [
    'breaks in modules with versions of their own',
    all,
    {
      released: ['lamp:1.4.2 On Dim', 'plug:5.0.0 On Dim'],
      base: [`${lamp} Dim`, 'plug:5.0.1 On Dim'],
      head: [lamp, 'plug:5.0.1 Dim'],
    },
  ],
  [
    'a break in a module that missed the last releases of a shared version',
    all,
    {
      released: ['lamp:1.4.2 On Dim', 'plug:2.1.0 Dim'],
      base: ['lamp:2.1.1 On Dim', 'plug:2.1.1 Dim'],
      head: ['lamp:2.1.1 On', 'plug:2.1.1 Dim'],
      policy: 'shared-version: true',
    },
  ],
])('%s passes by %j', async (_, names, situation) => {
  for (const { name, version, classes } of situation.released.map(parse))
    await release(`${name}:${version}`, classes)
  const report = await check(situation)
  expect(report.outcome).toBe('fail')
  const outcomes = []
  for (const way of waysOut(report, 'It never worked.'))
    outcomes.push([way.name, (await check(situation, way)).outcome])
  expect(outcomes).toEqual(names.map((name) => [name, 'pass']))
})

// For each pair of releases, Maven builds a client against both, and the JVM runs the old client with the new release.
import { beforeAll, expect, test } from '@jest/globals'
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { mavenHome } from '../../../scripts/maven-tools.js'
import { diff } from '../../../src/index.js'
import { requireAllOk, runJava } from '../../diff/artifact/samples.js'
import { zip } from '../../support/java.js'
import { mainSources, pom, writeMavenProject } from '../../support/maven-project.js'
import {
  coordinateElements,
  dependency,
  homeWithSettings,
  startMavenRepository,
} from '../../support/maven-repository.js'
import tools from '../../tools.json' with { type: 'json' }
import { classes, lampWith, mains, needs, onMains, optional, parent, scope } from './libraries.js'

interface Sample {
  /** The library's types in `acme`. */
  types: string[]
  /** The type that the old release held itself. */
  moved?: string
  client: string
  /** The POMs' elements. Without `old`, it depended on mains 1.0. */
  old?: string
  new: string
  /** Rule, subject, and the kinds of break, which Maven and the JVM must bear out. */
  change?: string
}

const returns = { types: ['Returns'], client: 'new acme.Returns().plug().volts();' }
const moved = { types: ['Plain'], moved: 'mains.Plug', client: 'new mains.Plug();', old: '' }
const withheld = (kinds = 'binary source') => `dependency-no-longer-passed-on com.acme:mains ${kinds}`
const excluding = (name: string) =>
  `<exclusions><exclusion>${coordinateElements(name)}</exclusion></exclusions>`
const on = (coordinates: string, elements = '') => dependency(`com.acme:${coordinates}`, elements)
const provided = needs(onMains(scope('provided')))

const samples: Record<string, Sample> = {
  'a result becomes optional': { ...returns, new: needs(onMains(optional)), change: withheld() },
  'a result becomes runtime': {
    ...returns,
    new: needs(onMains(scope('runtime'))),
    change: withheld('source'),
  },
  'a result is removed': { ...returns, new: '', change: withheld() },
  'a supertype becomes provided': {
    types: ['Extends'],
    client: 'new acme.Extends().volts();',
    new: provided,
    change: withheld(),
  },
  'a type argument becomes provided': {
    types: ['Lists'],
    client: 'new acme.Lists().plugs().get(0).volts();',
    new: provided,
    change: withheld(),
  },
  'an exception becomes provided': {
    types: ['Throws'],
    client: 'try { new acme.Throws().on(); } catch (mains.Blown e) {}',
    new: provided,
    change: withheld(),
  },
  'a field from a hidden superclass becomes provided': {
    types: ['Inherits', 'Hidden'],
    client: 'new acme.Inherits().plug.volts();',
    new: provided,
    change: withheld(),
  },
  'the parent manages it into another scope': {
    ...returns,
    old: parent('1') + needs(on('mains')),
    new: parent('2') + needs(on('mains')),
    change: withheld(),
  },
  'a result is excluded from the dependency that brought it': {
    ...returns,
    old: needs(on('kit:1.0')),
    new: needs(on('kit:1.0', excluding('com.acme:mains')), onMains(scope('provided'))),
    change: withheld(),
  },
  'the dependency that brought it becomes optional': {
    ...returns,
    old: needs(on('kit:1.0')),
    new: needs(on('kit:1.0', optional)),
    change: 'dependency-no-longer-passed-on com.acme:kit binary source',
  },
  'the dependency that brought it keeps it to itself from now on': {
    ...returns,
    old: needs(on('kit:1.0')),
    new: needs(on('kit:2.0')),
    change: withheld('source'),
  },
  'the superclass of a result is excluded': {
    types: ['Sockets'],
    client: 'new acme.Sockets().socket().fit();',
    new: needs(onMains(excluding('com.acme:parts'))),
    change: 'dependency-no-longer-passed-on com.acme:parts binary source',
  },
  'the raised version lacks the type': {
    ...returns,
    new: needs(onMains('', '3.0')),
    change: 'dependency-type-removed com.acme:mains binary source',
  },
  'a type moves to an optional dependency': {
    ...moved,
    new: needs(onMains(optional)),
    change: 'type-moved-out-of-reach mains.Plug binary source',
  },
  'a type moves to a runtime dependency': {
    ...moved,
    new: needs(onMains(scope('runtime'))),
    change: 'type-moved-out-of-reach mains.Plug source',
  },
  'a type moves to what a compile dependency brings': {
    ...moved,
    new: needs(on('kit:1.0')),
    change: 'type-moved-to-dependency mains.Plug',
  },
  'it becomes provided, but another dependency brings it': {
    ...returns,
    new: needs(on('kit:1.0'), onMains(scope('provided'))),
  },
  'another artifact with the same types replaces it': { ...returns, new: needs(on('mains-fork:1.0')) },
  'what no exposed type needs is excluded': { ...returns, new: needs(onMains(excluding('com.acme:parts'))) },
  'one that only code uses becomes runtime': {
    types: ['Uses'],
    client: 'new acme.Uses().volts();',
    new: needs(onMains(scope('runtime'))),
  },
  'one that only annotates is removed': { types: ['Annotated'], client: 'new acme.Annotated();', new: '' },
}

const all = Object.values(samples)
let repositoryUrl: string
let truths: { runs: string; compiles: boolean }[]

async function publishAll() {
  const repository = await startMavenRepository()
  const publish = async (name: string, files: Record<string, Buffer> | undefined, elements = '') =>
    repository.publish(`com.acme:${name}`, { jar: files && (await zip(files)), pom: elements })
  const managing = (elements: string) =>
    `<packaging>pom</packaging><dependencyManagement>${needs(onMains(elements))}</dependencyManagement>`
  await publish('parts:1.0', classes('parts.Part'))
  await publish('mains:1.0', mains(), needs(on('parts:1.0')))
  await publish('mains:3.0', classes('mains.Fuse'))
  await publish('mains-fork:1.0', mains())
  await publish('kit:1.0', {}, needs(onMains()))
  await publish('kit:2.0', {}, needs(onMains(scope('runtime'))))
  await publish('house:1', undefined, managing(''))
  await publish('house:2', undefined, managing(scope('provided')))
  for (const [index, sample] of all.entries()) {
    const own = lampWith(...sample.types)
    await publish(
      `lamp${index}:1.0.0`,
      { ...own, ...(sample.moved && classes(sample.moved)) },
      sample.old ?? needs(onMains()),
    )
    await publish(`lamp${index}:1.0.1`, own, sample.new)
  }
  await repository.close()
  return repository.copyToFolder()
}

/** One reactor with two modules for each sample. The releases serve as its local repository. */
function buildClients(releases: string) {
  const modules = all.flatMap(({ client }, index) =>
    ['1.0.0', '1.0.1'].map((version) => ({
      name: `client${index}-${version}`,
      client,
      lamp: `lamp${index}:${version}`,
    })),
  )
  const files = modules.flatMap(({ name, client, lamp }) =>
    Object.entries({
      [`${name}/pom.xml`]: pom({
        coordinates: `:${name}`,
        parent: 'clients:all:1',
        dependencies: [on(lamp)],
      }),
      ...mainSources(
        { 'Client.java': `public class Client { public static void run() { ${client} } }` },
        name,
      ),
    }),
  )
  const root = pom({ coordinates: 'clients:all:1', modules: modules.map(({ name }) => name) })
  const cwd = writeMavenProject({ 'pom.xml': root, ...Object.fromEntries(files) })
  const maven = join(
    mavenHome(tools.mavens.find((version) => version.startsWith('3.9.')) ?? ''),
    'bin',
    'mvn',
  )
  const repositories = [
    `-Dmaven.repo.local=${releases}`,
    `-Dmaven.repo.local.tail=${join(homedir(), '.m2', 'repository')}`,
  ]
  const goals = [
    'dependency:build-classpath',
    '-Dmdep.outputFile=classpath',
    '-DincludeScope=runtime',
    'compiler:compile',
  ]
  execFileSync(maven, ['--batch-mode', '--quiet', '--fail-never', ...repositories, ...goals], {
    cwd,
    stdio: 'pipe',
  })
  return cwd
}

beforeAll(async () => {
  repositoryUrl = await publishAll()
  const reactor = buildClients(fileURLToPath(repositoryUrl))
  const output = (index: number, version: string) =>
    join(reactor, `client${index}-${version}`, 'target', 'classes')
  const runWith = (version: string) => {
    const classpaths = all.map((_, index) => {
      const resolved = readFileSync(join(reactor, `client${index}-${version}`, 'classpath'), 'utf8')
      return output(index, '1.0.0') + delimiter + resolved
    })
    return runJava([fileURLToPath(new URL('Clients.java', import.meta.url)), ...classpaths])
  }
  requireAllOk(runWith('1.0.0'))
  truths = runWith('1.0.1').map((runs, index) => ({
    runs,
    compiles: existsSync(join(output(index, '1.0.1'), 'Client.class')),
  }))
})

test.each(Object.keys(samples).map((name, index) => [name, index] as const))('%s', async (_, index) => {
  const { change = '' } = all[index]
  expect(truths[index]).toEqual({
    runs: change.includes(' binary') ? 'NoClassDefFoundError' : 'ok',
    compiles: !change.includes(' source'),
  })
  const report = await diff(`com.acme:lamp${index}:1.0.0`, `com.acme:lamp${index}:1.0.1`, {
    repositories: [repositoryUrl],
    env: { ...process.env, ...homeWithSettings('') },
  })
  const [{ changes, warnings }] = report.modules
  expect(
    changes.map(({ rule, type, subject, breaks }) => [rule, type ?? subject, ...breaks].join(' ')),
  ).toEqual(change ? [change] : [])
  expect([report.outcome, warnings]).toEqual([change.includes(' source') ? 'fail' : 'pass', []])
})

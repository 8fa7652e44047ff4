import { expect, test } from '@jest/globals'
import spawn from 'cross-spawn'
import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { toolJars } from '../../../scripts/maven-tools.js'
import { connect } from '../../../src/maven/client.js'
import { formatCoordinates, parseCoordinates } from '../../../src/maven/coordinates.js'
import { resolveDependencies } from '../../../src/maven/pom/dependencies.js'
import { javaVersion } from '../../../src/maven/settings/installations.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import {
  coordinateElements,
  dependency,
  mirrorSettings,
  type MavenRepository,
} from '../../support/maven-repository.js'
import tools from '../../tools.json' with { type: 'json' }
import { lampJar, lampRepository, optionsFor } from '../fixtures.js'

const localRepository = pathToFileURL(join(homedir(), '.m2', 'repository')).href
const needs = (...entries: string[]) =>
  `<dependencies>${entries.map((entry) => (entry.startsWith('<') ? entry : dependency(entry))).join('')}</dependencies>`
const manages = (...entries: string[]) => `<dependencyManagement>${needs(...entries)}</dependencyManagement>`
const scoped = (coordinates: string, scope: string) => dependency(coordinates, `<scope>${scope}</scope>`)
const optional = (coordinates: string) => dependency(coordinates, '<optional>true</optional>')
const bom = (coordinates: string) => dependency(coordinates, '<type>pom</type><scope>import</scope>')
const excluding = (coordinates: string, excluded: string) =>
  dependency(coordinates, `<exclusions><exclusion>${coordinateElements(excluded)}</exclusion></exclusions>`)
const parent = (coordinates: string) => `<parent>${coordinateElements(coordinates)}<relativePath/></parent>`
const profile = (id: string, activation: string) =>
  `<profile><id>${id}</id><activation>${activation}</activation>${needs(`t:${id}:1`)}</profile>`
const byDefault = '<activeByDefault>true</activeByDefault>'
const pomOnly = '<packaging>pom</packaging>'

/** The POMs of each scenario; `t:NAME:1` is its library, and all else that they mention has an empty POM. */
const scenarios: Record<string, Record<string, string>> = {
  nearest: {
    't:nearest:1': needs('t:n1:1', 't:n2:1', 't:direct:1'),
    't:n1:1': needs('t:n3:1', 't:tie:1', 't:direct:2'),
    't:n2:1': needs('t:tie:2', 't:far:1', 't:nearest:2'),
    't:n3:1': needs('t:far:2', 't:n1:1'),
    't:far:2': needs('t:under-loser:1'),
  },
  scopes: {
    't:scopes:1': needs(scoped('t:s1:1', 'provided'), optional('t:s2:1'), scoped('t:s3:1', 'runtime')),
    't:s1:1': needs('t:kept:1', scoped('t:p:1', 'provided'), scoped('t:test:1', 'test'), optional('t:o:1')),
    't:s2:1': needs(scoped('t:r:1', 'runtime')),
  },
  exclusions: {
    't:exclusions:1': needs(excluding('t:e1:1', 't:deep'), excluding('t:e2:1', '*:*'), 't:e4:1'),
    't:e1:1': needs('t:e3:1'),
    't:e2:1': needs('t:never:1'),
    't:e3:1': needs('t:deep:1', 't:kept:1'),
    't:e4:1': needs('t:e3:1'),
  },
  parents: {
    't:parents:1': `${parent('t:father:[1,3)')}<properties><v>2</v></properties>${needs('t:m:', 't:twice:2', '${project.groupId}:own:${project.version}', 't:up:${project.parent.version}')}`,
    't:father:2': `${parent('t:grandfather:1')}${pomOnly}${needs('t:twice:1', 't:inherited:${indirect}')}`,
    't:grandfather:1': `${pomOnly}<properties><v>1</v><indirect>\${v}</indirect></properties>${manages('t:m:${v}')}`,
  },
  boms: {
    't:boms:1':
      manages(bom('t:bom1:1'), bom('t:bom2:1'), 't:b1:3', excluding('t:b4:1', 't:never')) +
      needs('t:b1:', 't:b2:', 't:b3:1'),
    't:bom1:1': `${pomOnly}<properties><v>1</v></properties>${manages('t:b1:1', 't:b2:${v}')}`,
    't:bom2:1': pomOnly + manages('t:b2:2', 't:b3:2', 't:ruled:3'),
    't:b3:1': manages('t:unruled:3', scoped('t:test:1', 'test')) + needs('t:ruled:1', 't:b4:1', 't:test:'),
    't:b4:1': needs('t:unruled:1', 't:never:1'),
  },
  ranges: {
    't:ranges:1': needs('t:r1:[1,3)', 't:r2:1', 't:r3:1', 't:r5:[2]'),
    't:r3:1': needs('t:r2:[2,)', 't:r4:[1,3]'),
    't:r5:2': needs('t:r4:(,2]'),
  },
  profiles: {
    't:profiles:1': `${needs('t:pr1:1')}<profiles>${profile('default', byDefault)}${profile('old-jdk', '<jdk>1.4</jdk>')}</profiles>`,
    't:pr1:1': `<profiles>${[
      profile('displaced', byDefault),
      profile('new-jdk', '<jdk>[9,)</jdk>'),
      profile('not-old', '<jdk>!1.8</jdk>'),
      profile('unset', '<property><name>!absent</name></property>'),
      profile('set', '<property><name>absent</name></property>'),
      profile('unix', '<os><family>unix</family></os>'),
      profile('both', '<jdk>[9,)</jdk><os><family>os/2</family></os>'),
    ].join('')}</profiles>`,
  },
  types: {
    't:types:1': needs(
      dependency('t:y1:1', '<type>test-jar</type>'),
      't:y1:2',
      dependency('t:y2:1', '<type>pom</type>'),
      't:old:1',
    ),
    't:y2:1': pomOnly + needs('t:via-pom:1', 't:new:2'),
    't:old:1': `<distributionManagement><relocation>${coordinateElements(':new')}</relocation></distributionManagement>`,
    't:new:1': needs('t:kept:1'),
  },
}

function publishAll(repository: MavenRepository, poms: Record<string, string>) {
  const mentioned = Object.values(poms).flatMap((pom) => [...pom.matchAll(/<artifactId>([\w-]+)</g)])
  for (const [, artifact] of mentioned)
    for (const version of [1, 2, 3])
      repository.publish(`t:${artifact}:${version}`, { jar: lampJar, files: { '-tests.jar': lampJar } })
  for (const [coordinates, pom] of Object.entries(poms)) repository.publish(coordinates, { pom })
}

function resolve(coordinates: string, urls: string[]) {
  const { poms } = connect(optionsFor(urls, { JAVA_HOME: process.env.JAVA_HOME, PATH: process.env.PATH }))
  return resolveDependencies(parseCoordinates(coordinates)!, poms)
}

async function jarNames(coordinates: string, urls: string[]) {
  const { artifacts, warnings } = await resolve(coordinates, urls)
  expect(warnings).toEqual([])
  return artifacts.map(
    ({ artifact, version, classifier }) => `${[artifact, version, classifier].filter(Boolean).join('-')}.jar`,
  )
}

test("gives Maven's own classpath, in its order", async () => {
  const repository = await lampRepository()
  publishAll(repository, Object.assign({}, ...Object.values(scenarios)))
  const names = Object.keys(scenarios)
  const url = repository.copyToFolder()
  const modules = names.map((name) => `<module>${name}</module>`).join('')
  const project = writeFiles(tempFolder(), {
    'pom.xml': `<project><modelVersion>4.0.0</modelVersion>${coordinateElements('t:all:1')}${pomOnly}<modules>${modules}</modules></project>`,
    // Plugins come from the local repository, which as a remote one is only read.
    'settings.xml': `<settings><localRepository>${tempFolder()}</localRepository>${mirrorSettings(localRepository, 'central')}
      <profiles><profile><id>t</id><repositories><repository><id>t</id><url>${url}</url></repository></repositories></profile></profiles>
      <activeProfiles><activeProfile>t</activeProfile></activeProfiles></settings>`,
    ...Object.fromEntries(
      names.map((name) => [`${name}/pom.xml`, repository.files.get(`t/${name}/1/${name}-1.pom`)!]),
    ),
  })
  const plugin = tools.plugins.find((each) => each.includes('dependency-plugin'))
  const offline = ['-o', '-Daether.offline.protocols=file', '-s', 'settings.xml']
  const run = spawn.sync(
    'mvn',
    ['-B', '-q', ...offline, `${plugin}:build-classpath`, '-Dmdep.outputFile=classpath'],
    {
      cwd: project,
      encoding: 'utf8',
    },
  )
  expect(run).toMatchObject({ status: 0, stdout: expect.not.stringContaining('ERROR') })

  for (const name of names) {
    const classpath = readFileSync(join(project, name, 'classpath'), 'utf8').split(delimiter)
    const expected = classpath.map((path) => basename(path)).filter((file) => file.endsWith('.jar'))
    expect({ [name]: await jarNames(`t:${name}:1`, [url]) }).toEqual({ [name]: expected })
  }
})

test.each(Object.entries(tools.libraries))('resolves the real %s as Maven did', async (name, libraries) => {
  const repository = await lampRepository()
  repository.publish('t:tool:1', { pom: needs(...libraries) })
  const expected = toolJars(name).map((path) => basename(path))
  expect((await jarNames('t:tool:1', [localRepository, repository.url])).sort()).toEqual(expected.sort())
})

test('leaves out what only tests need, and asks for no POM twice', async () => {
  const repository = await lampRepository({ checksums: 'headers' })
  publishAll(repository, {
    't:root:1': parent('t:father:1') + needs(scoped('t:junit:1', 'test'), 't:a:1', 't:b:1'),
    't:a:1': parent('t:father:1') + needs('t:b:2'),
  })
  expect(await jarNames('t:root:1', [repository.url])).toEqual(['a-1.jar', 'b-1.jar'])
  expect(
    repository.requests
      .map(({ path }) => basename(path))
      .sort()
      .join(' '),
  ).toBe('a-1.pom b-1.pom father-1.pom root-1.pom')
})

test('loops, runaway properties and broken POMs cost a warning at most', async () => {
  const repository = await lampRepository()
  const doubling = Array.from({ length: 40 }, (_, i) => `<p${i}>\${p${i + 1}}\${p${i + 1}}</p${i}>`).join('')
  publishAll(repository, {
    't:root:1': `${parent('t:father:1')}<properties><self>\${self}</self>${doubling}<p40>1</p40></properties>
      ${manages(bom('t:bom:1'))}${needs('t:a:${self}', 't:b:${p0}', 't:c:${env.PATH}', 't:d:[7,)', 't:e:', 't:broken:1')}`,
    't:father:1': parent('t:root:1'),
    't:bom:1': manages(bom('t:root:1'), 't:e:2'),
    't:broken:1': '<unclosed>',
  })
  const { artifacts, warnings } = await resolve('t:root:1', [repository.url])
  expect(artifacts.map(formatCoordinates)).toEqual(['t:e:2', 't:broken:1'])
  expect(
    warnings
      .map((warning) => /t:\w+/.exec(warning)![0])
      .sort()
      .join(' '),
  ).toBe('t:a t:b t:broken t:c t:d')
})

test("profiles see the version in the JDK's release file", () => {
  expect(
    javaVersion({ JAVA_HOME: writeFiles(tempFolder(), { release: 'JAVA_VERSION="1.8.0_392"\n' }) }),
  ).toBe('1.8.0_392')
})

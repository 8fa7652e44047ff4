import { describe, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { buildProject } from '../../src/build/build.js'
import type { BuildOptions } from '../../src/build/project.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { zip } from '../support/java.js'
import { pom } from '../support/maven-project.js'
import { dependency } from '../support/maven-repository.js'
import { buildOptions, moduleIn, namesIn, reasonsIn } from './options.js'

function jar(embedded: string[] = [], files: Record<string, string> = {}) {
  const entries = embedded.map((coordinates) => {
    const [group, artifact, version] = coordinates.split(':')
    const text = `#Generated\r\nartifactId=${artifact}\r\ngroupId = ${group}\r\nversion=${version}\r\n`
    return [`META-INF/maven/${group}/${artifact}/pom.properties`, text]
  })
  return zip({ ...Object.fromEntries(entries), ...files })
}

async function folderWith(files: Record<string, string | Promise<Buffer>>) {
  const entries = Object.entries(files).map(async ([path, content]) => [path, await content])
  return writeFiles(tempFolder('pre [built]'), Object.fromEntries(await Promise.all(entries)))
}

async function take(files: Record<string, string | Promise<Buffer>>, options: Partial<BuildOptions> = {}) {
  return buildProject(buildOptions(await folderWith(files), { jars: ['**/*.jar'], ...options }))
}

const lamp = 'com.acme:lamp:1.5'
const bulb = 'org.other:bulb:3.0'
const manifest = (line: string) => ({ 'META-INF/MANIFEST.MF': `${line}\r\n` })

describe('coordinates', () => {
  test.each<[string, string, string[], Record<string, string>, string | undefined, string]>([
    ['pom.properties, whatever the name', 'out.jar', [lamp], {}, undefined, lamp],
    ['the entry that a shaded JAR is named after', 'lamp-1.5-all.jar', [bulb, lamp], {}, undefined, lamp],
    ['the entry that artifact names', 'out.jar', [bulb, lamp], {}, 'com.acme:lamp', lamp],
    ['artifact, with a version', 'lamp-1.5.jar', [lamp], {}, 'org.new:light:2', 'org.new:light:2'],
    [
      'artifact and the manifest',
      'out.jar',
      [],
      manifest('Implementation-Version: 1.5'),
      'com.acme:lamp',
      lamp,
    ],
    [
      "artifact and a bundle's manifest",
      'out.jar',
      [],
      manifest('Bundle-Version: 1.5'),
      'com.acme:lamp',
      lamp,
    ],
    [
      "artifact and the file's name",
      'log4j-1.2-api-2.0-SNAPSHOT.jar',
      [],
      {},
      'a:log4j-1.2-api',
      'a:log4j-1.2-api:2.0-SNAPSHOT',
    ],
    ["artifact, not a shaded dependency's entry", 'lamp-1.5-all.jar', [bulb], {}, 'com.acme:lamp', lamp],
    ['artifact, without any version', 'out.jar', [], {}, 'com.acme:lamp', 'com.acme:lamp:undefined'],
    [
      "artifact, without a shaded dependency's version",
      'lamp.jar',
      [bulb],
      {},
      'com.acme:lamp',
      'com.acme:lamp:undefined',
    ],
  ])('come from %s', async (_, name, embedded, files, artifact, expected) => {
    const { modules } = await take({ [name]: jar(embedded, files) }, { artifact })
    expect(modules.map((module) => `${module.group}:${module.artifact}:${module.version}`)).toEqual([
      expected,
    ])
  })

  test('of a renamed shaded JAR come from what Maven wrote beside it', async () => {
    const beside = 'groupId=com.acme\nartifactId=lamp\nversion=1.5'
    const project = await take({
      'target/app.jar': jar([bulb, lamp]),
      'target/maven-archiver/pom.properties': beside,
    })
    expect(namesIn(project)).toEqual(['com.acme:lamp'])
  })

  test.each([
    ['out.jar', []],
    ['out.jar', [bulb, lamp]],
    ['lamp-1.5-all.jar', [bulb]],
  ])('are not guessed for %s with %j', (name, embedded) =>
    expect(take({ [name]: jar(embedded) })).rejects.toThrow('Set artifact to its group:artifact'),
  )

  test('may be optional', async () => {
    expect(namesIn(await take({ 'lamp-1.5.jar': jar() }, { coordinatesOptional: true }))).toEqual(['lamp'])
  })

  test('are announced', async () => {
    const announced: unknown[] = []
    await take({ 'a.jar': jar([lamp]) }, { onCoordinates: (modules) => announced.push(modules) })
    expect(announced).toEqual([[{ group: 'com.acme', artifact: 'lamp', version: '1.5' }]])
  })
})

describe('jar', () => {
  const target = () =>
    Object.fromEntries(
      [
        'lamp-1.5',
        'lamp-1.5-sources',
        'lamp-1.5-javadoc',
        'lamp-1.5-tests',
        'lamp-1.5-all',
        'original-lamp-1.5',
      ].map((name) => [`lib/target/${name}.jar`, jar([lamp])]),
    )

  test.each(['lib/target/*.jar', '**/lamp-*', './lib/target', 'lib/target/lamp-1.5.jar'])(
    '%s gives the main JAR and its sources, and builds nothing',
    async (pattern) => {
      const directory = await folderWith({
        ...target(),
        'pom.xml': 'broken',
        'lib/src/main/java/Lamp.java': '',
      })
      expect(await buildProject(buildOptions(directory, { jars: [pattern] }))).toMatchObject({
        tool: 'prebuilt',
        modules: [
          {
            jar: join(directory, 'lib/target/lamp-1.5.jar'),
            sourceRoots: [join(directory, 'lib/src/main/java')],
          },
        ],
      })
    },
  )

  test('takes any JAR that it names outright', async () => {
    const { modules } = await take(target(), { jars: ['lib/target/lamp-1.5-tests.jar'] })
    expect(modules).toMatchObject([{ jar: expect.stringMatching(/-tests\.jar$/) }])
  })

  const siblings = () => ({
    'api.jar': jar(['com.acme:api:1'], {
      'META-INF/maven/com.acme/api/pom.xml': pom({
        dependencies: [
          dependency('${project.groupId}:core'),
          dependency('com.acme:extra', '<optional>true</optional>'),
          dependency('com.acme:kit', '<scope>test</scope>'),
        ],
      }),
    }),
    ...Object.fromEntries(
      ['core', 'extra', 'kit'].map((name) => [`${name}.jar`, jar([`com.acme:${name}:1`])]),
    ),
  })

  test('links siblings as their embedded POMs do', async () => {
    const project = await take(siblings())
    expect(moduleIn(project, 'api')).toMatchObject({
      dependsOn: ['com.acme:core'],
      classpath: [moduleIn(project, 'core').jar, moduleIn(project, 'extra').jar],
    })
    expect(moduleIn(project, 'core')).toMatchObject({ dependsOn: [], classpath: [] })
  })

  test('is narrowed by modules', async () => {
    const project = await take(siblings(), { modules: ['kit'] })
    expect(namesIn(project)).toEqual(['com.acme:kit'])
    expect(Object.keys(reasonsIn(project))).toHaveLength(3)
  })

  test.each<[string, () => Parameters<typeof take>[0], Partial<BuildOptions>, RegExp]>([
    ['no match', target, { jars: ['lib/target/*.jar', 'build/*.jar'] }, /No JAR matches "build\/\*\.jar"/],
    [
      'two versions',
      () => ({ 'lamp-1.5.jar': jar([lamp]), 'lamp-1.5-RC1.jar': jar(['com.acme:lamp:1.5-RC1']) }),
      {},
      /Several JARs are com\.acme:lamp/,
    ],
    ['one artifact for several', siblings, { artifact: 'a:b' }, /artifact names one module, but there are 4/],
    ['a malformed artifact', target, { artifact: 'lamp' }, /Write it as group:artifact/],
    ['a file that is no JAR', () => ({ 'lamp.jar': '<html>' }), {}, /lamp\.jar/],
    ['a missing folder', target, { directory: join(tempFolder(), 'absent') }, /Check working-directory/],
  ])('refuses %s', (_, files, options, message) => expect(take(files(), options)).rejects.toThrow(message))
})

describe('a foreign build-command', () => {
  const command = 'cp new.bin out/lamp-1.5.jar'
  const files = () => ({ 'new.bin': jar(), 'out/lamp-1.4.jar': jar(), 'src/Lamp.java': '' })

  test('gives the JAR that it wrote, not a stale one beside it', async () => {
    expect(await take(files(), { command, jars: ['out/*.jar'], artifact: 'com.acme:lamp' })).toMatchObject({
      tool: 'custom',
      modules: [{ group: 'com.acme', version: '1.5', sourceRoots: [expect.stringMatching(/src$/)] }],
      warnings: [],
    })
  })

  test('that leaves the JAR as it was gets a warning', async () => {
    const { warnings } = await take(files(), { command: 'true', artifact: 'com.acme:lamp' })
    expect(warnings).toEqual([expect.stringMatching(/did not write out.lamp-1\.4\.jar/)])
  })

  test('needs jar, though an old JAR lies in target', () =>
    expect(take({ 'target/lamp-1.5.jar': jar([lamp]) }, { command: 'true', jars: [] })).rejects.toThrow(
      'Set jar',
    ))
})

import { beforeAll, describe, expect, test } from '@jest/globals'
import { delimiter } from 'node:path'
import { fileURLToPath } from 'node:url'
import { toolJars } from '../../../scripts/maven-tools.js'
import { tempFolder } from '../../support/files.js'
import { writeJar, zip } from '../../support/java.js'
import { compare, summary } from '../compare.js'
import { judge, mainThat } from '../judge.js'
import { compiled, named, requireAllOk, runJava } from './samples.js'

type Files = Record<string, string | Uint8Array>

const sources = {
  'a/Lamp.java': 'package a; public class Lamp {}',
  'a/Bulb.java': 'package a; public interface Bulb {}',
  'a/Led.java': 'package a; public class Led implements Bulb {}',
  'a/Neon.java': 'package a; public class Neon implements Bulb {}',
  'b/Plug.java': 'package b; public class Plug {}',
}
let classes: Record<string, Buffer>

beforeAll(() => void (classes = compiled(sources)))

/** Lines are wrapped as the JAR specification has it. */
function manifest(...headers: string[]) {
  const lines = ['Manifest-Version: 1.0', ...headers].map((line) => line.match(/.{1,70}/g)?.join('\r\n '))
  return { 'META-INF/MANIFEST.MF': `${lines.join('\r\n')}\r\n\r\n` }
}

const jar = (files: Files = {}) => writeJar({ ...classes, ...files })
const changes = async (old: Files, current: Files) => summary(compare(await jar(old), await jar(current)))

describe('in Apache Felix, a bundle that uses the library', () => {
  const bundle = (name: string, header: string) =>
    manifest('Bundle-ManifestVersion: 2', `Bundle-SymbolicName: ${name}`, header)
  const exporting = (packages: string, name = 'lamp') => bundle(name, `Export-Package: ${packages}`)
  const released = exporting(
    'a;uses:="b,javax.naming,javax.sql,javax.xml.parsers,javax.xml.stream";version="1.4.2",b;version="1.4.2"',
  )
  const samples: [string, Files, string[]][] = [
    ['an export is dropped', exporting('a'), ['osgi-export-removed b binary']],
    [
      'an export is left only in a uses',
      exporting('a;uses:="javax.sql,b"'),
      ['osgi-export-removed b binary'],
    ],
    [
      'an export needs an attribute',
      exporting('a,b;own=yes;mandatory:=own'),
      ['osgi-export-removed b binary'],
    ],
    ['all headers are lost', manifest(), ['osgi-headers-removed lamp binary']],
    ['the manifest is lost', {}, ['osgi-headers-removed lamp binary']],
    ['the bundle is renamed', exporting('a,b', 'light'), ['osgi-bundle-renamed lamp binary']],
    ['the exports are rewritten', exporting(' b ; a;version=1.4.3', 'lamp; singleton:=true'), []],
  ]
  let outcomes: string[]

  beforeAll(async () => {
    const importer = await writeJar(bundle('client', 'Import-Package: a,b'))
    const requirer = await writeJar(bundle('client', 'Require-Bundle: lamp'))
    const pairs = [await jar(released), importer, await jar(released), requirer]
    for (const [name, files] of samples)
      pairs.push(await jar(files), name.endsWith('renamed') ? requirer : importer)
    const program = fileURLToPath(new URL('Resolve.java', import.meta.url))
    outcomes = runJava(['-cp', toolJars('felix').join(delimiter), program, tempFolder('felix'), ...pairs])
    requireAllOk(outcomes.splice(0, 2))
  })

  test.each(samples.map(([name], index) => [name, index] as const))('when %s', async (_, index) => {
    const [, files, expected] = samples[index]
    expect(await changes(released, files)).toEqual(expected)
    expect(outcomes[index]).toBe(expected.length > 0 ? 'BundleException' : 'ok')
  })

  test('cannot have used an exported package that held nothing', async () => {
    expect(await changes(exporting('a,b,gone'), exporting('a,b'))).toEqual([])
    const icon = { 'icons/lamp.png': '' }
    expect(await changes({ ...icon, ...exporting('a,b,icons') }, { ...icon, ...exporting('a,b') })).toEqual([
      'osgi-export-removed icons binary',
    ])
  })

  test('was never meant to import an x-internal package', async () => {
    expect(await changes(exporting('a,b;x-internal:=true'), exporting('a'))).toEqual([])
  })
})

describe('services', () => {
  const listed = (text: string) => ({ 'META-INF/services/a.Bulb': text })

  test('a module that no longer provides one breaks its users, whatever META-INF/services says', async () => {
    const module = (provides: string) =>
      jar({
        ...compiled({ ...sources, 'module-info.java': `module lamp { exports a; ${provides} }` }),
        ...listed('a.Led'),
      })
    const [old, current] = [await module('provides a.Bulb with a.Led;'), await module('')]
    expect(summary(compare(old, current))).toEqual([
      'module-provides-removed a.Bulb binary',
      'service-provider-removed a.Bulb',
    ])
    const client = {
      'module-info.java': 'module client { requires lamp; uses a.Bulb; }',
      ...mainThat('java.util.ServiceLoader.load(a.Bulb.class).iterator().next();'),
    }
    expect(judge({ client, old: [old], new: [current] })).toEqual({
      error: 'NoSuchElementException',
      compiles: true,
    })
  })

  test('a provider that leaves the file is shown', async () => {
    const { findings } = compare(await jar(listed('a.Led\na.Neon\n')), await jar(listed('a.Led\n#a.Neon\n')))
    expect(findings).toMatchObject([
      { rule: 'service-provider-removed', nature: 'neutral', detail: 'no longer provided by a.Neon' },
    ])
  })

  test('a file that is only saved differently is no change', async () => {
    expect(
      await changes(listed('# Bulbs\na.Led\na.Neon\n'), listed('\ufeffa.Neon # warm\r\n\r\n\ta.Led')),
    ).toEqual([])
  })
})

describe('Multi-Release is lost', () => {
  const flag = manifest('Multi-Release: true')

  test('which is shown if there are versioned classes', async () => {
    const versioned = { 'META-INF/versions/17/a/Lamp.class': classes['a/Lamp.class'] }
    expect(await changes({ ...versioned, ...flag }, versioned)).toEqual(['multi-release-removed'])
    expect(await changes(flag, {})).toEqual([])
  })

  test('which breaks modules if the descriptor goes with it', async () => {
    const module = compiled({ ...sources, 'module-info.java': 'module lamp { exports a; exports b; }' })
    const versioned = { 'META-INF/versions/9/module-info.class': module['module-info.class'] }
    const [old, current] = [await jar({ ...versioned, ...flag }), await jar(versioned)]
    expect(summary(compare(old, current))).toEqual(['multi-release-removed binary source'])
    const client = { 'module-info.java': 'module client { requires lamp; }', ...mainThat('new a.Lamp();') }
    expect(judge({ client, old: [old], new: [current] })).toEqual({ error: 'FindException', compiles: false })
  })
})

describe('other archives', () => {
  const under = (folder: string, files: Files) =>
    Object.fromEntries(Object.entries(files).map(([path, bytes]) => [folder + path, bytes]))
  const packagings: Record<string, (files: Files) => Promise<string>> = {
    'an AAR': async (files) =>
      writeJar({ 'AndroidManifest.xml': '<manifest/>', 'classes.jar': await zip(files) }),
    'a WAR': (files) => writeJar(under('WEB-INF/classes/', files)),
    'a Spring Boot archive': (files) => writeJar(under('BOOT-INF/classes/', files)),
  }

  test.each(Object.keys(packagings))('%s is compared by its own classes, and is no JAR', async (name) => {
    const pack = packagings[name]
    const [plain, whole] = [await jar(), await pack(classes)]
    const smaller = await pack(named(classes, 'Lamp', 'Bulb', 'Led', 'Plug'))
    expect(summary(compare(whole, smaller))).toEqual(['type-removed a.Neon binary source'])
    expect(summary(compare(plain, whole))).toEqual(['packaging-changed binary source'])
    expect(judge({ client: mainThat('new a.Lamp();'), old: [plain], new: [whole] })).toEqual({
      error: 'NoClassDefFoundError',
      compiles: false,
    })
  })
})

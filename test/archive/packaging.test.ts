import { describe, expect, test } from '@jest/globals'
import { nestedJarsOf } from '../../src/archive/nested.js'
import { openArchive } from '../../src/archive/archive.js'
import { openClasspath, searchInOrder } from '../../src/classfile/classpath.js'
import { openLibrary } from '../../src/classfile/library.js'
import { rawClass } from '../classfile/class-writer.js'
import { rawZip, save, type RawEntry } from './zip-writer.js'

const type = (name: string, folder = ''): RawEntry => ({
  name: `${folder}${name}.class`,
  content: rawClass({ name }),
})
const manifest = (text: string) => ({ name: 'META-INF/MANIFEST.MF', content: `${text}\n` })
const nested = (name: string, ...entries: RawEntry[]) => ({ name, content: rawZip(entries) })
const open = (...entries: RawEntry[]) => openLibrary(save(rawZip(entries)), 'lamp')
const android = { name: 'AndroidManifest.xml' }
const launcher = type('org/springframework/boot/loader/launch/JarLauncher')

describe('an AAR', () => {
  const entries = [
    android,
    nested('libs/cord.jar', type('acme/Cord'), manifest('Automatic-Module-Name: cord')),
    nested('classes.jar', type('acme/Lamp')),
    nested('lint.jar', type('acme/Lint')),
  ]

  test('has the classes of classes.jar and libs/, and the manifest of classes.jar alone', () => {
    const library = open(...entries)
    expect(library.packaging).toBe('aar')
    expect(library.classes().names).toEqual(['acme.Lamp', 'acme.Cord'])
    expect(library.manifest.size).toBe(0)
  })

  test('is unpacked on a classpath too', () => {
    expect(openClasspath([save(rawZip(entries), 'lamp.aar')]).find('acme.Cord')?.name).toBe('acme.Cord')
  })

  test('names the JAR in it that is damaged', () => {
    expect(() => open(android, { name: 'classes.jar', content: 'PK' })).toThrow(
      /^Cannot read classes\.jar in lamp: the archive is truncated/,
    )
  })

  test('is held to the limits of a JAR', () => {
    expect(() => open(android, { name: 'classes.jar', size: 33 * 2 ** 20 })).toThrow(/33 MiB, over the limit/)
    const huge = Array.from({ length: 17 }, (_, index) => ({ ...type(`C${index}`), size: 31 * 2 ** 20 }))
    const halves = [nested('classes.jar', ...huge.slice(0, 9)), nested('libs/a.jar', ...huge.slice(9))]
    expect(() => open(android, ...halves)).toThrow(/its classes inflate to 527 MiB/)
    expect(() => open(android, nested('classes.jar', type('A'), type('A')))).toThrow(/duplicate entries/)
  })

  test('is opened one level deep', () => {
    const inner = nested('classes.jar', android, nested('classes.jar', type('acme/Lamp')))
    expect(open(android, inner).classes().names).toEqual([])
  })
})

test('the JARs in one archive share the limits', () => {
  const outer = (content: Buffer) =>
    nestedJarsOf(openArchive(save(rawZip([{ name: 'a.jar', content }])), 'app'))
  const often = (openJar: ReturnType<typeof outer>, times: number) => () => {
    for (let count = 0; count < times; count++) openJar('a.jar')
  }
  const large = rawZip([{ name: 'zeros', method: 0, content: Buffer.alloc(31 * 2 ** 20) }])
  expect(often(outer(large), 17)).toThrow(/app: the JARs in it take at least 528 MiB, over the limit of 512/)
  const crowded = rawZip(Array.from({ length: 5001 }, (_, index) => ({ name: `${index}`, method: 0 })))
  expect(often(outer(crowded), 100)).toThrow(/more than the limit of 500,000 entries/)
})

describe.each([
  ['spring-boot', 'BOOT-INF', [manifest('Start-Class: acme.Lamp'), launcher]],
  ['war', 'WEB-INF', [manifest('Start-Class: acme.Lamp'), launcher]],
  ['war', 'WEB-INF', []],
])('an application packaged as %s', (packaging, folder, outside) => {
  const entries = [
    ...outside,
    type('acme/Lamp', `${folder}/classes/`),
    { name: `${folder}/lib/large.jar`, size: 33 * 2 ** 20 },
    nested(`${folder}/lib/mains.jar`, type('mains/Plug')),
  ]

  test('has its own classes only, and finds those of the JARs that it carries', () => {
    const library = open(...entries)
    expect([library.packaging, library.classes().names]).toEqual([packaging, ['acme.Lamp']])
    expect(searchInOrder(library.bundled).find('mains.Plug')?.name).toBe('mains.Plug')
  })

  test('offers nothing on a classpath', () => {
    expect(openClasspath([save(rawZip(entries))]).find('acme.Lamp')).toBeUndefined()
  })
})

test('a library may have a web application among its resources', () => {
  const library = open(type('acme/Lamp'), { name: 'WEB-INF/web.xml' }, type('demo/Page', 'WEB-INF/classes/'))
  expect([library.packaging, library.classes().names]).toEqual(['jar', ['acme.Lamp']])
})

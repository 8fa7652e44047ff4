import { expect, test } from '@jest/globals'
import { basename } from 'node:path'
import { toolJars } from '../../../scripts/maven-tools.js'
import type { ApiView } from '../../../src/api/view.js'
import { openClasspath } from '../../../src/classfile/classpath.js'
import { openJdks } from '../../../src/jdk/jdk.js'
import { openLibrary } from '../../../src/classfile/library.js'
import { Access, has, type ClassFile, type MethodInfo } from '../../../src/classfile/model.js'
import { compareLibraries } from '../../../src/diff/compare.js'
import { keyOf } from '../../../src/languages/kotlin/members.js'
import { kotlinView } from '../../../src/languages/kotlin/view.js'
import type { LanguageView } from '../../../src/languages/language.js'
import { runTool } from './kotlinc.js'

const jars = toolJars('kotlin-libraries')

/** `type` and `type#nameDescriptor` for all that the validator's dump lists. */
function validatorSurface(jar: string) {
  let type = ''
  return runTool('DumpValidator', toolJars('kotlin-validator'), [jar])
    .split(/\r?\n/)
    .flatMap((line) => {
      const [, name, descriptor] = /^\t.* (?:fun|field) (\S+) (\S+)$/.exec(line) ?? []
      if (name) return `${type}#${name}${descriptor}`
      const header = /^\w.* class (\S+)/.exec(line)
      return header ? (type = header[1].replaceAll('/', '.')) : []
    })
}

function ourSurface(api: ApiView) {
  const declaredIn = (type: string) => api.members(type).filter(({ owner }) => owner.name === type)
  return api
    .typeNames()
    .flatMap((type) => [type, ...declaredIn(type).map(({ info }) => `${type}#${keyOf(info!)}`)])
}

interface Difference {
  readonly listedBy: 'validator' | 'jargate'
  readonly file: ClassFile
  readonly view: LanguageView
  readonly info: MethodInfo | undefined
}

const explanations = {
  // The engine resolves old references as the JVM does, so a bridge counts without being listed.
  bridge: ({ listedBy, info }) =>
    listedBy === 'validator' && !!info && has(info, Access.synthetic) && has(info, Access.bridge),
  // Only the class's own companion or nested classes call it.
  'accessor of a private constructor': ({ listedBy, file, info }) =>
    listedBy === 'validator' &&
    info?.name === '<init>' &&
    file.methods.some(
      (each) => has(each, Access.private) && keyOf(each) === keyOf(info).replace(/L[\w/]+Marker;\)/, ')'),
    ),
  // Rewritten copies of internal inline functions, and the facade that has nothing else.
  'made by atomicfu': ({ listedBy, file, info }) =>
    listedBy === 'validator' &&
    (info ? [info] : file.methods).some(({ name }) => name.includes('$atomicfu$')),
  // No client's source can extend such a class.
  'protected in a @PublishedApi class': ({ listedBy, view, info }) =>
    listedBy === 'validator' && view.linkOnly && !!info && has(info, Access.protected),
  // It is always inlined, so nothing links to it, but source calls it.
  reified: ({ listedBy, view, info }) =>
    listedBy === 'jargate' && !!info && /\breified /.test(view.member(info).declaration ?? ''),
} satisfies Record<string, (difference: Difference) => boolean>

test.each([
  ['okio-jvm', 711, { bridge: 25, 'accessor of a private constructor': 1 }],
  ['okhttp-jvm', 2167, { bridge: 4, 'accessor of a private constructor': 5, reified: 2 }],
  [
    'kotlinx-coroutines-core-jvm',
    1152,
    { bridge: 4, 'made by atomicfu': 7, 'protected in a @PublishedApi class': 1, reified: 5 },
  ],
])(
  'the API of %s is that of binary-compatibility-validator, but for known reasons',
  (artifact, inCommon, differences) => {
    const jar = jars.find((path) => basename(path).startsWith(artifact))!
    const side = { library: openLibrary(jar), dependencies: openClasspath(jars) }
    const classes = side.library.classes()
    const ours = new Set(ourSurface(compareLibraries(side, side, openJdks()).new))
    const theirs = new Set(validatorSurface(jar))

    const counts: Record<string, number> = {}
    for (const symbol of new Set([...ours, ...theirs])) {
      const [type, member] = symbol.split('#')
      const file = classes.find(type)!
      const difference: Difference = {
        listedBy: ours.has(symbol) ? 'jargate' : 'validator',
        file,
        view: kotlinView(file, classes)!,
        info: file.methods.find((method) => keyOf(method) === member),
      }
      const explain = () => Object.entries(explanations).find(([, fits]) => fits(difference))?.[0] ?? symbol
      const reason = ours.has(symbol) && theirs.has(symbol) ? 'inCommon' : explain()
      counts[reason] = (counts[reason] ?? 0) + 1
    }
    expect(counts).toEqual({ inCommon, ...differences })
  },
)

import { describe, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { openLibrary } from '../../../src/classfile/library.js'
import { UnreadableRecord, type ScalaClass } from '../../../src/languages/scala/definitions.js'
import { readPickle, signatureBytes } from '../../../src/languages/scala/pickle.js'
import { openTasty } from '../../../src/languages/scala/tasty-trees.js'
import { readTasty } from '../../../src/languages/scala/tasty.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { fuzzing, mutantOf } from '../../support/fuzzing.js'
import { toolchains } from '../cases/compilers.js'
import { reportOn } from '../cases/suite.js'

const { classpath } = toolchains.scala3()
const [scala2, scala3] = ['scala-library', 'scala3-library'].map((name) =>
  openLibrary(classpath.find((jar) => jar.includes(name))!),
)

function pickleOf(name: string) {
  const signature = scala2
    .classes()
    .find(name)
    ?.annotations.find(({ type }) => type.endsWith('ScalaSignature'))
  return signatureBytes(signature.values.get('bytes').value)
}

const tastyOf = (name: string) => scala3.classes().find(name)!.sibling('.tasty')!

describe.each([
  [
    'pickles',
    ['scala.Option', 'scala.util.Try'].map(pickleOf),
    (bytes: Buffer) => readPickle(bytes, 'scala'),
  ],
  [
    'TASTy files',
    ['scala.util.boundary', 'scala.util.NotGiven'].map(tastyOf),
    (bytes: Buffer) => readTasty(openTasty(bytes), 'scala'),
  ],
])('damaged %s', (_, samples, read: (bytes: Buffer) => ScalaClass[]) => {
  test('are read, or refused as unreadable', () => {
    const outcomes = new Set<string>()
    const property = fc.property(mutantOf(samples, fc.nat(255)), (bytes) => {
      try {
        read(bytes)
        outcomes.add('read')
      } catch (error) {
        if (!(error instanceof UnreadableRecord)) throw error
        outcomes.add('refused')
      }
    })
    fc.assert(property, fuzzing(500))
    expect(outcomes).toEqual(new Set(['read', 'refused']))
  })
})

describe('a class whose TASTy', () => {
  const path = 'scala/util/NotGiven'
  const [magicLength, lastByteMark] = [4, 0x80]
  const withVersion = (major: number, minor: number) => {
    const bytes = Buffer.from(tastyOf('scala.util.NotGiven'))
    bytes.set([major | lastByteMark, minor | lastByteMark], magicLength)
    return { [`${path}.tasty`]: bytes }
  }
  const classFile = (name: string) => ({ [`${name}.class`]: scala3.archive.read(`${name}.class`) })
  const report = (tasty: Record<string, Buffer>) =>
    reportOn(
      {
        old: writeFiles(tempFolder(), { ...classFile(path), ...classFile(`${path}$`), ...tasty }),
        new: writeFiles(tempFolder(), { ...classFile(path), ...tasty }),
        classpath: [],
      },
      '',
    )

  test.each([
    ['has an unknown major version', withVersion(29, 0), /unknown TASTy version 29\.0.*judged as Java/],
    ['is missing', {}, /lacks their \.tasty file.*judged as Java/],
    ['has a later minor version', withVersion(28, 99), /28\.99 is newer than jargate knows/],
  ])('%s is still compared, with a warning', async (_, tasty, warning) => {
    const { changes, warnings } = await report(tasty)
    expect(warnings).toContainEqual(expect.stringMatching(warning))
    expect(changes).toContainEqual(expect.objectContaining({ rule: 'type-removed', level: 'major' }))
  })
})

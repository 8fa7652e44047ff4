import { beforeAll, describe, expect, test } from '@jest/globals'
import { readClass } from '../../src/classfile/class-file.js'
import { openLibrary } from '../../src/classfile/library.js'
import { limits } from '../../src/support/limits.js'
import { Access, has, type ClassSet } from '../../src/classfile/model.js'
import { CheckError } from '../../src/support/errors.js'
import { compile } from '../support/java.js'
import { rawClass, u2, withNestedAnnotation, withSignature } from './class-writer.js'
import { sources } from './fixture.js'
import { plain } from './plain.js'

const read = (bytes: Buffer) => readClass(bytes, { label: 'lamp.jar', entry: 'acme/Lamp.class' })

describe('from javac', () => {
  let classes: ClassSet
  const find = (name: string) => plain(classes.find(name)!)
  const method = (name: string) => find('acme.Lamp').methods.find((each) => each.name === name)
  const constant = (value: unknown) => ({ kind: 'constant', value })

  beforeAll(() => {
    classes = openLibrary(compile(sources)).classes()
  })

  test('a class', () => {
    expect(find('acme.Lamp')).toMatchObject({
      majorVersion: 61,
      superName: 'java.util.AbstractList',
      interfaces: ['java.lang.Cloneable', 'java.lang.Runnable'],
      signature:
        '<T::Ljava/lang/Comparable<TT;>;>Ljava/util/AbstractList<TT;>;Ljava/lang/Cloneable;Ljava/lang/Runnable;',
      deprecated: true,
      nesting: undefined,
      recordComponents: undefined,
      permittedSubclasses: undefined,
      sourceFile: 'Lamp.java',
    })
  })

  test('a member is found by a name that is long or not ASCII', () => {
    expect(classes.find('acme.Lamp')!.fieldTable.named('größe')).toMatchObject([{ name: 'größe' }])
    const name = 'watts'.repeat(99)
    expect(read(rawClass({ field: { name }, copies: 2 })).fieldTable.named(name)).toHaveLength(2)
  })

  test('constants and names in modified UTF-8', () => {
    expect(find('acme.Lamp').fields.map(({ name, constant }) => [name, constant])).toEqual([
      ['BIG', -(2n ** 63n)],
      ['HALF', 0.5],
      ['NOT', NaN],
      ['LETTER', 97],
      ['COLD', -40],
      ['TEXT', '\0é€💡\ud800'],
      ['größe', undefined],
    ])
  })

  test('methods', () => {
    expect(method('dim')).toMatchObject({
      access: Access.public | Access.static | Access.varargs,
      descriptor: '(J[Ljava/lang/String;)V',
      signature: '<E:Ljava/lang/Exception;>(J[Ljava/lang/String;)V^TE;^Ljava/io/IOException;',
      exceptions: ['java.lang.Exception', 'java.io.IOException'],
      parameterNames: ['percent', 'rooms'],
      line: 13,
      deprecated: false,
    })
    expect(method('glow')).toMatchObject({
      parameterNames: ['hue', 'times'],
      deprecated: true,
      annotations: [],
    })
    expect(method('flicker')).toMatchObject({ parameterNames: undefined, line: undefined })
  })

  test('with -parameters and no debugging tables', () => {
    const { methods } = openLibrary(compile(sources, { flags: ['-g:none', '-parameters'] }))
      .classes()
      .find('acme.Lamp')!
    expect(
      methods
        .filter(({ name }) => /^(dim|flicker)$/.test(name))
        .map(({ parameterNames, line }) => [parameterNames, line]),
    ).toEqual([
      [['percent', 'rooms'], undefined],
      [['times'], undefined],
    ])
  })

  test('visible and invisible annotations', () => {
    const [visible, invisible] = find('acme.Lamp').annotations
    expect([visible.type, invisible.type]).toEqual(['java.lang.Deprecated', 'acme.Mark'])
    expect(Object.fromEntries(invisible.values)).toEqual({
      text: constant('é'),
      on: constant(false),
      sizes: { kind: 'array', values: [constant(1n), constant(2n)] },
      state: { kind: 'enum', type: 'java.lang.Thread$State', name: 'BLOCKED' },
      type: { kind: 'class', descriptor: '[I' },
    })
    expect(find('acme.Mark').methods.at(-1)?.annotationDefault).toEqual({
      kind: 'annotation',
      annotation: { type: 'java.lang.Deprecated', values: new Map([['since', constant('1')]]) },
    })
  })

  test('nested, local and anonymous classes', () => {
    const plug = {
      name: 'acme.Lamp$Plug',
      outer: 'acme.Lamp',
      simpleName: 'Plug',
      access: Access.protected | Access.static | Access.final,
    }
    expect(find('acme.Lamp').memberTypes).toEqual([plug])
    expect(find('acme.Lamp$Plug').nesting).toEqual(plug)
    expect(find('acme.Lamp$1Local').nesting).toMatchObject({ outer: undefined, simpleName: 'Local' })
    expect(find('acme.Lamp$1').nesting).toMatchObject({ outer: undefined, simpleName: undefined })
  })

  test('records and sealed types', () => {
    expect(find('acme.Shape').permittedSubclasses).toEqual(['acme.Shape$Box', 'acme.Shape$Dot'])
    expect(find('acme.Shape$Box').recordComponents).toEqual([
      { name: 'side', descriptor: 'I', signature: undefined },
      { name: 'items', descriptor: 'Ljava/util/List;', signature: 'Ljava/util/List<TT;>;' },
    ])
  })

  test('a module', () => {
    expect(find('module-info').module).toEqual({
      name: 'acme.lamp',
      provides: [],
      requires: [
        { module: 'java.base', transitive: false },
        { module: 'java.sql', transitive: true },
        { module: 'java.logging', transitive: false },
      ],
      exports: [
        { package: 'acme', to: [] },
        { package: 'acme.spi', to: expect.arrayContaining(['java.sql', 'java.logging']) },
      ],
    })
  })
})

describe('from other times and tools', () => {
  const empty = () => u2()

  test('Java 1.1 has attributes for what later became flags', () => {
    const file = read(
      rawClass({ major: 45, access: Access.interface, field: { attributes: { Synthetic: empty } } }),
    )
    expect([has(file, Access.abstract), has(file.fields[0], Access.synthetic)]).toEqual([true, true])
  })

  test('a later version with unknown attributes is read', () => {
    expect(
      plain(read(rawClass({ major: 99, attributes: { Future: () => Buffer.alloc(999, 0xff) } }))),
    ).toMatchObject({ name: 'acme.Lamp', majorVersion: 99 })
  })

  test('sealing is ignored in a version that does not know it', () => {
    const permitted = (major: number) =>
      read(rawClass({ major, attributes: { PermittedSubclasses: () => u2(0) } })).permittedSubclasses
    expect([permitted(52), permitted(61)]).toEqual([undefined, []])
  })

  test.each(['', 'obfuscated', 'Ljava/util/List<I>;', 'Ljava/util/List<>;', '()V'])(
    'the ill-formed signature "%s" is ignored',
    (text) => {
      expect(read(withSignature(text)).fields[0]).toMatchObject({
        descriptor: 'Ljava/util/List;',
        signature: undefined,
      })
    },
  )
})

test.each(['()V', '(La)b;)La<b;', `(${'['.repeat(255)}J)[Z`, '(Lgröße/Maß;BCDFIJSZ)I'])(
  'the descriptor "%s" is sound',
  (descriptor) => expect(read(rawClass({ method: { descriptor } })).methods[0].descriptor).toBe(descriptor),
)

describe('refuses', () => {
  const sound = rawClass({ field: {} })
  const patched = (at: number, byte: number) => Buffer.from(sound).fill(byte, at, at + 1)
  const nested = (depth: number) => `${'La<'.repeat(depth)}TT;${'>;'.repeat(depth)}`

  test.each([
    ['an empty file', Buffer.alloc(0), 'the class file is empty'],
    ['text', Buffer.from('<html>Not found</html>'), 'it is not a class file'],
    ['an unknown constant', patched(10, 2), 'constant 1 has an unknown tag'],
    [
      'a dangling constant',
      patched(sound.indexOf(7, 10) + 2, 200),
      'constant 2 refers to one that is missing',
    ],
    ['bytes after the end', Buffer.concat([sound, u2(0)]), 'bytes follow its end'],
    ['a bad descriptor', rawClass({ field: { descriptor: 'L\n' } }), '"L\ufffd" is no field descriptor'],
    ['bad text', rawClass({ field: { name: Buffer.of(0x61, 0xf0, 0x9f) } }), 'not valid modified UTF-8'],
    [
      'a short attribute',
      rawClass({ attributes: { SourceFile: () => Buffer.of(0) } }),
      'SourceFile attribute is cut short',
    ],
  ])('%s', (_, bytes, cause) => {
    expect(() => plain(read(bytes))).toThrow(CheckError)
    expect(() => plain(read(bytes))).toThrow('Cannot read acme/Lamp.class in lamp.jar: ')
    expect(() => plain(read(bytes))).toThrow(cause)
  })

  test.each(['', 'V', 'II', 'L;', 'La', 'La.b;', 'La[;', '[', '[V', 'TT;', '()V', `${'['.repeat(256)}I`])(
    'the descriptor "%s" of a private field, before anybody asks for it',
    (descriptor) => {
      const bytes = rawClass({ field: { access: Access.private, descriptor } })
      expect(() => read(bytes)).toThrow('is no field descriptor')
    },
  )

  test.each(['', 'I', '(', '()', '(I', '(V)V', '()VV', '()[V', '(La)V', '()La', '()V^La;'])(
    'the descriptor "%s" of a private method, before anybody asks for it',
    (descriptor) => {
      const bytes = rawClass({ method: { access: Access.private, descriptor } })
      expect(() => read(bytes)).toThrow('is no method descriptor')
    },
  )

  test('a file cut at any byte', () => {
    const bytes = withSignature('TT;')
    for (let length = 1; length < bytes.length; length++)
      expect(() => read(bytes.subarray(0, length))).toThrow('the class file is truncated')
  })

  test('a signature past the limit, before anybody asks for it', () => {
    expect(read(withSignature(nested(limits.signatureDepth))).fields[0].signature).toBeDefined()
    for (const text of [
      nested(limits.signatureDepth + 1),
      `${'['.repeat(60_000)}I`,
      `La${'.b'.repeat(30_000)};`,
    ])
      expect(() => read(withSignature(text))).toThrow(
        'lamp.jar: a signature is nested deeper than the limit of 256',
      )
  })

  test('an annotation past the limit, before anybody asks for it', () => {
    expect(read(withNestedAnnotation(limits.annotationDepth)).fields[0].annotations).toHaveLength(1)
    for (const depth of [limits.annotationDepth + 1, 1_000_000])
      expect(() => read(withNestedAnnotation(depth))).toThrow(
        'lamp.jar: an annotation is nested deeper than the limit of 64',
      )
  })
})

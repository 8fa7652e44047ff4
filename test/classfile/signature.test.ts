import { expect, test } from '@jest/globals'
import {
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
} from '../../src/classfile/signature.js'
import { CheckError } from '../../src/support/errors.js'

const type = (name: string, ...args: object[]) => ({ kind: 'class', name, args })
const variable = (name: string) => ({ kind: 'variable', name })
const primitive = (name: string) => ({ kind: 'primitive', name })
const array = (element: object) => ({ kind: 'array', element })

test('a class with type parameters', () => {
  expect(parseClassSignature('<L:La/A;:La/I;T::La/I;U:TT;>La/B<TL;>;La/I;La/J;')).toEqual({
    typeParameters: [
      { name: 'L', bounds: [type('a.A'), type('a.I')] },
      { name: 'T', bounds: [type('a.I')] },
      { name: 'U', bounds: [variable('T')] },
    ],
    superclass: type('a.B', variable('L')),
    interfaces: [type('a.I'), type('a.J')],
  })
})

test('a method with wildcards and exceptions', () => {
  expect(parseMethodSignature('<E:La/X;>(La/M<*+TE;-[I>;[[J)V^TE;^La/Y;')).toEqual({
    typeParameters: [{ name: 'E', bounds: [type('a.X')] }],
    parameters: [
      type(
        'a.M',
        { kind: 'wildcard' },
        { kind: 'wildcard', upper: variable('E') },
        { kind: 'wildcard', lower: array(primitive('int')) },
      ),
      array(array(primitive('long'))),
    ],
    result: primitive('void'),
    throws: [variable('E'), type('a.Y')],
  })
})

test('an inner class of a generic class', () => {
  expect(parseFieldSignature('La/Outer<TT;>.Inner<TÜ;>;')).toEqual({
    ...type('a.Outer$Inner', variable('Ü')),
    outer: type('a.Outer', variable('T')),
  })
})

test('a signature that could also be a descriptor is a signature', () => {
  const anyList = type('java.util.List', { kind: 'wildcard' })
  expect(parseFieldSignature('Ljava/util/List<*>;')).toEqual(anyList)
  expect(parseMethodSignature('(Ljava/util/List<*>;)V').parameters).toEqual([anyList])
})

test('descriptors, also with names that no signature could hold', () => {
  expect(parseMethodSignature('(BCDFIJSZ)I').parameters).toEqual(
    ['byte', 'char', 'double', 'float', 'int', 'long', 'short', 'boolean'].map(primitive),
  )
  expect(parseFieldSignature('La/<no name>;')).toEqual(type('a.<no name>'))
  expect(parseMethodSignature('(La/b:c;)V').parameters).toEqual([type('a.b:c')])
})

test.each(['', 'V', 'II', 'La', 'L;', 'T;', '[', 'La<TT;>', 'La<+I>.;'])(
  '"%s" is no field signature',
  (text) => {
    expect(() => parseFieldSignature(text)).toThrow(CheckError)
  },
)

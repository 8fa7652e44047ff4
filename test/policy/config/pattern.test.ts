import { expect, test } from '@jest/globals'
import { dottedGlob, typeGlob } from '../../../src/policy/config/pattern.js'

const packages = ['a', 'a.b', 'a.bc', 'a.b.c', 'x.b']
const types = ['a.Lamp', 'a.Lamp$Plug', 'a.LampImpl', 'a.b.Lamp', 'Lamp']

test.each([
  ['a.b', ['a.b']],
  ['a.*', ['a.b', 'a.bc']],
  ['a.b*', ['a.b', 'a.bc']],
  ['a.b.**', ['a.b', 'a.b.c']],
  ['**.b.**', ['a.b', 'a.b.c', 'x.b']],
  ['a.b**', ['a.b', 'a.bc', 'a.b.c']],
  ['a.(b|bc)', []],
])('the package pattern %s matches %j', (pattern, matched) => {
  expect(packages.filter(dottedGlob(pattern))).toEqual(matched)
})

test.each([
  ['a.Lamp', ['a.Lamp']],
  ['a.Lamp.Plug', ['a.Lamp$Plug']],
  ['a.Lamp$Plug', ['a.Lamp$Plug']],
  ['Lamp.Plug', ['a.Lamp$Plug']],
  ['@Lamp', ['a.Lamp', 'a.b.Lamp', 'Lamp']],
  ['*Impl', ['a.LampImpl']],
  ['a.Lamp*', ['a.Lamp', 'a.LampImpl']],
])('the type pattern %s matches %j', (pattern, matched) => {
  expect(types.filter(typeGlob(pattern))).toEqual(matched)
})

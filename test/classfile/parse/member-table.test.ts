// Real keys collide too seldom to be tested by chance, so here every name has one of three.
import { beforeAll, expect, jest, test } from '@jest/globals'
import type { ConstantPool } from '../../../src/classfile/parse/constant-pool.js'
import type { ClassFile } from '../../../src/classfile/model.js'
import { compile } from '../../support/java.js'

const nameKey = (name: string) => name.length % 3
jest.unstable_mockModule('../../../src/classfile/parse/name-key.js', () => ({
  nameKey,
  nameKeysIn: (pool: ConstantPool) => (index: number) => nameKey(pool.text(index)),
}))
const { openLibrary } = await import('../../../src/classfile/library.js')
const { compare, summary } = await import('../../diff/compare.js')

const lamp = (members: string) => compile({ 'a/Lamp.java': `package a; public class Lamp { ${members} }` })
const lampIn = (folder: string) => openLibrary(folder).classes().find('a.Lamp')!
let old: string
let current: string
let file: ClassFile

beforeAll(() => {
  old = lamp(`
    public int watts;
    public void dim() {} public void off() {} public void dim(int percent) {}
    public void on() {} public void go() {}
    public void glow() {} private void fade() {}`)
  current = lamp(`
    public int volts, watts;
    public void dim() { Runnable later = () -> {}; } public void off() {} public void dim(int percent) {}
    public void go() {}
    public static void glow() {} private void wane() {}`)
  file = lampIn(old)
})

test('finds the members of one name, in order, and no others of its key', () => {
  const keys = new Set<number>()
  file.methodTable.forEachKey((key) => keys.add(key))
  expect(keys).toEqual(new Set([0, 1, 2]))
  expect(file.methodTable.named('dim').map(({ descriptor }) => descriptor)).toEqual(['()V', '(I)V'])
  expect(file.methodTable.named('hum')).toEqual([])
  expect(file.fieldTable.named('dim')).toEqual([])
})

test('gives one object for a member, however it was asked for', () => {
  const { methodTable } = lampIn(old)
  const [filtered] = methodTable.filter(({ name }) => name === 'off')
  expect(methodTable.named('off')[0]).toBe(filtered)
  expect(methodTable.all()).toContain(filtered)
})

test('lists every name that differs, from either side, and no lambda', () => {
  const [before, after] = [file.methodTable, lampIn(current).methodTable]
  for (const names of [before.namesUnlike(after), after.namesUnlike(before)]) {
    expect(names).toEqual(expect.arrayContaining(['on', 'glow', 'fade', 'wane']))
    expect(names.filter((name) => /^(lambda|dim|off)/.test(name))).toEqual([])
  }
  expect(before.namesUnlike(lampIn(old).methodTable)).toEqual([])
})

test('names that share a key change no finding', () => {
  expect(summary(compare(old, current))).toEqual([
    'field-added a.Lamp.volts',
    'method-now-static a.Lamp.glow() binary source',
    'method-removed a.Lamp.on() binary source',
  ])
})

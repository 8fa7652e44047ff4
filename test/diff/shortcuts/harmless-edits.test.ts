import { expect, test } from '@jest/globals'
import { openClasspath } from '../../../src/classfile/classpath.js'
import { openLibrary } from '../../../src/classfile/library.js'
import { pairTypes } from '../../../src/diff/pairs/type-pair.js'
import { HarmlessEdits } from '../../../src/diff/shortcuts/harmless-edits.js'
import { openVersions } from '../../../src/diff/versions.js'
import { compile } from '../../support/java.js'

const classes = {
  Device: 'class Device { public void on() {} }',
  Box: 'class Box<T> { public void on() {} }',
  First: 'class First extends Device {}',
  Alike: 'class Alike extends Device { public void off() {} }',
  Closed: 'class Closed extends Device { private Closed() {} }',
  Abstract: 'abstract class Abstract extends Device {}',
  Generic: 'class Generic<T> extends Device {}',
  Overloading: 'class Overloading extends Device { public void on(int level) {} }',
  BelowOverload: 'class BelowOverload extends Overloading {}',
  Texts: 'class Texts extends Box<String> {}',
  Numbers: 'class Numbers extends Box<Number> {}',
}

const sources = Object.entries(classes).map(([name, text]) => [`a/${name}.java`, `package a; public ${text}`])

/** The heirs in which `on` is compared, if every comparison gives that answer. */
function compared(findsSomething: boolean) {
  const edition = {
    library: openLibrary(compile(Object.fromEntries(sources))),
    dependencies: openClasspath([]),
  }
  const versions = openVersions(edition, edition, undefined, {
    findOld: (name, old) => old.find(name),
    jdk: () => undefined,
    gaps: { missing: { old: new Set(), new: new Set() }, borrowed: new Set() },
    doubt() {},
  })
  const edits = new HarmlessEdits()
  const names: string[] = []
  for (const name of Object.keys(classes)) {
    const file = versions.old.ownClass(`a.${name}`)!
    edits.compareUnlessKnown(
      pairTypes(versions, file, file),
      'on',
      () => names.push(name) > 0 && findsSomething,
    )
  }
  return names
}

test('after a comparison that finds nothing, only an heir that is alike in every way is skipped', () => {
  expect(compared(false)).toEqual(Object.keys(classes).filter((name) => name !== 'Alike'))
})

test('a finding is made again in every heir', () => {
  expect(compared(true)).toEqual(Object.keys(classes))
})

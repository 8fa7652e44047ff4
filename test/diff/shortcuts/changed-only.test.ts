// No rule may need a change that the short cuts pass over, so these ask for the scope itself and not for findings.
import { beforeAll, expect, test } from '@jest/globals'
import { readClass } from '../../../src/classfile/class-file.js'
import { openClasspath } from '../../../src/classfile/classpath.js'
import { openLibrary } from '../../../src/classfile/library.js'
import { ClassGraph } from '../../../src/diff/class-graph.js'
import type { Scope } from '../../../src/diff/scope.js'
import { ChangedOnly } from '../../../src/diff/shortcuts/changed-only.js'
import { findTwinOrOld } from '../../../src/diff/shortcuts/twins.js'
import { openVersions } from '../../../src/diff/versions.js'
import { rawClass } from '../../classfile/class-writer.js'
import { compile } from '../../support/java.js'

/** Edits to a method, written `«old|new»`. */
const edits = {
  native: 'public «void on() {}|native void on();»',
  synchronized: 'public «|synchronized» void on() {}',
  "an annotation's value": '@Mark(«1|2») public void on() {}',
  "a parameter's annotation": 'public void on(«|@Mark(1)» int a) {}',
  'which parameter is annotated': 'public void on(«@Mark(1) int a, int b|int a, @Mark(1) int b») {}',
  "a parameter's name": 'public void on(int «a|b») {}',
  'a type annotation': 'public «|@Use» String on() { return null; }',
  'where in the type an annotation is':
    'public Map<«@Use String, String|String, @Use String»> on() { return null; }',
  'which bound is annotated':
    'public <«A extends @Use Object, B extends Object|A extends Object, B extends @Use Object»> void on() {}',
}

const codeOnly = `@Mark(1) public <@Use T extends @Use Object> Map<@Use T, @Use int[]> on(@Mark(2) @Use T a, int b) throws @Use Exception {
  «|Runnable later = () -> new Object() {}; @Use String text = "another constant";» return null; }`

const lamp = (head: string, members: string) => `${head} { ${members} public void off() {} }`

const sources: Record<string, string> = {
  'a/Mark': 'public @interface Mark { int value(); }',
  'a/Use': '@Target(ElementType.TYPE_USE) public @interface Use {}',
  ...Object.fromEntries(
    Object.values(edits).map((edit, index) => [`a/Lamp${index}`, lamp(`public class Lamp${index}`, edit)]),
  ),
  'a/Heir': 'public class Heir extends Lamp0 {}',
  'a/Code': lamp('public class Code', codeOnly),
  'a/Outer': lamp('@Mark(«1|2») public class Outer', lamp('public static class Nested', '')),
  'b/Packaged': lamp('public class Packaged', ''),
}

function scopeOf(extra: Record<string, string>, files = sources): Scope {
  const [old, current] = [1, 2].map((side) => {
    const texts = Object.entries(files).map(([path, body]) => [
      `${path}.java`,
      `package ${path[0]}; import java.lang.annotation.*; import java.util.*; ${body}`,
    ])
    const picked = [...texts, ...Object.entries(extra)].map(([path, text]) => [
      path,
      text.replace(/«([^|»]*)\|([^»]*)»/g, `$${side}`),
    ])
    const classes = compile(Object.fromEntries(picked), { flags: ['-g', '-parameters'] })
    return { library: openLibrary(classes), dependencies: openClasspath([]) }
  })
  const gaps = { missing: { old: new Set<string>(), new: new Set<string>() }, borrowed: new Set<string>() }
  const around = { findOld: findTwinOrOld, jdk: () => undefined, gaps, doubt() {} }
  const versions = openVersions(old, current, undefined, around)
  return new ChangedOnly(versions, new ClassGraph(versions))
}

let scope: Scope
const compared = (type: string, within = scope) => within.hasType(type) && within.namesIn(type).methods

beforeAll(() => {
  scope = scopeOf({ 'b/package-info.java': '«|@a.Mark(1)» package b;' })
})

test.each(Object.keys(edits).map((edit, index) => [edit, index]))(
  'a method is compared after an edit to: %s',
  (_, index) => {
    expect(compared(`a.Lamp${index}`)).toEqual(['on'])
  },
)

test('it is compared in an heir too', () => {
  expect(compared('a.Heir')).toEqual(['on'])
})

test('a class that differs only in code is not compared', () => {
  expect(compared('a.Code')).toBe(false)
})

test.each(['a.Outer', 'a.Outer$Nested', 'b.Packaged'])(
  'all of %s is compared when an annotation around it changes',
  (type) => {
    expect(compared(type)).toEqual(['<init>', 'off'])
  },
)

test('all of a module is compared when its annotations change, and none of it for another edit', () => {
  const files = { 'a/Mark': sources['a/Mark'], 'b/Packaged': sources['b/Packaged'] }
  const after = (module: string) => compared('b.Packaged', scopeOf({ 'module-info.java': module }, files))
  expect(after('«|@a.Mark(1)» module m { exports b; }')).toEqual(['<init>', 'off'])
  expect(after('module m { exports b; «|requires java.sql;» }')).toBe(false)
})

test.each([
  ['TASTY', 'one', 'one', true],
  ['TASTY', 'one', 'two', false],
  ['FromALaterJava', 'one', 'one', false],
])('a class attribute %s with "%s" and "%s" counts as the same: %s', (name, before, after, isSame) => {
  const [old, current] = [before, after].map((content) =>
    readClass(rawClass({ attributes: { [name]: () => Buffer.from(content) } }), { label: 'lamp.jar' }),
  )
  expect([old.sameDeclarations(current), old.sameMetadata(current)]).toEqual([isSame, isSame])
})

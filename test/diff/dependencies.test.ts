import { describe, expect, test } from '@jest/globals'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { compile, filesIn, writeJar } from '../support/java.js'
import { compare, summary } from './compare.js'

const device = (members: string) =>
  compile({ 'dep/Device.java': `package dep; public class Device { ${members} }` })
const withOn = device('public void on() {}')
const lamp = (declaration: string) =>
  compile({ 'a/Lamp.java': `package a; public ${declaration}` }, { classpath: [withOn] })
const overriding = lamp(
  'class Lamp extends dep.Device { public void on() {} public int watts() { return 1; } }',
)
const inheriting = lamp('class Lamp extends dep.Device { public int watts() { return 1; } }')

test('each side has its own dependencies, so an upgrade can break a class whose bytes are the same', () => {
  const comparison = compare(inheriting, inheriting, { oldClasspath: [withOn], newClasspath: [device('')] })
  expect(summary(comparison)).toEqual(['method-removed a.Lamp.on() binary source'])
  expect(comparison.warnings).toEqual([])
})

test('a class that moved to a dependency is compared as found there', () => {
  const old = compile({
    'dep/Device.java': 'package dep; public class Device { public void on() {} }',
    'a/Other.java': 'package a; public class Other {}',
  })
  const current = compile({ 'a/Other.java': 'package a; public class Other {}' })
  expect(summary(compare(old, current, { newClasspath: [withOn] }))).toEqual([
    'type-moved-to-dependency dep.Device',
  ])
  expect(summary(compare(old, current, { newClasspath: [device('')] }))).toEqual([
    'type-moved-to-dependency dep.Device',
    'method-removed dep.Device.on() binary source',
  ])
  expect(summary(compare(old, current, { oldClasspath: [withOn] }))).toEqual([
    'type-removed dep.Device binary source',
  ])
})

test('a class that the library dropped is not taken for a missing one', () => {
  const version = (type: string) =>
    compile({
      'a/Lamp.java': `package a; public final class Lamp { public Lamp(${type} mode) {} }`,
      [`a/${type}.java`]: `package a; public interface ${type} {}`,
    })
  const comparison = compare(version('Mode'), version('Setting'))
  expect(summary(comparison)).toContain('constructor-removed a.Lamp.Lamp(Mode) binary source')
  expect(comparison.warnings).toEqual([])
})

describe('a supertype that cannot be found', () => {
  test('makes a removal uncertain, and the warning says how to supply it', () => {
    const comparison = compare(overriding, inheriting)
    expect(summary(comparison)).toEqual(['method-removed a.Lamp.on() binary source unsure of dep.Device'])
    expect(comparison.missing).toEqual({ old: ['dep.Device'], new: ['dep.Device'] })
    expect(comparison.warnings).toEqual([expect.stringMatching(/dep\.Device.*--classpath/)])
    expect(
      summary(compare(overriding, inheriting, { oldClasspath: [withOn], newClasspath: [withOn] })),
    ).toEqual([])
  })

  test('leaves certain what does not depend on it', () => {
    const current = lamp(
      'class Lamp extends dep.Device { public Lamp(int w) {} public static int watts() { return 1; } }',
    )
    expect(summary(compare(inheriting, current))).toEqual([
      'constructor-removed a.Lamp.Lamp() binary source',
      'constructor-added a.Lamp.Lamp(int)',
      'method-now-static a.Lamp.watts() binary source',
    ])
  })

  test('makes a new overload uncertain, since it may take the calls of an old one', () => {
    const old = lamp('final class Lamp { public static int fit(dep.Device device) { return 1; } }')
    const current = lamp(
      'final class Lamp { public static int fit(dep.Device device) { return 1; } public static void fit(Runnable task) {} }',
    )
    expect(summary(compare(old, current))).toEqual(['method-added a.Lamp.fit(Runnable) unsure of dep.Device'])
  })

  test('may bring abstract methods along', () => {
    const comparison = compare(
      lamp('abstract class Lamp {}'),
      lamp('abstract class Lamp extends dep.Device {}'),
    )
    expect(summary(comparison)).toEqual(['supertype-added a.Lamp unsure of dep.Device'])
  })

  test('is taken from the other side if only that has it, with a warning', () => {
    const comparison = compare(overriding, inheriting, { newClasspath: [withOn] })
    expect(summary(comparison)).toEqual([])
    expect(comparison.warnings).toEqual([expect.stringMatching(/one version only.*dep\.Device/)])
  })

  test('is no matter where nothing changed', () => {
    expect(compare(inheriting, inheriting)).toMatchObject({ findings: [], warnings: [] })
  })
})

test('without a JDK, only what needs more of it than Object is uncertain', () => {
  const version = (members: string) =>
    compile({
      'a/Lamp.java': `package a; public class Lamp { ${members} }`,
      'a/Oops.java': `package a; public class Oops extends Exception { ${members} }`,
    })
  const comparison = compare(
    version('public String toString() { return ""; } public void on() {}'),
    version(''),
    { jdk: () => undefined },
  )
  expect(summary(comparison)).toEqual([
    'method-removed a.Lamp.on() binary source',
    'method-removed a.Oops.on() binary source unsure of java.lang.Exception',
  ])
  expect(comparison.warnings).toEqual([expect.stringMatching(/java\.lang\.Exception.*JAVA_HOME/)])
})

test('a cyclic hierarchy is refused, even among classes that did not change', async () => {
  const extending = (sub: string, base: string) =>
    filesIn(compile({ 'a/All.java': `package a; class ${sub} extends ${base} {} class ${base} {}` }))[
      `a/${sub}.class`
    ]
  const jar = await writeJar({ 'a/A.class': extending('A', 'B'), 'a/B.class': extending('B', 'A') })
  expect(() => compare(jar, jar)).toThrow(/library\.jar: a\/[AB]\.class has a cyclic hierarchy/)
})

describe("a type that only one version's dependencies have", () => {
  const core = (...types: string[]) =>
    Object.fromEntries(
      types.map((type) => [`core/${type.split(' ')[0]}.java`, `package core; public class ${type} {}`]),
    )
  const edition = (types: string[], declaration: string) => {
    const dependency = compile(core(...types))
    const source = { 'a/Lamp.java': `package a; public class Lamp ${declaration}` }
    return { dependency, classes: compile(source, { classpath: [dependency] }) }
  }

  test('draws no advice if only that version uses it, as when a sibling module has replaced it', () => {
    const members = (type: string) =>
      `extends core.${type} { public core.${type} fit(core.${type} part) { return part; } }`
    const old = edition(['Part', 'Bulb extends Part'], members('Bulb'))
    const current = edition(
      ['Diode', 'Led extends Diode'],
      members('Led').replace('{', '{ public int likeABulb;'),
    )
    const comparison = compare(old.classes, current.classes, {
      oldClasspath: [old.dependency],
      newClasspath: [current.dependency],
    })
    expect(summary(comparison)).toContainEqual(expect.stringMatching(/a\.Lamp\.fit\(Bulb\) binary source$/))
    expect(comparison.warnings).toEqual([])
  })

  test("draws it if the other version's dependency needs it", () => {
    const old = edition(['Part', 'Bulb extends Part'], 'extends core.Bulb { public void on() {} }')
    const current = edition(['Part', 'Bulb extends Part'], 'extends core.Bulb {}')
    rmSync(join(current.dependency, 'core/Part.class'))
    const { warnings } = compare(old.classes, current.classes, {
      oldClasspath: [old.dependency],
      newClasspath: [current.dependency],
    })
    expect(warnings).toEqual([expect.stringMatching(/one version only.*core\.Part/)])
  })
})

import { describe, expect, test } from '@jest/globals'
import { compile, filesIn, writeJar } from '../support/java.js'
import { compare, summary } from './compare.js'
import { judge, mainThat } from './judge.js'

const lamp = (members: string, release: number) =>
  compile({ 'a/Lamp.java': `package a; public class Lamp { ${members} }` }, { release })

describe('the minimum Java version', () => {
  test('raised, is one change for the JAR', () => {
    const [old, current] = [lamp('', 17), lamp('', 21)]
    const comparison = compare(old, current)
    expect(summary(comparison)).toEqual(['java-version-raised binary source'])
    expect(comparison.findings[0].detail).toBe('needed Java 17, now needs Java 21')
    expect(summary(compare(current, old))).toEqual([])
  })

  test('is not raised by a hidden class or a module descriptor', async () => {
    const old = lamp('', 8)
    const later = compile({
      'module-info.java': 'module lamp { exports a; }',
      'a/Fast.java': 'package a; class Fast {}',
    })
    const current = await writeJar({ ...filesIn(old), ...filesIn(later) })
    expect(summary(compare(old, current))).toEqual([
      'later-java-code-added a.Fast',
      'module-name-declared lamp',
    ])
  })

  test('decides which methods the JDK supplies', () => {
    // InputStream has had readAllBytes() since Java 9.
    const stream = (members: string, release: number) =>
      compile(
        { 'a/In.java': `package a; public abstract class In extends java.io.InputStream { ${members} }` },
        { release },
      )
    const own = 'public byte[] readAllBytes() throws java.io.IOException { return null; }'
    expect(summary(compare(stream(own, 8), stream('', 8)))).toEqual([
      'method-removed a.In.readAllBytes() binary source',
    ])
    expect(summary(compare(stream(own, 11), stream('', 11)))).toEqual([])
  })
})

describe('a multi-release JAR', () => {
  const [whole, bare] = [filesIn(lamp('public void on() {}', 8)), filesIn(lamp('', 8))]
  const jar = (root: typeof whole, eleven?: typeof whole, manifest = 'Multi-Release: true\n') =>
    writeJar({
      'META-INF/MANIFEST.MF': `Manifest-Version: 1.0\n${manifest}`,
      ...root,
      ...(eleven && { 'META-INF/versions/11/a/Lamp.class': eleven['a/Lamp.class'] }),
    })

  test('can break on later Java versions only', async () => {
    const [old, current] = [await jar(whole), await jar(whole, bare)]
    expect(summary(compare(old, current))).toEqual(['method-removed a.Lamp.on() binary source from 11'])
    const client = mainThat('new a.Lamp().on();')
    expect(judge({ client, old: [old], new: [current] })).toEqual({
      error: 'NoSuchMethodError',
      compiles: false,
    })
  })

  test('reports a change that every version sees once', async () => {
    expect(summary(compare(await jar(whole, whole), await jar(bare, bare)))).toEqual([
      'method-removed a.Lamp.on() binary source',
    ])
  })

  test('may drop a versioned copy, and needs the manifest entry to count', async () => {
    expect(summary(compare(await jar(whole, whole), await jar(whole)))).toEqual([])
    expect(summary(compare(await jar(whole), await jar(whole, bare, '')))).toEqual([])
  })
})

describe('Java 21 patterns', () => {
  const shapes = (source: string) =>
    compile({ 'a/Shapes.java': `package a; public class Shapes { ${source} }` }, { release: 21 })
  const trial = (old: string, current: string, body: string) => {
    const [before, after] = [shapes(old), shapes(current)]
    const comparison = compare(before, after)
    const client = mainThat(body.replaceAll('$', 'a.Shapes.'))
    return { comparison, truth: judge({ client, old: [before], new: [after], release: 21 }) }
  }
  const match = 'Object o = new $Point(1, 2); if (o instanceof $Point(int x, int y)) System.out.print(x);'

  test('break on a new component, though the old constructor is kept', () => {
    const { comparison, truth } = trial(
      'public record Point(int x, int y) {}',
      'public record Point(int x, int y, int z) { public Point(int x, int y) { this(x, y, 0); } }',
      match,
    )
    expect(summary(comparison)).toEqual([
      'record-components-changed a.Shapes$Point source',
      'constructor-added a.Shapes$Point.Point(int, int, int)',
      'method-added a.Shapes$Point.z()',
    ])
    expect(truth).toEqual({ error: undefined, compiles: false })
  })

  test('survive a renamed component whose accessor is kept', () => {
    const { comparison, truth } = trial(
      'public record Point(int x, int y) {}',
      'public record Point(int x, int height) { public int y() { return height; } }',
      match,
    )
    expect(summary(comparison)).toEqual(['method-added a.Shapes$Point.height()'])
    expect(truth).toEqual({ error: undefined, compiles: true })
  })

  test('meet a new permitted subtype with a caution, not a break', () => {
    const sealed = 'public sealed interface Shape {} public record Dot() implements Shape {}'
    const comparison = compare(shapes(sealed), shapes(`${sealed} public record Line() implements Shape {}`))
    expect(summary(comparison).sort()).toEqual([
      'permitted-subtype-added a.Shapes$Shape',
      'type-added a.Shapes$Line',
    ])
  })
})

test('Java 25 classes compare like any others', () => {
  const version = (members: string) =>
    compile(
      {
        'a/Lamp.java': `package a; import module java.base; public class Lamp { public Lamp(int w) { Math.abs(w); super(); } ${members} }`,
      },
      { release: 25 },
    )
  expect(summary(compare(version('public List<String> all() { return null; }'), version('')))).toEqual([
    'method-removed a.Lamp.all() binary source',
  ])
})

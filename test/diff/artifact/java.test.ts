// A library for Java 17 takes in code for Java 21. The JVM on PATH, a 17, says whether `new Lamp().on()` survives.
import { beforeAll, describe, expect, test } from '@jest/globals'
import { execFileSync } from 'node:child_process'
import { installedJdks } from '../../../scripts/jdks.js'
import { openJdks } from '../../../src/jdk/jdk.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compile, filesIn, jdkProgram, quickJvm, writeJar } from '../../support/java.js'
import { compare, summary } from '../compare.js'
import { classesOfSample, clientOfSamples, compiled, named, requireAllOk, sampleSources } from './samples.js'

interface Sample {
  /** Without it, `on()` was empty. */
  old?: string
  new: string
  /** The classes that are now compiled for Java 21. The others have `-source 17 -target 17` on a later JDK. */
  later?: string[]
  /** The classes that are marked as using a preview. */
  preview?: string[]
  error?: string
  changes: string[]
}

const lamp = (body: string, members = '', others = '') =>
  `public class Lamp { public void on() { ${body} } ${members} } ${others}`
const first = 'List.of(1).getFirst();'
const wiring = 'class Wiring { static void close() {} }'
const isLater = 'Runtime.version().feature() >= 21'

const tooNew = (name: string) => ({
  later: [name],
  error: 'UnsupportedClassVersionError',
  changes: [`java-version-raised ${name} binary`],
})
const missing = {
  error: 'NoSuchMethodError',
  changes: ['later-jdk-api-used java.util.List.getFirst() binary'],
}
const shown = (name: string) => ({ changes: [`later-java-code-added ${name}`] })

const samples: Record<string, Sample> = {
  'a hidden class that is called': {
    old: lamp('Wiring.close();', '', wiring),
    new: lamp('Wiring.close();', '', wiring),
    ...tooNew('Wiring'),
  },
  'a new hidden class that old API calls through another': {
    new: lamp('Relay.pass();', '', `class Relay { static void pass() { Wiring.close(); } } ${wiring}`),
    ...tooNew('Wiring'),
  },
  'a hidden superclass': {
    new: 'public class Lamp extends Base { public void on() {} } class Base {}',
    ...tooNew('Base'),
  },
  'a class that a static initializer needs': {
    new: lamp('', 'static { Wiring.close(); }', wiring),
    ...tooNew('Wiring'),
  },
  'a class behind a check of the version': {
    new: lamp(`if (${isLater}) Wiring.close();`, '', wiring),
    later: ['Wiring'],
    ...shown('Wiring'),
  },
  'a class that is looked up by name': {
    new: lamp(
      'try { Class.forName(getClass().getPackageName() + ".Wiring"); } catch (Exception | LinkageError e) {}',
      '',
      wiring,
    ),
    later: ['Wiring'],
    ...shown('Wiring'),
  },
  'an implementation that is chosen by the version': {
    new: lamp(
      'WAY.run();',
      `private static final Runnable WAY = ${isLater} ? new Fast() : () -> {};`,
      'class Fast implements Runnable { public void run() {} }',
    ),
    later: ['Fast'],
    ...shown('Fast'),
  },
  'a hidden class with a preview feature': {
    new: lamp('Wiring.close();', '', wiring),
    preview: ['Wiring'],
    error: 'UnsupportedClassVersionError',
    changes: ['preview-features-required Wiring binary'],
  },
  'an API class with a preview feature': {
    new: lamp(''),
    preview: ['Lamp'],
    error: 'UnsupportedClassVersionError',
    changes: ['preview-features-required Lamp binary source'],
  },
  'a later method': { new: lamp(first), ...missing },
  'a later method under a condition that is not about Java': {
    new: lamp(`if (toString() != null) ${first}`),
    ...missing,
  },
  'a later method after a check of the version has ended': {
    new: lamp(`if (${isLater}) hashCode(); ${first}`),
    ...missing,
  },
  'a later method in a try-with-resources': {
    new: lamp(`try (StringReader in = new StringReader("")) { ${first} }`),
    ...missing,
  },
  'a later method in a try that catches only exceptions': {
    new: lamp(`try { ${first} } catch (Exception e) {}`),
    ...missing,
  },
  'a later method in a lambda': { new: lamp(`Runnable r = () -> { ${first} }; r.run();`), ...missing },
  'a later method in an anonymous class': {
    new: lamp(`Runnable r = new Runnable() { public void run() { ${first} } }; r.run();`),
    ...missing,
  },
  'a reference to a later method': {
    new: lamp('Optional.of(List.of(1)).map(List::getFirst);'),
    ...missing,
  },
  'a later method that is inherited': {
    new: lamp('new Row().reversed();', '', 'class Row extends ArrayList<String> {}'),
    error: 'NoSuchMethodError',
    changes: ['later-jdk-api-used Row.reversed() binary'],
  },
  'a later field': {
    new: lamp('Character.UnicodeScript.KAWI.ordinal();'),
    error: 'NoSuchFieldError',
    changes: ['later-jdk-api-used java.lang.Character.UnicodeScript.KAWI binary'],
  },
  'a later class': {
    new: lamp('new MatchException("", null);'),
    error: 'NoClassDefFoundError',
    changes: ['later-jdk-api-used java.lang.MatchException binary'],
  },
  'a later method behind a check of the version': { new: lamp(`if (${isLater}) ${first}`), ...shown('Lamp') },
  'a later method after an early return': {
    new: lamp(`if (Runtime.version().feature() < 21) return; ${first}`),
    ...shown('Lamp'),
  },
  "a later method behind another class's flag": {
    new: lamp(
      `if (Platform.NEW) ${first}`,
      '',
      'class Platform { static final boolean NEW = !System.getProperty("java.specification.version").startsWith("1"); }',
    ),
    ...shown('Lamp'),
  },
  'a later method whose failure is caught': {
    new: lamp(`try { ${first} } catch (NoSuchMethodError e) {}`),
    ...shown('Lamp'),
  },
  'a later method that nothing calls': {
    new: lamp('', `private void spare() { ${first} }`),
    ...shown('Lamp'),
  },
  'a later method that only new API calls': {
    new: lamp('', `public static class Fresh { public void on() { ${first} } }`),
    changes: ['later-java-code-added Lamp.Fresh', 'type-added Lamp$Fresh'],
  },
  'calls that Java 17 has, if only by inheritance': {
    new: lamp('new ArrayList<>().stream().toList(); new StringBuilder().isEmpty(); new int[0].clone();'),
    changes: [],
  },
}

const all = Object.values(samples)
const newestJdk = (release: number) => openJdks({ JAVA_HOME: installedJdks()[0].home })(release)
const trials: { old: string; current: string; outcome: string }[] = []

function compiledWithoutRelease(sources: Record<string, string>, target: number) {
  const classes = tempFolder('classes')
  const flags = [...quickJvm.map((flag) => `-J${flag}`), '-source', `${target}`, '-target', `${target}`]
  execFileSync(jdkProgram('javac', 21), [...flags, '-d', classes, ...Object.keys(sources)], {
    cwd: writeFiles(tempFolder('sources'), sources),
    stdio: 'pipe',
  })
  return filesIn(classes)
}

function markedAsPreview(classes: Record<string, Buffer>) {
  return Object.fromEntries(
    Object.entries(classes).map(([path, bytes]) => [path, Buffer.from(bytes).fill(0xff, 4, 6)]),
  )
}

beforeAll(async () => {
  const released = compile(sampleSources(all.map(({ old }) => old ?? lamp(''))))
  const sources = sampleSources(all.map((sample) => sample.new))
  const [before, for17, for21] = [
    filesIn(released),
    compiledWithoutRelease(sources, 17),
    compiled(sources, { release: 21 }),
  ]
  const jars = []
  for (const [index, { later = [], preview = [] }] of all.entries()) {
    const own = classesOfSample(for17, index)
    const raised = named(classesOfSample(for21, index), ...later)
    jars.push(await writeJar({ ...own, ...raised, ...markedAsPreview(named(own, ...preview)) }))
  }
  const run = clientOfSamples(all.length, 'new Lamp().on();', [released])
  requireAllOk(run([released]))
  for (const [index, outcome] of run(jars).entries())
    trials.push({ old: await writeJar(classesOfSample(before, index)), current: jars[index], outcome })
})

test.each(Object.keys(samples).map((name, index) => [name, index] as const))('%s', (_, index) => {
  const { old, current, outcome } = trials[index]
  const { error, changes } = all[index]
  expect(outcome).toBe(error ?? 'ok')
  const comparison = compare(old, current, { jdk: newestJdk })
  const lines = summary(comparison).map((line) => line.replace(`s${index}.`, ''))
  const errors = comparison.findings.flatMap(({ impacts }) => impacts.flatMap((each) => each.error ?? []))
  expect([...new Set(lines)]).toEqual(changes)
  expect([...new Set(errors)]).toEqual(error ? [error] : [])
})

describe('a link to a later JDK', () => {
  test('names the Java that brought it', () => {
    const { old, current } = trials[Object.keys(samples).indexOf('a later method')]
    expect(compare(old, current, { jdk: newestJdk }).findings[0].detail).toMatch(
      /^came with Java 21, but is used by s\d+\.Lamp, which is compiled for Java 17$/,
    )
  })

  test('is made by unchanged source, and counts only where the baseline did not have it', async () => {
    const feed = (more = '') => sampleSources([lamp('java.nio.ByteBuffer.allocate(1).flip();', more)])
    const sound = await writeJar(compiled(feed(), { release: 8 }))
    const unsound = await writeJar(compiledWithoutRelease(feed(), 8))
    const grown = await writeJar(compiledWithoutRelease(feed('public void off() {}'), 8))
    expect(summary(compare(sound, unsound))).toEqual(['later-jdk-api-used java.nio.ByteBuffer.flip() binary'])
    expect(summary(compare(unsound, grown))).toEqual(['method-added s0.Lamp.off()'])
  })
})

test('a class for a later Java neither hides that another is raised, nor raises the others', async () => {
  const sources = { ...sampleSources([lamp('')]), 's0/Dimmer.java': 'package s0; public class Dimmer {}' }
  const [for17, for21] = [compiled(sources), compiled(sources, { release: 21 })]
  const mixed = await writeJar({ ...for17, ...named(for21, 'Dimmer') })
  expect(summary(compare(mixed, await writeJar(for21)))).toEqual(['java-version-raised binary source'])
  expect(summary(compare(await writeJar(named(for17, 'Lamp')), mixed))).toEqual([
    'later-java-code-added s0.Dimmer',
    'type-added s0.Dimmer',
  ])
})

test("a dependency's static flag counts as a check of the platform, but not what one of its objects says", async () => {
  const host = 'class Host { static boolean hasLists() { return false; } boolean isOn() { return true; } }'
  const conditions = ['Host.hasLists()', 'new Host().isOn()']
  const built = compiledWithoutRelease(
    sampleSources(conditions.map((condition) => lamp(`if (${condition}) ${first}`, '', host))),
    17,
  )
  const released = compiled(sampleSources(conditions.map(() => lamp(''))))
  const findings = summary(
    compare(await writeJar(released), await writeJar(named(built, 'Lamp')), { jdk: newestJdk }),
  )
  expect(findings).toEqual([
    'later-jdk-api-used java.util.List.getFirst() binary',
    'later-java-code-added s0.Lamp',
  ])
})

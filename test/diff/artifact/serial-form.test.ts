// The old version stores a Lamp, and ObjectInputStream reads it with the new one.
import { beforeAll, expect, test } from '@jest/globals'
import { tempFolder } from '../../support/files.js'
import { compile, filesIn, writeJar } from '../../support/java.js'
import { compare } from '../compare.js'
import { classesOfSample, clientOfSamples, requireAllOk, sampleSources } from './samples.js'

const lamp = (members = '', header = 'class Lamp implements Serializable', others = '') =>
  `public ${header} { ${members} } ${others}`
const id = (value: number) => `private static final long serialVersionUID = ${value}L;`
const rich = `
  public static final String NAME = "é"; static int count = 1; private static int hidden; private transient int cache;
  protected volatile long watts; private int[] größe; public Lamp() {} Lamp(int w) {} private Lamp(long w) {}
  public synchronized void on(String... rooms) {} public void on() {} static native void off(); private void warm() {}
  public int compareTo(Lamp other) { Runnable r = () -> {}; return 0; }`
const richHeader = 'final class Lamp implements Serializable, Comparable<Lamp>, Cloneable'
const base = (members: string) => `class Base implements Serializable { ${members} }`
const proxy = `private Object writeReplace() { return "lamp"; }`
const external = 'public void writeExternal(ObjectOutput o) {} public void readExternal(ObjectInput i) {}'

const version = { rule: 'serial-version-changed', error: 'InvalidClassException' }
const field = { rule: 'serial-field-type-changed', error: 'InvalidClassException' }

const samples: Record<string, { old: string; new: string; rule?: string; error?: string }> = {
  'a public method is added': { old: lamp(), new: lamp('public void on() {}'), ...version },
  'a private field is added': { old: lamp(), new: lamp('private int watts;'), ...version },
  'a static initializer is added': { old: lamp(), new: lamp('static { System.gc(); }'), ...version },
  'a class with every kind of member grows': {
    old: lamp(rich, richHeader),
    new: lamp(`${rich} void dim() {}`, richHeader),
    ...version,
  },
  'an exception grows': {
    old: lamp('', 'class Lamp extends Exception'),
    new: lamp('public void on() {}', 'class Lamp extends Exception'),
    ...version,
  },
  'a hidden superclass grows': {
    old: lamp(id(1), 'class Lamp extends Base', base('')),
    new: lamp(id(1), 'class Lamp extends Base', base('int watts;')),
    ...version,
  },
  'the declared id changes': { old: lamp(id(1)), new: lamp(id(2)), ...version },
  'the declared id goes': { old: lamp(id(1)), new: lamp(), ...version },
  'a first id differs from the computed one': { old: lamp(), new: lamp(id(1)), ...version },
  'a private field is widened': {
    old: lamp(`${id(1)} private int watts;`),
    new: lamp(`${id(1)} private long watts;`),
    ...field,
  },
  'a field takes an unrelated class': {
    old: lamp(`${id(1)} private String room = "hall";`),
    new: lamp(`${id(1)} private Integer room;`),
    ...field,
    error: 'ClassCastException',
  },
  'a field takes a supertype': {
    old: lamp(`${id(1)} private ArrayList<String> rooms = new ArrayList<>();`),
    new: lamp(`${id(1)} private List<String> rooms;`),
  },
  'a transient field is widened': {
    old: lamp('private transient int watts;'),
    new: lamp('private transient long watts;'),
  },
  'a private method is added': { old: lamp(), new: lamp('private void warm() {}') },
  'a class with an id grows': { old: lamp(id(1)), new: lamp(`${id(1)} int watts; public void on() {}`) },
  'a record grows': {
    old: lamp('', 'record Lamp() implements Serializable'),
    new: lamp('public void on() {}', 'record Lamp() implements Serializable'),
  },
  'a class that stores a proxy grows': { old: lamp(proxy), new: lamp(`${proxy} public void on() {}`) },
  'a class that writes itself widens a field': {
    old: lamp(`${id(1)} ${external} private int watts;`, 'class Lamp implements Externalizable'),
    new: lamp(`${id(1)} ${external} private long watts;`, 'class Lamp implements Externalizable'),
  },
}

const all = Object.values(samples)
const storeOrLoad = `
  File file = new File(args[0], Lamp.class.getName());
  if (file.exists()) new ObjectInputStream(new FileInputStream(file)).readObject();
  else try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(file))) { out.writeObject(new Lamp()); }`

let load: (classes: string) => string[]
let outcomes: string[]
const findings: ReturnType<typeof compare>['findings'][] = []

beforeAll(async () => {
  const [old, current] = (['old', 'new'] as const).map((side) =>
    compile(sampleSources(all.map((sample) => sample[side]))),
  )
  const run = clientOfSamples(all.length, storeOrLoad, [old])
  const folder = tempFolder('stored')
  requireAllOk(run([old], folder))
  load = (classes) => run([classes], folder)
  outcomes = load(current)
  for (const index of all.keys()) {
    const jar = (classes: string) => writeJar(classesOfSample(filesIn(classes), index))
    const comparison = compare(await jar(old), await jar(current))
    findings.push(comparison.findings.filter(({ rule }) => rule.startsWith('serial-')))
  }
})

test.each(Object.keys(samples).map((name, index) => [name, index] as const))('%s', (_, index) => {
  const { rule, error = 'ok' } = all[index]
  expect(outcomes[index]).toBe(error)
  expect(findings[index].map((each) => [each.rule, each.nature])).toEqual(rule ? [[rule, 'neutral']] : [])
})

test('the line that is offered makes the stored objects load, and ends the caution', async () => {
  const mended = all.map((sample, index) => {
    const [finding] = findings[index]
    const line = /private static final long .*;$/.exec(finding?.detail ?? '')?.[0]
    if (!line) return sample.old
    const opening = new RegExp(
      `(class ${finding.old?.type.split('.')[1]} [^{]*\\{)( private static final long [^;]*;)?`,
    )
    return sample.new.replace(opening, `$1 ${line}`)
  })
  const classes = compile(sampleSources(mended))
  expect(load(classes)).toEqual(all.map(() => 'ok'))
  const released = compile(sampleSources(all.map(({ old }) => old)))
  expect(compare(released, classes).findings.filter(({ rule }) => rule.startsWith('serial-'))).toEqual([])
})

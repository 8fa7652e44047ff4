// What depends on the whole JAR. The cases in members.cases cover the method itself.
import { beforeAll, expect, test } from '@jest/globals'
import { compile, filesIn, writeJar } from '../support/java.js'
import { compare, summary } from './compare.js'
import { judge, mainThat } from './judge.js'

const checksum = (method: string) => ({ 'a/Checksum.java': `package a; public class Checksum { ${method} }` })

/** Classes that both versions may have besides. */
const others = {
  'b/Startup': 'public class Startup { public static void init() { System.loadLibrary("checksum"); } }',
  'b/ByPath': 'class ByPath { java.util.function.Consumer<String> load = Runtime.getRuntime()::load; }',
  'b/Settings': 'class Settings { void load() throws Exception { System.getProperties().load(System.in); } }',
  'b/Zip': 'public class Zip { static { System.loadLibrary("zip"); } public static native void pack(); }',
  'c/Facade': 'class Facade { int run() { b.Zip.pack(); return a.Checksum.of(); } }',
  'b/Mapped': 'class Mapped { static { com.sun.jna.Native.register("checksum"); } }',
  'com/sun/jna/Native': 'public class Native { public static void register(String library) {} }',
}

let before: Record<string, Buffer>
let after: Record<string, Buffer>

beforeAll(() => {
  const sources = Object.entries(others).map(([name, body]) => [
    `${name}.java`,
    `package ${name.split('/').slice(0, -1).join('.')}; ${body}`,
  ])
  before = filesIn(
    compile({ ...checksum('public static int of() { return 0; }'), ...Object.fromEntries(sources) }),
  )
  after = filesIn(compile(checksum('public static native int of();')))
})

async function jarsWith(entries: string[]) {
  const shared = Object.fromEntries(entries.map((name) => [name, before[name] ?? 'any content']))
  const jar = (classes: typeof before) =>
    writeJar({ ...shared, 'a/Checksum.class': classes['a/Checksum.class'] })
  return [await jar(before), await jar(after)] as const
}

test.each([
  ['a public loader that the library itself never calls', ['b/Startup.class']],
  ['a reference to Runtime.load', ['b/ByPath.class']],
  ['a call of JNA', ['b/Mapped.class']],
  ["another package's loader, which a third package uses too", ['b/Zip.class', 'c/Facade.class']],
  ['a Linux library', ['META-INF/native/libchecksum.so']],
  ['one with a version', ['linux-x86-64/libchecksum.so.1.2']],
  ['a Windows library', ['win32/CHECKSUM.DLL']],
  ['a packed macOS library', ['darwin/libchecksum.dylib.gz']],
])('a method that turns native is no break in a JAR with %s', async (_, entries) => {
  expect(summary(compare(...(await jarsWith(entries))))).toEqual(['method-now-native a.Checksum.of()'])
})

test.each([
  ['a call of another method named load', ['b/Settings.class']],
  ['resources that only look like libraries', ['messages.so.properties', 'docs/dll', 'a.sol']],
  ['an unrelated library that loads its own code', ['b/Zip.class']],
])('it is a binary break in a JAR with %s', async (_, entries) => {
  expect(summary(compare(...(await jarsWith(entries))))).toEqual(['method-now-native a.Checksum.of() binary'])
})

test('the JVM confirms that an unrelated loader does not help, and that recompiling does not either', async () => {
  const [old, current] = await jarsWith(['b/Zip.class'])
  expect(judge({ client: mainThat('a.Checksum.of();'), old: [old], new: [current] })).toEqual({
    error: 'UnsatisfiedLinkError',
    compiles: true,
  })
})

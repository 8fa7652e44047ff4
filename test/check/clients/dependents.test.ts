import { beforeAll, describe, expect, test } from '@jest/globals'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Report } from '../../../src/model/report.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compile, filesIn, quickJvm, zip } from '../../support/java.js'
import { jargate } from '../../support/product.js'

/** Each type of the library, before and after. */
const library: Record<string, [string, string?]> = {
  Lamp: [
    'class Lamp { public int watts; public void on() {} public void off() {} public void save() {} public void dim() {} public static final int MAX = 1; }',
    'class Lamp { public final int watts = 0; public void on() {} public void save() throws java.io.IOException {} public final void dim() {} }',
  ],
  Gone: ['class Gone {}'],
  Plug: ['interface Plug { void in(); }', 'interface Plug { void in(); void out(); }'],
  Fuse: ['class Fuse implements Runnable { public void run() {} }', 'class Fuse { public void run() {} }'],
  Wire: ['class Wire { public void cut() {} }', 'class Wire { public static void cut() {} }'],
  Bulb: ['class Bulb {}', 'abstract class Bulb {}'],
  Shade: ['class Shade {}', 'final class Shade {}'],
  Base: ['class Base {}', 'class Base { public void tilt() {} }'],
  Arm: ['class Arm extends Base { public void tilt() {} }', 'class Arm extends Base {}'],
}

/** A class of the dependent: its header, what its `use()` does, and the change that it meets. */
const uses: Record<string, { header?: string; members?: string; use: string; meets?: string }> = {
  Calls: { use: 'new Lamp().off();', meets: 'method-removed calls' },
  CallsOwnSubclass: { use: 'new Desk().off();', meets: 'method-removed calls' },
  CallsOtherJarsSubclass: { use: 'new other.Torch().off();', meets: 'method-removed calls' },
  Refers: { use: 'Runnable r = new Lamp()::off;', meets: 'method-removed calls' },
  Writes: { use: 'new Lamp().watts = 1;', meets: 'field-now-final calls' },
  Overrides: {
    header: 'extends Lamp',
    members: 'public void dim() {}',
    use: '',
    meets: 'method-now-final implements',
  },
  Names: { use: 'Object type = Gone.class;', meets: 'type-removed calls' },
  Implements: {
    header: 'implements Plug',
    members: 'public void in() {}',
    use: 'Main.callOut(new Implements());',
    meets: 'abstract-method-added implements',
  },
  Lambda: { use: 'Plug plug = () -> {}; Main.callOut(plug);', meets: 'abstract-method-added implements' },
  Widens: { use: 'Runnable r = new Fuse(); r.run();', meets: 'supertype-removed calls' },
  CallsOnObject: { use: 'new Wire().cut();', meets: 'method-now-static calls' },
  Creates: { use: 'new Bulb();', meets: 'type-now-abstract calls' },
  Extends: { header: 'extends Shade', use: '', meets: 'type-now-final implements' },
  Recompiles: { use: 'new Lamp().save();', meets: 'method-exception-added calls onlySource' },
  Desk: { header: 'extends Lamp', use: 'new Desk().on(); new Desk().dim();' },
  Reads: { use: 'int watts = new Lamp().watts + Lamp.MAX;' },
  CallsMovedUp: { use: 'new Arm().tilt(); new Fuse().run();' },
  ImplementsBoth: {
    header: 'implements Plug',
    members: 'public void in() {} public void out() {}',
    use: 'Main.callOut(new ImplementsBoth());',
  },
}

const main = `package app; public class Main {
  static void callOut(Object plug) throws Throwable {
    try { java.lang.invoke.MethodHandles.lookup().unreflect(lib.Plug.class.getMethod("out")).invoke(plug); } catch (NoSuchMethodException old) {}
  }
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      try { Class.forName("app." + name).getMethod("use").invoke(null); }
      catch (LinkageError e) { System.out.println(name); }
      catch (java.lang.reflect.InvocationTargetException e) { if (e.getCause() instanceof LinkageError) System.out.println(name); else throw e; }
    }
  }
}`

const directory = tempFolder()
const folders: Record<string, string> = {}

beforeAll(async () => {
  const version = (index: number) =>
    Object.entries(library).flatMap(([name, sources]) =>
      sources[index] ? [[`lib/${name}.java`, `package lib; public ${sources[index]}`]] : [],
    )
  const hidden = (body: string) => ({ 'lib/Secret.java': `package lib; class Secret { ${body} }` })
  folders.old = compile({ ...Object.fromEntries(version(0)), ...hidden('static void tell() {}') })
  folders.new = compile({ ...Object.fromEntries(version(1)), ...hidden('') })
  const app = Object.entries(uses).map(([name, { header = '', members = '', use }]) => [
    `app/${name}.java`,
    `package app; import lib.*; public class ${name} ${header} { ${members} public static void use() throws Throwable { ${use} } }`,
  ])
  const others = {
    'app/Main.java': main,
    'other/Torch.java': 'package other; public class Torch extends lib.Lamp {}',
    'lib/Spy.java': 'package lib; public class Spy { void use() { Secret.tell(); } }',
  }
  folders.all = compile({ ...Object.fromEntries(app), ...others }, { classpath: [folders.old] })
  const files = Object.entries(filesIn(folders.all))
  const jarOf = (prefix: string) => zip(Object.fromEntries(files.filter(([path]) => path.startsWith(prefix))))
  const release = (artifact: string, number: string, jar: Buffer) => ({
    [`repository/acme/${artifact}/${number}/${artifact}-${number}.jar`]: jar,
  })
  const [old, current] = await Promise.all([folders.old, folders.new].map((folder) => zip(filesIn(folder))))
  writeFiles(directory, {
    'old.jar': old,
    'new.jar': current,
    'libs/app.jar': await jarOf('app/'),
    'libs/other.jar': await jarOf('other/'),
    'spy.jar': await jarOf('lib/'),
    'broken/app/Calls.class': readFileSync(join(folders.all, 'app/Calls.class')).subarray(0, 40),
    'empty/readme.txt': '',
    ...release('lamp', '1.0', old),
    ...release('lamp', '2.0', current),
    ...release('app', '1.0', await jarOf('other/')),
    ...release('app', '1.1', await jarOf('app/Calls.')),
    'repository/acme/app/maven-metadata.xml':
      '<metadata><versioning><versions><version>1.0</version><version>1.1</version><version>2.0-RC1</version></versions></versioning></metadata>',
  })
}, 300_000)

async function run(args: string[]) {
  const repository = pathToFileURL(join(directory, 'repository')).href
  const { status, stdout } = await jargate([...args, '--repository', repository, '--format=json'], {
    cwd: directory,
    env: { JARGATE_CACHE: tempFolder() },
  })
  const report: Report = JSON.parse(stdout)
  return { status, report, module: report.modules[0] }
}

const diff = (...args: string[]) => run(['diff', 'old.jar', 'new.jar', ...args])

describe('usedBy', () => {
  let met: Record<string, string[]>
  beforeAll(async () => {
    met = Object.fromEntries(Object.keys(uses).map((name) => [name, []]))
    for (const { rule, usedBy = [] } of (await diff('--dependent', 'libs/*')).module.changes)
      for (const each of usedBy)
        (met[each.class.replace('app.', '')] ??= []).push(
          [rule, each.how, ...(each.onlySource ? ['onlySource'] : [])].join(' '),
        )
  }, 120_000)

  test('names the change that each class meets, and no other', () => {
    expect(met).toEqual(
      Object.fromEntries(Object.entries(uses).map(([name, { meets }]) => [name, meets ? [meets] : []])),
    )
  })

  test('names just the classes that fail on the JVM', () => {
    const failing = (version: string) =>
      execFileSync(
        'java',
        [...quickJvm, '-cp', [version, folders.all].join(delimiter), 'app.Main', ...Object.keys(uses)],
        { encoding: 'utf8' },
      )
        .split(/\s+/)
        .filter(Boolean)
    expect(failing(folders.old)).toEqual([])
    expect(failing(folders.new)).toEqual(
      Object.keys(met).filter((name) => met[name].some((each) => !each.endsWith('onlySource'))),
    )
  })
})

test('a reference that was broken before does not count', async () => {
  const { status, module } = await run(['diff', 'new.jar', 'new.jar', '--dependent', 'libs/*', '--only-used'])
  expect([status, module.changes]).toEqual([0, []])
})

test('the comment says first whom it breaks, and dependents change no verdict', async () => {
  const args = ['diff', 'old.jar', 'new.jar', '--dependent', 'libs/*', '--format=markdown', '--fail-on=never']
  const { status, stdout } = await jargate(args, { cwd: directory })
  expect(status).toBe(0)
  expect(stdout).toMatch(
    /\*\*Breaks 1 of your 2 dependents:\*\* `libs\/app.jar`\. Class files do not show reflection/,
  )
  expect(stdout.indexOf('used by app.Calls and 3 more in libs/app.jar')).toBeLessThan(stdout.indexOf('MAX'))
  expect(stdout).toContain('used by app.Recompiles in libs/app.jar (still links)')
})

test('the policy names dependents too, and coordinates mean the newest release, also for check', async () => {
  writeFiles(directory, { 'policy.yml': 'dependents: [acme:app, libs/other.jar]' })
  const { module } = await run([
    'check',
    '--jar',
    'new.jar',
    '--baseline',
    'old.jar',
    '--config',
    'policy.yml',
  ])
  expect(module.dependents).toEqual(['acme:app:1.1', 'libs/other.jar'])
  expect(module.changes.flatMap(({ usedBy = [] }) => usedBy)).toEqual([
    { dependent: 'acme:app:1.1', class: 'app.Calls', how: 'calls' },
  ])
})

describe('--only-used', () => {
  const upgrade = (...args: string[]) =>
    run(['diff', 'acme:lamp:1.0', 'acme:lamp:2.0', '--only-used', ...args])

  test('fails on what is used, though a major version and the policy allow it', async () => {
    writeFiles(directory, { 'internal.yml': 'default: internal' })
    const { status, module } = await upgrade('--dependent', 'acme:app:1.1', '--config', 'internal.yml')
    expect(status).toBe(1)
    expect(module).toMatchObject({
      baselineVersion: '1.0',
      version: '2.0',
      changes: [{ member: 'off()', blocking: true }],
    })
    expect(module.unusedChanges).toBeGreaterThan(9)
  })

  test('passes where nothing that breaks is used, or where that is accepted', async () => {
    writeFiles(directory, {
      'accept.yml':
        'accept: [{ rule: method-removed, symbol: "lib.Lamp#off()", baseline: "1.0", reason: never called }]',
    })
    expect((await upgrade('--dependent', 'acme:app:1.0')).status).toBe(0)
    expect((await upgrade('--dependent', 'acme:app:1.1', '--config', 'accept.yml')).status).toBe(0)
  })

  test('fails on internals that no longer link, which is otherwise a warning', async () => {
    const { module } = await upgrade('--dependent', 'spy.jar')
    expect(module.changes).toMatchObject([
      { rule: 'internal-use-broken', type: 'lib.Secret', member: 'tell()', blocking: true },
    ])
    expect((await diff('--dependent', 'spy.jar')).module.warnings).toContainEqual(
      expect.stringContaining('lib.Secret#tell()'),
    )
  })

  test('needs a dependent', async () => {
    expect((await diff('--only-used')).report.error?.message).toContain('--dependent')
  })
})

test('a dependent that cannot be had is a named warning, and under --only-used an error', async () => {
  const names = ['absent.jar', 'acme:absent', 'acme:app:9', 'broken', 'empty']
  const flags = names.flatMap((name) => ['--dependent', name])
  const [{ status, module }, strict] = [await diff(...flags), await diff(...flags, '--only-used')]
  expect([status, strict.status]).toEqual([1, 2])
  for (const name of names) {
    expect(module.warnings).toContainEqual(
      expect.stringContaining(`The dependent ${name} could not be read.`),
    )
    expect(strict.report.error?.message).toContain(`The dependent ${name} could not be read.`)
  }
})

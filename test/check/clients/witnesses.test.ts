import { beforeAll, expect, test } from '@jest/globals'
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Report } from '../../../src/model/report.js'
import { renderMarkdown } from '../../../src/report/render/markdown.js'
import { proverFor } from '../../../src/witness/prover/prover.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compile, filesIn, writeJar } from '../../support/java.js'
import { jargate } from '../../support/product.js'

const trace = join(tempFolder(), 'initialised')
let old: string
let current: string

beforeAll(async () => {
  const jarWith = (members: string) => {
    const classes = compile({
      'a/Lamp.java': `package a; public class Lamp {
        static { new java.io.File(${JSON.stringify(trace)}).mkdirs(); } ${members} }`,
      'a/Plugin.java': `package a; public class Plugin implements com.sun.source.util.Plugin {
        public Plugin() { new Lamp(); } public String getName() { return "a"; } public boolean autoStart() { return true; }
        public void init(com.sun.source.util.JavacTask task, String... args) {} }`,
    })
    const files = filesIn(classes)
    // A class file may have names that no source can.
    const odd = Buffer.from(
      files['a/Lamp.class'].toString('latin1').replace('oddlyNamed', 'x(){}`\\u0a'),
      'latin1',
    )
    return writeJar({
      ...files,
      'a/Lamp.class': odd,
      'META-INF/services/com.sun.source.util.Plugin': 'a.Plugin',
    })
  }
  old = await jarWith(
    'public static int count; public static void off() {} public void save() {} public void oddlyNamed() {}',
  )
  current = await jarWith('public void save() throws java.io.IOException {}')
}, 300_000)

async function diff(args: string[], env = {}) {
  const { status, stdout } = await jargate(['diff', old, current, '--format=json', ...args], { env })
  const report: Report = JSON.parse(stdout)
  const [module] = report.modules
  const witnessOf = (start: string) => module.changes.find(({ member }) => member?.startsWith(start))?.witness
  return { status, report, module, witnessOf }
}

test('unasked, a witness compiles against the release, and nothing is claimed', async () => {
  const { witnessOf, report } = await diff([])
  const witness = witnessOf('save')
  expect(witness).toEqual({
    source: 'import a.Lamp;\n\nclass Witness {\n  void use(Lamp lamp) {\n    lamp.save();\n  }\n}\n',
    proven: [],
  })
  expect(() => compile({ 'Witness.java': witness?.source ?? '' }, { classpath: [current] })).toThrow(
    'IOException',
  )
  expect(witnessOf('x(')).toBeUndefined()
  expect(renderMarkdown(report)).not.toContain('proven')
})

test("a proof has javac's and the JVM's messages, and runs none of the library's code", async () => {
  // The test above has let javac load the library's plugin.
  rmSync(trace, { recursive: true, force: true })
  const { status, witnessOf, report, module } = await diff(['--prove'])
  expect(status).toBe(1)
  expect(existsSync(trace)).toBe(false)
  expect(witnessOf('off')).toMatchObject({
    proven: ['binary', 'source'],
    messages: {
      binary: expect.stringMatching(/^java.lang.NoSuchMethodError.*off/),
      source: expect.stringContaining('cannot find symbol'),
    },
  })
  expect(witnessOf('count')?.messages?.binary).toContain('NoSuchFieldError')
  expect(module.notes).toEqual([expect.stringContaining('proven 3 of 4 breaks')])
  const comment = renderMarkdown(report)
  expect(comment).toMatch(
    /<summary>Code that this breaks \(proven\)<\/summary>\s+```java\n[^`]*lamp.save\(\)[^]*unreported exception/,
  )
  expect(comment).not.toContain('Lamp.off();')
})

test('without a JDK the breaks are not proven, and still fail', async () => {
  const { status, witnessOf, report, module } = await diff(['--prove'], { JAVA_HOME: '', PATH: '' })
  expect(status).toBe(1)
  expect(witnessOf('off')).toMatchObject({ proven: [], notProven: ['binary', 'source'] })
  expect(module.warnings).toContainEqual(expect.stringContaining('not proven, because no JDK'))
  expect(renderMarkdown(report)).toContain('not proven')
})

test('a client that was never sound, or still is, proves nothing', async () => {
  const using =
    (code: string) =>
    (suffix = '') =>
      `class Witness${suffix} { void use(a.Lamp lamp) throws Exception { ${code} } }`
  const prove = proverFor({ old: [old], new: [current] }, process.env)
  expect(await prove(['lamp.never();', 'lamp.save();', 'not Java'].map(using))).toEqual(
    [false, true, false].map((compiles) => ({ compiles, source: [], binary: [] })),
  )
})

test('the JVM gets no token, and is ended at the time limit', async () => {
  const home = tempFolder()
  const java = `#!/bin/sh\nexport -p > "${home}/seen"\nexec /bin/sleep 600\n`
  writeFiles(home, { release: 'JAVA_VERSION="17"', 'bin/javac': '', 'bin/java': java })
  chmodSync(join(home, 'bin/java'), 0o755)
  const env = { JAVA_HOME: home, LANG: 'C', GITHUB_TOKEN: 'secret', DEPLOY_KEY: 'secret' }
  await expect(proverFor({ old: [old], new: [current] }, env, 3)([() => ''])).rejects.toThrow('within 3 s')
  const seen = readFileSync(join(home, 'seen'), 'utf8')
  expect(seen).toContain('LANG')
  expect(seen).not.toContain('secret')
})

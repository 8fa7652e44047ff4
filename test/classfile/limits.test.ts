import { beforeAll, expect, test } from '@jest/globals'
import { buildSync } from 'esbuild'
import { spawnSync } from 'node:child_process'
import { appendFileSync, readFileSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { constants, deflateRawSync } from 'node:zlib'
import { limits } from '../../src/support/limits.js'
import { tempFolder } from '../support/files.js'
import { projectRoot } from '../support/product.js'
import { rawClass, withNestedAnnotation } from './class-writer.js'
import { rawZip, save } from '../archive/zip-writer.js'

const MiB = 2 ** 20
const reader = join(tempFolder(), 'read.mjs')

// A process of its own, so that its memory can be capped and measured.
beforeAll(() => {
  const contents = `
    import { readFileSync } from 'node:fs'
    import { openLibrary } from './src/classfile/library.js'
    try {
      const classes = openLibrary(process.argv[2], 'lamp.jar').classes()
      for (const name of classes.names) classes.find(name)
    } catch (error) {
      // On Linux maxRSS starts from the size of the process that forked this one.
      const status = process.platform === 'linux' && readFileSync('/proc/self/status', 'utf8')
      const peakKiB = status ? Number(/VmHWM:(.*)kB/.exec(status)[1]) : process.resourceUsage().maxRSS
      console.log(JSON.stringify({ error: String(error), peakKiB }))
    }`
  buildSync({
    stdin: { contents, resolveDir: projectRoot },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: reader,
  })
})

/** Inflates to 8 GiB of zeros. */
function bomb() {
  const block = deflateRawSync(Buffer.alloc(8 * MiB), { finishFlush: constants.Z_FULL_FLUSH })
  return Buffer.concat([...Array<Buffer>(1024).fill(block), deflateRawSync('')])
}

function sparse(size: number, ending = Buffer.alloc(0), start: string | Buffer = '') {
  const path = save(start)
  truncateSync(path, size)
  appendFileSync(path, ending)
  return path
}

/** A file that is nothing but its directory, and announces one entry. */
function directoryOnly(length: number, start: Buffer) {
  const end = rawZip([], { count: 1 })
  end.writeUInt32LE(length, 12)
  return sparse(length, end, start)
}

const record = Buffer.concat([Buffer.from('PK\x01\x02'), Buffer.alloc(42)])
const name = 'acme/Lamp.class'

test.each([
  [
    'a large archive',
    () => sparse(limits.archiveBytes + 1),
    'lamp.jar: its size is 1,025 MiB, over the limit of 1,024 MiB',
  ],
  [
    'many entries',
    () => save(rawZip([{ name }], { zip64: true, count: 2 ** 40 })),
    'more than the limit of 500,000 entries',
  ],
  [
    'many entries under a false count',
    () => directoryOnly(46 * 500_001, Buffer.alloc(46 * 500_001, record)),
    'more than the limit of 500,000 entries',
  ],
  [
    'a large directory',
    () => directoryOnly(900 * MiB, record),
    'its list of entries takes 900 MiB, over the limit of 96 MiB',
  ],
  [
    'an honest bomb',
    () => save(rawZip([{ name, data: bomb(), size: 8192 * MiB }], { zip64: true })),
    `${name} in lamp.jar: its size is 8,192 MiB, over the limit of 32 MiB`,
  ],
  [
    'a bomb that claims to be small',
    () => save(rawZip([{ name, data: bomb(), size: 500 }])),
    `${name} in lamp.jar: it does not inflate to the size of 500 bytes`,
  ],
  [
    'a bomb that claims to be at the limit',
    () => save(rawZip([{ name, data: bomb(), size: limits.entryBytes }])),
    'does not inflate to the size',
  ],
  [
    'a bomb as the manifest',
    () => save(rawZip([{ name: 'META-INF/MANIFEST.MF', data: bomb(), size: 0 }])),
    'MANIFEST.MF in lamp.jar: it does not inflate',
  ],
  [
    'many large classes',
    () =>
      save(rawZip(Array.from({ length: 20 }, (_, index) => ({ name: `C${index}.class`, size: 30 * MiB })))),
    'its classes inflate to 600 MiB, over the limit of 512 MiB',
  ],
  [
    'a deep annotation',
    () => save(rawZip([{ name, content: withNestedAnnotation(2_000_000) }])),
    'nested deeper than the limit',
  ],
  [
    'a long name used again and again',
    () =>
      save(rawZip([{ name, content: rawClass({ copies: 60_000, field: { name: 'x'.repeat(60_000) } }) }])),
    'its declarations take at least 9 MiB, over the limit of 8 MiB',
  ],
  [
    'a long class name',
    () => save(rawZip([{ name, content: rawClass({ name: 'x'.repeat(60_000) }) }])),
    'longer than the limit of 2,048 bytes',
  ],
])('%s is refused within little memory', (_, make, message) => {
  const run = spawnSync(process.execPath, ['--max-old-space-size=48', reader, make()], { encoding: 'utf8' })
  expect(run.stderr).toBe('')
  const { error, peakKiB } = JSON.parse(run.stdout)
  expect(error).toMatch(/^CheckError: Cannot read /)
  expect(error).toContain(message)
  expect(peakKiB / 1024).toBeLessThan(160)
})

test('the manual states each limit', () => {
  const manual = readFileSync(join(projectRoot, 'docs', 'limits.md'), 'utf8')
  for (const [key, value] of Object.entries(limits)) {
    const shown = key.endsWith('Bytes')
      ? `${(value / MiB).toLocaleString('en-US')} MiB`
      : value.toLocaleString('en-US')
    expect(manual).toContain(`| ${shown}`)
  }
})

// Bundles the action and the CLI into dist/, or into the folder given as the argument.
import { build, type Metafile, type Plugin } from 'esbuild'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { compileExtension } from './compile-extension.js'

const outdir = process.argv[2] ?? 'dist'

const assetsAsData: Plugin = {
  name: 'assets-as-data',
  setup(bundler) {
    const load = (filter: RegExp, read: (path: string) => unknown) =>
      bundler.onLoad({ filter }, ({ path }) => ({ loader: 'json', contents: JSON.stringify(read(path)) }))
    load(/\.yml$/, (path) => parse(readFileSync(path, 'utf8')))
    load(/\.java$/, compileExtension)
  },
}

function bundledLicences(metafile: Metafile): string {
  const folders = Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  )
  const notices = [...new Set(folders)].sort().map((folder) => {
    const manifest = readFileSync(join(folder, 'package.json'), 'utf8')
    const { name, version, license } = JSON.parse(manifest) as Record<string, string>
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    const text = file ? readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim() : ''
    return `${name} ${version} (${license})\n\n${text}\n`
  })
  return notices.join(`\n${'-'.repeat(80)}\n\n`)
}

for (const output of ['chunks', 'index.js', 'cli.js'])
  rmSync(join(outdir, output), { recursive: true, force: true })
const { metafile } = await build({
  entryPoints: { index: 'src/action.ts', cli: 'src/cli.ts' },
  outdir,
  bundle: true,
  // Each dynamic import becomes a chunk, so that a run parses only the code that it needs.
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minify: true,
  legalComments: 'none',
  metafile: true,
  loader: { '.gradle': 'text' },
  plugins: [assetsAsData],
  // CommonJS dependencies call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
})
writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n')
writeFileSync(join(outdir, 'licenses.txt'), bundledLicences(metafile))
chmodSync(join(outdir, 'cli.js'), 0o755)

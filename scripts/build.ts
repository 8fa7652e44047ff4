// Bundles the action, the CLI and the package's API into dist/, or into the folder given as the argument.
import { build, transform, type Metafile, type Plugin } from 'esbuild'
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, posix, relative, resolve, sep } from 'node:path'
import { parse } from 'yaml'
import { browserAsset, browserAssets } from './browser-asset.js'
import { compileExtension } from './compile-extension.js'
import { writeDeclarations } from './declarations.js'

const outdir = process.argv[2] ?? 'dist'
const entryPoints = { index: './src/action.ts', cli: './src/cli.ts', api: './src/index.ts' }
/** These import all that a comparison of two files needs. */
const core = ['./src/cli/run.ts', './src/main.ts']
const output = { platform: 'node', target: 'node20', minify: true, legalComments: 'none' } as const

const assetsAsData: Plugin = {
  name: 'assets-as-data',
  setup(bundler) {
    const load = (filter: RegExp, read: (path: string) => unknown) =>
      bundler.onLoad({ filter }, ({ path }) => ({ loader: 'json', contents: JSON.stringify(read(path)) }))
    load(/\.yml$/, (path) => parse(readFileSync(path, 'utf8')))
    // Only the version is taken, so that other edits of package.json leave dist/ as it is.
    bundler.onLoad({ filter: /package\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, 'utf8')) as { version: string }
      return path === resolve('package.json')
        ? { loader: 'json', contents: JSON.stringify({ version }) }
        : undefined
    })
    load(browserAssets, browserAsset)
    load(/\.java$/, compileExtension)
  },
}

/**
 * esbuild makes a chunk for each set of entry points that share a module, which would cut what every run loads into
 * twenty files. So every entry point is made to import all of that.
 */
const oneCoreChunk: Plugin = {
  name: 'one-core-chunk',
  setup(bundler) {
    const namespace = 'with-core'
    bundler.onResolve({ filter: /^\..*\.[jt]s$/ }, ({ path, kind, resolveDir }) => {
      const isOurs = !resolveDir.includes('node_modules')
      const isEntry = kind === 'dynamic-import' || (kind === 'entry-point' && path !== entryPoints.cli)
      return isOurs && isEntry
        ? { namespace, path: posix.join(...relative('.', resolveDir).split(sep), path) }
        : undefined
    })
    bundler.onLoad({ namespace, filter: /./ }, ({ path }) => ({
      contents: [...core.map((module) => `import '${module}'`), `export * from './${path}'`].join('\n'),
      resolveDir: '.',
    }))
  },
}

/**
 * The comparison is synchronous, so it cannot await the reader of a language. esbuild makes a chunk only for `import()`,
 * so each reader is imported that way, inside a marker by which `asCommonJs` turns it into a plain `require`.
 */
const readersOnDemand: Plugin = {
  name: 'readers-on-demand',
  setup(bundler) {
    bundler.onLoad({ filter: /languages[/\\]readers\.ts$/ }, ({ path }) => {
      const imports = [...readFileSync(path, 'utf8').matchAll(/^import \* as (\w+) from ('.+')/gm)]
      const readers = imports.map(
        ([, name, module]) =>
          `let ${name}; export const ${name}Reader = () => (${name} ??= REQUIRE_NOW(import(${module})))`,
      )
      return { contents: readers.join('\n') }
    })
  },
}

/** esbuild splits only ES modules, but the loader for those adds a quarter to Node's start. */
async function asCommonJs(module: string): Promise<string> {
  const { code } = await transform(module.replace(/REQUIRE_NOW\(import(\(.+?\))\)/g, 'require$1'), {
    ...output,
    format: 'cjs',
    banner: "'use strict';",
    supported: { 'dynamic-import': false },
  })
  // esbuild leaves tagged templates as they are, and one wide character doubles the size of a file in V8's memory.
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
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

const { metafile, outputFiles } = await build({
  ...output,
  entryPoints,
  outdir,
  write: false,
  bundle: true,
  // Each dynamic import becomes a chunk, so that a run parses only the code that it needs.
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  format: 'esm',
  metafile: true,
  loader: { '.gradle': 'text' },
  plugins: [assetsAsData, readersOnDemand, oneCoreChunk],
})
rmSync(join(outdir, 'chunks'), { recursive: true, force: true })
mkdirSync(join(outdir, 'chunks'), { recursive: true })
for (const { path, text } of outputFiles) writeFileSync(path, await asCommonJs(text))
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n')
writeFileSync(join(outdir, 'licenses.txt'), bundledLicences(metafile))
chmodSync(join(outdir, 'cli.js'), 0o755)
writeDeclarations(join(outdir, 'types'))

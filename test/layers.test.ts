import { expect, test } from '@jest/globals'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { projectRoot } from './support/product.js'

/** The parts of src/, from the top down, as docs/architecture.md describes them. */
const layers = [
  ['action', 'cli', 'main', 'index', 'assets'],
  ['public'],
  ['check'],
  ['github'],
  ['report'],
  ['policy'],
  ['witness', 'dependents'],
  ['diff'],
  ['api'],
  ['languages', 'source'],
  ['build', 'maven', 'git'],
  ['classfile', 'archive', 'jdk'],
  ['model', 'version', 'support'],
]

const root = join(projectRoot, 'src')
const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'))

/** The folder under src/, or the bare name of a file that lies there. */
const partOf = (path: string) => path.split(sep)[0].replace(/\..*/, '')
const depthOf = (part: string) => layers.findIndex((layer) => layer.includes(part))

/** Imports of types and dynamic imports count too. */
const imports = files.flatMap((file) =>
  [...readFileSync(join(root, file), 'utf8').matchAll(/(?:from |import |import\()'(\.[^']+)'/g)]
    .map(([, path]) => join(dirname(file), path))
    .filter((target) => !target.startsWith('..'))
    .map((target) => ({ from: partOf(file), to: partOf(target), text: `${file} imports ${target}` })),
)

test('every part of src/ has its layer', () => {
  expect(files.filter((file) => depthOf(partOf(file)) < 0)).toEqual([])
  expect(imports).toContainEqual(expect.objectContaining({ from: 'policy', to: 'diff' }))
})

test('nothing imports from a layer above its own', () => {
  expect(imports.filter(({ from, to }) => depthOf(to) < depthOf(from)).map(({ text }) => text)).toEqual([])
})

test('no two parts of one layer import each other', () => {
  const edges = new Set(imports.map(({ from, to }) => `${from} ${to}`))
  const mutual = imports.filter(({ from, to }) => from !== to && edges.has(`${to} ${from}`))
  expect(mutual.map(({ text }) => text)).toEqual([])
})

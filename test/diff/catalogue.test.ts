import { expect, test } from '@jest/globals'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { allRules } from '../../src/diff/catalogue.js'
import { projectRoot } from '../support/product.js'

function filesIn(folder: string, ending: string) {
  const names = readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
  return names.filter((name) => name.endsWith(ending)).map((name) => join(projectRoot, folder, name))
}

const linesOf = (file: string) => readFileSync(file, 'utf8').split('\n')

test('no two rules share an id', () => {
  const ids = allRules.map(({ id }) => id)
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([])
})

test('every rule that a file in src/diff/rules exports is listed in src/diff/catalogue.ts', async () => {
  const exported = []
  for (const file of filesIn('src/diff/rules', '.ts'))
    exported.push(...Object.values(await import(file)).flat())
  const ids = exported.filter((value) => value?.explanation).map(({ id }) => id)
  expect(new Set(allRules.map(({ id }) => id))).toEqual(new Set(ids))
})

/**
 * A case fails unless the engine finds all of its `changes`. A rule that needs more than two sets of classes, such as
 * a manifest, is expected in a test that compares JARs. The report's tests do not count: they make their changes up.
 */
test('every rule is expected by a case or a test', () => {
  const inCases = filesIn('test', '.cases')
    .flatMap(linesOf)
    .filter((line) => line.startsWith('changes:'))
  const inTests = ['diff', 'languages', 'policy', 'check']
    .flatMap((folder) => filesIn(`test/${folder}`, '.test.ts'))
    .flatMap(linesOf)
    .filter((line) => !/\.not\.|^\s*(\/\/|\/?\*)/.test(line))
  const words = new Set([...inCases, ...inTests].flatMap((line) => line.split(/[^a-z\d-]+/)))
  expect(allRules.map(({ id }) => id).filter((id) => !words.has(id))).toEqual([])
})

import { expect, test } from '@jest/globals'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { allRules } from '../../src/diff/catalogue.js'
import { projectRoot } from '../support/product.js'

test('no two rules share an id', () => {
  const ids = allRules.map(({ id }) => id)
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([])
})

test('every rule that a file in src/diff/rules exports is listed in src/diff/catalogue.ts', async () => {
  const folder = join(projectRoot, 'src/diff/rules')
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  )
  const exported = []
  for (const file of files) exported.push(...Object.values(await import(join(folder, file))).flat())
  const ids = exported.filter((value) => value?.explanation).map(({ id }) => id)
  expect(new Set(allRules.map(({ id }) => id))).toEqual(new Set(ids))
})

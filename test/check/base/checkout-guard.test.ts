import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { guardCheckout } from '../../../src/check/base/checkout-guard.js'
import { buildOptions } from '../../build/options.js'
import { writeFiles } from '../../support/files.js'
import { gitRepository } from '../../support/maven-project.js'

/** An earlier step has edited one tracked file, and the build edits another. */
async function guardedBuild(env: Record<string, string>, command?: string) {
  const root = gitRepository({ 'Lamp.java': 'committed', 'version.txt': 'committed' })
  writeFiles(root, { 'version.txt': 'earlier step' })
  const afterBuild = await guardCheckout(
    root,
    buildOptions(root, { env: { PATH: process.env.PATH, ...env }, command }),
  )
  writeFiles(root, { 'Lamp.java': 'formatted' })
  const warnings = await afterBuild()
  return {
    warnings,
    files: ['Lamp.java', 'version.txt'].map((name) => readFileSync(join(root, name), 'utf8')),
  }
}

test("on a runner the build's edits to tracked files are undone, and an earlier step's are kept", async () => {
  expect(await guardedBuild({ CI: 'true' })).toEqual({ warnings: [], files: ['committed', 'earlier step'] })
})

test("elsewhere they may be the user's own, so they are named and kept", async () => {
  expect(await guardedBuild({})).toEqual({
    warnings: ['The checkout changed during the build, in 1 tracked file: Lamp.java.'],
    files: ['formatted', 'earlier step'],
  })
})

test("the user's own command may edit what it likes", async () => {
  expect(await guardedBuild({ CI: 'true' }, 'make')).toEqual({
    warnings: [],
    files: ['formatted', 'earlier step'],
  })
})

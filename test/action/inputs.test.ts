import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readInputs } from '../../src/action/inputs.js'
import { manifest } from '../support/action.js'
import { projectRoot } from '../support/product.js'

test('reads exactly the inputs of action.yml', () => {
  expect(Object.keys(readInputs({}).inputs).sort()).toEqual(Object.keys(manifest.inputs).sort())
})

test('an unset or blank input has its default, without a runner too', () => {
  const { inputs, mistake } = readInputs({ 'INPUT_FAIL-ON': ' ' })
  expect(mistake).toBeUndefined()
  expect(inputs).toMatchObject({
    'github-token': undefined,
    'working-directory': '.',
    jar: [],
    'fail-on': 'major',
    'accept-label': 'breaking-change',
    comment: 'always',
    'check-name': 'API compatibility',
    'check-run': true,
    'semver-label': false,
  })
})

test('takes words in any case, and lists as people write them', () => {
  const { inputs } = readInputs({
    'INPUT_FAIL-ON': 'Minor',
    'INPUT_SEMVER-LABEL': 'TRUE',
    INPUT_MODULES: 'core, spi\r\n\r\n  util\n',
    INPUT_JAR: 'my libs/{a,b}.jar\r\nc.jar',
  })
  expect(inputs).toMatchObject({
    'fail-on': 'minor',
    'semver-label': true,
    modules: ['core', 'spi', 'util'],
    jar: ['my libs/{a,b}.jar', 'c.jar'],
  })
})

test('names every invalid input, and keeps the valid ones', () => {
  const { inputs, mistake } = readInputs({
    'INPUT_FAIL-ON': 'patch',
    INPUT_SHARDS: '0',
    INPUT_COMMENT: 'never',
  })
  expect(mistake?.message).toBe(
    'The input "fail-on" must be one of major, minor, never, not "patch". ' +
      'The input "shards" must be a whole number from 1 to 9999, not "0".',
  )
  expect(inputs.comment).toBe('never')
})

test('docs/action.md lists the inputs and outputs as action.yml has them', () => {
  const page = readFileSync(join(projectRoot, 'docs/action.md'), 'utf8')
  const rowsUnder = (heading: string) =>
    page
      .split(`\n## ${heading}\n`)[1]
      .split('\n## ')[0]
      .split('\n')
      .filter((line) => line.startsWith('| `'))
      .map((line) =>
        line
          .slice(2, -2)
          .split(' | ')
          .map((cell) => cell.trim()),
      )
  const span = (text?: string) => (text ? `\`${text}\`` : '')
  expect(rowsUnder('Inputs')).toEqual(
    Object.entries(manifest.inputs).map(([name, input]) => [
      span(name),
      span(input.default),
      input.description,
    ]),
  )
  expect(rowsUnder('Outputs')).toEqual(
    Object.entries(manifest.outputs).map(([name, output]) => [span(name), output.description]),
  )
})

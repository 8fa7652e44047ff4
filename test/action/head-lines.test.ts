import { expect, test } from '@jest/globals'
import { lineBefore } from '../../src/action/head-lines.js'
import { writeFiles } from '../support/files.js'
import { gitRepository, runGit } from '../support/maven-project.js'

const oneALine = (letters: string) => letters.replace(/./g, '$&\n')

test.each([
  ['nothing', 'abc', 'abc', [1, 2, 3]],
  ['lines added at the top', 'abc', 'XYabc', [1, 1, 1, 2, 3]],
  ['lines deleted', 'abcde', 'ade', [1, 4, 5]],
  ['a line replaced by two', 'abc', 'aXYc', [1, 2, 2, 3]],
  ['several hunks', 'abcdef', 'bcXYdf', [2, 3, 3, 3, 4, 6]],
])("follows each line back through git's diff of %s", (_, before, after, expected) => {
  const folder = writeFiles(gitRepository({ file: oneALine(before) }), { file: oneALine(after) })
  const diff = runGit(folder, 'diff', '-U0')
  expect(expected.map((_line, index) => lineBefore(diff, index + 1))).toEqual(expected)
})

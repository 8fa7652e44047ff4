// Pull requests for the tests of `check --base`.
import { commitFiles, gitRepository, runGit } from '../support/maven-project.js'

export type Edits = Parameters<typeof commitFiles>[1]

/** A repository whose main has the files of `base`, checked out at a branch that makes the edits. */
export function branch(base: Parameters<typeof gitRepository>[0], edits: Edits) {
  const directory = gitRepository(base)
  runGit(directory, 'checkout', '-b', 'feature')
  commitFiles(directory, edits)
  return directory
}

import { expect, test } from '@jest/globals'
import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { obtainCommit, writeFilesOf } from '../../src/git/copy.js'
import { git } from '../../src/git/git.js'
import { silent } from '../../src/support/progress.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { commitFiles, gitRepository, runGit } from '../support/maven-project.js'

test.each([[[]], [['--filter=blob:none']]])(
  'the copy of a clone %j has its branches, for a ratchet',
  async (flags) => {
    const origin = gitRepository({ 'lamp.txt': 'base' })
    runGit(origin, 'config', 'uploadpack.allowFilter', 'true')
    const checkout = join(tempFolder(), 'lamp')
    runGit(origin, 'clone', ...flags, pathToFileURL(origin).href, checkout)
    const sha = runGit(checkout, 'rev-parse', 'HEAD')
    // The branch that a new repository's HEAD names.
    runGit(checkout, 'checkout', '-b', 'master')
    commitFiles(checkout, { 'lamp.txt': 'head' })

    const copy = { checkout, folder: tempFolder(), sha }
    await obtainCommit(copy, { progress: silent })
    await writeFilesOf(copy, { progress: silent })
    for (const branch of ['origin/main', 'main'])
      expect(runGit(copy.folder, 'merge-base', 'HEAD', branch)).toBe(sha)
    expect(readFileSync(join(copy.folder, 'lamp.txt'), 'utf8')).toBe('base')
    expect(runGit(copy.folder, 'status', '--porcelain')).toBe('')
  },
)

const ownConfig = '[pretty]\nown = %s (of Ada)\n'

/** The real git, to which every repository seems to be another user's. */
function foreignOwner(unset = '') {
  const realGit = execFileSync('which', ['git'], { encoding: 'utf8' }).trim()
  const home = writeFiles(tempFolder('home "of" me'), {
    'bin/git': `#!/bin/sh\nunset NOTHING ${unset}\nGIT_TEST_ASSUME_DIFFERENT_OWNER=1 exec '${realGit}' "$@"\n`,
    '.gitconfig': ownConfig,
  })
  chmodSync(join(home, 'bin/git'), 0o755)
  return { HOME: home, PATH: join(home, 'bin') + delimiter + process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' }
}

test.each([
  ['a current git', ''],
  ['one that takes safe.directory from files only', 'GIT_CONFIG_PARAMETERS GIT_CONFIG_COUNT'],
  ['one without GIT_CONFIG_GLOBAL too', 'GIT_CONFIG_PARAMETERS GIT_CONFIG_COUNT GIT_CONFIG_GLOBAL'],
])("%s reads another user's checkout, and keeps the user's own config", async (_, unset) => {
  const [checkout, env] = [gitRepository({ 'lamp.txt': '' }), foreignOwner(unset)]
  expect(() => execFileSync('git', ['ls-files'], { cwd: checkout, env, stdio: 'pipe' })).toThrow(
    'safe.directory',
  )
  expect(await git(checkout, ['ls-files'], { env })).toBe('lamp.txt\n')
  expect(await git(checkout, ['log', '--format=own'], { env })).toBe('Change (of Ada)\n')
  expect(readFileSync(join(env.HOME, '.gitconfig'), 'utf8')).toBe(ownConfig)
})

test('a setting reaches git as it is written', async () => {
  const value = `it's = "quoted" \\ !`
  expect(await git(tempFolder(), ['config', 'a.b'], { config: [['a.b', value]] })).toBe(`${value}\n`)
})

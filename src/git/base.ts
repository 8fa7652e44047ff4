import { existsSync, mkdtempSync } from 'node:fs'
import { cp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join, relative } from 'node:path'
import { CheckError } from '../support/errors.js'
import { onInterrupt } from '../support/interrupt.js'
import { once } from '../support/memo.js'
import type { Progress } from '../support/progress.js'
import { realPath } from '../support/real-path.js'
import { gitPath, obtainCommit, writeFilesOf, type Access, type Copy } from './copy.js'
import { credentialsFor } from './credentials.js'
import { askGit, git, type GitOptions } from './git.js'
import { mergeBase } from './merge-base.js'
import { repositoryRoot } from './repository.js'

export interface BaseSource {
  readonly directory: string
  /** A revision; or the event's full hash, to which a merge commit's parent is preferred. */
  readonly baseSha?: string
  /** The pull request's own tip. If that is what is checked out, its first parent is not the base. */
  readonly headSha?: string
  /** `baseSha` is a full hash that is meant as it is, whatever the checkout descends from. */
  readonly isExact?: boolean
  readonly token?: string
  readonly serverUrl?: string
  readonly env?: NodeJS.ProcessEnv
  readonly progress: Progress
}

export interface ChangedFile {
  /** From the root of the repository, with forward slashes. */
  readonly path: string
  readonly kind: 'added' | 'modified' | 'deleted'
}

/** The base commit, held outside the user's checkout, in which nothing is written. */
export interface Base {
  readonly sha: string
  /** The files that differ between the base and the working tree, from the root, with forward slashes. */
  changedPaths(): Promise<string[]>
  changedFiles(): Promise<ChangedFile[]>
  /** The changed lines of these tracked paths, from the root, as a unified diff without context. */
  diff(paths: readonly string[]): Promise<string>
  /** Writes the base's files, once, and returns the counterpart of `directory`. */
  checkOut(): Promise<string>
  remove(): Promise<void>
}

const fullHash = /^([\da-f]{40}|[\da-f]{64})$/i

export async function openBase(source: BaseSource): Promise<Base> {
  const { env, progress } = source
  const directory = realPath(source.directory)
  const checkout = repositoryRoot(directory)
  if (checkout === undefined) {
    throw new CheckError(`${directory} is not in a Git repository. Check the project out with git installed.`)
  }
  const scratch = realPath(mkdtempSync(join(tmpdir(), 'jargate-base-')))
  const removeFiles = () => rm(scratch, { recursive: true, force: true, maxRetries: 3 })
  const release = onInterrupt(removeFiles)
  const remove = () => removeFiles().finally(release)
  const access = { env, progress, config: credentialsFor(source.serverUrl, source.token) }
  let copy: Copy
  try {
    const commit = await baseCommit(checkout, source, join(scratch, 'commits'), access)
    // Gradle names a root project after its folder.
    copy = { checkout, folder: join(scratch, 'tree', basename(checkout)), sha: commit }
    await obtainCommit(copy, access)
  } catch (error) {
    await remove()
    throw error
  }
  const { sha } = copy
  // Asked once, so that what a build writes to the checkout does not pass for the pull request's.
  const changedFiles = once(async () => {
    const [statuses, untracked] = await Promise.all([
      diffWithWorkingTree(copy, scratch, ['--name-status', '-z', sha, '--'], { env }),
      git(checkout, ['ls-files', '--others', '--exclude-standard', '-z'], { env }),
    ])
    const kinds = new Map<string, ChangedFile['kind']>()
    for (const [status, path] of pairs(statuses.split('\0')))
      kinds.set(path, status === 'A' ? 'added' : status === 'D' ? 'deleted' : 'modified')
    for (const path of untracked.split('\0').filter(Boolean))
      kinds.set(path, kinds.has(path) ? 'modified' : 'added')
    return [...kinds].map(([path, kind]) => ({ path, kind }))
  })
  return {
    sha,
    changedFiles,
    changedPaths: async () => (await changedFiles()).map(({ path }) => path),
    async diff(paths) {
      return paths.length > 0 ? diffWithWorkingTree(copy, scratch, ['-U0', sha, '--', ...paths], { env }) : ''
    },
    checkOut: once(async () => {
      await writeFilesOf(copy, access)
      return join(copy.folder, relative(checkout, directory))
    }),
    remove,
  }
}

function* pairs(items: readonly string[]): Generator<[string, string]> {
  for (let index = 0; index + 1 < items.length; index += 2) yield [items[index] ?? '', items[index + 1] ?? '']
}

/**
 * The newest commit of the base that the checkout contains. The event's base can be older than the commit with which
 * GitHub merged the pull request, and newer than the one at which an unmerged branch left it.
 */
async function baseCommit(
  checkout: string,
  source: BaseSource,
  scratch: string,
  access: Access,
): Promise<string> {
  const { baseSha, headSha, env } = source
  if (source.isExact && baseSha !== undefined) return baseSha
  const resolve = (revision: string) =>
    askGit(checkout, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`], {
      env,
    })
  const head = await resolve('HEAD')
  const branchPoint = async (tip: string) =>
    (head && (await mergeBase(checkout, [tip, head], scratch, access))) || tip
  if (baseSha !== undefined && !fullHash.test(baseSha)) {
    const sha = await resolve(baseSha)
    if (sha === undefined) throw new CheckError(`The checkout has no revision "${baseSha}". Fetch it first.`)
    return branchPoint(sha)
  }
  // A shallow clone hides the parents from everything but the commit's own text.
  const commit = await git(checkout, ['cat-file', 'commit', 'HEAD'], { env })
  const [header = ''] = commit.split('\n\n', 1)
  const parents = [...header.matchAll(/^parent (\w+)$/gm)].map(([, parent]) => parent)
  const sha = (parents.length === 2 && head !== headSha ? parents[0] : undefined) ?? baseSha
  if (sha === undefined) throw new CheckError('The checkout is no merge commit, and no base commit is given.')
  return parents.includes(sha) ? sha : branchPoint(sha)
}

/** `git diff` refreshes the index that it reads, so it gets a copy. */
async function diffWithWorkingTree(
  { checkout, folder }: Copy,
  scratch: string,
  args: readonly string[],
  options: GitOptions,
): Promise<string> {
  const original = await gitPath(checkout, 'index', options)
  const index = join(mkdtempSync(join(scratch, 'index-')), 'index')
  if (existsSync(original)) await cp(original, index, { preserveTimestamps: true })
  const variables = {
    GIT_INDEX_FILE: index,
    // Quoted, as the variable is a list.
    GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(join(folder, '.git', 'objects')),
  }
  const flags = ['--no-renames', '--no-ext-diff', '--no-textconv', '--no-color']
  return git(checkout, ['diff', ...flags, ...args], { ...options, variables })
}

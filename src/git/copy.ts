import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { devNull } from 'node:os'
import { join, resolve } from 'node:path'
import { CheckError } from '../support/errors.js'
import type { Progress } from '../support/progress.js'
import { persistedCredentials } from './credentials.js'
import { askGit, git, withoutCredentials, type GitOptions } from './git.js'

/** One commit of the user's checkout, in a repository of our own. */
export interface Copy {
  readonly checkout: string
  readonly folder: string
  readonly sha: string
}

export interface Access extends GitOptions {
  readonly progress: Progress
}

/** Makes `folder` a repository that has the commit: borrowed from the checkout, else fetched from its remote. */
export async function obtainCommit({ checkout, folder, sha }: Copy, access: Access): Promise<void> {
  mkdirSync(folder, { recursive: true })
  const [url, partial] = await Promise.all([
    remoteUrl(checkout, access),
    askGit(
      checkout,
      ['config', '--get-regexp', String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`],
      access,
    ),
    git(
      folder,
      ['init', '--quiet', '--template=', ...(sha.length > 40 ? ['--object-format=sha256'] : [])],
      // `copyRefs` writes this format, whatever a newer git or the user prefers.
      { ...access, variables: { GIT_DEFAULT_REF_FORMAT: 'files' } },
    ),
  ])
  if (url !== undefined) await git(folder, ['remote', 'add', '--', 'origin', withoutCredentials(url)], access)
  // A partial clone, as a sparse checkout makes, has commits without their files.
  if (partial === undefined) await borrowObjects(checkout, folder, access)
  if ((await askGit(folder, ['cat-file', '-e', `${sha}^{tree}`], access)) !== undefined) return

  const commit = `commit ${sha.slice(0, 12)}`
  if (url === undefined)
    throw new CheckError(`The checkout lacks ${commit}, and has no remote to fetch it from.`)
  access.progress.step(`Fetching ${commit}`)
  const fetch = [
    'fetch',
    '--quiet',
    '--depth=1',
    '--no-tags',
    '--no-recurse-submodules',
    '--no-auto-gc',
    '--',
    url,
    sha,
  ]
  const config = [...(access.config ?? []), ...(await persistedCredentials(checkout, access))]
  await git(folder, fetch, { ...access, config }).catch((error: unknown) => {
    throw new CheckError(
      `Could not fetch ${commit} from ${withoutCredentials(url)}. Grant the job "contents: read", or check out with "fetch-depth: 2".`,
      error instanceof CheckError ? error.details : undefined,
    )
  })
  if (partial !== undefined) await copyRefs(checkout, folder, access, sha)
}

/** Writes the commit's files, and those of each submodule that the checkout has too. */
export async function writeFilesOf({ checkout, folder, sha }: Copy, access: Access): Promise<void> {
  const config = [['core.hooksPath', devNull] as const, ['core.longpaths', 'true'] as const]
  await git(folder, ['checkout', '--quiet', '--detach', sha], { env: access.env, config })
  if (!existsSync(join(folder, '.gitmodules'))) return
  const entries = await git(folder, ['ls-files', '--stage', '-z'], access)
  for (const entry of entries.split('\0')) {
    const [, commit, path] = /^160000 (\w+) \d\t(.+)$/s.exec(entry) ?? []
    if (commit === undefined || path === undefined || !existsSync(join(checkout, path, '.git'))) continue
    const submodule = { checkout: join(checkout, path), folder: join(folder, path), sha: commit }
    await obtainCommit(submodule, access)
    await writeFilesOf(submodule, access)
  }
}

export async function gitPath(checkout: string, name: string, options: GitOptions): Promise<string> {
  return resolve(checkout, (await git(checkout, ['rev-parse', '--git-path', name], options)).trim())
}

/** Lends the copy the history that the checkout has. */
async function borrowObjects(checkout: string, folder: string, options: GitOptions): Promise<void> {
  const [objects, shallow] = await Promise.all([
    gitPath(checkout, 'objects', options),
    gitPath(checkout, 'shallow', options),
  ])
  writeFileSync(join(folder, '.git', 'objects', 'info', 'alternates'), `${objects}\n`)
  if (existsSync(shallow)) copyFileSync(shallow, join(folder, '.git', 'shallow'))
  await copyRefs(checkout, folder, options)
}

/**
 * Builds read refs: version plugins the tags, and Spotless's `ratchetFrom` a branch such as origin/main.
 * A copy that has only one commit gets those that name `onlyCommit`.
 */
async function copyRefs(
  checkout: string,
  folder: string,
  options: GitOptions,
  onlyCommit?: string,
): Promise<void> {
  const list = [
    'for-each-ref',
    '--format=%(objectname) %(refname)',
    'refs/heads',
    'refs/remotes',
    'refs/tags',
  ]
  const refs = (await git(checkout, list, options))
    .split('\n')
    .filter((line) => line !== '' && line.startsWith(onlyCommit ?? ''))
  // One file, since a file for each of thousands of refs is slow, and clashes where names differ only in case.
  writeFileSync(join(folder, '.git', 'packed-refs'), refs.map((line) => `${line}\n`).join(''))
}

export async function remoteUrl(checkout: string, { env }: GitOptions): Promise<string | undefined> {
  const remotes = (await git(checkout, ['remote'], { env })).split(/\r?\n/).filter(Boolean)
  const name = remotes.includes('origin') ? 'origin' : remotes[0]
  const url = name && (await askGit(checkout, ['remote', 'get-url', '--', name], { env }))
  if (!url) return undefined
  return url.includes(':') ? url : resolve(checkout, url)
}

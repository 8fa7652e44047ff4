// Where a branch left its base. What the base gained after that is no change of the branch's.
import { mkdirSync } from 'node:fs'
import { remoteUrl, type Access } from './copy.js'
import { persistedCredentials } from './credentials.js'
import { askGit } from './git.js'

/** Most branches are short, so the whole history is the last resort. */
const depths = [50, 2 ** 31 - 1]

/** Undefined if the two have no common ancestor that can be had. `scratch` is a folder to fetch commits into. */
export async function mergeBase(
  checkout: string,
  commits: readonly [string, string],
  scratch: string,
  access: Access,
): Promise<string | undefined> {
  const known = await askGit(checkout, ['merge-base', ...commits], access)
  const url = known === undefined ? await remoteUrl(checkout, access) : undefined
  if (url === undefined) return known

  access.progress.step('Fetching commits, to find where this branch left its base')
  mkdirSync(scratch, { recursive: true })
  const format = commits[0].length > 40 ? ['--object-format=sha256'] : []
  await askGit(scratch, ['init', '--quiet', '--bare', '--template=', ...format], access)
  const credentials = await persistedCredentials(checkout, access)
  const config = [...(access.config ?? []), ...credentials, ['remote.origin.url', url] as const]
  for (const depth of depths) {
    const fetch = ['fetch', '--quiet', '--no-tags', '--no-auto-gc', '--filter=tree:0', `--depth=${depth}`]
    if ((await askGit(scratch, [...fetch, 'origin', ...commits], { ...access, config })) === undefined) break
    const found = await askGit(scratch, ['merge-base', ...commits], access)
    if (found !== undefined) return found
  }
  return undefined
}

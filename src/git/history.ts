// What a checkout knows of its branches and tags. Outside a repository, or without git, it knows nothing.
import { askGit } from './git.js'
import { repositoryRoot } from './repository.js'

export interface Refs {
  /** The name of the branch that `revision` is, without that of a remote. */
  readonly branch: string | undefined
  readonly defaultBranch: string | undefined
  /** The tags of the commits that HEAD descends from. */
  readonly tags: readonly string[]
  /** The other tags; none in a shallow checkout, where any of them may be an ancestor's. */
  readonly tagsElsewhere: readonly string[]
}

export async function readRefs(
  directory: string,
  revision: string | undefined,
  env: NodeJS.ProcessEnv,
): Promise<Refs> {
  if (repositoryRoot(directory) === undefined)
    return { branch: undefined, defaultBranch: undefined, tags: [], tagsElsewhere: [] }
  const ask = (...args: string[]) => askGit(directory, args, { env })
  const tagsThat = async (filter: string) =>
    (await ask('for-each-ref', `${filter}=HEAD`, '--format=%(refname:strip=2)', 'refs/tags'))
      ?.split('\n')
      .filter(Boolean) ?? []
  const [branch, defaultBranch, tags, others] = await Promise.all([
    revision && ask('rev-parse', '--symbolic-full-name', '--verify', '--quiet', '--end-of-options', revision),
    ask('symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD'),
    tagsThat('--merged'),
    tagsThat('--no-merged'),
  ])
  const isComplete = others.length > 0 && (await ask('rev-parse', '--is-shallow-repository')) === 'false'
  return {
    branch: branchName(branch),
    defaultBranch: branchName(defaultBranch),
    tags,
    tagsElsewhere: isComplete ? others : [],
  }
}

function branchName(ref: string | undefined): string | undefined {
  return /^refs\/(?:heads|remotes\/[^/]+)\/(.+)$/.exec(ref ?? '')?.[1]
}

/** Whether git tracks the file, or a link or submodule on the way to it. `path` is from the root. */
export async function isTracked(root: string, path: string, env: NodeJS.ProcessEnv): Promise<boolean> {
  const listed = await askGit(root, ['ls-files', '-z', '--', path.split('/')[0] ?? path], { env })
  return (listed ?? '').split('\0').some((entry) => `${path}/`.startsWith(`${entry}/`) && entry !== '')
}

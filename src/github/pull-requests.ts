import type { GitHub } from './client.js'
import type { GitHubEvent, MergeGroupEvent } from './event.js'

/** The pull request that a run speaks of, by the event alone: a report could name any. */
export async function pullRequestOf(github: GitHub, event: GitHubEvent): Promise<number | undefined> {
  if (event.kind === 'pull-request') return event.number
  if (event.kind !== 'workflow-run') return undefined
  const { head, listed, sha } = event
  if (listed.length > 0 || !head) return listed[0]

  const { octokit, repo, persist } = github
  const [owner] = head.repository.split('/')
  const query = { ...repo, state: 'open', head: `${owner}:${head.branch}`, per_page: 100 } as const
  const pulls = await persist(() => octokit.paginate(octokit.rest.pulls.list, query))
  return pulls.find((pull) => pull.head.sha === sha)?.number
}

/** Whether the pull request has moved on. If GitHub does not say, this run is most likely the newest. */
export async function isOutdated(github: GitHub, pull: number, sha: string): Promise<boolean> {
  const { octokit, repo, persist } = github
  const get = () => octokit.rest.pulls.get({ ...repo, pull_number: pull })
  return persist(get).then(
    ({ data }) => data.head.sha !== sha,
    () => false,
  )
}

/** A queue's branch is `gh-readonly-queue/BASE/pr-N-SHA`, and names only the last pull request of its group. */
export function queuedPullRequest(ref: string): number[] {
  const number = /gh-readonly-queue\/.+\/pr-(\d+)-[^/]+$/.exec(ref)?.[1]
  return number ? [Number(number)] : []
}

/**
 * The event lists none, and GitHub links the queue's commits to none. Merges and squashes carry the number in
 * their subject. Rebased commits do not, but each entry has a queue branch that points into the group.
 */
export async function pullRequestsInGroup(github: GitHub, group: MergeGroupEvent): Promise<number[]> {
  const { sha } = group
  const { octokit, repo, persist } = github
  const { git, repos } = octokit.rest
  const [comparison, branches] = await Promise.all([
    persist(() => repos.compareCommitsWithBasehead({ ...repo, basehead: `${group.base.sha}...${sha}` })),
    persist(() =>
      git.listMatchingRefs({ ...repo, ref: `heads/gh-readonly-queue/${group.base.branch}/` }),
    ).then(
      ({ data }) => data,
      () => [],
    ),
  ])

  // First parents only: the other commits are the contributors', who can write any number into a subject.
  const commits = new Map(comparison.data.commits.map((commit) => [commit.sha, commit]))
  const numbers: number[] = []
  for (let commit = commits.get(sha); commit; commit = commits.get(commit.parents[0]?.sha ?? '')) {
    const [subject = ''] = commit.commit.message.split('\n')
    const [, merged, squashed] = /^Merge pull request #(\d+)|\(#(\d+)\)$/.exec(subject.trim()) ?? []
    if (merged ?? squashed) numbers.push(Number(merged ?? squashed))
  }
  const named = branches
    .filter(({ object }) => commits.has(object.sha))
    .flatMap(({ ref }) => queuedPullRequest(ref))
  return [...new Set([...numbers, ...named])]
}

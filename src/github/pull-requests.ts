import type { GitHub } from './client.js'
import type { GitHubEvent } from './event.js'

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

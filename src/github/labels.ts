import { levels, type Level } from '../model/level.js'
import type { GitHub } from './client.js'
import type { PullRequestEvent } from './event.js'
import { unlessNotFound } from './fault.js'

export type LabelState =
  | { readonly kind: 'absent' }
  | { readonly kind: 'accepted'; readonly login: string; readonly appliedAt: number }
  | { readonly kind: 'unauthorised'; readonly login: string | undefined }

/** From the API, since a re-run replays the labels that the event had. GitHub ignores their case. */
async function labelsOn({ octokit, repo, persist }: GitHub, pull: number): Promise<string[]> {
  const query = { ...repo, issue_number: pull, per_page: 100 }
  const labels = await persist(() => octokit.paginate(octokit.rest.issues.listLabelsOnIssue, query))
  return labels.map(({ name }) => name.toLowerCase())
}

/** Triage access is enough to apply a label, but not to merge, so it is not enough to accept a break. */
export async function acceptLabelState(github: GitHub, pull: number, label: string): Promise<LabelState> {
  const { octokit, repo, persist } = github
  const name = label.toLowerCase()
  if (!(await labelsOn(github, pull)).includes(name)) return { kind: 'absent' }

  const query = { ...repo, issue_number: pull, per_page: 100 }
  const events = await persist(() => octokit.paginate(octokit.rest.issues.listEvents, query))
  const applied = events
    .filter(
      (entry) => entry.event === 'labeled' && 'label' in entry && entry.label.name.toLowerCase() === name,
    )
    .sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at) || a.id - b.id)
    .at(-1)
  const login = applied?.actor?.login
  if (!login) return { kind: 'unauthorised', login }

  const access = await persist(() =>
    octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username: login }),
  ).catch(unlessNotFound)
  const mayWrite = ['admin', 'write'].includes(access?.data.permission ?? 'none')
  return mayWrite
    ? { kind: 'accepted', login, appliedAt: Date.parse(applied.created_at) }
    : { kind: 'unauthorised', login }
}

/** Whether the head commit arrived after the label. A commit's own date does not tell, since its author sets it. */
export async function wasPushedSinceLabel(
  { octokit, repo, persist }: GitHub,
  { push, sha }: PullRequestEvent,
  label: string,
  appliedAt: number,
): Promise<boolean> {
  if (push) {
    // A re-run replays the event, and the label may have been applied afresh in between.
    const appliedAgain = push.at !== undefined && appliedAt > Date.parse(push.at)
    return push.labels.includes(label.toLowerCase()) && !appliedAgain
  }
  // GitHub creates a commit's first check suite when the commit is pushed.
  const list = () => octokit.rest.checks.listSuitesForRef({ ...repo, ref: sha, per_page: 100 })
  const suites = (await persist(list).catch(() => undefined))?.data.check_suites ?? []
  const times = suites.flatMap(({ created_at }) => (created_at ? Date.parse(created_at) : []))
  return times.length > 0 && Math.min(...times) > appliedAt
}

export async function keepSemverLabel(github: GitHub, pull: number, level: Level): Promise<void> {
  const { octokit, repo, persist } = github
  const { issues } = octokit.rest
  const issue = { ...repo, issue_number: pull }
  const present = await labelsOn(github, pull)
  await Promise.all(
    levels.map(async (candidate) => {
      const name = `semver:${candidate}`
      if (present.includes(name) === (candidate === level)) return
      if (candidate === level) await persist(() => issues.addLabels({ ...issue, labels: [name] }))
      else await persist(() => issues.removeLabel({ ...issue, name })).catch(unlessNotFound)
    }),
  )
}

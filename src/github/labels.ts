import { levels, type Level } from '../model/level.js'
import type { GitHub } from './client.js'
import { unlessNotFound } from './fault.js'

export type LabelState =
  | { readonly kind: 'absent' }
  | { readonly kind: 'accepted'; readonly login: string }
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
  // A number from a commit's subject need not be a pull request's.
  const labels = await labelsOn(github, pull).catch(unlessNotFound)
  if (!labels?.includes(name)) return { kind: 'absent' }

  const query = { ...repo, issue_number: pull, per_page: 100 }
  const events = await persist(() => octokit.paginate(octokit.rest.issues.listEvents, query))
  const login = events
    .filter(
      (entry) => entry.event === 'labeled' && 'label' in entry && entry.label.name.toLowerCase() === name,
    )
    .sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at) || a.id - b.id)
    .at(-1)?.actor?.login
  if (!login) return { kind: 'unauthorised', login }

  const access = await persist(() =>
    octokit.rest.repos.getCollaboratorPermissionLevel({ ...repo, username: login }),
  ).catch(unlessNotFound)
  const mayWrite = ['admin', 'write'].includes(access?.data.permission ?? 'none')
  return { kind: mayWrite ? 'accepted' : 'unauthorised', login }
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

import { createHash } from 'node:crypto'
import { relative, sep } from 'node:path'
import type { GitHub } from '../github/client.js'
import { keepComment, markedComments, markerFor } from '../github/comment.js'
import { keepSemverLabel } from '../github/labels.js'
import { isOutdated, pullRequestOf } from '../github/pull-requests.js'
import { isOwn } from '../report/content/entries.js'
import type { Report } from '../model/report.js'
import type { Context } from './context.js'
import { logLine } from './log.js'

interface Result {
  readonly report: Report
  readonly markdown: string
  readonly sha: string
  readonly app: () => Promise<string | undefined>
}

/** Starts what is wanted of the comment and the label. Each can fail without the other. */
export function updatePullRequest(
  github: GitHub,
  { report, markdown, sha, app }: Result,
  context: Context,
): { comment?: Promise<void>; label?: Promise<void> } {
  const { inputs, event } = context
  const comments = inputs.comment !== 'never'
  const labels = inputs['semver-label'] && report.outcome !== 'error'
  if (event.kind === 'commit' || event.kind === 'merge-group' || !(comments || labels)) return {}

  const found = pullRequestOf(github, event)
  const current = found.then(async (pull) => {
    if (pull !== undefined && !(await isOutdated(github, pull, sha))) return pull
    logLine(`No pull request has ${sha} as its newest commit, so comments and labels are left as they are.`)
    return undefined
  })

  const comment = async () => {
    const marker = markerFor(useKey(context))
    const listing = found.then((pull) => (pull === undefined ? [] : markedComments(github, pull, marker)))
    const [pull, marked] = await Promise.all([current, listing])
    const worthPosting = inputs.comment === 'always' || hasNews(report)
    if (pull !== undefined) await keepComment(github, marked, { pull, marker, markdown, worthPosting, app })
  }
  const label = async () => {
    const pull = await current
    if (pull !== undefined) await keepSemverLabel(github, pull, report.level)
  }
  return { comment: comments ? comment() : undefined, label: labels ? label() : undefined }
}

/** Tells one use of the action from another. `jar` is left out, since a path changes with the version. */
function useKey({ inputs, workspace, directory }: Context): string {
  const folder = relative(workspace, directory).split(sep).join('/')
  const use = [inputs['check-name'], folder, inputs.modules.toSorted(), inputs.artifact]
  return createHash('sha256').update(JSON.stringify(use)).digest('hex').slice(0, 16)
}

function hasNews({ outcome, policyFileEdited, modules }: Report): boolean {
  const hasOwn = modules.some(({ changes, violations = [] }) => changes.some(isOwn) || violations.some(isOwn))
  return outcome !== 'pass' || hasOwn || policyFileEdited === true
}

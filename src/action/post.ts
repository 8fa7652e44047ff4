import { postCheckRun } from '../github/check-run.js'
import { describeFault, faultOf, remedyFor } from '../github/fault.js'
import { annotationsOf } from '../report/render/annotations.js'
import { headline } from '../report/content/headline.js'
import type { Report } from '../model/report.js'
import { annotateByCommands, announce } from './annotate.js'
import { openGitHub, type Context } from './context.js'
import { logLine } from './log.js'
import { markdownOf, maxBytes } from './markdown.js'
import { updatePullRequest } from './pull-request.js'

interface Trouble {
  readonly what: string
  readonly permission: string
  readonly error: unknown
}

/** Posts the check run, the comment and the label side by side. A fault of GitHub's is told, never thrown. */
export async function postResults(report: Report, context: Context): Promise<void> {
  const { inputs, event } = context
  const { sha } = event
  const annotations = annotationsOf(report)
  const github = await openGitHub(context)
  if (!github || !sha) {
    logLine('Nothing is posted, since there is no token or no commit to post on.')
    return annotateByCommands(annotations)
  }

  const markdown = markdownOf(report, context, maxBytes.commentOrCheck)
  const verdict = {
    passed: report.outcome === 'pass',
    title: headline(report),
    summary: markdown,
    annotations,
  }
  const checkRun = inputs['check-run']
    ? postCheckRun(github, { name: inputs['check-name'], sha, ...verdict })
    : undefined
  const app = async () => checkRun?.catch(() => undefined)
  const { comment, label } = updatePullRequest(github, { report, markdown, sha, app }, context)

  const [checkTrouble, ...others] = await Promise.all([
    troubleWith(checkRun, 'the check run', 'checks: write'),
    troubleWith(comment, 'the comment', 'pull-requests: write'),
    troubleWith(label, 'the semver label', 'pull-requests: write'),
  ])
  if (!checkRun || checkTrouble) annotateByCommands(annotations)
  const troubles = [checkTrouble, ...others].filter((trouble) => trouble !== undefined)
  tell(troubles, event.kind === 'pull-request' && event.outsider)
}

async function troubleWith(work: Promise<unknown> | undefined, what: string, permission: string) {
  return work?.then(
    () => undefined,
    (error: unknown): Trouble => ({ what, permission, error }),
  )
}

function tell(troubles: readonly Trouble[], outsider: boolean): void {
  const expected = troubles.filter(({ error }) => outsider && faultOf(error).kind === 'forbidden')
  if (expected.length > 0) {
    const skipped = new Intl.ListFormat('en').format(expected.map(({ what }) => what))
    announce(
      'notice',
      `A pull request from a fork or from Dependabot has a read-only token, so ${skipped} cannot be posted. The full result is in the job summary.`,
    )
  }
  const faults = troubles.filter((trouble) => !expected.includes(trouble)).map(explain)
  if (faults.length > 0)
    announce('warning', [...faults, 'The verdict stands, and is in the job summary.'].join('\n'))
}

function explain({ what, permission, error }: Trouble): string {
  return `Could not post ${what} (${describeFault(error)}). ${remedyFor(error, permission)}`
}

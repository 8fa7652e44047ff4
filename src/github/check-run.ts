import { randomUUID } from 'node:crypto'
import type { Annotation } from '../report/render/annotations.js'
import type { GitHub } from './client.js'

export interface CheckRun {
  readonly name: string
  readonly sha: string
  readonly passed: boolean
  readonly title: string
  readonly summary: string
  readonly annotations: readonly Annotation[]
}

const annotationsPerRequest = 50
/** Each batch is a write, and GitHub allows 80 of those a minute for the whole repository. */
const mostAnnotations = 500

/**
 * Created complete, so that no crash, fault or cancelled job can leave it in progress.
 * Returns the slug of the app that the token belongs to.
 */
export async function postCheckRun(github: GitHub, run: CheckRun): Promise<string | undefined> {
  const { octokit, repo, persist } = github
  const { checks } = octokit.rest
  const { name, sha, title, summary } = run
  const annotations = run.annotations.flatMap(inApiForm).slice(0, mostAnnotations)
  const outputFrom = (start: number) => ({
    title,
    summary,
    annotations: annotations.slice(start, start + annotationsPerRequest),
  })

  const externalId = randomUUID()
  const findCreated = async () => {
    const query = { ...repo, ref: sha, check_name: name, filter: 'all', per_page: 100 } as const
    const runs = await persist(() => octokit.paginate(checks.listForRef, query))
    return runs.find((candidate) => candidate.external_id === externalId)
  }
  const created = await persist(async () => {
    const { data } = await checks.create({
      ...repo,
      name,
      head_sha: sha,
      external_id: externalId,
      status: 'completed',
      conclusion: run.passed ? 'success' : 'failure',
      output: outputFrom(0),
    })
    return data
  }, findCreated)

  // An update appends, so a batch that arrived unanswered must not be sent again.
  const target = { ...repo, check_run_id: created.id }
  for (let sent = annotationsPerRequest; sent < annotations.length; sent += annotationsPerRequest) {
    await persist(
      () => checks.update({ ...target, output: outputFrom(sent) }),
      async () => {
        const current = await persist(() => checks.get(target))
        return current.data.output.annotations_count > sent ? current : undefined
      },
    )
  }
  return created.app?.slug
}

function inApiForm({ level, title, message, location }: Annotation) {
  if (!location) return []
  const line = location.line ?? 1
  return {
    path: location.path,
    start_line: line,
    end_line: line,
    annotation_level: level,
    title,
    message,
  }
}

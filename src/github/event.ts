import { readFileSync } from 'node:fs'
import * as z from 'zod'
import { CheckError, messageOf } from '../support/errors.js'

interface Base {
  readonly branch: string
  readonly sha: string
}

export interface PullRequestEvent {
  readonly kind: 'pull-request'
  readonly sha: string
  readonly number: number
  readonly base: Base
  /** From a fork or from Dependabot, where a read-only token is nobody's mistake. */
  readonly outsider: boolean
  /** Present if a push started this run: its time, and the labels that were on then, in lower case. */
  readonly push?: { readonly at?: string; readonly labels: readonly string[] }
}

/**
 * A merge queue starts one run for each pull request in it. The run's base is the entry ahead of it, or the target
 * branch for the first, so a run holds the changes of one pull request only.
 */
interface MergeGroupEvent {
  readonly kind: 'merge-group'
  readonly sha: string
  /** That pull request, as the queue's branch names it: `gh-readonly-queue/BASE/pr-NUMBER-SHA`. */
  readonly number?: number
  readonly base: Base
}

interface WorkflowRunEvent {
  readonly kind: 'workflow-run'
  readonly sha: string
  /** Absent where no pull request started that run. */
  readonly head?: { readonly repository: string; readonly branch: string }
  /** The pull requests into this repository that the event lists for the commit. Forks' are never listed. */
  readonly listed: readonly number[]
}

/** `sha` is the commit to report on, which for a pull request is not the one that is checked out. */
export type GitHubEvent =
  PullRequestEvent | MergeGroupEvent | WorkflowRunEvent | { readonly kind: 'commit'; readonly sha?: string }

const repository = z
  .object({
    id: z.number().optional(),
    full_name: z.string().optional(),
    default_branch: z.string().nullish(),
  })
  .nullish()

const payloadSchema = z.object({
  action: z.string().nullish(),
  repository,
  pull_request: z
    .object({
      number: z.number(),
      updated_at: z.string().optional(),
      labels: z.array(z.object({ name: z.string() })).optional(),
      user: z.object({ login: z.string() }).nullish(),
      head: z.object({ sha: z.string(), repo: repository }),
      base: z.object({ sha: z.string(), ref: z.string() }),
    })
    .optional(),
  merge_group: z
    .object({ head_sha: z.string(), head_ref: z.string(), base_sha: z.string(), base_ref: z.string() })
    .optional(),
  workflow_run: z
    .object({
      event: z.string().optional(),
      head_sha: z.string(),
      head_branch: z.string().nullish(),
      head_repository: repository,
      pull_requests: z
        .array(
          z
            .object({
              number: z.number(),
              head: z.object({ sha: z.string() }).optional(),
              base: z.object({ repo: repository }).optional(),
            })
            .nullable(),
        )
        .nullish(),
    })
    .optional(),
})

type Payload = z.output<typeof payloadSchema>

export function readEvent(env: NodeJS.ProcessEnv): GitHubEvent {
  const payload = env.GITHUB_EVENT_PATH ? readPayload(env.GITHUB_EVENT_PATH) : {}
  const { pull_request: pull, merge_group: group, workflow_run: run } = payload
  if (pull) {
    // The repository is null once a fork is deleted.
    const fork = pull.head.repo === null || differ(pull.head.repo?.full_name, env.GITHUB_REPOSITORY)
    const labels = (pull.labels ?? []).map(({ name }) => name.toLowerCase())
    return {
      kind: 'pull-request',
      sha: pull.head.sha,
      number: pull.number,
      base: { branch: pull.base.ref, sha: pull.base.sha },
      outsider: fork || [pull.user?.login, env.GITHUB_ACTOR].includes('dependabot[bot]'),
      push: payload.action === 'synchronize' ? { at: pull.updated_at, labels } : undefined,
    }
  }
  if (group) {
    const base = { branch: group.base_ref.replace(/^refs\/heads\//, ''), sha: group.base_sha }
    const number = Number(/gh-readonly-queue\/.+\/pr-(\d+)-[^/]+$/.exec(group.head_ref)?.[1]) || undefined
    return { kind: 'merge-group', sha: group.head_sha, number, base }
  }
  if (run) return workflowRun(run, payload.repository?.id)
  return { kind: 'commit', sha: env.GITHUB_SHA }
}

/** The branch that a run is about, which for a pull request is its base, and the repository's default branch. */
export function readBranches(
  event: GitHubEvent,
  env: NodeJS.ProcessEnv,
): { target?: string; default?: string } {
  const payload = env.GITHUB_EVENT_PATH ? readPayload(env.GITHUB_EVENT_PATH) : {}
  const pushed = event.kind === 'commit' ? /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? '')?.[1] : undefined
  return {
    target: 'base' in event ? event.base.branch : pushed,
    default: payload.repository?.default_branch ?? undefined,
  }
}

function workflowRun(run: NonNullable<Payload['workflow_run']>, repositoryId?: number): WorkflowRunEvent {
  const event = { kind: 'workflow-run', sha: run.head_sha } as const
  if (run.event?.startsWith('pull_request') === false) return { ...event, listed: [] }
  const listed = (run.pull_requests ?? []).flatMap((pull) =>
    !pull || differ(pull.head?.sha, run.head_sha) || differ(pull.base?.repo?.id, repositoryId)
      ? []
      : pull.number,
  )
  const [from, branch] = [run.head_repository?.full_name, run.head_branch]
  return { ...event, listed, head: from && branch ? { repository: from, branch } : undefined }
}

/** Both are known, and they are not the same. */
function differ<Value>(a: Value | undefined, b: Value | undefined): boolean {
  return a !== undefined && b !== undefined && a !== b
}

function readPayload(path: string): Payload {
  try {
    return payloadSchema.parse(JSON.parse(readFileSync(path, 'utf8')))
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)
    throw new CheckError(
      `The event in ${path} cannot be read. GITHUB_EVENT_PATH must name GitHub's JSON.`,
      cause,
    )
  }
}

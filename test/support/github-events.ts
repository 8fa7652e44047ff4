import { headSha, repositoryName } from './github.js'

export interface WorkflowEvent {
  name: string
  /** GITHUB_SHA */
  sha: string
  payload: object
}

const repository = { id: 1, full_name: repositoryName }
const fork = { id: 2, full_name: 'stranger/lamp' }

/** It takes what `pullRequest()` of maven-project.ts returns. */
export function pullRequestEvent(
  options: {
    name?: string
    headSha?: string
    baseSha?: string
    mergeSha?: string
    fromFork?: boolean
    author?: string
    labels?: string[]
    action?: string
    updatedAt?: string
  } = {},
): WorkflowEvent {
  const { name = 'pull_request', baseSha = 'b'.repeat(40), mergeSha = 'c'.repeat(40), labels = [] } = options
  const pull = {
    number: 1,
    updated_at: options.updatedAt,
    user: { login: options.author ?? 'contributor' },
    labels: labels.map((label) => ({ name: label })),
    head: { sha: options.headSha ?? headSha, ref: 'feature', repo: options.fromFork ? fork : repository },
    base: { sha: baseSha, ref: 'main', repo: repository },
  }
  return {
    name,
    sha: mergeSha,
    payload: { action: options.action ?? 'synchronize', number: 1, pull_request: pull, repository },
  }
}

function queueRef(pull: number, baseSha = 'b'.repeat(40)) {
  return `refs/heads/gh-readonly-queue/main/pr-${pull}-${baseSha}`
}

export function mergeGroupEvent({
  lastPull = 1,
  sha = 'd'.repeat(40),
  baseSha = 'b'.repeat(40),
} = {}): WorkflowEvent {
  const group = {
    head_sha: sha,
    head_ref: queueRef(lastPull, baseSha),
    base_sha: baseSha,
    base_ref: 'refs/heads/main',
  }
  return { name: 'merge_group', sha, payload: { action: 'checks_requested', merge_group: group, repository } }
}

/** A push, a tag, or with another name a manual run. */
export function commitEvent({
  name = 'push',
  ref = 'refs/heads/main',
  sha = 'e'.repeat(40),
} = {}): WorkflowEvent {
  return { name, sha, payload: { ref, repository } }
}

/** After a run for the branch `feature`. GitHub lists no pull request where that is in a fork. */
export function workflowRunEvent({
  fromFork = true,
  trigger = 'pull_request',
  sha = headSha,
} = {}): WorkflowEvent {
  const listed = {
    number: 1,
    head: { sha, repo: { id: repository.id } },
    base: { repo: { id: repository.id } },
  }
  const run = {
    event: trigger,
    head_sha: sha,
    head_branch: 'feature',
    head_repository: fromFork ? fork : repository,
    pull_requests: fromFork ? [] : [listed],
  }
  return {
    name: 'workflow_run',
    sha: 'f'.repeat(40),
    payload: { action: 'completed', workflow_run: run, repository },
  }
}

import { messageOf } from '../support/errors.js'

/** What a failed request means for us. */
export type Fault =
  /** GitHub did nothing, and wants a pause. */
  | { readonly kind: 'rate-limit'; readonly waitMs: number }
  /** A 5xx, a time-out or a cut connection: GitHub may or may not have done it. */
  | { readonly kind: 'unanswered' }
  /** Something else answered in GitHub's place, such as a proxy with its login page. */
  | { readonly kind: 'not-github' }
  | { readonly kind: 'bad-token' | 'forbidden' | 'not-found' | 'other' }

interface RequestFailure {
  readonly status?: number
  readonly response?: { readonly headers: Readonly<Record<string, string | undefined>> }
}

/** An answer that is not JSON, as all of the API's are. */
export class NotJsonError extends Error implements RequestFailure {
  readonly status: number
  readonly response: RequestFailure['response']

  constructor({ status, headers }: Response, body: string) {
    const what = /^\s*</.test(body) ? 'a web page' : body.trim() ? 'plain text' : 'an empty answer'
    super(`with ${what} in place of GitHub's JSON`)
    this.status = status
    this.response = { headers: Object.fromEntries(headers) }
  }
}

/** Octokit wraps what our `fetch` throws in an error with the status 500. */
function unwrapped(error: unknown): unknown {
  const { cause } = error as Error
  return cause instanceof NotJsonError ? cause : error
}

export function faultOf(wrapped: unknown): Fault {
  const error = unwrapped(wrapped)
  const { status = 0 } = error as RequestFailure
  if (status >= 500) return { kind: 'unanswered' }
  const waitMs = status === 403 || status === 429 ? rateLimitWait(error) : undefined
  if (waitMs !== undefined) return { kind: 'rate-limit', waitMs }
  if (error instanceof NotJsonError) return { kind: 'not-github' }
  if (status === 401) return { kind: 'bad-token' }
  if (status === 404) return { kind: 'not-found' }
  return { kind: status === 403 || cannotCreateLabel(error) ? 'forbidden' : 'other' }
}

function rateLimitWait(error: unknown): number | undefined {
  const { status, response } = error as RequestFailure
  const headers = response?.headers ?? {}
  const retryAfter = Number(headers['retry-after'])
  if (retryAfter >= 0) return retryAfter * 1000
  const reset = Number(headers['x-ratelimit-reset'])
  if (headers['x-ratelimit-remaining'] === '0' && reset > 0)
    return Math.max(0, (reset + 1) * 1000 - Date.now())
  return status === 429 || /rate limit/i.test(messageOf(error)) ? 60_000 : undefined
}

function cannotCreateLabel(error: unknown): boolean {
  return /permission to create labels/i.test(messageOf(error))
}

/** The status and the start of GitHub's message. */
export function describeFault(wrapped: unknown): string {
  const error = unwrapped(wrapped)
  const { status, response } = error as RequestFailure
  const message = messageOf(error).replace(/\s+/g, ' ').slice(0, 200).trim()
  return response ? `HTTP ${status} ${message}`.trim() : message
}

/** What the user can do about a failed request that needs `permission`, such as "checks: write". */
export function remedyFor(error: unknown, permission: string): string {
  switch (faultOf(error).kind) {
    case 'forbidden':
      return remedyForRefusal(error, permission)
    case 'not-found':
      return `Check that the token reaches this repository, with the permission "${permission}".`
    case 'bad-token':
      return 'Check the input "github-token".'
    case 'not-github':
      return "A proxy or a login page may be in the way. Check the runner's https_proxy, no_proxy and GITHUB_API_URL."
    case 'rate-limit':
      return 'Run the job again later, or raise "api-timeout" to wait for the rate limit.'
    case 'unanswered':
    case 'other':
      return 'Run the job again.'
  }
}

function remedyForRefusal(error: unknown, permission: string): string {
  if (cannotCreateLabel(error))
    return 'Create the label in the repository once, or give the job the permission "issues: write".'
  // GitHub's words for a fine-grained personal token, and for a classic one.
  if (!/personal access token|authenticate via a GitHub App/i.test(messageOf(error)))
    return `Give the job the permission "${permission}".`
  return permission.startsWith('checks')
    ? `No personal token can post a check run. Leave "github-token" at its default, or set "check-run: false".`
    : `Give the personal token in "github-token" the permission "${permission}".`
}

/** For a `catch` where 404 is an answer. */
export function unlessNotFound(error: unknown): undefined {
  if (faultOf(error).kind !== 'not-found') throw error
}

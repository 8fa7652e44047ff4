import { messageOf } from '../support/errors.js'

/** What a failed request means for us. */
export type Fault =
  /** GitHub did nothing, and wants a pause. */
  | { readonly kind: 'rate-limit'; readonly waitMs: number }
  /** A 5xx, a time-out or a cut connection: GitHub may or may not have done it. */
  | { readonly kind: 'unanswered' }
  | { readonly kind: 'bad-token' | 'forbidden' | 'not-found' | 'other' }

interface RequestFailure {
  readonly status?: number
  readonly response?: { readonly headers: Readonly<Record<string, string | undefined>> }
}

export function faultOf(error: unknown): Fault {
  const { status = 0, response } = error as RequestFailure
  // Octokit gives a network error the status 500 too.
  if (status >= 500) return { kind: 'unanswered' }
  if (status === 401) return { kind: 'bad-token' }
  if (status === 404) return { kind: 'not-found' }
  if (status !== 403 && status !== 429) return { kind: 'other' }

  const headers = response?.headers ?? {}
  const retryAfter = Number(headers['retry-after'])
  if (retryAfter >= 0) return { kind: 'rate-limit', waitMs: retryAfter * 1000 }
  const reset = Number(headers['x-ratelimit-reset'])
  if (headers['x-ratelimit-remaining'] === '0' && reset > 0) {
    return { kind: 'rate-limit', waitMs: Math.max(0, (reset + 1) * 1000 - Date.now()) }
  }
  const limited = status === 429 || /rate limit/i.test(messageOf(error))
  return limited ? { kind: 'rate-limit', waitMs: 60_000 } : { kind: 'forbidden' }
}

/** Short, since a proxy's error can be a whole page of HTML. */
export function describeFault(error: unknown): string {
  const { status, response } = error as RequestFailure
  const message = messageOf(error).replace(/\s+/g, ' ').slice(0, 200).trim()
  return response ? `HTTP ${status} ${message}`.trim() : message
}

/** For a `catch` where 404 is an answer. */
export function unlessNotFound(error: unknown): undefined {
  if (faultOf(error).kind !== 'not-found') throw error
}

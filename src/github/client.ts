import { defaults } from '@actions/github/lib/utils'
import { Octokit } from '@octokit/rest'
import { NotJsonError } from './fault.js'
import { persistUntil, type Persist } from './retry.js'

export interface Connection {
  readonly token: string
  /** `owner/name` */
  readonly repository: string
  /** For all that is done with one client, retries included. */
  readonly timeoutMs: number
}

export interface GitHub {
  readonly octokit: Octokit
  readonly repo: { readonly owner: string; readonly repo: string }
  readonly persist: Persist
}

/** It honours the runner's proxy variables, which Node's own does not. */
const proxiedFetch = (defaults.request as { fetch: typeof fetch }).fetch

export function connect({ token, repository, timeoutMs }: Connection): GitHub {
  const deadline = Date.now() + timeoutMs
  const [owner = '', repo = ''] = repository.split('/')
  const ignore = () => {}

  async function boundedFetch(url: string, init: RequestInit): Promise<Response> {
    // A third of the time, so that one hung request leaves room for another.
    const signal = AbortSignal.timeout(Math.max(0, Math.ceil(Math.min(timeoutMs / 3, deadline - Date.now()))))
    try {
      const response = await proxiedFetch(url, { ...init, signal })
      // Octokit takes a body that is cut short for an empty one, and passes a web page on as data.
      const body = await response.clone().text()
      if (body === '' ? response.ok && response.status !== 204 : !/^\s*[[{]/.test(body))
        throw new NotJsonError(response, body)
      return response
    } catch (error) {
      throw signal.aborted ? new Error('GitHub did not answer in time') : error
    }
  }

  const octokit = new Octokit({
    auth: token,
    baseUrl: defaults.baseUrl?.replace(/\/+$/, ''),
    userAgent: 'jargate',
    request: { fetch: boundedFetch },
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
  })
  return { octokit, repo: { owner, repo }, persist: persistUntil(deadline) }
}

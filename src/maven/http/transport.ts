import { setMaxListeners } from 'node:events'
import { existsSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { STATUS_CODES } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import manifest from '../../../package.json' with { type: 'json' }
import { CheckError, messageOf } from '../../support/errors.js'
import type { Progress } from '../../support/progress.js'
import { get, type HttpResponse } from './http-request.js'
import { proxyFor } from './proxy.js'
import type { Repository } from '../settings/repositories.js'
import type { ProxySetting } from '../settings/settings.js'

export type Fetched = Pick<HttpResponse, 'headers' | 'body'>

/** Undefined means 404, or no such file, and nothing else. */
export type Transport = (repository: Repository, url: URL, maxBytes: number) => Promise<Fetched | undefined>

interface TransportOptions {
  readonly proxies: readonly ProxySetting[]
  readonly env: NodeJS.ProcessEnv
  readonly progress: Progress
  readonly signal?: AbortSignal
}

interface Failure {
  readonly cause: string
  readonly remedy: string
  /** How often to try in all. */
  readonly attempts: number
  /** Seconds that the server asks us to wait. */
  readonly retryAfter?: number
}

const maxAttempts = 4
const maxRedirects = 10
const maxWaitSeconds = 60
const commonHeaders = { 'user-agent': `jargate/${manifest.version}`, 'accept-encoding': 'identity' }

export function createTransport({ proxies, env, progress, signal }: TransportOptions): Transport {
  const timeout = timeoutSeconds(env) * 1000
  // Each request listens while it runs, and a build of many modules makes more at once than Node expects.
  if (signal) setMaxListeners(Infinity, signal)
  /** A long Retry-After holds for every request to that repository. */
  const blocked = new Map<Repository, { readonly until: number; readonly error: CheckError }>()

  async function follow(
    repository: Repository,
    start: URL,
    maxBytes: number,
  ): Promise<Fetched | Failure | undefined> {
    let url = start
    for (let redirects = 0; redirects <= maxRedirects; redirects++) {
      const ownOrigin = url.origin === repository.url.origin
      const headers = { ...commonHeaders, ...(ownOrigin && repository.headers) }
      const proxy = proxyFor(url, proxies, env)
      let response: HttpResponse
      try {
        response = await get({ url, headers, proxy, maxBytes, timeout, signal })
      } catch (error) {
        signal?.throwIfAborted()
        return networkFailure(error, proxy?.url)
      }
      if (response.status === 200) return response
      if (response.status === 404) return undefined
      const { location } = response.headers
      if (![301, 302, 303, 307, 308].includes(response.status) || !location)
        return statusFailure(response, repository, start, ownOrigin ? undefined : url)
      // The target may be signed, so messages name its origin at most.
      const target = URL.canParse(location, url.href) ? new URL(location, url) : undefined
      if (!target || !['https:', url.protocol].includes(target.protocol))
        return misaddressed('it redirects to an address that is not valid or less secure')
      target.username = target.password = ''
      url = target
    }
    return misaddressed(`it redirects more than ${maxRedirects} times`)
  }

  return async (repository, url, maxBytes) => {
    if (url.protocol === 'file:') return readLocal(repository, url, maxBytes)
    for (let attempt = 1; ; attempt++) {
      const block = blocked.get(repository)
      if (block && Date.now() < block.until) throw block.error
      const result = await follow(repository, url, maxBytes)
      if (!result || 'body' in result) return result
      const wait = Math.max(result.retryAfter ?? 0, 2 ** attempt / 8)
      const tries = attempt > 1 ? ` (tried ${attempt} times)` : ''
      const error = downloadError(url, result.cause + tries, result.remedy)
      if (wait > maxWaitSeconds) blocked.set(repository, { until: Date.now() + wait * 1000, error })
      if (wait > maxWaitSeconds || attempt >= result.attempts) throw error
      progress.step(`Trying ${url.href} again in ${wait} s: ${result.cause}`)
      await sleep(wait * 1000, undefined, { signal })
    }
  }
}

export function downloadError(url: URL, cause: string, remedy: string): CheckError {
  return new CheckError(`Could not download ${url.href}: ${cause}. ${remedy}`)
}

function timeoutSeconds({ JARGATE_TIMEOUT: given }: NodeJS.ProcessEnv): number {
  const seconds = Number(given || 30)
  if (seconds > 0 && seconds <= 3600) return seconds
  throw new CheckError(`JARGATE_TIMEOUT is "${given}". Set it to a number of seconds, up to 3600.`)
}

function misaddressed(cause: string): Failure {
  return { cause, remedy: "Check the repository's URL.", attempts: 1 }
}

function statusFailure(
  { status, headers }: HttpResponse,
  repository: Repository,
  file: URL,
  elsewhere?: URL,
): Failure {
  const server = elsewhere ? `${elsewhere.origin}, to which it redirects,` : 'the repository'
  const answer = `${status} ${STATUS_CODES[status] ?? ''}`.trim()
  const cause = `${server} answered ${answer}`
  if (status === 407) {
    const remedy = "Check the proxy's user name and password, in settings.xml or in its URL."
    return { cause: `the proxy answered ${answer}`, remedy, attempts: 1 }
  }
  if (status === 401 || status === 403) {
    const moved = "Credentials never follow a redirect to another host; give the repository's final URL."
    return { cause, remedy: elsewhere ? moved : repository.remedy, attempts: 1 }
  }
  if (status !== 408 && status !== 429 && status < 500) return misaddressed(cause)
  const retryAfter = secondsToWait(headers['retry-after'])
  return {
    cause: retryAfter ? `${cause} and asks to wait ${retryAfter} s` : cause,
    remedy: status === 429 ? rateLimitRemedy(file) : 'The fault is on its side; try again later.',
    attempts: maxAttempts,
    retryAfter,
  }
}

function rateLimitRemedy(file: URL): string {
  const remedy = 'Try again later, or use a mirror: name it in settings.xml, "repositories" or --repository.'
  // Metadata is never cached, since a stale list would hide the newest release.
  return file.pathname.endsWith('/maven-metadata.xml')
    ? remedy
    : `${remedy} Keeping the folder JARGATE_CACHE between runs saves this download.`
}

function secondsToWait(retryAfter = ''): number {
  const seconds = /^[\d.]+$/.test(retryAfter)
    ? Number(retryAfter)
    : (Date.parse(retryAfter) - Date.now()) / 1000
  return seconds > 0 ? Math.ceil(seconds) : 0
}

function networkFailure(error: unknown, proxy: URL | undefined): Failure {
  if (error instanceof CheckError) return misaddressed(error.message)
  const code = codeOf(error)
  const message = messageOf(error).trim() || code
  const cause =
    (message === 'aborted' ? 'the download was cut short' : message) +
    (proxy ? `, through the proxy ${proxy.host}` : '')
  if (/CERT|VERIFY/.test(code)) {
    const remedy = 'If a private authority signs its certificate, name its PEM file in NODE_EXTRA_CA_CERTS.'
    return { cause, remedy, attempts: 1 }
  }
  if (code === 'ETIMEDOUT')
    return { cause, remedy: 'Check the network, or allow more seconds with JARGATE_TIMEOUT.', attempts: 2 }
  const remedy = "Check the repository's URL, the network and any proxy, and try again."
  return { cause, remedy, attempts: code === 'ENOTFOUND' ? 1 : maxAttempts }
}

async function readLocal(repository: Repository, url: URL, maxBytes: number): Promise<Fetched | undefined> {
  const remedy = "Check the repository's URL and the folder's permissions."
  if (!existsSync(repository.url)) throw downloadError(url, "the repository's folder does not exist", remedy)
  try {
    if ((await stat(url)).size > maxBytes)
      throw new Error(`it is over the limit of ${maxBytes / 2 ** 20} MiB`)
    return { headers: {}, body: await readFile(url) }
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw downloadError(url, messageOf(error), remedy)
  }
}

function codeOf(error: unknown): string {
  return typeof error === 'object' && error && 'code' in error ? String(error.code) : ''
}

// One GET, directly or through a proxy. It is written on node:http, because Node 20's fetch takes a proxy only through
// the package undici. That is 400 KB of code, and loading it and making a first request takes three times the CPU time.
import { once } from 'node:events'
import * as http from 'node:http'
import * as https from 'node:https'
import { isIP, type Socket } from 'node:net'
import { connect } from 'node:tls'
import { CheckError } from '../../support/errors.js'
import type { Proxy } from './proxy.js'

export interface HttpRequest {
  readonly url: URL
  readonly headers: Readonly<Record<string, string>>
  readonly proxy: Proxy | undefined
  readonly maxBytes: number
  /** The longest silence, in milliseconds. */
  readonly timeout: number
  readonly signal: AbortSignal | undefined
}

export interface HttpResponse {
  readonly status: number
  readonly headers: http.IncomingHttpHeaders
  /** Empty unless the status is 200. */
  readonly body: Buffer
}

/** A whole download may take this many time-outs, so that a server that sends a byte now and then cannot stall a job. */
const silencesPerDownload = 30

export async function get(request: HttpRequest): Promise<HttpResponse> {
  request.signal?.throwIfAborted()
  const stop = new AbortController()
  const timeOut = (what: string, ms: number) =>
    setTimeout(() => {
      stop.abort(Object.assign(new Error(`timed out: ${what} ${ms / 1000} s`), { code: 'ETIMEDOUT' }))
    }, ms)
  const silence = timeOut('no answer for', request.timeout)
  const deadline = timeOut('not finished after', request.timeout * silencesPerDownload)
  const cancel = () => stop.abort(request.signal?.reason)
  request.signal?.addEventListener('abort', cancel)
  try {
    const response = await open(request, stop.signal)
    const { statusCode: status = 0, headers } = response
    return { status, headers, body: await readBody(response, request.maxBytes, () => silence.refresh()) }
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error
  } finally {
    clearTimeout(silence)
    clearTimeout(deadline)
    request.signal?.removeEventListener('abort', cancel)
  }
}

async function open(
  { url, headers, proxy }: HttpRequest,
  signal: AbortSignal,
): Promise<http.IncomingMessage> {
  if (!proxy) return answerTo(send(url, { headers, signal }), 'response')
  if (url.protocol === 'http:') {
    const options = { path: url.href, headers: { ...headers, ...proxy.headers, host: url.host }, signal }
    return answerTo(send(proxy.url, options), 'response')
  }
  const authority = `${url.hostname}:${url.port || 443}`
  const options = {
    method: 'CONNECT',
    path: authority,
    headers: { ...proxy.headers, host: authority },
    signal,
  }
  const tunnel = await answerTo(send(proxy.url, options), 'connect')
  if (tunnel.statusCode === 407) return tunnel
  // Any other status is the proxy's too: its 404 must not pass for the repository's.
  if (tunnel.statusCode !== 200) {
    tunnel.socket.destroy()
    throw new Error(`the proxy answered ${tunnel.statusCode}`)
  }
  const createConnection = () => secure(tunnel.socket, url)
  return answerTo(
    send(url, { headers: { ...headers, host: url.host }, signal, createConnection }),
    'response',
  )
}

function send(url: URL, options: http.RequestOptions): http.ClientRequest {
  // The certificate to check is that of the peer, which behind a proxy is not the one in the Host header.
  const request =
    url.protocol === 'https:'
      ? https.request(url, { ...options, servername: serverName(url) })
      : http.request(url, options)
  // An error after the answer has begun also reaches the reader of its body.
  return request.on('error', () => {}).end()
}

function secure(socket: Socket, url: URL): Socket {
  return connect({ socket, host: hostOf(url), servername: serverName(url) })
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '')
}

function serverName(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname
}

async function answerTo(request: http.ClientRequest, event: string): Promise<http.IncomingMessage> {
  const [response] = (await once(request, event)) as [http.IncomingMessage]
  return response
}

async function readBody(
  response: http.IncomingMessage,
  maxBytes: number,
  onData: () => void,
): Promise<Buffer> {
  const tooLarge = () => {
    response.destroy()
    return new CheckError(`it is over the limit of ${maxBytes / 2 ** 20} MiB`)
  }
  if (response.statusCode !== 200) {
    // A short body has arrived with its headers, and then the connection can serve the next request.
    if (response.complete && response.statusCode !== 407) response.resume()
    else response.socket.destroy()
    return Buffer.alloc(0)
  }
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge()
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of response as AsyncIterable<Buffer>) {
    onData()
    size += chunk.length
    if (size > maxBytes) throw tooLarge()
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

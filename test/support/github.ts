import type { IncomingMessage, ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import { identifyCall } from './github-openapi.js'
import {
  exceededLimits,
  forbidden,
  notFound,
  operations,
  type Answer,
  type State,
} from './github-operations.js'
import { listenOnLoopback } from './maven-repository.js'

export const repositoryName = 'acme/lamp'
export const headSha = 'a'.repeat(40)

export type Fault =
  /** `landed`: the request takes effect all the same. */
  | { status: number; message?: string; headers?: Record<string, string>; landed?: boolean }
  /** Someone else answers in GitHub's place. */
  | { status: number; page: string }
  | 'hang'
  /** It takes effect, and the answer stops half way. */
  | 'cut'

interface Options {
  /** `/api/v3` for GitHub Enterprise Server. */
  apiPath?: string
  /** Whom the token belongs to. */
  login?: string
  permissions?: Partial<Record<'checks' | 'pulls', 'write' | 'read' | 'none'>>
}

export type GitHub = Awaited<ReturnType<typeof startGitHub>>

/** GitHub's REST API on loopback, with one repository and its pull request 1. */
export async function startGitHub({
  apiPath = '',
  login = 'github-actions[bot]',
  permissions,
}: Options = {}) {
  const token = 'token-of-the-loopback-job'
  let lastId = 100
  const state: State = {
    login,
    checkRuns: [],
    comments: [],
    pulls: new Map(),
    access: { maintainer: 'write', owner: 'admin' },
    checkSuites: [],
    nextId: () => ++lastId,
  }
  const requests: { method: string; operation: string; params: Record<string, string> }[] = []
  /** Requests that break the description or a limit, or that the stand-in cannot serve. */
  const violations: string[] = []
  const faults: { pattern: RegExp; fault: Fault; times: number }[] = []

  function permits(operation: string, method: string) {
    const scope = ({ checks: 'checks', issues: 'pulls', pulls: 'pulls' } as const)[operation.split('/')[0]]
    const granted = (scope && permissions?.[scope]) ?? 'write'
    return granted === 'write' || (granted === 'read' && method === 'GET')
  }

  async function serve(request: IncomingMessage, response: ServerResponse) {
    const { method = 'GET', headers } = request
    const url = new URL(request.url ?? '', origin)
    const body = JSON.parse((await text(request)) || 'null') ?? undefined
    const path = url.pathname.startsWith(apiPath) ? url.pathname.slice(apiPath.length) : '(outside the API)'
    const { operation, params, problems } = identifyCall(method, path, url.searchParams, body)
    requests.push({ method, operation, params })
    problems.push(...exceededLimits(body))
    if (!(operation in operations)) problems.push('the stand-in does not serve it')
    if (!headers['user-agent']) problems.push('no User-Agent')
    violations.push(...problems.map((problem) => `${operation}: ${problem}`))

    const perform = (): Answer => {
      if (headers.authorization?.split(' ')[1] !== token)
        return { status: 401, body: { message: 'Bad credentials' } }
      if (problems.length > 0)
        return { status: 422, body: { message: 'Validation Failed', errors: problems } }
      if (params.owner && `${params.owner}/${params.repo}` !== repositoryName) return notFound
      return permits(operation, method) ? operations[operation](state, params, body) : forbidden
    }
    const fault = faults.find((entry) => entry.pattern.test(operation) && entry.times-- > 0)?.fault
    if (fault === 'hang') return
    if (fault === 'cut') {
      response.writeHead(perform().status, { 'content-type': 'application/json', 'content-length': 1000 })
      return void response.write('{"id":', () => response.destroy())
    }
    if (!fault) return send(response, perform(), url)
    if ('page' in fault)
      return void response.writeHead(fault.status, { 'content-type': 'text/html' }).end(fault.page)
    if (fault.landed) perform()
    send(
      response,
      { status: fault.status, body: { message: fault.message ?? 'Server Error' } },
      url,
      fault.headers,
    )
  }
  const { origin, close } = await listenOnLoopback((request, response) => void serve(request, response))

  function openPull(number: number, sha = headSha, label = 'acme:feature') {
    state.pulls.set(number, { number, head: { sha, label }, labels: [], events: [] })
  }
  openPull(1)

  function label(event: 'labeled' | 'unlabeled', name: string, by: string | null, number: number) {
    const pull = state.pulls.get(number)!
    pull.labels = [...pull.labels.filter((other) => other !== name), ...(event === 'labeled' ? [name] : [])]
    const id = state.nextId()
    const created_at = new Date(id * 1000).toISOString()
    pull.events.push({ id, event, created_at, actor: by ? { login: by } : null, label: { name } })
  }

  return {
    ...state,
    token,
    serverUrl: origin,
    apiUrl: origin + apiPath,
    requests,
    violations,
    close,
    /** Opens a pull request, or starts it afresh at another commit. `label` is `owner:branch`. */
    openPull,
    applyLabel: (name: string, by: string | null, pull = 1) => label('labeled', name, by, pull),
    removeLabel: (name: string, by: string, pull = 1) => label('unlabeled', name, by, pull),
    addComment: (by: string | null, body: string, issue = 1) =>
      void state.comments.push({ id: state.nextId(), issue, body, user: by ? { login: by } : null }),
    /** Answers the next `times` requests for matching operations, such as `checks/create`, with a fault. */
    fail: (pattern: RegExp, fault: Fault, times = Infinity) => void faults.push({ pattern, fault, times }),
    count: (operation: string) => requests.filter((request) => request.operation === operation).length,
  }
}

function send(response: ServerResponse, { status, body, list, wrapper }: Answer, url: URL, headers = {}) {
  if (list) {
    const page = Number(url.searchParams.get('page') ?? 1)
    const size = Math.min(100, Number(url.searchParams.get('per_page') ?? 30))
    const items = list.slice((page - 1) * size, page * size)
    body = wrapper ? { total_count: list.length, [wrapper]: items } : items
    url.searchParams.set('page', `${page + 1}`)
    if (page * size < list.length) response.setHeader('link', `<${url.href}>; rel="next"`)
  }
  response.writeHead(status, { 'content-type': 'application/json; charset=utf-8', ...headers })
  response.end(JSON.stringify(body))
}

// What the stand-in for GitHub knows and does, by the operation ids of the OpenAPI description.

export interface CheckAnnotation {
  path: string
  start_line: number
  end_line: number
  annotation_level: string
  title?: string
  message: string
}

export interface CheckRun {
  id: number
  name: string
  head_sha: string
  external_id?: string
  status: string
  conclusion?: string
  output: { title: string; summary: string; text?: string; annotations: CheckAnnotation[] }
}

export interface Comment {
  id: number
  issue: number
  body: string
  user: { login: string } | null
}

export interface Pull {
  number: number
  /** `label` is `owner:branch`. */
  head: { sha: string; label: string }
  labels: string[]
  events: {
    id: number
    event: string
    created_at: string
    actor: { login: string } | null
    label?: { name: string }
  }[]
}

export interface State {
  /** Whom the token belongs to: `NAME[bot]` for an app, else a person. */
  login: string
  checkRuns: CheckRun[]
  comments: Comment[]
  pulls: Map<number, Pull>
  /** Others have read access, and an app is no user at all. */
  access: Record<string, 'admin' | 'write' | 'read'>
  /** When the check suites of the head commit were created. */
  checkSuites: string[]
  nextId(): number
}

export interface Answer {
  status: number
  body?: unknown
  /** To be served in pages; `wrapper` names the property that holds them. */
  list?: unknown[]
  wrapper?: string
}

interface Body extends Omit<CheckRun, 'id'> {
  body: string
  labels: string[]
}

type Handler = (state: State, params: Record<string, string>, body: Body) => Answer

export const forbidden: Answer = { status: 403, body: { message: 'Resource not accessible by integration' } }
export const notFound: Answer = { status: 404, body: { message: 'Not Found' } }

function checkRunJson({ login }: State, { output: { annotations, ...output }, ...run }: CheckRun) {
  const app = { slug: login.replace('[bot]', '') }
  return { ...run, app, output: { ...output, annotations_count: annotations.length } }
}

function onPull(handle: (pull: Pull, ...rest: Parameters<Handler>) => Answer): Handler {
  return (state, params, body) => {
    const pull = state.pulls.get(Number(params.issue_number ?? params.pull_number))
    return pull ? handle(pull, state, params, body) : notFound
  }
}

function onCheckRun(change?: (run: CheckRun, body: Body) => void): Handler {
  return (state, params, body) => {
    const run = state.checkRuns.find(({ id }) => id === Number(params.check_run_id))
    if (!run) return notFound
    change?.(run, body)
    return { status: 200, body: checkRunJson(state, run) }
  }
}

function onComment(handle: (comment: Comment, state: State, body: Body) => Answer): Handler {
  return (state, params, body) => {
    const comment = state.comments.find(({ id }) => id === Number(params.comment_id))
    return comment ? handle(comment, state, body) : notFound
  }
}

const labelsJson = (pull: Pull) => pull.labels.map((name) => ({ name }))
const pullJson = ({ number, head }: Pull) => ({ number, head, state: 'open' })

export const operations: Record<string, Handler> = {
  'checks/create': (state, _, body) => {
    const status = body.conclusion ? 'completed' : (body.status ?? 'queued')
    const output = { ...body.output, annotations: [...(body.output?.annotations ?? [])] }
    const run = { ...body, id: state.nextId(), status, output }
    state.checkRuns.push(run)
    return { status: 201, body: checkRunJson(state, run) }
  },
  'checks/get': onCheckRun(),
  'checks/update': onCheckRun((run, { output, ...rest }) => {
    const annotations = [...run.output.annotations, ...(output?.annotations ?? [])]
    Object.assign(run, rest, { output: { ...run.output, ...output, annotations } })
  }),
  'checks/list-for-ref': (state, { ref, check_name, filter }) => {
    const runs = state.checkRuns.filter(
      (run) => run.head_sha === ref && run.name === (check_name ?? run.name),
    )
    const list = (filter === 'all' ? runs : runs.slice(-1)).map((run) => checkRunJson(state, run))
    return { status: 200, list, wrapper: 'check_runs' }
  },
  'checks/list-suites-for-ref': ({ checkSuites }) => ({
    status: 200,
    list: checkSuites.map((created_at) => ({ created_at })),
    wrapper: 'check_suites',
  }),

  'issues/list-comments': onPull((pull, state) => ({
    status: 200,
    list: state.comments.filter(({ issue }) => issue === pull.number),
  })),
  'issues/create-comment': onPull((pull, state, _, { body }) => {
    const comment = { id: state.nextId(), issue: pull.number, body, user: { login: state.login } }
    state.comments.push(comment)
    return { status: 201, body: comment }
  }),
  'issues/update-comment': onComment((comment, _, { body }) => ({
    status: 200,
    body: Object.assign(comment, { body }),
  })),
  'issues/delete-comment': onComment((comment, { comments }) => {
    comments.splice(comments.indexOf(comment), 1)
    return { status: 204 }
  }),

  'issues/list-labels-on-issue': onPull((pull) => ({ status: 200, list: labelsJson(pull) })),
  'issues/add-labels': onPull((pull, _state, _params, { labels }) => {
    pull.labels = [...new Set([...pull.labels, ...labels])]
    return { status: 200, body: labelsJson(pull) }
  }),
  'issues/remove-label': onPull((pull, _, { name }) => {
    const rest = pull.labels.filter((label) => label.toLowerCase() !== name.toLowerCase())
    if (rest.length === pull.labels.length) return notFound
    pull.labels = rest
    return { status: 200, body: labelsJson(pull) }
  }),
  // GitHub promises no order.
  'issues/list-events': onPull((pull) => ({ status: 200, list: pull.events.toReversed() })),

  'pulls/get': onPull((pull) => ({ status: 200, body: pullJson(pull) })),
  'pulls/list': ({ pulls }, { head }) => ({
    status: 200,
    list: [...pulls.values()].filter((pull) => !head || pull.head.label === head).map(pullJson),
  }),

  'repos/get-collaborator-permission-level': ({ access }, { username }) =>
    username.endsWith('[bot]') ? notFound : { status: 200, body: { permission: access[username] ?? 'read' } },
  'users/get-authenticated': ({ login }) =>
    login.endsWith('[bot]') ? forbidden : { status: 200, body: { login } },
}

/** The limits that GitHub enforces beyond its description. Texts are counted in bytes. */
export function exceededLimits(body: Partial<Body> | undefined): string[] {
  const { output, body: comment, status, conclusion } = body ?? {}
  const annotations = output?.annotations ?? []
  const bytes = (text = '') => Buffer.byteLength(text)
  const limits = {
    'a comment of over 65,536 bytes': bytes(comment) > 65_536,
    'a summary or text of over 65,535 bytes': Math.max(bytes(output?.summary), bytes(output?.text)) > 65_535,
    'completed without a conclusion': status === 'completed' && !conclusion,
    'an annotation with too long a message': annotations.some(({ message }) => bytes(message) > 65_536),
    'an annotation with too long a title': annotations.some(({ title = '' }) => title.length > 255),
    'an annotation on no line': annotations.some(
      (one) => one.start_line < 1 || one.end_line < one.start_line,
    ),
  }
  return Object.entries(limits).flatMap(([limit, exceeded]) => (exceeded ? limit : []))
}

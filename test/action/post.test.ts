import { describe, expect, test } from '@jest/globals'
import { connect, type Socket } from 'node:net'
import { useLibrary } from '../support/action-library.js'
import { downloaded, reportRemoving } from '../support/action-reports.js'
import { pullRequestEvent } from '../support/github-events.js'
import type { Fault, GitHub } from '../support/github.js'
import { listenOnLoopback } from '../support/maven-repository.js'

const { openGitHub, check, run } = useLibrary()
const readOnly = { permissions: { checks: 'read', pulls: 'read' } } as const

function publishRemovals(github: GitHub, count: number, inputs = {}) {
  const members = Array.from({ length: count }, (_, index) => `größe${index}(List<String>)`)
  const workspace = downloaded({ 'report.json': reportRemoving(members) })
  return run({ github, workspace, inputs: { publish: 'report.json', ...inputs } })
}

function annotationTitles({ checkRuns }: GitHub) {
  return checkRuns.flatMap(({ output }) => output.annotations.map(({ title }) => title))
}

describe('a read-only token', () => {
  test.each([
    ['a fork', pullRequestEvent({ fromFork: true })],
    ['Dependabot', pullRequestEvent({ author: 'dependabot[bot]' })],
  ])('gives %s one notice and no error', async (_, event) => {
    const github = await openGitHub(readOnly)
    const { status, commands, summary } = await check('added', {
      github,
      event,
      inputs: { 'semver-label': 'true' },
    })
    expect(status).toBe(0)
    expect(summary).toContain('blink()')
    expect(commands.filter(({ name }) => name !== 'add-mask')).toMatchObject([
      { name: 'notice', data: expect.stringContaining('read-only') },
    ])
  })

  test("still puts a fork's break on its line", async () => {
    const github = await openGitHub(readOnly)
    const { status, issued } = await check('broken', { github, event: pullRequestEvent({ fromFork: true }) })
    expect(status).toBe(1)
    expect(issued('notice')).toHaveLength(1)
    expect(issued('error')).toMatchObject([
      { data: expect.stringContaining('major') },
      { properties: { file: 'src/main/java/com/acme/Lamp.java', line: '3' } },
    ])
  })

  test('is not assumed of Dependabot, whose permissions can be raised', async () => {
    const github = await openGitHub()
    const { issued } = await check('added', {
      github,
      event: pullRequestEvent({ author: 'dependabot[bot]' }),
    })
    expect([github.comments.length, github.checkRuns.length, issued('notice').length]).toEqual([1, 1, 0])
  })

  test.each([
    [{ checks: 'none' }, 'checks: write', [0, 1]],
    [{ pulls: 'read' }, 'pull-requests: write', [1, 0]],
  ] as const)('%j elsewhere is named, and the rest is posted', async (permissions, needed, posted) => {
    const github = await openGitHub({ permissions })
    const { status, issued } = await check('added', { github })
    expect(status).toBe(0)
    expect(issued('warning')).toMatchObject([{ data: expect.stringContaining(needed) }])
    expect([github.checkRuns.length, github.comments.length]).toEqual(posted)
  })
})

test.each<[RegExp, Fault, string]>([
  [/./, { status: 200, page: '<!DOCTYPE html><h1>Welcome</h1>' }, 'HTTP 200 with a web page in place of'],
  [/./, { status: 403, page: 'Blocked by policy' }, 'A proxy or a login page'],
  [
    /checks/,
    { status: 403, message: 'Resource not accessible by personal access token' },
    'check-run: false',
  ],
  [/checks/, { status: 403, message: 'You must authenticate via a GitHub App.' }, 'check-run: false'],
  [
    /create-comment/,
    { status: 403, message: 'Resource not accessible by personal access token' },
    'Give the personal token',
  ],
  [
    /add-labels/,
    { status: 403, message: 'You do not have permission to create labels on this repository.' },
    'issues: write',
  ],
])('%s answered with %j is explained, and not tried again', async (operations, fault, explanation) => {
  const github = await openGitHub()
  github.fail(operations, fault)
  const { status, issued } = await check('added', { github, inputs: { 'semver-label': 'true' } })
  expect(status).toBe(0)
  expect(issued('warning')).toMatchObject([{ data: expect.stringContaining(explanation) }])
  expect(issued('warning')[0].data).not.toMatch(/Welcome|undefined|Give the job the permission/)
  expect(github.count('checks/create')).toBe(1)
})

describe("GitHub's faults", () => {
  const inAnHour = `${Math.floor(Date.now() / 1000) + 3600}`

  test.each<[string, Fault]>([
    ['a 502', { status: 502 }],
    ['a 502 after the write landed', { status: 502, landed: true }],
    ['an answer cut short', 'cut'],
    ['a hang', 'hang'],
    [
      'a secondary rate limit',
      { status: 403, message: 'secondary rate limit', headers: { 'retry-after': '1' } },
    ],
    [
      'a limit that has reset',
      { status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1' } },
    ],
  ])('%s is retried, and doubles nothing', async (_, fault) => {
    const github = await openGitHub()
    for (const write of [/checks\/create/, /checks\/update/, /create-comment/]) github.fail(write, fault, 1)
    const { issued } = await publishRemovals(github, 120, { 'api-timeout': fault === 'hang' ? '18' : '60' })
    expect(issued('warning')).toEqual([])
    expect(github.checkRuns).toMatchObject([{ status: 'completed' }])
    expect(github.comments).toHaveLength(1)
    expect([annotationTitles(github).length, new Set(annotationTitles(github)).size]).toEqual([120, 120])
  })

  test("an earlier run's check run is not taken for the one that went unanswered", async () => {
    const github = await openGitHub()
    await check('broken', { github })
    github.fail(/checks\/create/, { status: 500 }, 1)
    await check('added', { github })
    expect(github.checkRuns.map(({ conclusion }) => conclusion)).toEqual(['failure', 'success'])
  })

  test.each<[string, Fault, string]>([
    ['a 503', { status: 503 }, 'HTTP 503'],
    ['a hang', 'hang', 'did not answer'],
    ['a bad token', { status: 401, message: 'Bad credentials' }, 'github-token'],
    ['a long Retry-After', { status: 429, headers: { 'retry-after': '3600' } }, 'rate limit'],
    [
      'a spent quota',
      { status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': inAnHour } },
      'rate limit',
    ],
  ])('%s that lasts changes no verdict and loses no summary', async (_, fault, told) => {
    for (const [variant, expected] of [
      ['added', 0],
      ['broken', 1],
    ] as const) {
      const github = await openGitHub()
      github.fail(/./, fault)
      const { status, summary, issued } = await check(variant, {
        github,
        inputs: { 'api-timeout': fault === 'hang' ? '2' : '' },
      })
      expect(status).toBe(expected)
      expect(summary).toContain('blink()')
      expect(issued('warning')).toMatchObject([{ data: expect.stringContaining(told) }])
      expect(issued('warning')[0].data).not.toContain('permission')
    }
  })

  test('a check run whose later annotations are refused is complete all the same', async () => {
    const github = await openGitHub()
    github.fail(/checks\/update/, { status: 422 })
    await publishRemovals(github, 60)
    expect(github.checkRuns).toMatchObject([{ status: 'completed', conclusion: 'failure' }])
  })

  test('a comment is brought up to date even if the newest commit cannot be read', async () => {
    const github = await openGitHub()
    await check('broken', { github })
    github.fail(/pulls\/get/, { status: 500 })
    await check('released', { github })
    expect(github.comments).toMatchObject([{ body: expect.stringContaining('No API changes') }])
  })
})

describe('10,000 changes', () => {
  test('fit the comment, the check run and the summary, with true counts and a link to the rest', async () => {
    const github = await openGitHub()
    const { summary, issued } = await publishRemovals(github, 10_000)
    expect(issued('warning')).toEqual([])
    for (const text of [github.comments[0].body, github.checkRuns[0].output.summary, summary]) {
      expect(text).toContain('10,000')
    }
    expect(github.comments[0].body).toContain(`${github.serverUrl}/acme/lamp/actions/runs/4711`)
    expect(annotationTitles(github)).toHaveLength(500)
  })

  test("stay within a step's ten errors where there is no check run", async () => {
    const { issued } = await publishRemovals(await openGitHub(readOnly), 10_000)
    expect(issued('error')).toHaveLength(10)
  })
})

describe('servers', () => {
  test("GitHub Enterprise Server's API and links are used", async () => {
    const github = await openGitHub({ apiPath: '/api/v3' })
    await check('broken', { github, env: { GITHUB_API_URL: `${github.apiUrl}/` } })
    expect(github.checkRuns).toHaveLength(1)
    expect(github.comments[0].body).toContain(`${github.serverUrl}/acme/lamp/blob/${'a'.repeat(40)}/src/`)
  })

  test("the runner's proxy is used", async () => {
    const github = await openGitHub()
    const port = Number(new URL(github.apiUrl).port)
    const proxy = await listenOnLoopback((_, response) => response.writeHead(405).end())
    const tunnels: Socket[] = []
    proxy.server.on('connect', (_, client: Socket) => {
      const server = connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'))
      for (const socket of [client, server]) tunnels.push(socket.on('error', () => {}))
      client.pipe(server).pipe(client)
    })
    // The same stand-in, in a spelling of loopback that the runner's rules do not exempt from the proxy.
    const env = {
      GITHUB_API_URL: `http://[::ffff:127.0.0.1]:${port}`,
      http_proxy: proxy.origin,
      no_proxy: '',
      NO_PROXY: '',
    }
    const workspace = downloaded({ 'report.json': reportRemoving([]) })
    await run({ github, workspace, inputs: { publish: 'report.json' }, env })
    for (const socket of tunnels) socket.destroy()
    await proxy.close()
    expect(tunnels).not.toEqual([])
    expect([github.checkRuns.length, github.comments.length]).toEqual([1, 1])
  })
})

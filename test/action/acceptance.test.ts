import { describe, expect, test } from '@jest/globals'
import { useLibrary } from '../support/action-library.js'
import { mergeGroupEvent, pullRequestEvent } from '../support/github-events.js'

const { openGitHub, check, jarOf } = useLibrary()
const label = 'breaking-change'

describe('on a pull request', () => {
  test.each(['maintainer', 'owner'])('the label counts when %s applied it', async (login) => {
    const github = await openGitHub()
    github.applyLabel(label, login)
    const { status, outputs } = await check('broken', { github })
    expect([status, outputs.level]).toEqual([0, 'major'])
    expect(github.comments[0].body).toContain(login)
    expect(github.checkRuns[0].conclusion).toBe('success')
  })

  test.each(['triager', 'labeler[bot]', null])(
    'it does not when %s did, and the comment says so',
    async (login) => {
      const github = await openGitHub()
      github.applyLabel(label, login)
      expect((await check('broken', { github })).status).toBe(1)
      expect(github.comments[0].body).toContain('does not count')
    },
  )

  test.each([
    ['maintainer', 'triager', 1],
    ['triager', 'maintainer', 0],
  ])(
    'after %s, it is %s who last applied it, among many labels and events',
    async (first, last, expected) => {
      const github = await openGitHub()
      github.applyLabel(label, first)
      github.removeLabel(label, first)
      for (let index = 0; index < 120; index++) github.applyLabel(`area-${index}`, 'owner')
      github.applyLabel(label, last)
      for (let index = 0; index < 120; index++) github.applyLabel(`size-${index}`, first)
      expect((await check('broken', { github })).status).toBe(expected)
    },
  )

  test('a label that only the replayed event has is gone', async () => {
    const github = await openGitHub()
    github.applyLabel(label, 'maintainer')
    github.removeLabel(label, 'maintainer')
    expect((await check('broken', { github, event: pullRequestEvent({ labels: [label] }) })).status).toBe(1)
  })

  test("a label of one's own works, in any case, and with a fork's token", async () => {
    const github = await openGitHub({ permissions: { checks: 'read', pulls: 'read' } })
    github.applyLabel('API: Break', 'maintainer')
    const event = pullRequestEvent({ fromFork: true })
    expect((await check('broken', { github, event, inputs: { 'accept-label': 'api: break' } })).status).toBe(
      0,
    )
  })

  test('a passing fault of GitHub does not lose the acceptance', async () => {
    const github = await openGitHub()
    github.applyLabel(label, 'maintainer')
    github.fail(/list-events/, { status: 502 }, 1)
    github.fail(/permission/, { status: 429, headers: { 'retry-after': '0' } }, 1)
    expect((await check('broken', { github })).status).toBe(0)
  })

  test('a label that cannot be read accepts nothing, and the summary names the permission', async () => {
    const github = await openGitHub({ permissions: { pulls: 'none' } })
    github.applyLabel(label, 'maintainer')
    const { status, summary } = await check('broken', { github })
    expect(status).toBe(1)
    expect(summary).toContain('pull-requests: read')
  })

  test("a proxy's page that says 404 is not taken for an absent label", async () => {
    const github = await openGitHub()
    github.fail(/list-labels/, { status: 404, page: '<html>Not here</html>' })
    const { status, report } = await check('broken', { github })
    expect([status, report.warnings?.join()]).toEqual([
      1,
      expect.stringContaining('HTTP 404 with a web page'),
    ])
  })

  test('it does not excuse a check that could not be made', async () => {
    const github = await openGitHub()
    github.applyLabel(label, 'maintainer')
    expect((await check('broken', { github, inputs: { baseline: '9.9.9' } })).status).toBe(2)
  })
})

describe('commits that are pushed after the label', () => {
  // The stand-in dates a label in the first minutes of 1970.
  const [before, after] = ['1970-01-01T00:00:00Z', '2030-01-01T00:00:00Z']

  test.each([
    ['the push finds the label on', { labels: [label], updatedAt: after }, [], true],
    ['another label starts a run after the push', { action: 'labeled' }, [after], true],
    ['the label comes while the run is under way', { labels: [], updatedAt: before }, [], false],
    ['the label is applied afresh before a re-run', { labels: [label], updatedAt: before }, [], false],
    ['the label starts a second run for the commit', { action: 'labeled' }, [after, before], false],
  ])('where %s', async (_, options, checkSuites, warns) => {
    const github = await openGitHub()
    github.applyLabel(label, 'maintainer')
    github.checkSuites.push(...checkSuites)
    const { status, report } = await check('broken', { github, event: pullRequestEvent(options) })
    const warning = `Commits were pushed after maintainer applied the label "${label}"`
    expect([status, report.warnings?.join().includes(warning)]).toEqual([0, warns])
  })
})

describe('in a merge queue', () => {
  const event = mergeGroupEvent({ lastPull: 3, sha: 'd3' })

  test('the pull request is named by the branch, and only a check run is posted', async () => {
    const github = await openGitHub()
    github.openPull(3)
    github.applyLabel(label, 'maintainer', 3)
    expect((await check('broken', { github, event })).status).toBe(0)
    expect(github.checkRuns).toMatchObject([{ head_sha: 'd3', conclusion: 'success' }])
    expect(github.comments).toEqual([])
  })

  test('the label of the pull request ahead accepts nothing, and its break is part of the base', async () => {
    const github = await openGitHub()
    for (const number of [2, 3]) github.openPull(number)
    github.applyLabel(label, 'maintainer', 2)
    expect((await check('broken', { github, event })).status).toBe(1)
    const inputs = { 'base-jar': await jarOf('broken') }
    expect((await check('broken', { github, event, inputs })).status).toBe(0)
  })
})

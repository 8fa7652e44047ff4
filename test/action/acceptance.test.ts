import { describe, expect, test } from '@jest/globals'
import { useLibrary } from '../support/action-library.js'
import { mergeGroupEvent, pullRequestEvent, queueRef } from '../support/github-events.js'
import type { GitHub } from '../support/github.js'

const { openGitHub, check } = useLibrary()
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

  test('it does not excuse a check that could not be made', async () => {
    const github = await openGitHub()
    github.applyLabel(label, 'maintainer')
    expect((await check('broken', { github, inputs: { baseline: '9.9.9' } })).status).toBe(2)
  })
})

describe('in a merge queue', () => {
  const event = mergeGroupEvent({ lastPull: 3, sha: 'd3' })

  /** Pull requests 2 and 3 are in the group, as commits with these subjects. Number 1 is not. */
  async function queueOf(second: string, third: string): Promise<GitHub> {
    const github = await openGitHub()
    for (const number of [2, 3]) github.openPull(number)
    github.commits.push(
      { sha: 'own', message: 'Quote another (#1)', parents: ['base'] },
      { sha: 'd2', message: second, parents: ['base'] },
      { sha: 'd3', message: third, parents: ['d2', 'own'] },
    )
    return github
  }

  test('the last pull request is named by the branch, and only a check run is posted', async () => {
    const github = await queueOf('Dim', 'Blink')
    github.applyLabel(label, 'maintainer', 3)
    expect((await check('broken', { github, event })).status).toBe(0)
    expect(github.checkRuns).toMatchObject([{ head_sha: 'd3', conclusion: 'success' }])
    expect(github.comments).toEqual([])
  })

  test.each([
    ['merged', 'Merge pull request #2 from acme/dim\n\nDrop dim'],
    ['squashed', 'Drop dim (#2)\n\n* Drop it'],
  ])('an earlier one that is %s is found by its subject', async (_, subject) => {
    const github = await queueOf(subject, 'Blink (#3)')
    github.applyLabel(label, 'maintainer', 2)
    expect((await check('broken', { github, event })).status).toBe(0)
  })

  test('an earlier one that is rebased is found by its queue branch, whatever numbers its subjects hold', async () => {
    const github = await queueOf('Drop dim (#404)', 'Blink')
    github.refs[queueRef(2)] = 'd2'
    github.applyLabel(label, 'maintainer', 2)
    expect((await check('broken', { github, event })).status).toBe(0)
  })

  test('the label of a pull request outside the group accepts nothing', async () => {
    const github = await queueOf('Drop dim (#2)', 'Blink (#3)')
    github.refs[queueRef(1)] = 'behind-in-the-queue'
    github.applyLabel(label, 'maintainer', 1)
    github.applyLabel(label, 'triager', 2)
    expect((await check('broken', { github, event })).status).toBe(1)
  })
})

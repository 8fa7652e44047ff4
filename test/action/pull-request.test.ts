import { describe, expect, test } from '@jest/globals'
import { useLibrary } from '../support/action-library.js'
import { pullRequestEvent } from '../support/github-events.js'

const { openGitHub, check, jarOf } = useLibrary()

describe('the comment', () => {
  test('is updated in place, from any page, and only when it changes', async () => {
    const github = await openGitHub()
    for (let index = 0; index < 230; index++) github.addComment(index % 50 ? 'reviewer' : null, 'Nice')
    await check('broken', { github })
    const { id, body } = github.comments[230]
    await check('broken', { github })
    expect(github.count('issues/update-comment')).toBe(0)
    await check('released', { github })
    expect(github.comments.slice(230)).toMatchObject([
      { id, body: expect.stringContaining('No API changes') },
    ])
    expect(body).toContain('major')
  })

  test("leaves alone other people's and other apps' copies, and quotations", async () => {
    const github = await openGitHub()
    await check('broken', { github })
    const [{ body }] = github.comments.splice(0)
    github.addComment('stranger', body)
    github.addComment('other-app[bot]', body)
    github.addComment('github-actions[bot]', `> ${body}`)
    await check('released', { github })
    expect(github.comments.map((comment) => comment.body)).toEqual([
      body,
      body,
      `> ${body}`,
      expect.stringContaining('No API changes'),
    ])
  })

  test.each(['release-robot', 'acme-app[bot]'])("is found again when the token is %s's", async (login) => {
    const github = await openGitHub({ login })
    await check('broken', { github })
    const [{ id }] = github.comments
    await check('released', { github })
    expect(github.comments).toMatchObject([{ id, body: expect.stringContaining('No API changes') }])
  })

  test('is one again after two runs have each posted their own', async () => {
    const github = await openGitHub()
    await check('broken', { github })
    github.addComment('github-actions[bot]', github.comments[0].body)
    await check('released', { github })
    expect(github.comments).toMatchObject([{ body: expect.stringContaining('No API changes') }])
  })

  test('is posted anew if it is deleted just before the update', async () => {
    const github = await openGitHub()
    await check('broken', { github })
    github.fail(/update-comment/, { status: 404 })
    await check('released', { github })
    expect(github.comments).toMatchObject([{ body: expect.stringContaining('No API changes') }])
  })

  test('belongs to one use of the action', async () => {
    const github = await openGitHub()
    const uses = [{}, { 'check-name': 'API --> strict' }, { 'working-directory': 'lib' }, { modules: 'lamp' }]
    for (const inputs of uses) await check('broken', { github, inputs })
    await check('released', { github, inputs: { 'working-directory': './lib/' } })
    expect(github.comments.map(({ body }) => body.includes('dim(int'))).toEqual([true, true, false, true])
  })

  test('on-change is silent until there is a change, and leaves no stale failure', async () => {
    const github = await openGitHub()
    const step = { github, inputs: { comment: 'on-change' } }
    await check('released', step)
    await check('broken', { github, inputs: { ...step.inputs, 'base-jar': await jarOf('broken') } })
    expect(github.comments).toEqual([])
    await check('broken', step)
    expect(github.comments).toMatchObject([{ body: expect.stringContaining('dim(int') }])
    await check('released', step)
    expect(github.comments).toMatchObject([{ body: expect.stringContaining('No API changes') }])
  })

  test('never, with no check run either, asks nothing of GitHub', async () => {
    const github = await openGitHub()
    const { status } = await check('added', { github, inputs: { comment: 'never', 'check-run': 'false' } })
    expect(status).toBe(0)
    expect(github.requests).toEqual([])
  })
})

test('a late run for an older commit posts its check run, and replaces no newer verdict', async () => {
  const github = await openGitHub()
  const inputs = { 'semver-label': 'true' }
  await check('added', { github, inputs })
  const [{ body }] = github.comments
  const older = '0'.repeat(40)
  const { status } = await check('broken', { github, inputs, event: pullRequestEvent({ headSha: older }) })
  expect(status).toBe(1)
  expect(github.comments).toMatchObject([{ body }])
  expect(github.pulls.get(1)?.labels).toEqual(['semver:minor'])
  expect(github.checkRuns[1]).toMatchObject({ head_sha: older, conclusion: 'failure' })
})

test('the semver label is opt-in, follows the level, and spares other labels', async () => {
  const github = await openGitHub()
  const labels = () => github.pulls.get(1)?.labels
  const inputs = { 'semver-label': 'true' }
  github.applyLabel('bug', 'maintainer')
  await check('broken', { github })
  expect(labels()).toEqual(['bug'])
  await check('broken', { github, inputs })
  expect(labels()).toEqual(['bug', 'semver:major'])
  await check('broken', { github, inputs: { ...inputs, jar: 'gone.jar' } })
  expect(labels()).toEqual(['bug', 'semver:major'])
  await check('released', { github, inputs })
  expect(labels()).toEqual(['bug', 'semver:patch'])
})

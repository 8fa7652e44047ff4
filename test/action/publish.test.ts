import { describe, expect, test } from '@jest/globals'
import { notSelected } from '../../src/build/project.js'
import { useLibrary } from '../support/action-library.js'
import { downloaded, reportRemoving } from '../support/action-reports.js'
import { pullRequestEvent, workflowRunEvent } from '../support/github-events.js'
import { headSha } from '../support/github.js'

const { openGitHub, check, run } = useLibrary()

const core = reportRemoving([], 'com.acme:core', { skipped: [{ name: 'com.acme:spi', reason: notSelected }] })
const spi = reportRemoving(['dim(int)'], 'com.acme:spi')
const shards = {
  'reports/api-core/one.json': core,
  'reports/api-spi/two.json': spi,
  'reports/api-spi/notes.md': '#',
}

describe('shards', () => {
  test.each([
    ['paths', 'reports/api-core/one.json\nreports/api-spi/two.json'],
    ['a glob', 'reports/**/*.json'],
    ['a glob of folders', 'reports/api-*'],
    ['a folder', './reports/'],
    ['patterns that overlap', 'reports\nreports/*/one.json'],
  ])('given as %s become one check run and one comment', async (_, publish) => {
    const github = await openGitHub()
    const inputs = { publish, shards: '2' }
    const { status, report, outputs } = await run({ github, workspace: downloaded(shards), inputs })
    expect([status, outputs.level]).toEqual([1, 'major'])
    expect(report.modules.map(({ name }) => name)).toEqual(['com.acme:core', 'com.acme:spi'])
    expect([github.checkRuns.length, github.comments.length]).toEqual([1, 1])
  })

  test.each([
    ['no report at all', {}, { publish: 'reports' }, 'No report matches "reports"'],
    ['a folder without one', { 'reports/notes.md': '#' }, { publish: 'reports' }, 'No report matches'],
    [
      'a path that is missing',
      { 'a.json': core },
      { publish: 'a.json\nb.json' },
      'No report matches "b.json"',
    ],
    [
      'too few',
      { 'a.json': core },
      { publish: '*.json', shards: '2' },
      '"shards" is 2, but "publish" found 1',
    ],
    [
      'one cut short',
      { 'a.json': core, 'b.json': '{"schemaV' },
      { publish: '*.json' },
      'b.json is not valid JSON',
    ],
    [
      'other JSON',
      { 'a.json': core, 'b.json': { outcome: 'pass' } },
      { publish: '.' },
      'not a jargate report',
    ],
  ])('%s is "could not check"', async (_, files, inputs, cause) => {
    const github = await openGitHub()
    const { status, report } = await run({ github, workspace: downloaded(files), inputs })
    expect(status).toBe(2)
    expect(report.error?.message).toContain(cause)
    expect(github.checkRuns).toMatchObject([{ conclusion: 'failure' }])
  })

  test('a module that no report covers is named, unless their number is known to be right', async () => {
    const github = await openGitHub()
    const summaryOf = async (files: Record<string, object | string>, inputs = {}) =>
      (await run({ github, workspace: downloaded(files), inputs: { publish: '.', ...inputs } })).summary
    expect(await summaryOf({ 'a.json': core })).toMatch(/No report covers.*spi/)
    expect(await summaryOf({ 'a.json': core }, { shards: '1' })).not.toContain('No report covers')
    expect(await summaryOf(shards)).not.toContain('No report covers')
  })
})

describe('under workflow_run', () => {
  const inputs = { publish: 'report.json' }

  test("a fork's report is posted on the pull request that has the run's commit", async () => {
    const fork = await openGitHub({ permissions: { checks: 'read', pulls: 'read' } })
    const first = await check('broken', { github: fork, event: pullRequestEvent({ fromFork: true }) })

    const github = await openGitHub()
    github.openPull(2, '2'.repeat(40), 'stranger:feature')
    github.openPull(3, headSha, 'stranger:feature')
    const { status } = await run({
      github,
      event: workflowRunEvent(),
      inputs: { publish: first.outputs.report },
    })
    expect(status).toBe(1)
    expect(github.comments).toMatchObject([{ issue: 3, body: expect.stringContaining('dim(int percent)') }])
    expect(github.checkRuns).toMatchObject([{ head_sha: headSha, conclusion: 'failure' }])
  })

  test("a branch's report updates the comment of the first workflow", async () => {
    const github = await openGitHub()
    await check('broken', { github })
    const workspace = downloaded({ 'report.json': reportRemoving([]) })
    await run({ github, workspace, event: workflowRunEvent({ fromFork: false }), inputs })
    expect(github.comments).toMatchObject([{ issue: 1, body: expect.stringContaining('No API changes') }])
  })

  test('the report chooses neither the pull request, nor the commit, nor what outputs hold', async () => {
    const github = await openGitHub()
    github.openPull(3, headSha, 'stranger:feature')
    const modules = [{ ...spi.modules[0], nextVersion: '2.0.0; echo\noutcome=pass' }]
    const workspace = downloaded({
      'report.json': { ...spi, modules, pull_request: { number: 1 }, sha: '1' },
    })
    const { outputs } = await run({ github, workspace, event: workflowRunEvent(), inputs })
    expect(outputs).toMatchObject({ outcome: 'fail', 'next-version': '' })
    expect(github.comments).toMatchObject([{ issue: 3 }])
    expect(github.checkRuns).toMatchObject([{ head_sha: headSha }])
  })

  test.each([
    ['a fork that has moved on', workflowRunEvent({ sha: '0'.repeat(40) })],
    ['a branch that has moved on', workflowRunEvent({ fromFork: false, sha: '0'.repeat(40) })],
    ['a push', workflowRunEvent({ fromFork: false, trigger: 'push' })],
  ])('%s gets a check run and no comment', async (_, event) => {
    const github = await openGitHub()
    github.openPull(3, headSha, 'stranger:feature')
    await run({ github, workspace: downloaded({ 'report.json': spi }), event, inputs })
    expect([github.checkRuns.length, github.comments.length]).toEqual([1, 0])
  })
})

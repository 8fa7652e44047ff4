import { describe, expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { lampFile, useLibrary } from '../support/action-library.js'
import { manifest } from '../support/action.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { commitEvent, pullRequestEvent, workflowRunEvent } from '../support/github-events.js'
import { headSha } from '../support/github.js'

const { openGitHub, check, jarOf, run, workspaceWith, repository } = useLibrary()

describe('the verdict', () => {
  test('a break fails, and is told in every place', async () => {
    const github = await openGitHub()
    const { status, outputs, summary, issued, temp, log } = await check('broken', { github })

    expect(status).toBe(1)
    expect(outputs).toEqual({
      outcome: 'fail',
      level: 'major',
      'release-level': 'major',
      'next-version': '2.0.0',
      'baseline-version': '1.4.2',
      report: expect.stringContaining(temp),
      'html-report': expect.stringContaining(temp),
      'release-notes': expect.stringContaining(temp),
    })
    const files = ['release-notes', 'html-report'].map((name) => readFileSync(outputs[name], 'utf8'))
    const texts = [summary, log, ...files, github.comments[0].body]
    for (const text of texts) expect(text).toContain('dim(int')
    expect(github.checkRuns).toMatchObject([
      { name: 'API compatibility', head_sha: headSha, status: 'completed', conclusion: 'failure' },
    ])
    expect(github.checkRuns[0].output.annotations).toMatchObject([
      { path: `src/main/java/${lampFile}`, start_line: 3, annotation_level: 'failure' },
      { path: `src/main/java/${lampFile}`, start_line: 5, annotation_level: 'notice' },
    ])
    expect(issued('error').map(({ data }) => data)).toEqual([github.checkRuns[0].output.title])
    expect(issued('warning')).toEqual([])
  })

  test.each([
    ['released', 'major', 0, 'patch'],
    ['added', 'major', 0, 'minor'],
    ['broken', 'never', 0, 'major'],
  ] as const)('the variant %s under fail-on %s exits with %i', async (variant, failOn, expected, level) => {
    const github = await openGitHub()
    const { status, outputs, issued } = await check(variant, { github, inputs: { 'fail-on': failOn } })
    expect([status, outputs.outcome, outputs.level]).toEqual([expected, 'pass', level])
    expect(github.checkRuns).toMatchObject([{ conclusion: 'success' }])
    expect(issued('error')).toEqual([])
  })

  test('a prebuilt base leaves the pull request only its own changes', async () => {
    const github = await openGitHub()
    const inputs = { 'base-jar': await jarOf('broken') }
    const { status, outputs } = await check('broken', { github, inputs })
    expect(status).toBe(0)
    expect(outputs).toMatchObject({ level: 'patch', 'release-level': 'major', 'next-version': '2.0.0' })
  })

  test('two uses in one job keep their files apart, by name too', async () => {
    const github = await openGitHub()
    const env = { RUNNER_TEMP: tempFolder('temp') }
    const first = await check('broken', { github, env })
    const second = await check('added', { github, env })
    expect(JSON.parse(readFileSync(first.outputs.report, 'utf8')).outcome).toBe('fail')
    expect(basename(first.outputs.report)).not.toBe(basename(second.outputs.report))
    expect(first.outputs['release-notes']).not.toBe(second.outputs['release-notes'])
  })

  test('stands when the summary cannot be written', async () => {
    const github = await openGitHub()
    const { status, issued } = await check('added', {
      github,
      env: { GITHUB_STEP_SUMMARY: tempFolder('folder') },
    })
    expect(status).toBe(0)
    expect(issued('warning')).toMatchObject([{ data: expect.stringContaining('job summary') }])
    expect(github.comments).toHaveLength(1)
  })
})

describe('could not check', () => {
  test.each([
    ['an invalid input', { 'fail-on': 'sometimes' }, 'fail-on'],
    ['a JAR that is not there', { jar: 'gone.jar' }, 'gone.jar'],
  ])('%s gives exit status 2, every output, and a failed check run', async (_, inputs, cause) => {
    const github = await openGitHub()
    const { status, outputs, summary, issued } = await check('released', { github, inputs })
    expect(status).toBe(2)
    expect(Object.keys(outputs)).toEqual(Object.keys(manifest.outputs))
    expect(outputs).toMatchObject({ outcome: 'error', level: '', 'next-version': '' })
    for (const text of [summary, github.comments[0].body, issued('error')[0].data]) {
      expect(text).toContain('Could not check')
      expect(text).toContain(cause)
    }
    expect(github.checkRuns).toMatchObject([{ status: 'completed', conclusion: 'failure' }])
  })

  test('a repository that refuses us is no first release', async () => {
    const github = await openGitHub()
    repository().fail(/metadata/, { status: 403 })
    const { status, summary } = await check('released', { github }).finally(repository().reset)
    expect(status).toBe(2)
    expect(summary).toContain('403')
  })

  test('an event that cannot be read is not taken for a push', async () => {
    const github = await openGitHub()
    const path = join(writeFiles(tempFolder('event'), { 'event.json': '{"pull_req' }), 'event.json')
    const { status, report } = await check('released', { github, env: { GITHUB_EVENT_PATH: path } })
    expect(status).toBe(2)
    expect(report.error?.message).toContain('GITHUB_EVENT_PATH')
    expect(github.requests).toEqual([])
  })
})

describe('events', () => {
  test.each([
    ['a push', commitEvent()],
    ['a tag', commitEvent({ ref: 'refs/tags/v1.5.0' })],
    ['a manual run', commitEvent({ name: 'workflow_dispatch' })],
  ])('%s answers for everything since the release, on its own commit', async (_, event) => {
    const github = await openGitHub()
    const inputs = { 'base-jar': await jarOf('broken'), 'semver-label': 'true' }
    const { status, summary } = await check('broken', { github, event, inputs })
    expect(status).toBe(1)
    expect(summary).not.toContain('breaking-change')
    expect(github.requests.map(({ operation }) => operation)).toEqual(['checks/create'])
    expect(github.checkRuns[0].head_sha).toBe(event.sha)
  })

  const privileged = [pullRequestEvent({ name: 'pull_request_target' }), workflowRunEvent()]

  test.each(privileged)('nothing is built under $name', async (event) => {
    const github = await openGitHub()
    for (const inputs of [{}, { jar: 'lamp.jar', 'build-command': 'echo the-build-ran' }]) {
      const workspace = await workspaceWith('released')
      const { status, log, report } = await run({ github, event, workspace, inputs })
      expect(status).toBe(2)
      expect(report.error?.message).toMatch(new RegExp(`not build under ${event.name}.*secrets`))
      expect(log).not.toContain('the-build-ran')
    }
  })

  test.each(privileged)('a prebuilt JAR is checked under $name', async (event) => {
    const github = await openGitHub()
    expect((await check('broken', { github, event })).status).toBe(1)
    expect(github.checkRuns[0].head_sha).toBe(headSha)
  })
})

// Real Maven builds of depth-1 checkouts.
import { expect, test } from '@jest/globals'
import { lampFile, lampSource, useLibrary } from '../support/action-library.js'
import { mergeGroupEvent, pullRequestEvent } from '../support/github-events.js'
import { mainSources, mavenFiles, pullRequest, runGit } from '../support/maven-project.js'

const { openGitHub, run } = useLibrary()
const lamp = (...methods: string[]) => mainSources({ [lampFile]: lampSource(...methods) })
const released = ['on()', 'dim(int percent)']

async function checkPullRequest(pull: ReturnType<typeof pullRequest>, event = pullRequestEvent(pull)) {
  const github = await openGitHub()
  github.openPull(1, pull.headSha)
  return { github, ...(await run({ github, workspace: pull.directory, event })) }
}

test('with no inputs, it fetches the release, builds, fails, and shows one major and one minor change', async () => {
  const pull = pullRequest({ base: mavenFiles(lamp(...released)), head: lamp('on()', 'blink()') })
  const { status, outputs, report, github, issued } = await checkPullRequest(pull)
  expect(status).toBe(1)
  expect(outputs).toMatchObject({ level: 'major', 'baseline-version': '1.4.2', 'next-version': '2.0.0' })
  expect(report.modules).toMatchObject([{ name: 'com.acme:lamp', version: '1.5.0-SNAPSHOT', warnings: [] }])
  expect(github.comments).toMatchObject([{ body: expect.stringContaining('1 major, 1 minor') }])
  expect(github.checkRuns).toMatchObject([{ head_sha: pull.headSha, conclusion: 'failure' }])
  expect(issued('warning')).toEqual([])
  expect(runGit(pull.directory, 'status', '--porcelain')).toBe('')
})

test("a break that reached main after the event's base is not blamed on it, and lines are the head's", async () => {
  const methods = ['on()', 'a()', 'b()', 'c()']
  const pull = pullRequest({
    base: mavenFiles(lamp('dim(int percent)', ...methods)),
    head: lamp('dim(int percent)', ...methods, 'blink()'),
    laterOnBase: lamp(...methods),
  })
  const event = pullRequestEvent({ ...pull, baseSha: pull.branchPoint })
  const { status, outputs, github } = await checkPullRequest(pull, event)
  expect(status).toBe(0)
  expect(outputs).toMatchObject({ level: 'minor', 'release-level': 'major', 'next-version': '2.0.0' })
  expect(github.comments[0].body).toMatch(/already on.*main/)
  expect(github.checkRuns[0].output.annotations).toMatchObject([
    { title: expect.stringContaining('blink()'), start_line: 9 },
  ])
})

test("a merge group is compared with the event's base, however many merges lie on top of it", async () => {
  const pull = pullRequest({
    base: mavenFiles(lamp(...released)),
    head: { 'README.md': 'Lamp\n' },
    laterOnBase: lamp('on()'),
  })
  const statusFrom = async (baseSha: string) =>
    (await checkPullRequest(pull, mergeGroupEvent({ sha: pull.mergeSha, baseSha }))).status
  expect(await statusFrom(pull.baseSha)).toBe(0)
  expect(await statusFrom(pull.branchPoint)).toBe(1)
})

test('a build that fails is "could not check", in the words of the compiler', async () => {
  const pull = pullRequest({ base: mavenFiles(lamp(...released)), head: lamp('on(Socket socket)') })
  const { status, github, issued } = await checkPullRequest(pull)
  expect(status).toBe(2)
  expect(github.comments[0].body).toMatch(/Could not check[^]*cannot find symbol/)
  expect(issued('error')).toHaveLength(1)
})

import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { lamp, pullRequest, removal } from '../report/samples.js'
import { useLibrary } from '../support/action-library.js'
import { downloaded } from '../support/action-reports.js'
import { writeFiles } from '../support/files.js'
import type { GitHub } from '../support/github.js'

const { openGitHub, check, run, workspaceWith } = useLibrary()

async function build(github: GitHub, script: string, env = {}) {
  const workspace = writeFiles(await workspaceWith('added'), { 'build.cjs': script })
  const inputs = { 'build-command': `"${process.execPath}" build.cjs` }
  return { workspace, ...(await check('added', { github, workspace, inputs, env })) }
}

test("a build's output is shown, and reaches neither commands nor problem matchers", async () => {
  const script = String.raw`
    console.log('::error::from stdout')
    console.error('text ##[warning]from stderr')
    console.log('Lamp.java:3: warning: unchecked\r::notice::after a return')
    process.stdout.write('::add-mask::no line end')`
  const { status, log, commands } = await build(await openGitHub(), script)
  expect(status).toBe(0)
  const names = commands.map(({ name }) => name)
  expect(names).toEqual(['add-mask', 'add-mask', 'group', 'stop-commands', 'endgroup'])
  for (const words of ['from stdout', 'from stderr', 'warning: unchecked', 'no line end'])
    expect(log).toContain(words)
  expect(log).not.toMatch(/^[^:\n]+:\d+: warning: /m)
})

test("the build's environment holds no token, and none of the runner's files", async () => {
  const github = await openGitHub()
  const env = { GITHUB_TOKEN: github.token, AUTHORIZATION: `Bearer ${github.token}`, FLAVOUR: 'jre' }
  const script = `require('fs').writeFileSync('seen.json', JSON.stringify(process.env))`
  const { workspace, commands } = await build(github, script, env)
  const seen = readFileSync(join(workspace, 'seen.json'), 'utf8')
  expect(JSON.parse(seen).FLAVOUR).toBe('jre')
  expect(seen).not.toMatch(/token-of-the-loopback|INPUT_|GITHUB_(OUTPUT|ENV|STEP_SUMMARY)/)
  expect(commands[0]).toMatchObject({ name: 'add-mask', data: github.token })
})

test('a token that a failed build prints is not posted', async () => {
  const github = await openGitHub()
  const script = `console.log('error: refused ${github.token} today'); process.exitCode = 1`
  const { status, outputs, issued } = await build(github, script)
  expect(status).toBe(2)
  expect(issued('error')).toHaveLength(1)
  const posted = [
    github.comments[0].body,
    github.checkRuns[0].output.summary,
    readFileSync(outputs.report, 'utf8'),
  ]
  for (const text of posted) expect(text).toContain('refused *** today')
})

test('names stay text in the log and in annotations', async () => {
  const name = 'a\n::add-mask::b\r::notice::c ##[warning]d'
  const change = removal({
    member: name,
    type: `::group::${name}`,
    location: { path: 'x,line=9::y.java', line: 3 },
  })
  const workspace = downloaded({
    'report.json': pullRequest([lamp([change], { name })], { warnings: [name] }),
  })
  const inputs = { publish: 'report.json', 'github-token': '' }
  const { status, commands, log } = await run({ github: await openGitHub(), workspace, inputs })
  expect(status).toBe(1)
  expect(commands.map((command) => command.name)).toEqual(['error', 'error'])
  expect(commands[1].properties).toMatchObject({ file: 'x,line=9::y.java', line: '3' })
  expect(log).not.toContain('##[')
})

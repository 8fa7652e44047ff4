import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import type { Report } from '../../src/model/report.js'
import { tempFolder, writeFiles } from './files.js'
import { pullRequestEvent, type WorkflowEvent } from './github-events.js'
import { repositoryName, type GitHub } from './github.js'
import { projectRoot, runBundle } from './product.js'

export const manifest: {
  inputs: Record<string, { description: string; default?: string }>
  outputs: Record<string, { description: string }>
  runs: { using: string; main: string }
} = parse(readFileSync(join(projectRoot, 'action.yml'), 'utf8'))

export interface Step {
  github: GitHub
  /** The checkout. By default an empty folder. */
  workspace?: string
  event?: WorkflowEvent
  inputs?: Record<string, string>
  /** Laid over the runner's variables. `undefined` removes one. */
  env?: Record<string, string | undefined>
}

export interface Command {
  name: string
  properties: Record<string, string>
  data: string
}

/** Runs dist/index.js as a runner would. Throws if it sends a request that GitHub would refuse. */
export async function runAction({ github, workspace = tempFolder('workspace'), inputs = {}, ...step }: Step) {
  const { event = pullRequestEvent() } = step
  const unknown = Object.keys(inputs).filter((name) => !(name in manifest.inputs))
  if (unknown.length > 0) throw new Error(`action.yml has no input ${unknown.join(', ')}`)
  const variables = Object.entries(manifest.inputs).map(([name, input]) => [
    `INPUT_${name.toUpperCase()}`,
    inputs[name] ?? input.default?.replace('${{ github.token }}', github.token) ?? '',
  ])
  const files = { 'event.json': JSON.stringify(event.payload), output: '', summary: '', env: '' }
  const temp = writeFiles(tempFolder('runner'), files)
  const env = {
    ...Object.fromEntries(variables),
    ACTIONS_RUNTIME_TOKEN: 'token-of-the-loopback-runner',
    GITHUB_ACTIONS: 'true',
    GITHUB_API_URL: github.apiUrl,
    GITHUB_ENV: join(temp, 'env'),
    GITHUB_EVENT_NAME: event.name,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_OUTPUT: join(temp, 'output'),
    GITHUB_REPOSITORY: repositoryName,
    GITHUB_RUN_ID: '4711',
    GITHUB_SERVER_URL: github.serverUrl,
    GITHUB_SHA: event.sha,
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_WORKSPACE: workspace,
    RUNNER_TEMP: temp,
    ...step.env,
  }
  const { status, stdout, stderr } = await runBundle('index.js', [], { cwd: workspace, env })
  if (github.violations.length > 0) throw new Error(`GitHub would refuse:\n${github.violations.join('\n')}`)

  const summary = readFileSync(join(temp, 'summary'), 'utf8')
  if (Buffer.byteLength(summary) > 2 ** 20)
    throw new Error('A runner would drop this job summary for its size')
  const assignments = readFileSync(join(temp, 'output'), 'utf8').matchAll(
    /^(.+?)<<(.+)\r?\n([^]*?)\r?\n\2$/gm,
  )
  const outputs: Record<string, string> = Object.fromEntries(
    [...assignments].map(([, name, , value]) => [name, value]),
  )
  if (!outputs.report) throw new Error(`The action wrote no outputs:\n${stdout}${stderr}`)
  const report: Report = JSON.parse(readFileSync(outputs.report, 'utf8'))
  const commands = [stdout, stderr].flatMap(commandsIn)
  const issued = (name: string) => commands.filter((command) => command.name === name)
  return { status, log: stdout + stderr, commands, issued, outputs, summary, report, temp }
}

/** The commands that a runner would obey: `::name::` at the start of a line and `##[name]` anywhere. */
function commandsIn(log: string): Command[] {
  const decode = (text: string) => text.replace(/%(25|0D|0A|3A|2C)/g, decodeURIComponent)
  const commands: Command[] = []
  let resumeAt: string | undefined
  for (const line of log.split(/\r\n?|\n/)) {
    const match = /^\s*::(\S+?)(?: (.*?))?::(.*)$/s.exec(line) ?? /##\[(\S+?)(?: (.*?))?\](.*)$/s.exec(line)
    if (!match) continue
    const [, name, list = '', data] = match
    if (resumeAt !== undefined) {
      if (name === resumeAt) resumeAt = undefined
      continue
    }
    if (name === 'stop-commands') resumeAt = data
    const properties = [...list.matchAll(/(\w+)=([^,]*)/g)].map(([, key, value]) => [key, decode(value)])
    commands.push({ name, properties: Object.fromEntries(properties), data: decode(data) })
  }
  return commands
}

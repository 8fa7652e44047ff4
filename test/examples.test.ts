import { describe, expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { parse } from 'yaml'
import { findActionlint } from '../scripts/actionlint.js'
import { readInputs } from '../src/action/inputs.js'
import { readArguments } from '../src/cli/arguments.js'
import { buildProject } from '../src/build/build.js'
import { findFiles } from '../src/build/prebuilt/glob.js'
import { buildOptions } from './build/options.js'
import { tempFolder, writeFiles } from './support/files.js'
import { projectRoot } from './support/product.js'

const action = parse(readFileSync(join(projectRoot, 'action.yml'), 'utf8'))

function textsOf(...globs: string[]) {
  return globs
    .flatMap((glob) => findFiles(projectRoot, glob))
    .map((path) => [relative(projectRoot, path), readFileSync(path, 'utf8')] as const)
}

interface Step {
  uses: string
  id?: string
  with?: Record<string, string>
}

/** The uses of this action, in a workflow or in a fragment of one. */
function stepsIn(node: unknown): Step[] {
  if (typeof node !== 'object' || node === null) return []
  if ('uses' in node) return /jargate|^\.\/?$/.test(String(node.uses)) ? [node as Step] : []
  return Object.values(node).flatMap(stepsIn)
}

function mistakesIn(text: string) {
  // As the runner does, this reads every value as a string.
  return stepsIn(parse(text, { schema: 'failsafe' })).flatMap((step) => {
    const inputs = Object.entries(step.with ?? {})
    const literal = inputs.filter(([, value]) => !value.includes('${{'))
    const { mistake } = readInputs(
      Object.fromEntries(literal.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
    )
    const outputs = [...text.matchAll(/steps\.([\w-]+)\.outputs\.([\w-]+)/g)].filter(
      ([, id]) => id === step.id,
    )
    return [
      ...(['OWNER/jargate@v1', './', '.'].includes(step.uses) ? [] : [`uses ${step.uses}`]),
      ...inputs.flatMap(([name]) => (name in action.inputs ? [] : `no input ${name}`)),
      ...outputs.flatMap(([, , name]) => (name in action.outputs ? [] : `no output ${name}`)),
      ...(mistake ? [mistake.message] : []),
    ]
  })
}

describe('agrees with action.yml:', () => {
  test.each(textsOf('examples/*.yml', '.github/workflows/*.{yml,yaml}'))('%s', (_, text) => {
    expect(mistakesIn(text)).toEqual([])
    expect(parse(text)).toMatchObject({ on: expect.anything(), jobs: expect.anything() })
  })

  test.each(textsOf('*.md', 'docs/*.md'))('the workflows in %s', (_, text) => {
    const blocks = [...text.matchAll(/^```ya?ml\n(.*?)^```/gms)].map(([, block]) => block)
    expect(blocks.filter((block) => block.includes('uses:')).flatMap(mistakesIn)).toEqual([])
  })
})

describe('actionlint', () => {
  function faultsIn(text: string, path: string) {
    // It would also run these two linters, but only on machines that have them.
    const flags = ['-shellcheck=', '-pyflakes=', '-format', '{{json .}}', '-stdin-filename', path, '-']
    const { stdout } = spawnSync(findActionlint(), flags, { input: text, encoding: 'utf8' })
    return JSON.parse(stdout).map(({ line, message }) => `${path}:${line}: ${message}`)
  }

  test.each(textsOf('examples/*.yml', '.github/workflows/*.{yml,yaml}'))('passes %s', (path, text) => {
    expect(faultsIn(text, path)).toEqual([])
  })

  test("passes the README's workflow, and not with a misspelt key", () => {
    const readme = readFileSync(join(projectRoot, 'README.md'), 'utf8')
    const workflow = /^```yaml\n(.*?)^```/ms.exec(readme)?.[1] ?? ''
    expect(faultsIn(workflow, 'api.yml')).toEqual([])
    expect(faultsIn(workflow.replace('runs-on', 'run-on'), 'api.yml')).not.toEqual([])
  })
})

test('a wrong name, input, value or output is found', () => {
  const steps = `
    - { uses: OWNER/jargate@v2, id: gate, with: { jars: a.jar, fail-on: patch } }
    - run: echo \${{ steps.gate.outputs.verdict }} \${{ steps.other.outputs.anything }}`
  expect(mistakesIn(steps)).toEqual([
    'uses OWNER/jargate@v2',
    'no input jars',
    'no output verdict',
    expect.stringContaining('"fail-on"'),
  ])
})

test.each(textsOf('examples/*.yml'))('%s uses the action, or the command with sound options', (_, text) => {
  const command = /^ *jargate (diff[^>]*)/m.exec(text)?.[1]
  const mistake = command && readArguments(command.split(/[\s\\]+/).filter(Boolean)).mistake
  expect(mistake).toBeUndefined()
  expect(command ?? stepsIn(parse(text))[0]).toBeDefined()
})

test('the examples that come in parts fit together', () => {
  const [matrix, check, publish] = ['matrix', 'forks-check', 'forks-publish'].map((name) =>
    parse(readFileSync(join(projectRoot, `examples/${name}.yml`), 'utf8')),
  )
  expect(matrix.jobs.api.steps.at(-1).with.shards).toBe(matrix.jobs.shard.strategy.matrix.modules.length)
  expect(publish.on.workflow_run.workflows).toEqual([check.name])
  expect(publish.jobs.post.steps[0].with.name).toBe(check.jobs.api.steps.at(-1).with.name)
})

test('examples/lamp builds', async () => {
  const directory = writeFiles(tempFolder('lamp'), { '.mvn/maven.config': '--offline' })
  cpSync(join(projectRoot, 'examples/lamp'), directory, { recursive: true })
  const { modules } = await buildProject(buildOptions(directory))
  expect(modules).toMatchObject([{ group: 'com.example', artifact: 'lamp' }])
})

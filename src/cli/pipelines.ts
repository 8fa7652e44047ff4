// Turns flags into the options of the two pipelines.
import { resolve } from 'node:path'
import { diffLibraries, type EditionSpec } from '../check/compare/diff.js'
import type { BaseOptions, GateOptions } from '../check/options.js'
import { expandPathLists } from '../check/paths.js'
import type { Report } from '../model/report.js'
import { allOf, choiceOf, valueOf, type Arguments } from './arguments.js'
import { failOnChoices, type FlagName } from './commands.js'
import { stderr } from './terminal.js'

export function runDiff(args: Arguments): Promise<Report> {
  const options = gateOptions(args)
  const paths = (flag: FlagName) => expandPathLists(allOf(args, flag), options.directory, `--${flag}`)
  const [old = '', current = ''] = args.operands
  const edition = (side: 'old' | 'new', name: string): EditionSpec => ({
    name,
    classpath: [...paths(`${side}-classpath`), ...paths('classpath')],
    sources: paths(`${side}-sources`),
  })
  return diffLibraries(edition('old', old), edition('new', current), options)
}

export async function runCheck(args: Arguments): Promise<Report> {
  const { checkProject } = await import('../check/project.js')
  return checkProject({
    ...gateOptions(args),
    workspace: process.cwd(),
    buildCommand: valueOf(args, 'build-command'),
    jars: allOf(args, 'jar'),
    classpath: allOf(args, 'classpath'),
    artifact: valueOf(args, 'artifact'),
    modules: allOf(args, 'modules').flatMap((list) => list.split(',').flatMap((name) => name.trim() || [])),
    baseline: valueOf(args, 'baseline'),
    base: baseOptions(args),
  })
}

function gateOptions(args: Arguments): GateOptions {
  return {
    directory: resolve(valueOf(args, 'working-directory') ?? '.'),
    repositories: allOf(args, 'repository'),
    preset: valueOf(args, 'preset'),
    config: valueOf(args, 'config'),
    failOn: choiceOf(args, 'fail-on', failOnChoices),
    env: process.env,
    progress: stderr,
  }
}

function baseOptions(args: Arguments): BaseOptions | undefined {
  const [revision, jars] = [valueOf(args, 'base'), allOf(args, 'base-jar')]
  if (revision === undefined && jars.length === 0) return undefined
  // A bare hash would give way to the first parent of a merge commit.
  const sha = revision?.replace(/^[\da-f]{40,}$/i, '$&^0')
  return { branch: revision ?? 'the base', sha, jars }
}

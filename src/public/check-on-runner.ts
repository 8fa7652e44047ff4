import type { BaseOptions, CheckOptions as PipelineOptions } from '../check/options.js'
import { checkProject } from '../check/project.js'
import type { Report } from '../model/report.js'
import type { CheckOptions } from './options.js'
import { listOf, readOptions, type OwnShapes } from './read-options.js'

/** What only a GitHub runner knows. */
export interface RunnerFacts extends Pick<PipelineOptions, 'workspace' | 'branches' | 'acceptedBy'> {
  readonly base?: BaseOptions | undefined
}

const shapes: OwnShapes<CheckOptions> = {
  prove: 'flag',
  dependents: 'list',
  buildCommand: 'text',
  fullBuild: 'flag',
  buildTimeout: 'count',
  jars: 'list',
  classpath: 'list',
  artifact: 'text',
  modules: 'list',
  baseline: 'text',
  base: 'text',
  baseJars: 'list',
}

/** The package's `check`, with what the action can add to it. */
export function checkOnRunner(options: CheckOptions, facts: RunnerFacts): Promise<Report> {
  return checkProject({
    ...readOptions(options, shapes),
    workspace: process.cwd(),
    prove: options.prove,
    dependents: listOf(options.dependents),
    buildCommand: options.buildCommand,
    fullBuild: options.fullBuild,
    buildTimeout: options.buildTimeout,
    jars: listOf(options.jars),
    classpath: listOf(options.classpath),
    artifact: options.artifact,
    modules: listOf(options.modules).flatMap((list) => list.split(',').flatMap((name) => name.trim() || [])),
    baseline: options.baseline,
    base: baseOf(options),
    ...facts,
  })
}

function baseOf({ base, baseJars }: CheckOptions): BaseOptions | undefined {
  const jars = listOf(baseJars)
  if (base === undefined && jars.length === 0) return undefined
  // A full hash is taken for an event's base, which a merge commit's parent replaces. With ^0 it is a plain revision.
  const sha = base?.replace(/^[\da-f]{40,}$/i, '$&^0')
  return { branch: base ?? 'the base', sha, jars }
}

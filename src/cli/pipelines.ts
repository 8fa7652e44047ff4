// Turns flags into calls of the package's own `diff` and `check`.
import type { Report } from '../model/report.js'
import { check } from '../public/check.js'
import { diff } from '../public/diff.js'
import type { CommonOptions } from '../public/options.js'
import { allOf, choiceOf, countOf, valueOf, type Arguments } from './arguments.js'
import { failOnChoices } from './commands.js'
import { stderr } from './terminal.js'

export function runDiff(args: Arguments): Promise<Report> {
  const [old = '', current = ''] = args.operands
  return diff(old, current, {
    ...commonOptions(args),
    ...evidenceOptions(args),
    onlyUsed: args.values.has('only-used'),
    classpath: allOf(args, 'classpath'),
    oldClasspath: allOf(args, 'old-classpath'),
    newClasspath: allOf(args, 'new-classpath'),
    oldSources: allOf(args, 'old-sources'),
    newSources: allOf(args, 'new-sources'),
  })
}

export function runCheck(args: Arguments): Promise<Report> {
  return check({
    ...commonOptions(args),
    ...evidenceOptions(args),
    buildCommand: valueOf(args, 'build-command'),
    fullBuild: args.values.has('full-build'),
    buildTimeout: countOf(args, 'build-timeout'),
    jars: allOf(args, 'jar'),
    classpath: allOf(args, 'classpath'),
    artifact: valueOf(args, 'artifact'),
    modules: allOf(args, 'modules'),
    baseline: valueOf(args, 'baseline'),
    base: valueOf(args, 'base'),
    baseJars: allOf(args, 'base-jar'),
  })
}

function evidenceOptions(args: Arguments) {
  return { prove: args.values.has('prove'), dependents: allOf(args, 'dependent') }
}

export function commonOptions(args: Arguments): CommonOptions {
  return {
    directory: valueOf(args, 'working-directory'),
    repositories: allOf(args, 'repository'),
    preset: valueOf(args, 'preset'),
    config: valueOf(args, 'config'),
    failOn: choiceOf(args, 'fail-on', failOnChoices),
    progress: stderr,
  }
}

import { packageOf } from '../classfile/names.js'
import { moduleAdded, moduleRemoved } from '../diff/rules/release/modules.js'
import type { Change, Violation } from '../model/report.js'
import { applyAcceptEntries, type JudgedModule } from './accept.js'
import type { OtherModule } from './conventions/convention.js'
import { splitPackages } from './conventions/packages.js'
import { gradeUnder, wholeJar } from './grade.js'
import type { Policy } from './config/policy.js'

interface WholeModule {
  readonly name: string
  /** The version that the build declares. */
  readonly version?: string
  readonly policy: Policy
}

/** A module without a release, in a project that has one. `modules` are all of the build's, this one included. */
export function judgeAddedModule({
  name,
  version,
  policy,
  modules,
}: WholeModule & { readonly modules?: () => readonly OtherModule[] }): JudgedModule {
  const { level, reason } = gradeUnder(wholeJar, moduleAdded.id, 'minor', policy)
  const change: Change = {
    rule: moduleAdded.id,
    subject: name,
    breaks: [],
    level,
    nature: 'addition',
    reason,
  }
  const violations = modules && splitByNewModule(name, policy, modules)
  return applyAcceptEntries(policy, { name, version, level, changes: [change], violations, warnings: [] })
}

function splitByNewModule(
  name: string,
  policy: Policy,
  modules: () => readonly OtherModule[],
): Violation[] | undefined {
  const convention = 'no-split-package'
  const severity = policy.conventions.get(convention)?.severity ?? 'off'
  if (severity === 'off') return undefined
  const all = modules()
  const packages = all.find((module) => module.name === name)?.classNames.map(packageOf) ?? []
  return splitPackages(packages, name, all).map(({ message }) => ({ convention, severity, message }))
}

/** A module of the last release that the build no longer publishes. */
export function judgeRemovedModule({
  name,
  version,
  policy,
  baselineVersion,
}: WholeModule & { readonly baselineVersion: string }): JudgedModule {
  const { level, reason } = gradeUnder(wholeJar, moduleRemoved.id, 'major', policy)
  const change: Change = {
    rule: moduleRemoved.id,
    subject: name,
    breaks: ['binary', 'source'],
    level,
    nature: 'break',
    reason,
  }
  return applyAcceptEntries(policy, {
    name,
    baselineVersion,
    version,
    level,
    changes: [change],
    warnings: [],
  })
}

import type { Change } from '../report/model.js'
import { applyAcceptEntries, type JudgedModule } from './accept.js'
import { gradeUnder, wholeJar } from './grade.js'
import type { Policy } from './policy.js'

interface WholeModule {
  readonly name: string
  /** The version that the build declares. */
  readonly version?: string
  readonly policy: Policy
}

/** A module without a release, in a project that has one. */
export function judgeAddedModule({ name, version, policy }: WholeModule): JudgedModule {
  const { level, reason } = gradeUnder(wholeJar, 'module-added', 'minor', policy)
  const change: Change = {
    rule: 'module-added',
    subject: name,
    breaks: [],
    level,
    nature: 'addition',
    reason,
  }
  return applyAcceptEntries(policy, { name, version, level, changes: [change], warnings: [] })
}

/** A module of the last release that the build no longer publishes. */
export function judgeRemovedModule({
  name,
  version,
  policy,
  baselineVersion,
}: WholeModule & { readonly baselineVersion: string }): JudgedModule {
  const { level, reason } = gradeUnder(wholeJar, 'module-removed', 'major', policy)
  const change: Change = {
    rule: 'module-removed',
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

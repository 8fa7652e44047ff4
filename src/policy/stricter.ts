// A pull request that edits the policy is judged by both: it can tighten the rules for itself, but not loosen them.
import { highest, reaches } from '../model/level.js'
import type { Violation } from '../model/report.js'
import type { JudgedModule } from './accept.js'
import type { JudgedChange } from './changes.js'
import type { Policy } from './config/policy.js'
import { changeKey, typesOf } from './in-base.js'

/** The settings that decide what blocks. The accept entries are the pull request's own. */
export function stricterGate(own: Policy, base: Policy): Policy {
  return {
    ...own,
    sharedVersion: own.sharedVersion || base.sharedVersion,
    acceptInPatch: own.acceptInPatch && base.acceptInPatch,
  }
}

/** Each change at the higher of its two levels. Both modules must be the same comparison, judged by two policies. */
export function stricterOf(own: JudgedModule, base: JudgedModule): JudgedModule {
  const changes = [...own.changes]
  // Each policy shows a change on the type where it weighs most, which need not be the same one.
  const keysOf = (change: JudgedChange) => typesOf(change).map((type) => changeKey(change, type))
  const positions = new Map(
    changes.flatMap((change, index) => keysOf(change).map((key) => [key, index] as const)),
  )
  for (const change of base.changes) {
    const index = keysOf(change).flatMap((key) => positions.get(key) ?? [])[0] ?? changes.length
    const known = changes[index]
    if (!known || !reaches(known.level, change.level)) changes[index] = change
  }
  return {
    ...own,
    level: highest(changes.map(({ level }) => level)),
    changes,
    violations: worstViolations([...(own.violations ?? []), ...(base.violations ?? [])]),
    warnings: [...new Set([...own.warnings, ...base.warnings])],
  }
}

function worstViolations(all: readonly Violation[]): Violation[] | undefined {
  const worst = new Map<string, Violation>()
  for (const violation of all) {
    const key = JSON.stringify([violation.convention, violation.type, violation.member, violation.message])
    if (worst.get(key)?.severity !== 'error') worst.set(key, violation)
  }
  return worst.size > 0 ? [...worst.values()] : undefined
}

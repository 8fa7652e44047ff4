import { traitsOf } from '../diff/catalogue.js'
import { reaches } from '../model/level.js'
import type { Change, ModuleReport, Violation } from '../model/report.js'
import { compareNumbers, parseVersion } from '../version/parse.js'
import { allowedIn, type JudgedModule } from './accept.js'
import type { JudgedChange } from './changes.js'

/** Whether knowing the base could change the module's level or verdict. If not, the base need not be built. */
export function baseCanMatter(head: ModuleReport): boolean {
  return (
    head.changes.some(({ level }) => level !== 'patch') ||
    (head.violations ?? []).some(({ severity }) => severity === 'error')
  )
}

/** Marks what the base branch has already. Both must be judged against the same release, by the same policy. */
export function markInBase<Head extends JudgedModule>(head: Head, base: JudgedModule): Head {
  const counterpartOf = counterparts(base.changes)
  const [now, before] = [parseVersion(head.version ?? ''), parseVersion(base.version ?? '')]
  const isRaised = now.numbers.length > 0 && compareNumbers(now, before) > 0
  const isUncovered = ({ level }: Change) =>
    !isRaised && reaches(allowedIn(base), level) && !reaches(allowedIn(head), level)
  const verb = now.numbers.length > 0 && compareNumbers(now, before) < 0 ? 'lowers' : 'changes'
  const notes = new Set(head.notes)
  const changes = head.changes.map((change) => {
    const earlier = counterpartOf(change)
    // Taking @Beta off a method that the base added makes the same addition weigh more.
    if (!earlier || !reaches(earlier.level, change.level)) return change
    if (!isUncovered(change)) return { ...change, inBase: true }
    notes.add(
      `This pull request ${verb} the version from ${base.version} to ${head.version ?? 'none'}, so it answers for the earlier changes that ${base.version} allowed.`,
    )
    return change
  })
  const known = new Set(base.violations?.map(violationKey))
  const violations = head.violations?.map((each) =>
    known.has(violationKey(each)) ? { ...each, inBase: true } : each,
  )
  return { ...head, changes, violations, notes: notes.size > 0 ? [...notes] : undefined }
}

/** A change is old only if the base shows it on every type on which the pull request does. */
function counterparts(earlier: readonly JudgedChange[]): (change: JudgedChange) => Change | undefined {
  const byKey = new Map<string, Change>()
  const removedTypes = new Map<string | undefined, Change>()
  for (const change of earlier) {
    for (const type of typesOf(change)) {
      for (const key of partKeys(change, type)) byKey.set(key, change)
      if (change.leavesApi && change.member === undefined) removedTypes.set(type, change)
    }
  }
  return (change) => {
    const found = typesOf(change).flatMap((type) =>
      partKeys(change, type).map((key) => {
        const same = byKey.get(key)
        if (same && change.breaks.every((kind) => same.breaks.includes(kind))) return same
        // Bringing back part of a removed type breaks nobody anew.
        return change.breaks.length > 0 ? removedTypes.get(type) : undefined
      }),
    )
    return found.includes(undefined) ? undefined : found[0]
  }
}

function partKeys(change: JudgedChange, type: string | undefined): string[] {
  const { rule, subject, release, parts } = change
  return parts?.map((part) => JSON.stringify([rule, subject, release, part])) ?? [changeKey(change, type)]
}

export function typesOf({ type, alsoIn = [] }: Change): (string | undefined)[] {
  return [type, ...alsoIn]
}

/** Equal for the same change in two branches. Hiding a member and deleting it are the same to a client. */
export function changeKey(change: JudgedChange, type: string | undefined): string {
  if (change.leavesApi) return JSON.stringify([type, change.member, change.release])
  const result = traitsOf(change.rule).ignoresRestOfDeclaration ? undefined : change.signatureAfter
  return JSON.stringify([
    change.rule,
    type,
    change.member,
    change.subject,
    change.release,
    change.detail,
    result,
  ])
}

function violationKey({ convention, severity, type, member, message }: Violation): string {
  return JSON.stringify([convention, severity, type, member, message])
}

import { traitsOf } from '../diff/catalogue.js'
import { reaches, type Level } from '../model/level.js'
import type { Change, ModuleReport, Violation } from '../model/report.js'
import { allowedLevel } from '../version/bump.js'
import type { JudgedModule } from './accept.js'
import type { JudgedChange } from './changes.js'

/** Whether knowing the base could change the module's level or verdict. If not, the base need not be built. */
export function baseCanMatter(head: ModuleReport): boolean {
  return (
    head.changes.some(({ level }) => level !== 'patch') ||
    (head.violations ?? []).some(({ severity }) => severity === 'error')
  )
}

/** Marks what the base branch has already. Both are judged against the same release, each by its own policy. */
export function markInBase<Head extends JudgedModule>(head: Head, base: JudgedModule): Head {
  const counterpartOf = counterparts(base.changes)
  const [allowedNow, allowedBefore] = [allowedIn(head), allowedIn(base)]
  const isUncovered = ({ level }: Change) => reaches(allowedBefore, level) && !reaches(allowedNow, level)
  const notes = new Set(head.notes)
  const changes = head.changes.map((change) => {
    const earlier = counterpartOf(change)
    if (!earlier) return change
    if (isUncovered(change) && !change.accepted) {
      notes.add(
        `This pull request lowers the version from ${base.version} to ${head.version}, so it answers for the earlier changes that ${base.version} allowed.`,
      )
    } else if (
      !reaches(earlier.level, change.level) ||
      (earlier.accepted && !change.accepted && !reaches(allowedNow, change.level))
    ) {
      notes.add(
        'This pull request answers for earlier changes too, since they are no longer accepted or exempt.',
      )
    } else return { ...change, inBase: true }
    return change
  })
  const known = new Set(base.violations?.map(violationKey))
  const violations = head.violations?.map((each) =>
    known.has(violationKey(each)) ? { ...each, inBase: true } : each,
  )
  return { ...head, changes, violations, notes: notes.size > 0 ? [...notes] : undefined }
}

function allowedIn({ baselineVersion, version }: ModuleReport): Level {
  return baselineVersion === undefined ? 'patch' : allowedLevel(baselineVersion, version)
}

/** A change is old only if the base shows it on every type on which the pull request does. */
function counterparts(earlier: readonly JudgedChange[]): (change: JudgedChange) => Change | undefined {
  const byKey = new Map<string, Change>()
  const removedTypes = new Map<string | undefined, Change>()
  for (const change of earlier) {
    for (const type of typesOf(change)) {
      byKey.set(changeKey(change, type), change)
      if (change.leavesApi && change.member === undefined) removedTypes.set(type, change)
    }
  }
  return (change) => {
    const found = typesOf(change).map((type) => {
      const same = byKey.get(changeKey(change, type))
      if (same && change.breaks.every((kind) => same.breaks.includes(kind))) return same
      // Bringing back part of a removed type breaks nobody anew.
      return change.breaks.length > 0 ? removedTypes.get(type) : undefined
    })
    return found.includes(undefined) ? undefined : found[0]
  }
}

function typesOf({ type, alsoIn = [] }: Change): (string | undefined)[] {
  return [type, ...alsoIn]
}

/** Equal for the same change in two branches. Hiding a member and deleting it are the same to a client. */
function changeKey(change: JudgedChange, type: string | undefined): string {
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

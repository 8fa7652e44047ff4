import type { Level } from '../model/level.js'
import type { Change, ModuleReport, Violation } from '../model/report.js'
import { allowedLevel } from '../version/bump.js'
import { compareVersions } from '../version/order.js'
import { isSuggestedReason, symbolOf } from './accept-entry.js'
import type { JudgedChange } from './changes.js'
import type { Acceptance, Policy } from './config/policy.js'

/** What a declared version allows after a baseline, and which versions would allow more. */
export interface VersionTerms {
  readonly allows: Level
  /** A level is missing where no version can announce it, or where that version is released already. */
  readonly next: Partial<Record<Level, string>>
}

export interface JudgedModule extends ModuleReport {
  readonly changes: readonly JudgedChange[]
  /** Given where the list of releases is known. Otherwise they follow from the two versions alone. */
  readonly terms?: VersionTerms
  /**
   * What each of the user's entries that found nothing here would warn of. Only an entry that
   * finds nothing in any module is worth a warning, so `decide` reads this and leaves it out of the report.
   */
  readonly unmatched?: readonly { readonly entry: object; readonly warning: string }[]
}

/** The highest level of change that the module's declared version allows. */
export function allowedIn({ terms, baselineVersion, version }: JudgedModule): Level {
  return terms?.allows ?? (baselineVersion === undefined ? 'patch' : allowedLevel(baselineVersion, version))
}

/** Whether the policy forbids accepting a break under the declared version. */
export function refusesBreaks(policy: Policy, module: JudgedModule): boolean {
  if (policy.acceptInPatch || module.baselineVersion === undefined || module.version === undefined)
    return false
  return allowedIn(module) === 'patch'
}

/** Applies the `accept:` entries that were written for this module's baseline. */
export function applyAcceptEntries(policy: Policy, module: JudgedModule): JudgedModule {
  if (policy.accept.length === 0) return module
  const current = policy.accept.filter(
    (entry) => isWrittenFor(entry, module.baselineVersion) && !isSuggestedReason(entry.reason),
  )
  const entries = new Map(current.map((entry) => [keyOf(entry.rule, entry.symbol), entry]))
  const refused = refusesBreaks(policy, module)
  const keyOfChange = (change: Change) => keyOf(change.rule, symbolOf(change))
  const keyOfViolation = (violation: Violation) => keyOf(violation.convention, symbolOf(violation))
  const present = new Set([
    ...module.changes.map(keyOfChange),
    ...(module.violations ?? []).map(keyOfViolation),
  ])
  return {
    ...module,
    changes: module.changes.map((change) => {
      const entry = entries.get(keyOfChange(change))
      return entry && !(refused && change.level === 'major')
        ? { ...change, accepted: { reason: entry.reason } }
        : change
    }),
    violations: module.violations?.filter((violation) => !entries.has(keyOfViolation(violation))),
    unmatched: [
      ...(module.unmatched ?? []),
      ...policy.accept.flatMap((entry) => {
        const problem = problemOf(entry, present.has(keyOf(entry.rule, entry.symbol)), module.baselineVersion)
        return problem
          ? { entry, warning: `${entry.where}: the accept entry for ${entry.symbol} ${problem}` }
          : []
      }),
    ],
  }
}

function isWrittenFor({ baseline }: Acceptance, baselineVersion: string | undefined): boolean {
  if (baseline === undefined || baselineVersion === undefined) return baseline === baselineVersion
  return compareVersions(baseline, baselineVersion) === 0
}

function problemOf(
  entry: Acceptance,
  matches: boolean,
  baselineVersion: string | undefined,
): string | undefined {
  if (isWrittenFor(entry, baselineVersion)) {
    if (!matches) return `matches no ${entry.rule} change. Correct it or remove it.`
    return isSuggestedReason(entry.reason)
      ? 'does not count, since its reason is still the suggested text. Write why the change is intended.'
      : undefined
  }
  if (entry.baseline === undefined) {
    return matches
      ? `does not count, since it names no baseline. Add "baseline: ${baselineVersion}".`
      : `matches no ${entry.rule} change. Correct it or remove it.`
  }
  return baselineVersion === undefined
    ? `does not count: it was written for ${entry.baseline}, and the baseline's version is not known.`
    : `has lapsed: it was written for ${entry.baseline}, and the baseline is ${baselineVersion}. Remove it.`
}

/** People write `Outer.Inner` for `Outer$Inner`, `.` for `#`, and leave out spaces. */
function keyOf(rule: string, symbol: string): string {
  return `${rule.toLowerCase()} ${symbol.replace(/[$#]/g, '.').replace(/\s/g, '')}`
}

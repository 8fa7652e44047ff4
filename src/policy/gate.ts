import { highest, lowest, reaches, type Level } from '../model/level.js'
import type { Change, FailOn, Report } from '../model/report.js'
import { allowedLevel, nextVersion } from '../version/bump.js'
import { compareVersions } from '../version/order.js'
import { allowedIn, refusesBreaks, type JudgedModule } from './accept.js'
import { reported } from './changes.js'
import type { Policy } from './config/policy.js'

/** In `acceptsBreaksFrom`, where the line of releases has no further minor. */
export const noVersion = 'none'

interface Gate {
  readonly policy: Policy
  readonly failOn: FailOn
  /** Who applied the accept label. */
  readonly acceptedBy?: { readonly login: string; readonly label: string }
}

export interface Decision
  extends
    Gate,
    Pick<
      Report,
      'scope' | 'baseBranch' | 'baseCommit' | 'policyFileEdited' | 'policyLoosens' | 'skipped' | 'warnings'
    > {
  readonly modules: readonly JudgedModule[]
}

/** Says what blocks. It is pure and cheap: call it again, with the same judged modules, once the label is known. */
export function decide({ modules, policy, failOn, acceptedBy, ...fields }: Decision): Report {
  const gate = { policy, failOn, acceptedBy }
  const unmatched = unmatchedEverywhere(modules)
  const single = modules.length === 1
  const decided = modules.map((module) => {
    const warnings = single ? [...module.warnings, ...unmatched] : module.warnings
    const {
      terms: _terms,
      unmatched: _unmatched,
      ...report
    } = decideModule(module, releasedWith(module, modules, policy), gate)
    return { ...report, changes: report.changes.map(reported), warnings }
  })
  const warnings = [...(fields.warnings ?? []), ...policy.warnings, ...(single ? [] : unmatched)]
  const blocks = decided.some((module) =>
    [...module.changes, ...(module.violations ?? [])].some((each) => each.blocking),
  )
  return {
    schemaVersion: 1,
    outcome: decided.some(({ error }) => error) ? 'error' : blocks ? 'fail' : 'pass',
    level: highest(decided.map(({ level }) => level)),
    releaseLevel: highest(decided.map(({ releaseLevel, level }) => releaseLevel ?? level)),
    failOn,
    sharedVersion: policy.sharedVersion || undefined,
    policyFile: policy.file,
    ...fields,
    modules: decided,
    warnings: warnings.length > 0 ? warnings : undefined,
  }
}

function unmatchedEverywhere(modules: readonly JudgedModule[]): string[] {
  // A module that could not be checked may be the one that an entry is meant for.
  if (modules.some(({ error }) => error)) return []
  const [first = [], ...others] = modules.flatMap(({ unmatched }) => (unmatched ? [unmatched] : []))
  const elsewhere = others.map((list) => new Set(list.map(({ entry }) => entry)))
  return first
    .filter(({ entry }) => elsewhere.every((entries) => entries.has(entry)))
    .map(({ warning }) => warning)
}

/** The modules whose changes and baselines decide this one's version. */
function releasedWith(
  module: JudgedModule,
  all: readonly JudgedModule[],
  policy: Policy,
): readonly JudgedModule[] {
  if (policy.sharedVersion) return all
  const isNew = module.baselineVersion === undefined && module.changes.length > 0
  return isNew ? all.filter(({ version }) => version === module.version) : [module]
}

/** What the module's version allows, and which come next, after the highest baseline of those it is released with. */
function versionsAfter(module: JudgedModule, together: readonly JudgedModule[]) {
  const leader = [...together, module]
    .filter(({ baselineVersion }) => baselineVersion !== undefined)
    .sort((a, b) => compareVersions(a.baselineVersion ?? '', b.baselineVersion ?? ''))
    .at(-1)
  const baseline = leader?.baselineVersion
  if (!leader || baseline === undefined) return { baseline, allowed: undefined, next: () => undefined }
  const byLeader =
    leader.version === module.version ? allowedIn(leader) : allowedLevel(baseline, module.version)
  return {
    baseline,
    allowed: module.terms ? lowest(module.terms.allows, byLeader) : byLeader,
    next: (level: Level) => (leader.terms ? leader.terms.next[level] : nextVersion(baseline, level)),
  }
}

function decideModule(module: JudgedModule, together: readonly JudgedModule[], gate: Gate): JudgedModule {
  if (module.error) return module
  const { baseline, allowed, next } = versionsAfter(module, together)
  const decideAll = (each: JudgedModule) =>
    each.changes.map((change) =>
      decideChange(change, allowed ?? 'patch', refusesBreaks(gate.policy, each), gate),
    )
  const changes = decideAll(module)
  const needed = highest(
    together.flatMap((each) =>
      (each.name === module.name ? changes : decideAll(each)).map((change) => bumpFor(change, gate.policy)),
    ),
  )
  const isBroken = changes.some(({ blocking, level }) => blocking && level === 'major')
  const isRefused = isBroken && refusesBreaks(gate.policy, module)
  const notes = [...(module.notes ?? [])]
  if (isRefused) {
    notes.push(
      `Under this policy a break can be accepted in a minor release, never in a patch such as ${module.version}.`,
    )
  }
  if (isBroken && /^v?\d/.test(baseline ?? '') && next('major') === undefined) {
    notes.push(
      `No version that follows ${baseline} can announce a break, because the next major version is taken or this numbering has none.`,
    )
  }
  if (next(needed) && baseline?.startsWith('0.') && changes.some(({ level }) => level === 'major')) {
    notes.push('Below 1.0, a break needs the next minor version, and an addition fits a patch.')
  }
  return {
    ...module,
    nextVersion: next(needed),
    acceptsBreaksFrom: isRefused ? (next('minor') ?? noVersion) : undefined,
    level: highest(changes.filter(({ inBase }) => !inBase).map(({ level }) => level)),
    releaseLevel: highest(changes.map(({ level }) => level)),
    allowedLevel: module.version === undefined ? undefined : allowed,
    changes,
    violations: module.violations?.map((violation) =>
      violation.severity === 'error' && !violation.inBase && gate.failOn !== 'never'
        ? { ...violation, blocking: true }
        : violation,
    ),
    notes: notes.length > 0 ? notes : undefined,
  }
}

function decideChange(
  change: Change,
  allowed: Level,
  breaksRefused: boolean,
  { failOn, acceptedBy }: Gate,
): Change {
  const fails = failOn !== 'never' && reaches(change.level, failOn) && !reaches(allowed, change.level)
  if (!fails || change.inBase || change.accepted) return change
  if (!acceptedBy || (breaksRefused && change.level === 'major')) return { ...change, blocking: true }
  return { ...change, accepted: { reason: `the label ${acceptedBy.label}`, by: acceptedBy.login } }
}

/** A policy that accepts breaks in minor releases only ships them there. */
function bumpFor({ level, accepted }: Change, policy: Policy): Level {
  return accepted && level === 'major' && !policy.acceptInPatch ? 'minor' : level
}

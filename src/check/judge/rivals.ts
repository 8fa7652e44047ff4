// Where the evidence leaves open which release the code follows, a break of any of them counts.
import { reaches } from '../../model/level.js'
import { allowedIn, type JudgedModule } from '../../policy/accept.js'
import type { JudgedChange } from '../../policy/changes.js'
import { changeKey, typesOf } from '../../policy/in-base.js'
import type { Baseline } from '../evidence/baseline.js'
import { baselineOf } from '../evidence/planner.js'
import { rivalNote, whyThisBaseline } from '../plan/explain.js'
import type { PlannedRival } from '../plan/module-plan.js'
import { withNotes, withWarnings } from './checkout.js'
import type { ComparedModule } from './result.js'

export interface RivalJudge {
  /** Judges the module against a release, with what the base has already marked as such. */
  readonly against: (baseline: Baseline, rival: PlannedRival) => Promise<JudgedModule>
  /** Compares the base with the pull request; undefined where there is no base. */
  readonly sinceBase: (() => Promise<readonly JudgedChange[]>) | undefined
}

/** The module as judged against the first rival that shows a break which the baseline does not. */
export async function strictestOf(
  own: JudgedModule,
  result: ComparedModule,
  judge: RivalJudge,
): Promise<JudgedModule> {
  const { plan, check, module } = result
  const { sinceBase } = judge
  const rivals = plan.rivals.filter(({ isLikely }) => isLikely || sinceBase)
  const known = new Set(disallowed(own).map(keyOf))
  for (const rival of rivals) {
    // The base of an older line differs from a later release in many ways. A pull request that turns one such
    // difference into another, as by adding an overload, has not broken anything.
    const harmed = rival.reason === 'base' || !sinceBase ? undefined : harmedBy(await sinceBase())
    if (harmed?.size === 0) continue
    const isOwn = (change: JudgedChange) =>
      !harmed || known.has(keyOf(change)) || typesOf(change).some((type) => harmed.has(type))
    const baseline = await baselineOf(check, rival.target, module)
    const judged = await judge.against(baseline, rival)
    const breaks = disallowed(judged)
    if (!breaks.some((change) => isOwn(change) && !known.has(keyOf(change)))) continue

    const shown = new Set(breaks.map(keyOf))
    const changes = [
      ...judged.changes.map((change) =>
        isHarmful(change) && !isOwn(change) ? { ...change, inBase: true } : change,
      ),
      ...disallowed(own).filter((change) => !shown.has(keyOf(change))),
    ]
    const evidence = {
      ...own.evidence,
      repositories: baseline.repositories,
      reason: whyThisBaseline(rival, check.facts.history),
    }
    const warnings = own.warnings.filter((warning) => !judged.warnings.includes(warning))
    return withWarnings(withNotes({ ...judged, changes, evidence }, [rivalNote(rival, plan)]), warnings)
  }
  const untried = plan.rivals.filter((rival) => !rivals.includes(rival)).map(({ target }) => target.version)
  const note = `This code may also follow ${untried.join(' or ')}, but with no base to compare, it is held to ${plan.target.version} alone. If that is wrong, correct the version or set baseline.`
  return withNotes(own, untried.length > 0 ? [note] : [])
}

/** The module's own breaks that its version does not allow. Whether they are accepted comes later. */
function disallowed(module: JudgedModule): JudgedChange[] {
  return module.changes.filter(
    (change) => !change.inBase && isHarmful(change) && !reaches(allowedIn(module), change.level),
  )
}

function isHarmful({ level, breaks }: JudgedChange): boolean {
  return level === 'major' || (level === 'minor' && breaks.length > 0)
}

/** The types that the changes harm, whatever the base's marks say. `undefined` stands for the JAR as a whole. */
function harmedBy(changes: readonly JudgedChange[]): Set<string | undefined> {
  return new Set(changes.filter((change) => change.breaks.length > 0 || isHarmful(change)).flatMap(typesOf))
}

function keyOf(change: JudgedChange): string {
  return changeKey(change, change.type)
}

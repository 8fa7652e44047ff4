// Judges each module of the checkout against the release that its plan names.
import { moduleName, type BuiltModule } from '../../build/project.js'
import type { JudgedModule } from '../../policy/accept.js'
import { messageOf } from '../../support/errors.js'
import type { Progress } from '../../support/progress.js'
import { compareVersions } from '../../version/order.js'
import { hasClasses } from '../compare/edition.js'
import type { Baseline } from '../evidence/baseline.js'
import { baselineOf, planCheck, type FactSources, type PlannedCheck } from '../evidence/planner.js'
import { placeholderNote, whyThisBaseline } from '../plan/explain.js'
import { noHistory } from '../plan/history.js'
import { followsDirectly, planModule, type ModulePlan } from '../plan/module-plan.js'
import { isSameTarget } from '../plan/pins.js'
import {
  judgeAgainstRelease,
  publishedModules,
  withNotes,
  withWarnings,
  type Checkout,
  type Yardstick,
} from './checkout.js'
import { unchecked, type ComparedModule, type ModuleResult } from './result.js'
import { isReleasedAs, noticeSelfComparison, refuseSameFile } from './self-comparison.js'
import { judgeUnreleased, type Unreleased } from './unreleased.js'

export interface HeadSetting {
  readonly sources: FactSources
  readonly yardstick: Yardstick
  readonly isPullRequest: boolean
  /** Why the base's coordinates are not known, if there is a base and they may differ. */
  readonly baseError: unknown
  readonly progress: Progress
}

interface Fetched {
  readonly check: PlannedCheck
  readonly baseline: Baseline | undefined
}

export async function judgeHead(head: Checkout, setting: HeadSetting): Promise<ModuleResult[]> {
  const { sources } = setting
  const modules = publishedModules(head.project)
  const fetching = modules.map((module) => ({ module, fetched: fetchPlanned(module, head, sources) }))
  await Promise.allSettled(fetching.map(({ fetched }) => fetched))
  const results: ModuleResult[] = []
  const unreleased: Unreleased[] = []
  const judge = async (module: BuiltModule, { check, baseline }: Fetched, warnings: string[] = []) => {
    if (!head.project.modules.includes(module) && !hadClasses(module, baseline)) return
    if (!check.plan || !baseline) return void unreleased.push({ module, releases: check.releases })
    const result = await judgeReleased({ module, check, plan: check.plan, baseline }, head, setting)
    results.push({ ...result, judged: withWarnings(result.judged, warnings) })
  }
  // One at a time, so that only one pair of JARs is in memory.
  for (const { module, fetched } of fetching) {
    const name = moduleName(module)
    await fetched
      .then((found) => judge(module, found))
      .catch(async (error: unknown) => {
        // Changing the pin is the remedy for a baseline that is of no use, so that must be able to pass.
        if (isSameTarget(sources.pins.of(name), sources.ownPins.of(name))) throw error
        const own = await fetchPlanned(module, head, { ...sources, pins: sources.ownPins })
        await judge(module, own, [
          `The baseline is as this pull request sets it, because the base's cannot be used. ${messageOf(error)}`,
        ])
      })
      .catch((error: unknown) => results.push(unchecked(name, module.version, error)))
  }
  const all = [...results, ...(await judgeUnreleased(unreleased, results, head, setting))]
  return modules.flatMap((module) => all.filter(({ judged }) => judged.name === moduleName(module)))
}

async function fetchPlanned(module: BuiltModule, head: Checkout, sources: FactSources): Promise<Fetched> {
  const check = await planCheck(module, head.project.modules, sources)
  return { check, baseline: check.plan && (await baselineOf(check, check.plan.target, module)) }
}

type Planned = Omit<ComparedModule, 'kind' | 'judged'>

async function judgeReleased(found: Planned, head: Checkout, setting: HeadSetting): Promise<ComparedModule> {
  const { isPullRequest, progress, yardstick } = setting
  refuseSameFile(found.baseline, found.module)
  const planned = isPullRequest ? found : await beforeOwnRelease(found)
  const { module, baseline } = planned
  progress.step(`Comparing ${moduleName(module)} with ${baseline.version}`)
  const judged = await judgeAgainstRelease(baseline, module, head, yardstick)
  const noticed = noticeSelfComparison(judged, baseline, module, isPullRequest)
  return { ...planned, kind: 'compared', judged: withEvidence(noticed, planned) }
}

/** A run that follows the release of this very JAR, as on a tag, judges it against the release before. */
async function beforeOwnRelease(found: Planned): Promise<Planned> {
  const { module, check, baseline } = found
  if (found.plan.reason === 'pinned' || !isReleasedAs(baseline, module)) return found
  const releases = check.facts.releases.filter((version) => compareVersions(version, baseline.version) < 0)
  const earlier = planModule({ version: module.version, releases, history: noHistory })
  if (!earlier) return found
  const plan: ModulePlan = { ...earlier, reason: 'previous' }
  const note = `This JAR is already released as ${baseline.version}. So as not to compare it with itself, it is compared with ${plan.target.version}.`
  return {
    module,
    plan,
    check: { ...check, notes: [note] },
    baseline: await baselineOf(check, plan.target, module),
  }
}

function withEvidence(judged: JudgedModule, { module, check, plan, baseline }: Planned): JudgedModule {
  const { placeholder, terms } = plan
  const evidence = {
    repositories: baseline.repositories,
    reason: whyThisBaseline(plan, check.facts.history),
    placeholder: placeholder && module.version !== undefined ? true : undefined,
  }
  const notes = placeholder && judged.level !== 'patch' ? [placeholderNote(module.version, placeholder)] : []
  const warnings = followsDirectly(module.version, plan)
    ? []
    : check.releases.failures.map(
        (failure) =>
          `A repository that the build publishes to could not be asked, and may have a later release than ${baseline.version}. ${failure}`,
      )
  return withWarnings(withNotes({ ...judged, terms, evidence }, [...check.notes, ...notes]), warnings)
}

/** The root of a Kotlin Multiplatform project has no classes, and its baseline is the JVM module's. */
function hadClasses(module: BuiltModule, baseline: Baseline | undefined): boolean {
  const isOwn = (baseline?.coordinates ?? module).artifact === module.artifact
  return baseline !== undefined && isOwn && hasClasses(baseline.open().library)
}

import { traitsOf } from '../diff/catalogue.js'
import type { Comparison } from '../diff/finding.js'
import { promiseLowered } from '../diff/rules/release/promises.js'
import { groupBy } from '../support/group-by.js'
import { highest } from '../model/level.js'
import { once } from '../support/memo.js'
import type { LoadSources, SourceIndex } from '../source/index.js'
import { applyAcceptEntries, type JudgedModule } from './accept.js'
import { affectedTypes } from './marks/affected-types.js'
import { changedSources, hasOneSource } from './marks/changed-sources.js'
import { collapse, type Graded } from './changes.js'
import { checkConventions } from './conventions/check.js'
import type { OtherModule } from './conventions/convention.js'
import { grade, type Grading } from './grade.js'
import { forProtectedLanguages } from './languages.js'
import { locateFinding } from './locate.js'
import type { Policy } from './config/policy.js'
import { findingsOfUnlikeHeirs } from './marks/distant-heirs.js'
import { promiseChanges } from './marks/promise-changes.js'
import { gradingOf, readMarks } from './marks/read-marks.js'
import { unmatchedMarks } from './marks/unmatched-marks.js'

export interface ModuleToJudge {
  readonly name: string
  readonly baselineVersion?: string
  /** The declared version. Without one, no bump is allowed. */
  readonly version?: string
  readonly comparison: Comparison
  readonly policy: Policy
  /** Each is called at most once, and only if the policy or `locate` needs it. */
  readonly oldSources: () => Promise<SourceIndex | undefined>
  readonly newSources: () => Promise<SourceIndex | undefined>
  /** Gives changes and violations their place in the new sources. */
  readonly locate?: boolean
  /** The build's other modules, for conventions that span modules. Called only if one of those is on. */
  readonly otherModules?: () => readonly OtherModule[]
}

/** Gives each change the level that the policy asks for. Whether it blocks is for `decide` to say. */
export async function judgeModule(module: ModuleToJudge): Promise<JudgedModule> {
  const { name, baselineVersion, version, comparison, policy } = module
  const [oldSources, newSources] = [loading(module.oldSources), loading(module.newSources)]
  const { grading, warnings, readable } = await readMarks(policy, comparison, oldSources, newSources)
  const touched = [
    ...new Set([...comparison.changedClasses, ...changedSources(grading.old, grading.current)]),
  ]
  const findings = [...comparison.findings, ...findingsOfUnlikeHeirs(comparison, grading)]
  const graded = findings
    .map((finding) => forProtectedLanguages(finding, policy, comparison))
    .map((finding) => ({ finding, ...grade(finding, grading) }))
  const judged = collapse(
    withPromiseChanges(graded, changedPromises(affectedTypes(touched, grading), grading)),
    comparison,
  )
  const conventions = await checkConventions(
    { ...module, ...grading, judged, touched },
    oldSources,
    newSources,
  )
  const sources =
    module.locate && judged.length + conventions.breaches.length > 0 ? await newSources() : undefined
  const changes = judged.map(({ change, finding }) => ({
    ...change,
    location: sources && locateFinding(finding, comparison.new, sources),
  }))
  const violations = conventions.breaches.map(({ violation, finding }) => ({
    ...violation,
    location: sources && locateFinding(finding, comparison.new, sources),
  }))
  return applyAcceptEntries(policy, {
    name,
    baselineVersion,
    version,
    level: highest(changes.map(({ level }) => level)),
    changes,
    violations: violations.length > 0 ? violations : undefined,
    warnings: [...comparison.warnings, ...warnings, ...conventions.warnings],
    unmatched: unmatchedMarks(readable, [grading.old, grading.current]),
  })
}

/** A new opt-in requirement that lowers a promise is one change, and the promise's. */
function withPromiseChanges(graded: readonly Graded[], promised: readonly Graded[]): Graded[] {
  const placeOf = ({ finding }: Graded) => `${finding.old?.type} ${finding.old?.member}`
  const remarked = new Set(promised.filter(({ finding }) => finding.rule === promiseLowered.id).map(placeOf))
  const isRepeat = (each: Graded) => traitsOf(each.finding.rule).lowersPromise && remarked.has(placeOf(each))
  return [...graded.filter((each) => !isRepeat(each)), ...promised]
}

function loading(open: () => Promise<SourceIndex | undefined>): LoadSources {
  return once(async () => (await open())?.load())
}

/**
 * Where only one side has a class's source, its Javadoc marks would look added or removed. So there, sources are
 * ignored.
 */
function changedPromises(touched: readonly string[], grading: Grading): Graded[] {
  const { policy, old, current } = grading
  if (!old.sources && !current.sources) return promiseChanges(touched, grading)
  const isLopsided = (name: string) => !old.sources || !current.sources || hasOneSource(name, old, current)
  const withoutSources = gradingOf(policy, { view: old.view }, { view: current.view })
  return [...groupBy(touched, isLopsided)].flatMap(([lopsided, names]) =>
    promiseChanges(names, lopsided ? withoutSources : grading),
  )
}

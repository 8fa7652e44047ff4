import type { Comparison } from '../diff/finding.js'
import { highest } from '../level.js'
import { once } from '../memo.js'
import type { LoadSources, SourceIndex } from '../source/index.js'
import { plural } from '../text.js'
import { applyAcceptEntries, type JudgedModule } from './accept.js'
import { changedSources, hasOneSource } from './changed-sources.js'
import { collapse, type Graded } from './changes.js'
import type { OtherModule } from './conventions/convention.js'
import { grade, type Grading } from './grade.js'
import { locateFinding } from './locate.js'
import type { Policy } from './policy.js'
import { promiseChanges } from './promise-changes.js'
import { marksOnlyInSource } from './source-needs.js'
import { readStandings } from './standing.js'
import { unmatchedMarks } from './unmatched-marks.js'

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
  const { grading, warnings, blind } = await readMarks(module, oldSources, newSources)
  const touched = [
    ...new Set([...comparison.changedClasses, ...changedSources(grading.old, grading.current)]),
  ]
  const graded = comparison.findings.map((finding) => ({ finding, ...grade(finding, grading) }))
  const judged = collapse([...graded, ...changedPromises(touched, grading)], comparison)
  const conventions = [...policy.conventions.values()].some(({ severity }) => severity !== 'off')
    ? await (
        await import('./conventions/check.js')
      ).checkConventions({ ...module, ...grading, judged, touched }, oldSources, newSources)
    : { breaches: [], warnings: [] }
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
  const checkable = policy.marks.filter(
    ({ kind }) => !blind || (kind !== 'javadoc-tag' && kind !== 'annotation'),
  )
  return applyAcceptEntries(policy, {
    name,
    baselineVersion,
    version,
    level: highest(changes.map(({ level }) => level)),
    changes,
    violations: violations.length > 0 ? violations : undefined,
    warnings: [...comparison.warnings, ...warnings, ...conventions.warnings],
    unmatched: unmatchedMarks(checkable, [grading.old, grading.current]),
  })
}

function loading(open: () => Promise<SourceIndex | undefined>): LoadSources {
  return once(async () => (await open())?.load())
}

/** `blind` says that some marks could not be read in the baseline. */
async function readMarks(
  { policy, comparison }: ModuleToJudge,
  oldSources: LoadSources,
  newSources: LoadSources,
) {
  const inSource = marksOnlyInSource(policy, comparison).join(', ')
  const after = inSource ? await newSources() : undefined
  // With nothing to grade and nothing to compare the marks with, the baseline's sources could change nothing.
  const needsOld = inSource !== '' && (after !== undefined || comparison.findings.length > 0)
  const before = needsOld ? await oldSources() : undefined
  const warnings = []
  if (needsOld && !before) {
    warnings.push(
      `The baseline's sources are missing, so these could not be applied: ${inSource}. Publish a -sources.jar, or give --old-sources.`,
    )
  } else if (inSource && !after) {
    warnings.push(
      `The new sources are missing, so these could not be read on the new side, and a change to them goes unnoticed: ${inSource}. Give --new-sources.`,
    )
  }
  const owners = comparison.findings.flatMap(({ old }) =>
    old && before && comparison.changedClasses.length > 0 && !before.fileOf(old.owner) ? old.owner.name : [],
  )
  const [lacking, ...more] = new Set(owners)
  if (lacking) {
    warnings.push(
      `The baseline's sources lack ${lacking}${more.length > 0 ? ` and ${plural(more.length, 'other type')}` : ''}, so these could not be applied there: ${inSource}.`,
    )
  }
  const grading: Grading = {
    policy,
    old: readStandings(policy, { view: comparison.old, sources: before }),
    current: readStandings(policy, { view: comparison.new, sources: after }),
  }
  return { grading, warnings, blind: inSource !== '' && !before }
}

/** A mark that can be read on one side only would look added or removed, so there only class files are compared. */
function changedPromises(touched: readonly string[], grading: Grading): Graded[] {
  const { policy, old, current } = grading
  if (!old.sources && !current.sources) return promiseChanges(touched, grading)
  const lopsided = new Set(
    touched.filter((name) => !old.sources || !current.sources || hasOneSource(name, old, current)),
  )
  const compiled = {
    policy,
    old: readStandings(policy, { view: old.view }),
    current: readStandings(policy, { view: current.view }),
  }
  return [
    ...promiseChanges(
      touched.filter((name) => !lopsided.has(name)),
      grading,
    ),
    ...promiseChanges([...lopsided], compiled),
  ]
}

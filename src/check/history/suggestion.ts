// The policy that a history suggests. Its figures come from judging the releases again under that policy.
import { packageOf } from '../../classfile/names.js'
import { unannouncedBreaks, type PolicySuggestion, type Release } from '../../model/history.js'
import type { Policy } from '../../policy/config/policy.js'
import type { EditionView, Place } from '../../policy/marks/place.js'
import { isKnownTo, withEntries, type Candidate } from '../../policy/suggest/candidate.js'
import { marksInUse } from '../../policy/suggest/marks.js'
import { unstablePackages } from '../../policy/suggest/packages.js'
import { membersOf, placesAround } from '../../policy/suggest/places.js'
import { presetFinder, type FittingPreset } from '../../policy/suggest/presets.js'
import { suggestionYaml } from '../../policy/suggest/yaml.js'
import { CheckError } from '../../support/errors.js'
import { groupBy } from '../../support/group-by.js'
import { findPolicy } from '../policy.js'
import { compareStep, type Library, type Step } from './step.js'

export interface Adviser {
  /** Looks for marks while a step's classes are at hand. */
  observe(step: Step, release: Release, isNewest: boolean): Promise<void>
  suggest(releases: readonly Release[]): Promise<{ suggestion?: PolicySuggestion; warnings: string[] }>
}

export async function openAdviser(library: Library, policy: Policy, root: string): Promise<Adviser> {
  const { options } = library
  const findPreset = await presetFinder(library.name, policy)
  const marks = new Map<string, Candidate>()
  const warnings: string[] = []
  let fitting: FittingPreset | undefined

  function look(edition: EditionView, places: readonly Place[]): void {
    for (const mark of marksInUse(edition, places)) marks.set(JSON.stringify(mark.entry), mark)
    if (!options.preset) fitting ??= findPreset(edition, places)
  }

  /** The verdicts stand without a suggestion, so what fails here is only a warning. */
  function warn(error: unknown): undefined {
    if (!(error instanceof CheckError)) throw error
    warnings.push(`The suggested policy is incomplete: ${error.message}`)
  }

  async function tryOut(releases: readonly Release[], preset?: FittingPreset): Promise<PolicySuggestion> {
    const base = preset ? await findPolicy({ ...options, preset: preset.name }, root) : policy
    const candidates = [...unstablePackages(releases), ...marks.values()].filter(
      ({ entry }) => !isKnownTo(base, entry),
    )
    const entries = candidates.map(({ entry }) => entry)
    const whole = withEntries(base, entries)
    const singles = entries.length === 1 ? [whole] : entries.map((entry) => withEntries(base, [entry]))
    const under = await rejudge(releases, new Set([base, ...singles, whole]))
    const breaks = (each: Policy | undefined) => under(each).flatMap(unannouncedBreaks).length
    if (breaks(base) > breaks(policy)) return tryOut(releases)
    const suggested = {
      preset: preset && { ...preset, exempts: breaks(policy) - breaks(base) },
      entries: candidates
        .map((candidate, index) => ({ ...candidate, exempts: breaks(base) - breaks(singles[index]) }))
        .sort((a, b) => b.exempts - a.exempts),
    }
    return {
      ...suggested,
      yaml: suggestionYaml(suggested),
      policyFile: policy.file,
      breaks: breaks(policy),
      remaining: remainingIn(under(whole)),
    }
  }

  /** Keeps of each release only its unannounced breaks. A major one has none under any policy. */
  async function rejudge(releases: readonly Release[], policies: ReadonlySet<Policy>) {
    const others = [...policies].filter((each) => each !== policy)
    const judged = new Map<Policy | undefined, Release[]>(others.map((each) => [each, []]))
    const open = releases.filter(({ error, allowedLevel }) => !error && allowedLevel !== 'major')
    for (const { version } of others.length > 0 ? open : []) {
      options.progress.step(`Trying the suggested policy on ${version}`)
      const step = await compareStep(version, library)
      for (const each of others) {
        const release = await step.judge(each, 'trial')
        judged.get(each)?.push({ ...release, changes: unannouncedBreaks(release) })
      }
    }
    return (each: Policy | undefined) => judged.get(each) ?? releases
  }

  return {
    async observe({ comparison, old }, release, isNewest) {
      const newest = { view: comparison.new }
      // Decoding every member would take as long as two comparisons, so members are read only where they broke.
      if (isNewest) look(newest, placesAround(newest, newest.view.typeNames()))
      const broken = new Set(unannouncedBreaks(release).flatMap(({ type }) => type ?? []))
      if (broken.size === 0) return
      const sources = await old
        .sources()
        .then((index) => index?.load())
        .catch(warn)
      const baseline = { view: comparison.old, sources }
      look(baseline, [...placesAround(baseline, [...broken]), ...membersOf(baseline, [...broken])])
    },
    async suggest(releases) {
      const isChecked = releases.some(({ error }) => !error)
      return { suggestion: isChecked ? await tryOut(releases, fitting).catch(warn) : undefined, warnings }
    },
  }
}

function remainingIn(releases: readonly Release[]): PolicySuggestion['remaining'] {
  const breaks = releases.flatMap(unannouncedBreaks)
  const packages = groupBy(
    breaks.flatMap(({ type }) => (type && packageOf(type)) || []),
    (name) => name,
  )
  return {
    breaks: breaks.length,
    versions: releases
      .filter((release) => unannouncedBreaks(release).length > 0)
      .map(({ version }) => version),
    packages: [...packages]
      .map(([name, { length }]) => ({ name, breaks: length }))
      .sort((a, b) => b.breaks - a.breaks),
  }
}

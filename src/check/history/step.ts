// One step of a history: a release against its baseline.
import type { Comparison } from '../../diff/finding.js'
import type { Release } from '../../model/history.js'
import type { Level } from '../../model/level.js'
import type { Policy } from '../../policy/config/policy.js'
import { decide } from '../../policy/gate.js'
import { judgeModule } from '../../policy/judge.js'
import { CheckError } from '../../support/errors.js'
import { withWitnesses } from '../clients/with-witnesses.js'
import { compareEditions, type Jdks } from '../compare/compare.js'
import { hasClasses, type Edition } from '../compare/edition.js'
import { failureOf } from '../failure.js'
import type { GateOptions } from '../options.js'
import { baselineOf, type Baseline } from './selection.js'
import type { Shelf } from './shelf.js'

export interface Library {
  readonly name: string
  readonly listed: readonly string[]
  readonly shelf: Shelf
  readonly jdks: Jdks
  readonly options: GateOptions
}

/** It holds both JARs' classes, so it must not be kept. */
export interface Step {
  readonly comparison: Comparison
  readonly old: Edition
  /** A trial only counts breaks, so it gets no witnesses. */
  judge(policy: Policy, purpose: 'report' | 'trial'): Promise<Release>
}

/** Where the repository is down, going back through every release would only fail slowly. */
const baselinesToTry = 3

export async function compareStep(version: string, library: Library): Promise<Step> {
  const { name, shelf, jdks, options } = library
  const { failOn } = options
  const current = await shelf.open(version)
  const { baseline, old, warnings } = await openBaseline(version, library)
  const comparison = await compareEditions(old, current, jdks)
  return {
    comparison,
    old,
    async judge(policy, purpose) {
      const versions = { name, version, baselineVersion: baseline.version }
      const sources = { oldSources: old.sources, newSources: current.sources }
      const judged = await judgeModule({ ...versions, ...sources, comparison, policy })
      const shown =
        purpose === 'report' ? await withWitnesses(judged, { old, current, comparison }, options) : judged
      // A policy is written for today's code. That an entry finds nothing in an old release is no mistake.
      const module = { ...shown, terms: baseline.terms(), unmatched: [] }
      const { outcome, modules } = decide({ modules: [module], policy, failOn, scope: 'jars' })
      const { name: _name, changes, ...decided } = modules[0] ?? judged
      const count = (wanted: Level) => changes.filter(({ level }) => level === wanted).length
      const counts = { major: count('major'), minor: count('minor'), patch: count('patch') }
      return { ...decided, version, outcome, counts, warnings: [...warnings, ...decided.warnings], changes }
    },
  }
}

async function openBaseline(
  version: string,
  { listed, shelf }: Library,
): Promise<{ baseline: Baseline; old: Edition; warnings: string[] }> {
  const lost = new Map<string, CheckError>()
  while (lost.size < baselinesToTry) {
    const baseline = baselineOf(version, listed, [...lost.keys()])
    if (!baseline) break
    try {
      const old = await shelf.open(baseline.version)
      if (!hasClasses(old.library)) throw new CheckError(`${old.library.label} has no classes.`)
      const warnings = [...lost].map(
        ([other, { message }]) =>
          `Compared with ${baseline.version}, since ${other} could not be had: ${message}`,
      )
      return { baseline, old, warnings }
    } catch (error) {
      if (!(error instanceof CheckError)) throw error
      lost.set(baseline.version, error)
    }
  }
  const [first] = lost.values()
  throw new CheckError(`Its baseline could not be had: ${first?.message}`, first?.details)
}

export function uncheckedRelease(version: string, { listed }: Library, error: unknown): Release {
  return {
    version,
    baselineVersion: baselineOf(version, listed)?.version,
    level: 'patch',
    outcome: 'error',
    counts: { major: 0, minor: 0, patch: 0 },
    changes: [],
    warnings: [],
    error: failureOf(error),
  }
}

// Accounts for every released module that was not compared: it is removed, or skipped for a reason that holds.
import {
  moduleName,
  type BuiltProject,
  type ModuleCoordinates,
  type PlannedModule,
} from '../../build/project.js'
import { isSelected } from '../../build/selection.js'
import type { JudgedModule } from '../../policy/accept.js'
import type { Policy } from '../../policy/config/policy.js'
import { markInBase } from '../../policy/in-base.js'
import { compareVersions } from '../../version/order.js'
import { droppedFrom } from '../evidence/dropped.js'
import { planCheck, type FactSources } from '../evidence/planner.js'
import { isNamedJar, type DeclaredModule } from '../evidence/pom-tree.js'
import { planModule, type ModuleFacts } from '../plan/module-plan.js'
import { commonVersion, givenUp, hasJar, isInLastRelease } from '../plan/modules.js'
import { isCovered, judgeAsRemoved } from './checkout.js'
import { unchecked, type ComparedModule, type ModuleResult } from './result.js'

export interface Accounts {
  readonly project: BuiltProject
  readonly results: readonly ModuleResult[]
  readonly sources: FactSources
  readonly policies: readonly Policy[]
  readonly directory: string
  /** The `modules` input. */
  readonly patterns: readonly string[]
  /** With their folders as they would be in the checkout. Undefined without a base, or if it could not be described. */
  readonly baseOutline: readonly PlannedModule[] | undefined
  /** What the POMs of the checkout and of its base list, under any profile. */
  readonly declared: readonly DeclaredModule[]
  readonly declaredBefore: readonly DeclaredModule[]
}

/** The released modules that the build no longer publishes, whether the pull request or its base gave them up. */
export async function removedModules(accounts: Accounts): Promise<ModuleResult[]> {
  const found = [...(await removedSinceRelease(accounts)), ...(await removedSinceBase(accounts))]
  return [...new Map(found.map((result) => [result.judged.name, result])).values()]
}

/** A module that stops being deployed is still built, so its own changes stand beside its removal. */
export function withRemovals(
  modules: readonly JudgedModule[],
  removed: readonly ModuleResult[],
): JudgedModule[] {
  const all = new Map(modules.map((module) => [module.name, module]))
  for (const { judged } of removed) {
    const built = all.get(judged.name)
    all.set(
      judged.name,
      built && !judged.error ? { ...built, changes: [...judged.changes, ...built.changes] } : judged,
    )
  }
  return [...all.values()]
}

async function removedSinceRelease(accounts: Accounts): Promise<ModuleResult[]> {
  const { project, directory, declared, baseOutline, policies } = accounts
  if (project.tool === 'prebuilt' || project.skipped.length === 0) return []
  const lists = project.skipped.map(async (skipped) => {
    // An older release may list modules that have been gone for long.
    const newest = compared(accounts)
      .filter(({ module, baseline }) => module.version === skipped.version && baseline.coordinates)
      .sort((a, b) => compareVersions(a.baseline.version, b.baseline.version))
      .at(-1)
    const sibling = newest?.baseline.coordinates
    if (!newest || !sibling) return []
    const { check, plan } = newest
    try {
      const missing = await droppedFrom(skipped, {
        project,
        directory,
        declared,
        sibling,
        client: check.releases.client,
      })
      return missing
        .filter((module) => isMeant(module, accounts))
        .map((module): ModuleResult => {
          const facts = {
            name: moduleName(module),
            baselineVersion: module.version,
            version: skipped.version,
          }
          const judged = {
            ...judgeAsRemoved(facts, policies),
            terms: plan.terms,
            evidence: newest.judged.evidence,
          }
          const isInBase =
            baseOutline && !baseOutline.some((each) => hasJar(each) && moduleName(each) === facts.name)
          const before = { ...judged, ...underBaseVersion(check.facts) }
          return { kind: 'removed', judged: isInBase ? markInBase(judged, before) : judged }
        })
    } catch (error) {
      return [unchecked(skipped.name, skipped.version, error)]
    }
  })
  return (await Promise.all(lists)).flat()
}

function underBaseVersion(facts: ModuleFacts) {
  const { baseVersion: version } = facts
  return version === undefined ? {} : { version, terms: planModule({ ...facts, version })?.terms }
}

async function removedSinceBase(accounts: Accounts): Promise<ModuleResult[]> {
  const { project, baseOutline = [], sources, policies } = accounts
  const gone = [...givenUp(baseOutline, project.outline), ...goneFromProfiles(accounts)].filter((module) =>
    isMeant(module, accounts),
  )
  const lists = gone.map(async (before): Promise<ModuleResult[]> => {
    const name = moduleName(before)
    const version = versionNow(before, accounts)
    try {
      const { plan, facts, releases } = await planCheck(before, [...project.modules, before], {
        ...sources,
        ownPins: sources.pins,
      })
      if (!plan || (before.skip && !isReleasedWithOthers(before, plan.target.version, accounts))) return []
      const now = planModule({ ...facts, version })
      // The version of the modules that are left allows the removal only as that of the module's own next release.
      const isSameLine = now && compareVersions(now.target.version, plan.target.version) >= 0
      const terms = isSameLine ? now.terms : { ...plan.terms, allows: 'patch' as const }
      const judged = judgeAsRemoved({ name, baselineVersion: plan.target.version, version }, policies)
      return [{ kind: 'removed', judged: { ...judged, terms, evidence: { repositories: releases.asked } } }]
    } catch (error) {
      return [unchecked(name, version, error)]
    }
  })
  return (await Promise.all(lists)).flat()
}

/** A module that is gone has the version of the others only if it had theirs: their 1.4.3 is no bump of its 0.3.0. */
function versionNow(before: ModuleCoordinates, { project, baseOutline = [] }: Accounts): string | undefined {
  const own = project.outline.find((each) => moduleName(each) === moduleName(before))
  if (own) return own.version
  const stays = new Set(project.modules.map(moduleName))
  const others = baseOutline.filter((each) => stays.has(moduleName(each)))
  return others.every(({ version }) => version === before.version)
    ? commonVersion(project.modules)
    : undefined
}

/** The modules that an inactive profile of the base lists, and no POM of the checkout. Neither build mentions them. */
function goneFromProfiles({ project, baseOutline, declared, declaredBefore }: Accounts) {
  if (project.tool !== 'maven' || !baseOutline) return []
  const known = new Set([...baseOutline, ...project.outline, ...declared.filter(isNamedJar)].map(moduleName))
  const version = commonVersion(baseOutline.filter(hasJar))
  return declaredBefore
    .filter((module) => isNamedJar(module) && !known.has(moduleName(module)))
    .map((module) => ({ ...module, version, skip: true }))
}

function compared({ results }: Accounts): ComparedModule[] {
  return results.filter((result) => result.kind === 'compared')
}

function isReleasedWithOthers({ version }: ModuleCoordinates, baseline: string, accounts: Accounts): boolean {
  const siblings = compared(accounts).map((result) => ({
    version: result.module.version,
    baseline: result.baseline.version,
  }))
  return isInLastRelease({ version, baseline }, siblings)
}

export function isMeant(
  module: Parameters<typeof isSelected>[0],
  { patterns, directory, policies }: Pick<Accounts, 'patterns' | 'directory' | 'policies'>,
): boolean {
  return isSelected(module, patterns, directory) && isCovered(policies, moduleName(module))
}

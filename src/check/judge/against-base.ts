// The three-way comparison: a pull request answers only for the changes against the release that its base lacks.
import { moduleName, type BuiltModule, type BuiltProject } from '../../build/project.js'
import type { JudgedModule } from '../../policy/accept.js'
import { baseCanMatter, markInBase } from '../../policy/in-base.js'
import { once } from '../../support/memo.js'
import { hasClasses } from '../compare/edition.js'
import { failureOf } from '../failure.js'
import { planModule } from '../plan/module-plan.js'
import {
  editionOf,
  judgeAgainst,
  judgeAgainstRelease,
  judgeAsAdded,
  publishedModules,
  withWarnings,
  type Checkout,
  type Yardstick,
} from './checkout.js'
import { unchecked, type ComparedModule, type ModuleResult } from './result.js'
import { strictestOf } from './rivals.js'
import { withUnreleasedApi } from './unreleased-api.js'

export interface BuildableBase {
  /** What the report calls it. */
  readonly branch: string
  /** Builds the base's JARs of these modules, or takes them as they are given. */
  readonly build: (names: readonly string[]) => Promise<Checkout>
}

/** Without a base, or where it cannot be had, every change since the release is the checkout's own. */
export async function keepOwnChanges(
  results: readonly ModuleResult[],
  head: Checkout,
  source: BuildableBase | undefined,
  yardstick: Yardstick,
): Promise<{ modules: JudgedModule[]; warnings: string[] }> {
  const concerned = results.filter(needsBase)
  const warnings: string[] = []
  const base =
    source && concerned.length > 0
      ? await source.build(concerned.map(({ judged }) => judged.name)).catch((error: unknown) => {
          warnings.push(baseUnavailable(source.branch, error))
          return undefined
        })
      : undefined
  const modules: JudgedModule[] = []
  for (const result of results) {
    const { judged } = result
    const before =
      base && concerned.includes(result) ? counterpartOf(judged.name, head.project, base.project) : undefined
    const alone = () => withoutBase(result, head, yardstick)
    const own =
      base && before && source
        ? subtractBase(result, { head, base, before }, yardstick).catch(async (error: unknown) =>
            withWarnings(await alone(), [baseUnavailable(source.branch, error)]),
          )
        : alone()
    modules.push(await own.catch((error: unknown) => unchecked(judged.name, judged.version, error).judged))
  }
  return { modules, warnings }
}

function needsBase(result: ModuleResult): boolean {
  if (result.kind === 'compared') return result.plan.rivals.length > 0 || baseCanMatter(result.judged)
  return result.kind === 'unreleased' && baseCanMatter(result.judged)
}

async function withoutBase(
  result: ModuleResult,
  head: Checkout,
  yardstick: Yardstick,
): Promise<JudgedModule> {
  if (result.kind !== 'compared') return result.judged
  return strictestOf(result.judged, result, {
    against: async (baseline, { terms }) => ({
      ...(await judgeAgainstRelease(baseline, result.module, head, yardstick)),
      terms,
    }),
    sinceBase: undefined,
  })
}

interface Pair {
  readonly head: Checkout
  readonly base: Checkout
  /** The module as the base has it. */
  readonly before: BuiltModule
}

async function subtractBase(result: ModuleResult, pair: Pair, yardstick: Yardstick): Promise<JudgedModule> {
  if (result.kind !== 'compared' && result.kind !== 'unreleased') return result.judged
  const { head, base, before } = pair
  const sinceBase = once(async () => {
    const [old, current] = [editionOf(before, base, yardstick), editionOf(result.module, head, yardstick)]
    if (!hasClasses(old.library)) return []
    return (await judgeAgainst({ old, current }, undefined, result.module, head, yardstick)).changes
  })
  if (result.kind === 'unreleased')
    return withUnreleasedApi(
      markInBase(result.judged, judgeAsAdded(before, base, yardstick.policies)),
      sinceBase,
    )

  const baseTerms = termsOfBase(result, before)
  const inBase = await judgeAgainstRelease(result.baseline, before, base, yardstick)
  const own = await strictestOf(markInBase(result.judged, { ...inBase, terms: baseTerms }), result, {
    against: async (baseline, { terms, reason }) =>
      markInBase(
        { ...(await judgeAgainstRelease(baseline, result.module, head, yardstick)), terms },
        {
          ...(await judgeAgainstRelease(baseline, before, base, yardstick)),
          terms: reason === 'base' ? baseTerms : terms,
        },
      ),
    sinceBase,
  })
  return withUnreleasedApi(own, sinceBase)
}

/** What the base's version allowed, which the pull request may have taken back. */
function termsOfBase({ check, plan }: ComparedModule, { version }: BuiltModule) {
  if (version === check.facts.version) return plan.terms
  return planModule({ ...check.facts, version, baseVersion: undefined })?.terms
}

/** JARs that tell no coordinates go by their files' names, which differ, so one on each side is one module. */
function counterpartOf(name: string, head: BuiltProject, base: BuiltProject): BuiltModule | undefined {
  const modules = publishedModules(base)
  const [only, ...others] = modules
  const isOnlyPair = only?.group === '' && others.length === 0 && head.modules.length === 1
  return isOnlyPair ? only : modules.find((module) => moduleName(module) === name)
}

function baseUnavailable(branch: string, error: unknown): string {
  const { message, details } = failureOf(error)
  const cause = [message, details?.split('\n', 1)[0]].filter(Boolean).join(' ')
  return `Could not compare with ${branch}, so all changes since the release are judged, also any that ${branch} has already. ${cause}`
}

import type { BuiltModule } from '../../build/project.js'
import type { JudgedModule } from '../../policy/accept.js'
import type { Baseline } from '../evidence/baseline.js'
import type { PlannedCheck } from '../evidence/planner.js'
import { failureOf } from '../failure.js'
import type { ModulePlan } from '../plan/module-plan.js'

/** A module of the checkout, judged against its release. The base is not yet taken into account. */
export type ModuleResult =
  | ComparedModule
  /** It has no release. */
  | { readonly kind: 'unreleased'; readonly judged: JudgedModule; readonly module: BuiltModule }
  /** It has a release, and the build no longer has it. */
  | { readonly kind: 'removed'; readonly judged: JudgedModule }
  | { readonly kind: 'unchecked'; readonly judged: JudgedModule }

export interface ComparedModule {
  readonly kind: 'compared'
  readonly judged: JudgedModule
  readonly module: BuiltModule
  readonly check: PlannedCheck
  readonly plan: ModulePlan
  readonly baseline: Baseline
}

export function unchecked(name: string, version: string | undefined, error: unknown): ModuleResult {
  const judged = {
    name,
    version,
    level: 'patch',
    changes: [],
    warnings: [],
    error: failureOf(error),
  } as const
  return { kind: 'unchecked', judged }
}

// Judges the modules of one built checkout. Accept entries are applied last, to what is reported.
import { moduleName, type BuiltModule, type BuiltProject, type SkippedModule } from '../../build/project.js'
import { openLibrary } from '../../classfile/library.js'
import type { JudgedModule } from '../../policy/accept.js'
import { coversModule, type Policy } from '../../policy/config/policy.js'
import type { OtherModule } from '../../policy/conventions/convention.js'
import { judgeModule } from '../../policy/judge.js'
import { judgeAddedModule, judgeRemovedModule } from '../../policy/modules.js'
import { stricterOf } from '../../policy/stricter.js'
import type { Examine } from '../clients/examine.js'
import { compareEditions, type Jdks } from '../compare/compare.js'
import type { Edition } from '../compare/edition.js'
import type { Baseline } from '../evidence/baseline.js'
import { builtEdition } from './built-edition.js'

/** The pull request or its base, built. */
export interface Checkout {
  readonly project: BuiltProject
  readonly root: string
  /** Only changes that are reported need a file and a line. */
  readonly isReported: boolean
}

/** What is the same for every comparison of a run. */
export interface Yardstick {
  readonly policies: readonly Policy[]
  readonly jdks: Jdks
  readonly examine: Examine
  /** The user's `classpath`, expanded. */
  readonly classpath: readonly string[]
}

/** Also those without classes, which matter if their release has some. */
export function publishedModules({ modules, skipped }: BuiltProject): BuiltModule[] {
  return [...modules, ...skipped.flatMap(({ module }) => module ?? [])]
}

export function isCovered(policies: readonly Policy[], name: string): boolean {
  return policies.some((policy) => coversModule(policy, name))
}

/** Moves the modules that promise nothing to the skipped ones. A single JAR that the user gave is always meant. */
export function underPolicies(project: BuiltProject, policies: readonly Policy[]): BuiltProject {
  if (project.tool === 'prebuilt' && project.modules.length === 1) return project
  const uncovered = (name: string, version: string | undefined): SkippedModule => ({
    name,
    version,
    kind: 'not-selected',
    reason: 'not among the modules of the policy',
  })
  return {
    ...project,
    modules: project.modules.filter((module) => isCovered(policies, moduleName(module))),
    skipped: [
      ...project.skipped.map((each) =>
        each.module && !isCovered(policies, each.name) ? uncovered(each.name, each.version) : each,
      ),
      ...project.modules.flatMap((module) =>
        isCovered(policies, moduleName(module)) ? [] : uncovered(moduleName(module), module.version),
      ),
    ],
  }
}

export async function judgeAgainstRelease(
  baseline: Baseline,
  module: BuiltModule,
  checkout: Checkout,
  yardstick: Yardstick,
): Promise<JudgedModule> {
  const current = editionOf(module, checkout, yardstick)
  const released = baseline.open()
  // A JAR has no POM to tell its dependencies, and the module's are the best guess.
  const old = released.origin ? released : { ...released, classpath: current.classpath }
  const judged = await judgeAgainst({ old, current }, baseline.version, module, checkout, yardstick)
  return withNotes(judged, baseline.notes)
}

export async function judgeAgainst(
  { old, current }: { readonly old: Edition; readonly current: Edition },
  baselineVersion: string | undefined,
  module: BuiltModule,
  checkout: Checkout,
  { policies, jdks, examine }: Yardstick,
): Promise<JudgedModule> {
  const comparison = await compareEditions(old, current, jdks)
  const judged = policies.map((policy) =>
    judgeModule({
      name: moduleName(module),
      baselineVersion,
      version: module.version,
      comparison,
      policy: withoutEntries(policy),
      oldSources: old.sources,
      newSources: current.sources,
      locate: checkout.isReported,
      otherModules: () => classesByModule(checkout),
    }),
  )
  const strictest = (await Promise.all(judged)).reduce(stricterOf)
  const isShown = checkout.isReported && baselineVersion !== undefined
  return isShown ? examine(strictest, { old, current, comparison }) : strictest
}

export function editionOf(
  module: BuiltModule,
  { project, root }: Checkout,
  { classpath }: Yardstick,
): Edition {
  return builtEdition(module, project, root, classpath)
}

export function judgeAsAdded(
  module: BuiltModule,
  checkout: Checkout,
  policies: readonly Policy[],
): JudgedModule {
  const facts = {
    name: moduleName(module),
    version: module.version,
    modules: () => classesByModule(checkout),
  }
  return policies
    .map((policy) => judgeAddedModule({ ...facts, policy: withoutEntries(policy) }))
    .reduce(stricterOf)
}

export function judgeAsRemoved(
  facts: { readonly name: string; readonly baselineVersion: string; readonly version: string | undefined },
  policies: readonly Policy[],
): JudgedModule {
  return policies
    .map((policy) => judgeRemovedModule({ ...facts, policy: withoutEntries(policy) }))
    .reduce(stricterOf)
}

export function withNotes(module: JudgedModule, notes: readonly string[]): JudgedModule {
  return notes.length > 0 ? { ...module, notes: [...(module.notes ?? []), ...notes] } : module
}

export function withWarnings(module: JudgedModule, warnings: readonly string[]): JudgedModule {
  return { ...module, warnings: [...module.warnings, ...warnings] }
}

function withoutEntries(policy: Policy): Policy {
  return { ...policy, accept: [] }
}

/** For the conventions that span modules. */
function classesByModule({ project }: Checkout): OtherModule[] {
  return project.modules.map((module) => ({
    name: moduleName(module),
    classNames: openLibrary(module.jar).classes().names,
  }))
}

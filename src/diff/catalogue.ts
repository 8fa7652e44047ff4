// Every rule that a report can name. A test fails if a file in rules/ has a rule that is not here.
import type { RuleInfo, Traits } from '../model/rule.js'
import { groupBy } from '../support/group-by.js'
import type { Rule, RuleOn, WitnessRecipe } from './rule.js'
import { dependencyRules } from './rules/artifact/dependencies.js'
import { javaVersionRules } from './rules/artifact/java-version.js'
import { manifestRules } from './rules/artifact/manifest.js'
import { resourceRules } from './rules/artifact/resources.js'
import { serialFormRules } from './rules/artifact/serial-form.js'
import { fieldChangeRules } from './rules/fields/changes.js'
import { fieldPresenceRules } from './rules/fields/presence.js'
import { moduleInfoRules } from './rules/jar/module-info.js'
import { kotlinAccessRules } from './rules/languages/kotlin-access.js'
import { kotlinCallRules } from './rules/languages/kotlin-calls.js'
import { nullnessRules } from './rules/languages/nullness.js'
import { scalaRules } from './rules/languages/scala.js'
import { methodAdditionRules } from './rules/methods/additions.js'
import { annotationElementRules } from './rules/methods/annotation-elements.js'
import { bridgeRules } from './rules/methods/bridges.js'
import { exceptionRules } from './rules/methods/exceptions.js'
import { methodModifierRules } from './rules/methods/modifiers.js'
import { overloadRules } from './rules/methods/overloads.js'
import { methodPresenceRules } from './rules/methods/presence.js'
import { rawCallRules } from './rules/methods/raw-calls.js'
import { signatureRules } from './rules/methods/signatures.js'
import { internalUseBroken } from './rules/release/dependents.js'
import { moduleAdded, moduleRemoved } from './rules/release/modules.js'
import { promiseDeprecated, promiseLowered, promiseRaised } from './rules/release/promises.js'
import { annotationTypeRules } from './rules/types/annotation-types.js'
import { typeContentRules } from './rules/types/contents.js'
import { inheritanceRules } from './rules/types/inheritance.js'
import { typeModifierRules } from './rules/types/modifiers.js'
import { typeParameterRules } from './rules/types/parameters.js'
import { typePresenceRules } from './rules/types/presence.js'
import type { Subjects } from './subjects.js'

/** The rules that have a test. Those on one subject are asked, and reported, in this order. */
export const comparisonRules: readonly Rule[] = [
  ...typePresenceRules,
  ...typeModifierRules,
  ...typeParameterRules,
  ...typeContentRules,
  ...annotationTypeRules,
  ...inheritanceRules,

  ...methodPresenceRules,
  ...methodModifierRules,
  ...bridgeRules,
  ...signatureRules,
  ...rawCallRules,
  ...exceptionRules,
  // It speaks for `abstract-method-added`, which has the same cause.
  ...scalaRules,
  ...methodAdditionRules,
  ...overloadRules,
  ...annotationElementRules,

  ...fieldPresenceRules,
  ...fieldChangeRules,

  ...kotlinCallRules,
  ...kotlinAccessRules,
  ...nullnessRules,

  ...javaVersionRules,
  ...moduleInfoRules,
  ...manifestRules,
  ...resourceRules,
  ...serialFormRules,
  ...dependencyRules,
]

/** Later stages report these, since it takes the policy's marks, a build's modules or a dependent to see them. */
const releaseRules = [
  promiseLowered,
  promiseRaised,
  promiseDeprecated,
  moduleAdded,
  moduleRemoved,
  internalUseBroken,
]

export const allRules: readonly RuleInfo[] = [...comparisonRules, ...releaseRules]

const byId = new Map(allRules.map((rule) => [rule.id, rule]))
const recipes = new Map(comparisonRules.map(({ id, witness }) => [id, witness]))
const bySubject = groupBy(comparisonRules, ({ on }) => on)

/** Undefined for an id that this release does not know, as in a report that a later one stored. */
export function ruleInfo(id: string): RuleInfo | undefined {
  return byId.get(id)
}

export function traitsOf(id: string): Traits {
  return byId.get(id)?.traits ?? {}
}

export function witnessOf(id: string): WitnessRecipe | undefined {
  return recipes.get(id)
}

export function rulesOn<On extends keyof Subjects>(on: On): readonly RuleOn<On>[] {
  return (bySubject.get(on) ?? []) as readonly RuleOn<keyof Subjects>[] as readonly RuleOn<On>[]
}

// Every rule, grouped by what it is asked about.
import { annotationElementRules, annotationTypeRules, elementAdded } from './types/annotation-types.js'
import { bridgeRemoved } from './methods/bridges.js'
import { keptFieldRules } from './fields/changes.js'
import { fieldAdditionRules, fieldLossRules } from './fields/presence.js'
import {
  abstractMethodAdded,
  callableAdded,
  objectMethodShadowed,
  overloadCapturesCalls,
} from './methods/additions.js'
import { methodModifierRules } from './methods/modifiers.js'
import { callableLossRules, callableStandingRules } from './methods/presence.js'
import { exceptionRules } from './methods/exceptions.js'
import { parameterRules, resultRule } from './methods/signatures.js'
import { typeParameterRules } from './types/parameters.js'
import { kindRule, modifierRules, nestingRules } from './types/modifiers.js'
import { gainedTypeRules, lostTypeRules, typeStandingRules } from './types/presence.js'
import { typeContentRules } from './types/contents.js'

export { jarRules } from './jar/jar.js'
export { leakRules, memberTypeRules, supertypeRules } from './types/inheritance.js'

export const typeRules = {
  lost: lostTypeRules,
  gained: gainedTypeRules,
  kind: [kindRule],
  nesting: nestingRules,
  kept: [
    ...typeStandingRules,
    ...modifierRules,
    ...typeParameterRules,
    ...typeContentRules,
    ...annotationTypeRules,
  ],
}

export const constructorRules = {
  old: callableLossRules('constructor'),
  kept: [
    ...callableStandingRules('constructor'),
    ...parameterRules('constructor'),
    ...exceptionRules('constructor'),
  ],
  intruding: [overloadCapturesCalls('constructor')],
  new: [callableAdded('constructor')],
}

export const methodRules = {
  old: callableLossRules('method'),
  kept: [
    ...callableStandingRules('method'),
    ...methodModifierRules,
    bridgeRemoved,
    resultRule,
    ...parameterRules('method'),
    ...exceptionRules('method'),
    ...annotationElementRules,
  ],
  /** New methods that break somebody. */
  intruding: [abstractMethodAdded, objectMethodShadowed, elementAdded, overloadCapturesCalls('method')],
  new: [callableAdded('method')],
}

export const fieldRules = { old: fieldLossRules, kept: keptFieldRules, new: fieldAdditionRules }

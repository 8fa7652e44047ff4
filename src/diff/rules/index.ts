// Every rule, grouped by what it is asked about.
import { annotationElementRules, annotationTypeRules, elementAdded } from './annotation-types.js'
import { bridgeRemoved } from './bridges.js'
import { keptFieldRules } from './field-changes.js'
import { fieldAdditionRules, fieldLossRules } from './field-presence.js'
import {
  abstractMethodAdded,
  callableAdded,
  objectMethodShadowed,
  overloadCapturesCalls,
} from './method-additions.js'
import { methodModifierRules } from './method-modifiers.js'
import { callableLossRules, callableStandingRules } from './method-presence.js'
import { exceptionRules } from './method-exceptions.js'
import { parameterRules, resultRule } from './method-signatures.js'
import { typeParameterRules } from './type-parameters.js'
import { kindRule, modifierRules, nestingRules } from './type-modifiers.js'
import { gainedTypeRules, lostTypeRules, typeStandingRules } from './type-presence.js'
import { typeContentRules } from './type-contents.js'

export { jarRules } from './jar.js'
export { leakRules, memberTypeRules, supertypeRules } from './inheritance.js'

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

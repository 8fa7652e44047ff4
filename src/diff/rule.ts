import type { Audience, Impact, Language, Nature, RuleInfo } from '../model/rule.js'
import type { Finding } from './finding.js'
import type { Subjects } from './subjects.js'

/** A rule's whole record. CONTRIBUTING.md shows how to add one. */
export interface RuleOn<On extends keyof Subjects> extends RuleInfo {
  /** How to write a client that the change breaks. A rule without it has no witness. */
  readonly witness?: WitnessRecipe
  /** What the rule is asked about. */
  readonly on: On
  /** It must find nothing where old and new are equal, since the short cuts skip those. */
  test(subject: Subjects[On]): Hit | false | undefined
}

/** A rule on any subject. Its `on` gives its test the type of its parameter. */
export type Rule = { [On in keyof Subjects]: RuleOn<On> }[keyof Subjects]

/** What a rule's test answers where the rule applies. */
export interface Hit extends Pick<Finding, 'detail' | 'call' | 'caution' | 'leavesApi'> {
  /** `false` stands for a break that does not apply here. */
  readonly impacts?: readonly (Impact | false | undefined)[]
  /** What the change is if nothing breaks. Without this, it is then not reported. */
  readonly otherwise?: Exclude<Nature, 'break'>
  /** The cause of another finding, if this change only follows from that one. */
  readonly cause?: string
}

export function source(who: Audience): Impact {
  return { kind: 'source', who }
}

export function sourceIn(language: Language, who: Audience): Impact {
  return { kind: 'source', who, language }
}

export function binary(who: Audience, error: string): Impact {
  return { kind: 'binary', who, error }
}

export function both(who: Audience, error: string): Impact[] {
  return [binary(who, error), source(who)]
}

export const addition: Hit = { otherwise: 'addition' }
export const neutral: Hit = { otherwise: 'neutral' }
export const deprecation: Hit = { otherwise: 'deprecation' }

/** What a client does with the old type or member. src/witness writes the Java for each. */
export type ClientUse =
  | 'call'
  | 'call-any-method'
  | 'call-super'
  | 'refer-to-method'
  | 'instantiate'
  | 'read'
  | 'write'
  | 'use-as-constant'
  | 'name'
  | 'name-member-type'
  | 'give-type-arguments'
  | 'match-record'
  | 'widen'
  | 'annotate'
  | 'annotate-twice'
  | 'extend'
  | 'implement'
  | 'override'
  | 'write-lambda'
  | 'pass-lambda'

export interface WitnessRecipe {
  /** The uses that the change can break, the likeliest first. */
  readonly uses: readonly ClientUse[]
  /** The declarations alone do not show why it breaks, so a comment shows the witness too. */
  readonly isSubtle: boolean
}

export function obvious(...uses: ClientUse[]): WitnessRecipe {
  return { uses, isSubtle: false }
}

export function subtle(...uses: ClientUse[]): WitnessRecipe {
  return { uses, isSubtle: true }
}

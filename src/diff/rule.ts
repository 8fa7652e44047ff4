import type { Audience, Finding, Impact, Nature, RuleInfo } from './finding.js'

export interface Verdict extends Pick<Finding, 'detail' | 'caution'> {
  /** `false` stands for a break that does not apply here. */
  readonly impacts?: readonly (Impact | false | undefined)[]
  /** What the change is if nothing breaks. Without this, it is then not reported. */
  readonly otherwise?: Exclude<Nature, 'break'>
  /** Where the change is the result of another. */
  readonly cause?: string
}

export interface Rule<Subject> extends RuleInfo {
  test(subject: Subject): Verdict | false | undefined
}

export function source(who: Audience): Impact {
  return { kind: 'source', who }
}

export function binary(who: Audience, error: string): Impact {
  return { kind: 'binary', who, error }
}

export function both(who: Audience, error: string): Impact[] {
  return [binary(who, error), source(who)]
}

export const addition: Verdict = { otherwise: 'addition' }
export const neutral: Verdict = { otherwise: 'neutral' }
export const deprecation: Verdict = { otherwise: 'deprecation' }

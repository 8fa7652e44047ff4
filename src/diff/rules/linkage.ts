import type { LinkFailure } from '../../api/members/linking.js'
import type { Audience, Impact } from '../../model/rule.js'
import { binary, type RuleOn } from '../rule.js'

/** What compiled clients get when a reference to a member fails, if it does. */
export function linkImpact(
  { who, linkFailure }: { readonly who: Audience; readonly linkFailure: LinkFailure | undefined },
  kind: 'Method' | 'Field',
): Impact | undefined {
  const errors: Record<LinkFailure, string> = {
    missing: `NoSuch${kind}Error`,
    inaccessible: 'IllegalAccessError',
    'static-mismatch': 'IncompatibleClassChangeError',
  }
  return linkFailure && binary(who, errors[linkFailure])
}

/** Methods and constructors share most rules, each under its own id. */
export const callableKinds = ['method', 'constructor'] as const

export type CallableKind = (typeof callableKinds)[number]

export type CallableRule<Stage extends 'old' | 'kept' | 'rival' | 'intruding' | 'new'> =
  RuleOn<`${Stage}-${CallableKind}`>

export function capitalized(kind: CallableKind): string {
  return kind === 'method' ? 'Method' : 'Constructor'
}

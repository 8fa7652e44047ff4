// The plan for one module: which release it is compared with, why that one, and what its version allows.
import { lowest } from '../../model/level.js'
import type { VersionTerms } from '../../policy/accept.js'
import { compareNumbers, parseVersion } from '../../version/parse.js'
import type { Placeholder } from '../../version/placeholder.js'
import { chooseBaseline, type BaselineChoice } from './baseline.js'
import type { History } from './history.js'
import { isSameTarget, type Target } from './pins.js'
import { nextVersions, termsOfChoice, termsOfPin } from './terms.js'

/** All that a plan is made from. */
export interface ModuleFacts {
  /** The version that the build declares. */
  readonly version: string | undefined
  /** The version that the base's build declares. */
  readonly baseVersion?: string | undefined
  /** A version that is the next release of a sibling, and so is not far ahead for a module that missed releases. */
  readonly siblingsVersion?: string | undefined
  readonly releases: readonly string[]
  readonly history: History
  /** The pin of the `baseline` input, or else of the base's policy. */
  readonly pin?: Target | undefined
  /** The pin as the pull request has it, which may add a baseline but not replace one. */
  readonly ownPin?: Target | undefined
}

export interface PlannedBaseline {
  readonly target: Target
  readonly terms: VersionTerms
  readonly reason: BaselineChoice['reason'] | 'previous' | 'pinned' | 'conflict' | 'base' | 'own-pin'
}

export interface PlannedRival extends PlannedBaseline {
  /** It counts even where there is no base to tell which changes are the checkout's own. */
  readonly isLikely: boolean
}

export interface ModulePlan extends PlannedBaseline {
  readonly placeholder?: Placeholder | undefined
  /** Further releases whose API the pull request must not break. One of them may take the baseline's place. */
  readonly rivals: readonly PlannedRival[]
}

/** Undefined if there is nothing to compare with. */
export function planModule(facts: ModuleFacts): ModulePlan | undefined {
  const { pin, ownPin } = facts
  const plan = pin ? pinnedPlan(pin, facts) : chosenPlan(facts)
  if (!ownPin || isSameTarget(ownPin, plan?.target)) return plan
  const own = pinnedPlan(ownPin, facts)
  if (!plan) return own
  const terms = { ...own.terms, allows: lowest(own.terms.allows, plan.terms.allows) }
  return { ...plan, rivals: [...plan.rivals, { target: ownPin, terms, reason: 'own-pin', isLikely: true }] }
}

/** Whether the declared version leaves no room for a release between it and the baseline. */
export function followsDirectly(
  version: string | undefined,
  { target, terms, placeholder }: ModulePlan,
): boolean {
  const isSame = (other: string) => compareNumbers(parseVersion(other), parseVersion(version ?? '')) === 0
  return !placeholder && [target.version, ...Object.values(terms.next)].some(isSame)
}

function pinnedPlan(target: Target, { version, releases }: ModuleFacts): ModulePlan {
  return { target, terms: termsOfPin(target.version, version, releases), reason: 'pinned', rivals: [] }
}

function chosenPlan(facts: ModuleFacts): ModulePlan | undefined {
  const { version, baseVersion, siblingsVersion, releases, history } = facts
  const alone = chooseBaseline(version, releases, history)
  if (!alone) return undefined
  const isMeant = alone.placeholder === 'far-ahead' && version === siblingsVersion
  const choice = isMeant ? { ...alone, placeholder: undefined } : alone
  const terms = termsOfChoice(choice, version, releases, history)
  const order = (a: string, b: string) => compareNumbers(parseVersion(a), parseVersion(b))
  const rival = (release: string, reason: PlannedRival['reason'], isLikely: boolean): PlannedRival => ({
    target: { kind: 'version', version: release },
    terms: {
      allows: order(release, version ?? '') > 0 ? lowest(terms.allows, 'minor') : terms.allows,
      next: nextVersions(release, releases, history),
    },
    reason,
    isLikely,
  })
  // By lowering the version or changing its flavour, a pull request could put its base's release out of sight.
  const ofBase =
    baseVersion === undefined ? undefined : chooseBaseline(baseVersion, releases, history)?.version
  const isHidden = ofBase !== undefined && ofBase !== choice.version && order(ofBase, choice.version) >= 0
  return {
    target: { kind: 'version', version: choice.version },
    terms,
    reason: choice.reason,
    placeholder: choice.placeholder,
    rivals: [
      ...(isHidden ? [rival(ofBase, 'base', true)] : []),
      ...choice.rivals
        .filter((each) => !isHidden || each.version !== ofBase)
        .map((each) => rival(each.version, 'conflict', each.isLikely)),
    ],
  }
}

import { rules } from '../diff/catalogue.js'
import type { RuleInfo } from '../diff/finding.js'
import type { Change } from '../model/report.js'

/** The changes that no comparison of two JARs' classes shows, since they concern promises or whole modules. */
const policyRules: readonly RuleInfo[] = [
  {
    id: 'promise-lowered',
    title: 'Promise lowered',
    event: 'changed',
    explanation:
      'Released API is now marked as less stable, or as protecting fewer of its users. Nothing breaks yet, but the next release could break it unannounced, so this costs what breaking it would.',
    avoid: 'keep the mark as it was released and deprecate the API instead',
  },
  {
    id: 'promise-raised',
    title: 'Promise raised',
    event: 'added',
    explanation:
      'API is now marked as more stable, or as protecting more of its users, as when an experiment is promoted. Clients can rely on more than before.',
  },
  {
    id: 'promise-deprecated',
    title: 'Marked for retirement',
    event: 'deprecated',
    explanation:
      'API now carries a mark that the policy reads as a deprecation, such as `@API(status = DEPRECATED)`. It costs what deprecating does, even where the mark promises less.',
  },
  {
    id: 'module-added',
    title: 'Module added',
    event: 'added',
    explanation: 'The build publishes an artifact that the last release did not have.',
  },
  {
    id: 'module-removed',
    title: 'Module removed',
    event: 'removed',
    explanation:
      'The build no longer publishes an artifact of the last release. Clients that depend on it cannot move to the new version.',
    avoid: 'keep publishing the artifact, if only as an empty JAR that depends on its successor',
  },
]

export const allRules: readonly RuleInfo[] = [...rules, ...policyRules]

const byId = new Map(allRules.map((rule) => [rule.id, rule]))

export function ruleInfo(id: string): RuleInfo | undefined {
  return byId.get(id)
}

/** Whether the type or member has left the API. To a client, hiding it is the same as deleting it. */
export function isRemoval({ rule, type, after = '' }: Change): boolean {
  const isHidden = rule.endsWith('-less-accessible') && !/^(public|protected) /.test(after)
  return type !== undefined && (isHidden || ruleInfo(rule)?.event === 'removed')
}

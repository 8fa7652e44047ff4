// Artifacts that a build starts or stops publishing. There are no two JARs to compare, so policy/modules.ts reports them.
import type { RuleInfo } from '../../../model/rule.js'

export const moduleAdded: RuleInfo = {
  id: 'module-added',
  title: 'Module added',
  event: 'added',
  explanation: 'The build publishes an artifact that the last release did not have.',
}

export const moduleRemoved: RuleInfo = {
  id: 'module-removed',
  title: 'Module removed',
  event: 'removed',
  explanation:
    'The build no longer publishes an artifact of the last release. Clients that depend on it cannot move to the new version.',
  avoid: 'keep publishing the artifact, if only as an empty JAR that depends on its successor',
}

import type { RuleInfo } from './finding.js'
import * as groups from './rules/index.js'

type Group = readonly RuleInfo[] | Readonly<Record<string, readonly RuleInfo[]>>

const inReadingOrder: readonly Group[] = [
  groups.typeRules,
  groups.supertypeRules,
  groups.memberTypeRules,
  groups.leakRules,
  groups.constructorRules,
  groups.methodRules,
  groups.fieldRules,
  groups.jarRules,
]

export const rules: readonly RuleInfo[] = inReadingOrder.flatMap(
  (group) => Object.values(group).flat() as RuleInfo[],
)

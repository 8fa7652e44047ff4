import { sourceName } from '../../api/notation.js'
import { findUsages, type InternalBreak } from '../../dependents/usages.js'
import type { Comparison } from '../../diff/finding.js'
import { internalUseBroken } from '../../diff/rules/release/dependents.js'
import { highest } from '../../model/level.js'
import type { Change, Usage } from '../../model/report.js'
import type { JudgedModule } from '../../policy/accept.js'
import { CheckError } from '../../support/errors.js'
import { groupBy } from '../../support/group-by.js'
import { plural } from '../../support/text.js'
import { findingsOf } from './findings-of.js'
import type { Dependents } from './open-dependents.js'

/** With `onlyUsed` the question is whether the dependents can take the upgrade, so no promise excuses a break. */
export function withUsages(
  module: JudgedModule,
  { versions, findings }: Comparison,
  dependents: Dependents,
  onlyUsed = false,
): JudgedModule {
  const { byFinding, internal, unreadable } = findUsages(versions, findings, dependents.opened)
  const failures = [...dependents.failures, ...unreadable].map(
    ([name, why]) => `The dependent ${name} could not be read. ${why}`,
  )
  const groups = findingsOf(module.changes, findings)
  const changes = module.changes.map((change, index) => {
    const usedBy = distinct((groups[index] ?? []).flatMap((finding) => byFinding.get(finding) ?? []))
    return usedBy.length > 0 ? { ...change, usedBy } : change
  })
  const names = dependents.opened.map(({ name }) => name)
  if (!onlyUsed)
    return {
      ...module,
      changes,
      dependents: names,
      warnings: [...module.warnings, ...failures, ...internalWarnings(internal)],
    }

  if (failures.length > 0) throw new CheckError(failures.join(' '))
  if (names.length === 0) throw new CheckError('--only-used needs code to look at. Name it with --dependent.')
  const used = changes
    .filter((change) => change.usedBy)
    .map((change) => ({ ...change, level: 'major' as const }))
  const listed = [...used, ...internalChanges(internal)]
  return {
    ...module,
    level: highest(listed.map(({ level }) => level)),
    changes: listed,
    violations: undefined,
    dependents: names,
    unusedChanges: changes.length - used.length,
  }
}

/** One for each class and way of use. One that fails to link stands for those that only may not compile. */
function distinct(usages: readonly Usage[]): Usage[] {
  const alike = groupBy(usages, (usage) => JSON.stringify([usage.dependent, usage.class, usage.how]))
  return [...alike.values()].map((group) => group.find(({ onlySource }) => !onlySource) ?? group[0])
}

function internalChanges(internal: readonly InternalBreak[]): Change[] {
  return [...groupBy(internal, ({ type, member }) => `${type} ${member}`).values()].map((group) => ({
    rule: internalUseBroken.id,
    type: group[0].type,
    member: group[0].member,
    breaks: ['binary'],
    level: 'major',
    nature: 'break',
    impacts: [{ kind: 'binary', who: 'callers', error: 'LinkageError' }],
    usedBy: distinct(group.map(({ usage }) => usage)),
  }))
}

function internalWarnings(internal: readonly InternalBreak[]): string[] {
  return [...groupBy(internal, ({ usage }) => usage.dependent)].map(([dependent, group]) => {
    const [{ type, member }] = group
    const example = [sourceName(type), member].filter(Boolean).join('#')
    return `${dependent} has ${plural(group.length, 'reference')} to what is not API, such as ${example}, that the JVM can no longer link.`
  })
}

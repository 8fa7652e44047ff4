import type { Finding } from '../../diff/finding.js'
import type { Violation } from '../../model/report.js'
import type { LoadSources } from '../../source/index.js'
import { bySupertype } from '../marks/selector.js'
import { conventionNames, type ConventionName } from '../config/vocabulary.js'
import { finalClass, noPublicConstructor, noPublicSetter } from './class-shape.js'
import type { Breach, Context, Convention } from './convention.js'
import { javadocContract } from './javadoc-contract.js'
import { majorRenamesPackage, noSplitPackage, packagePrefix } from './packages.js'
import { deprecateBeforeRemoval, memberOnlyLowers, noInternalTypes } from './promises.js'
import { sinceTag } from './since-tag.js'

const conventions: Readonly<Record<ConventionName, Convention>> = {
  'since-tag': sinceTag,
  'deprecate-before-removal': deprecateBeforeRemoval,
  'javadoc-contract': javadocContract,
  'no-internal-types': noInternalTypes,
  'major-renames-package': majorRenamesPackage,
  'member-only-lowers': memberOnlyLowers,
  'no-split-package': noSplitPackage,
  'package-prefix': packagePrefix,
  'final-class': finalClass,
  'no-public-constructor': noPublicConstructor,
  'no-public-setter': noPublicSetter,
}

export async function checkConventions(context: Context, oldSources: LoadSources, newSources: LoadSources) {
  const breaches: { violation: Violation; finding: Pick<Finding, 'rule' | 'old' | 'new'> }[] = []
  const warnings: string[] = []
  for (const name of conventionNames) {
    const { severity = 'off', subtypeOf = [] } = context.policy.conventions.get(name) ?? {}
    const convention = conventions[name]
    if (severity === 'off' || convention.applies?.(context) === false) continue
    const after = convention.sources && (await newSources())
    const before = after && convention.sources === 'both' ? await oldSources() : undefined
    if (convention.sources && !(convention.sources === 'both' ? before : after)) {
      const remedy = after
        ? "baseline's sources are missing. Publish a -sources.jar, or give --old-sources"
        : 'new sources are missing. Give --new-sources'
      warnings.push(`The convention ${name} could not be applied, since the ${remedy}.`)
      continue
    }
    const found = convention.check({
      ...context,
      old: { ...context.old, sources: before },
      current: { ...context.current, sources: after },
    })
    for (const { message, ...declarations } of found.filter(inScope(subtypeOf, context))) {
      const { type, member } = declarations.new ?? declarations.old ?? {}
      breaches.push({
        violation: { convention: name, severity, type, member, message },
        finding: { rule: name, ...declarations },
      })
    }
  }
  return { breaches, warnings }
}

function inScope(supertypes: readonly string[], { old, current }: Context): (breach: Breach) => boolean {
  const selects = bySupertype(supertypes)
  return (breach) => {
    const name = (breach.new ?? breach.old)?.type
    if (supertypes.length === 0 || name === undefined) return true
    return selects({ kind: 'type', name }, breach.new ? current : old) !== undefined
  }
}

import { typeDeclaration } from '../api/declarations.js'
import { isInterface } from '../api/hierarchy/hierarchy.js'
import type { ClassFile } from '../classfile/model.js'
import type { RuleInfo } from '../model/rule.js'
import { compareMembers } from './compare-members.js'
import { compareRivals } from './compare-rivals.js'
import { successorServes } from './compare-successor.js'
import { compareUnnamed } from './compare-unnamed.js'
import type { Edits } from './edits.js'
import type { Findings } from './findings.js'
import { compareTypeForKotlin } from './languages/compare-declarations.js'
import { leaksOf } from './leaks.js'
import type { Scope } from './scope.js'
import type { Versions } from './versions.js'
import { pairSupertypes } from './pairs/supertype-pairs.js'
import { pairTypes, type TypePair } from './pairs/type-pair.js'

/** One comparison of two versions, as one Java version sees them. */
export interface Pass {
  readonly versions: Versions
  readonly scope: Scope
  readonly edits: Edits
  readonly findings: Findings
}

/** `order` has each class after its supertypes and its outer class. Returns the kept types that were compared. */
export function compareTypes(pass: Pass, order: readonly string[]): string[] {
  const { versions, scope, findings } = pass
  const { old, new: current } = versions
  const compared: ClassFile[] = []
  const hiddenArguments: ClassFile[] = []
  /** The cause of each type that came or went, which its nested types share. */
  const causes = new Map<string | undefined, string>()

  for (const name of order) {
    const before = old.ownClass(name)
    const wasApi = before !== undefined && old.reach.canName(name)
    const isPresent = current.owns(name) || (wasApi && versions.movedToDependency(name))
    const after = isPresent ? current.hierarchy.find(name) : undefined
    const isApi = after !== undefined && current.reach.canName(name)

    if (wasApi && isApi) {
      if (!scope.hasType(name)) continue
      const type = pairTypes(versions, before, after)
      compareType(type, pass)
      compared.push(before)
    } else if (wasApi || isApi) {
      const [api, file] = wasApi ? [old, before] : [current, after]
      if (!file) continue
      const [finding] = findings.apply(
        wasApi ? 'lost-type' : 'gained-type',
        { versions, old: before, new: after, file, isMissedInSource: wasApi && !successorServes(pass, file) },
        (rule) => ({
          old: wasApi ? typeDeclaration(before) : undefined,
          new: after && typeDeclaration(after),
          cause:
            causes.get(`${wasApi} ${file.nesting?.outer}`) ??
            `${rule.id} ${api.language(file)?.origin ?? name}`,
          linkOnly: api.language(file)?.linkOnly,
        }),
      )
      if (finding) causes.set(`${wasApi} ${name}`, finding.cause)
    }
    if (!before || wasApi) continue
    // A hidden type that turns public must still be what clients took it for. All else about it is new.
    const leaks = after && scope.hasSupertypesOf(name) ? leaksOf(versions, before) : []
    for (const leak of leaks)
      if (!isApi || leak.change !== 'gained') findings.apply('leak', leak, () => leak.site)
    // javac lets an interface compete for lambdas even if no client can name it.
    const mayTurnFunctional =
      after &&
      isInterface(before) &&
      old.hierarchy.lineage(name).names.some((each) => versions.changed.has(each))
    if (leaks.length > 0 || mayTurnFunctional) hiddenArguments.push(before)
    if (scope.hasType(name)) compareUnnamed(pass, before, after)
  }
  compareRivals(pass, [...compared, ...hiddenArguments])
  return compared.map(({ name }) => name)
}

function compareType(type: TypePair, { scope, edits, findings }: Pass): void {
  const { versions } = type
  const site = () => ({
    old: typeDeclaration(type.old),
    new: typeDeclaration(type.new),
    linkOnly: versions.old.language(type.old)?.linkOnly,
  })
  const siteOf = (rule: RuleInfo) => ({ ...site(), cause: `${rule.id} ${type.old.name}` })
  const apply = (on: 'type-kind' | 'type-nesting' | 'kept-type') => findings.apply(on, type, siteOf)

  // Once every use of the type is broken, its members have nothing to add.
  const [kindChange] = apply('type-kind')
  if (kindChange && new Set(kindChange.impacts.map(({ kind }) => kind)).size === 2) return
  const [nestingChange] = apply('type-nesting')
  apply('kept-type')
  compareTypeForKotlin(type, findings, siteOf)

  const supertypes = scope.hasSupertypesOf(type.old.name) ? pairSupertypes(type) : []
  for (const supertype of supertypes) {
    findings.apply('supertype', supertype, () => ({
      ...site(),
      supertype: supertype.name,
      cause: supertype.cause,
    }))
  }
  compareMembers(
    { type, supertypes, constructorCause: nestingChange?.cause, edits, findings, scope },
    scope.namesIn(type.old.name),
  )
}

import { typeDeclaration } from '../api/declarations.js'
import type { ClassFile } from '../classfile/model.js'
import type { RuleInfo } from '../model/rule.js'
import { compareMembers } from './compare-members.js'
import type { Pass } from './compare-types.js'
import { pairTypes } from './pairs/type-pair.js'

/** Compares a class that clients cannot name, if they can use it all the same: see api/hierarchy/unnamed.ts. */
export function compareUnnamed(pass: Pass, before: ClassFile, after: ClassFile | undefined): void {
  const { versions, scope, edits, findings } = pass
  const { name } = before
  const [isUsed, takesLambdas] = [versions.old.unnamed.isUsed(name), versions.old.unnamed.takesLambdas(name)]
  if (!isUsed && !takesLambdas) return
  const site = (rule: RuleInfo) => ({
    old: typeDeclaration(before),
    new: after && typeDeclaration(after),
    cause: `${rule.id} ${name}`,
  })

  if (!after || !versions.new.reach.isAccessible(name)) {
    findings.apply('lost-type', { versions, old: before, new: after, file: before }, site)
    return
  }
  const type = pairTypes(versions, before, after)
  if (takesLambdas) findings.apply('unnamed-function', type, site)
  if (!isUsed) return
  findings.apply('type-kind', type, site)
  const names = { ...scope.namesIn(name), memberTypes: [] }
  compareMembers({ type, supertypes: [], constructorCause: undefined, edits, findings, scope }, names)
}

import { memberDeclaration } from '../api/declarations.js'
import { CONSTRUCTOR } from '../api/members/members.js'
import type { ClassFile } from '../classfile/model.js'
import type { Pass } from './compare-types.js'
import { changedArguments, rivalsFor } from './pairs/rival-methods.js'

/** Looks at the overloads, anywhere in the API, to which the changed types can now be passed. */
export function compareRivals({ versions, scope, findings }: Pass, changed: readonly ClassFile[]): void {
  const passed = changed.flatMap((file) => changedArguments(versions, file, scope.hasSupertypesOf(file.name)))
  for (const rival of rivalsFor(versions, passed)) {
    const { type, old, new: current, argument } = rival
    findings.apply(old.info.name === CONSTRUCTOR ? 'rival-constructor' : 'rival-method', rival, (rule) => ({
      old: memberDeclaration(type.old, old),
      new: memberDeclaration(type.new, current),
      // Only a client that uses the changed type is hit, so its promise counts too.
      supertype: argument.type,
      cause: `${rule.id} ${current.owner.name}#${current.info.name}${current.info.descriptor}`,
    }))
  }
}

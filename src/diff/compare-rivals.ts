import { memberDeclaration } from '../api/declarations.js'
import { CONSTRUCTOR } from '../api/members/members.js'
import type { ClassFile } from '../classfile/model.js'
import type { Findings } from './findings.js'
import { changedArguments, rivalsFor } from './pairs/rival-methods.js'
import type { Versions } from './versions.js'

/** Looks at the overloads, anywhere in the API, to which the changed types can now be passed. */
export function compareRivals(versions: Versions, changed: readonly ClassFile[], findings: Findings): void {
  const passed = changed.flatMap((file) => changedArguments(versions, file))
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

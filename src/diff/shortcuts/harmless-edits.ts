// An edit to a method can be nothing to clients, as when `Object.wait(long)` is no longer native. It is still compared
// in every heir, unless one like it, which inherits the same declarations, has been compared without a finding.
import type { Api } from '../../api/api.js'
import type { ClassFile } from '../../classfile/model.js'
import { weakMemo } from '../../support/memo.js'
import type { TypePair } from '../pairs/type-pair.js'
import { likenessOf } from './likeness.js'

const likenessInBoth = weakMemo(({ versions, old, new: current }: TypePair) => {
  const [before, after] = [likenessOf(versions.old, old), likenessOf(versions.new, current)]
  return before && after ? [before, after] : []
})

/** For types whose supertypes are the same in both versions. */
export class HarmlessEdits {
  private readonly harmless = new Set<string>()

  /** `compare` tells whether it found anything. */
  compareUnlessKnown(type: TypePair, name: string, compare: () => boolean): void {
    const before = inheritedFrom(type.versions.old, type.old, name)
    const after = before && inheritedFrom(type.versions.new, type.new, name)
    const likeness = after && likenessInBoth(type).join()
    const key = likeness && `${name} ${before} ${after} ${likeness}`
    if (key && this.harmless.has(key)) return
    if (!compare() && key) this.harmless.add(key)
  }
}

/** The classes that declare the name. Undefined if the type is among them, or can give one type arguments. */
function inheritedFrom(api: Api, type: ClassFile, name: string): string | undefined {
  const owners = api.memberIndex.of(type, name).filter((file) => file.methodTable.named(name).length > 0)
  const isSameForAll = (owner: ClassFile) =>
    owner !== type && api.generics.parametersOf(owner.name).length === 0
  return owners.every(isSameForAll) ? `[${owners.map((owner) => owner.name).join()}]` : undefined
}

import { typeDeclaration } from '../../api/declarations.js'
import { parentsFirst } from '../../api/hierarchy/graph.js'
import { declaredSerialId } from '../../api/serial-form.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { memo } from '../../support/memo.js'
import type { Findings } from '../findings.js'
import { isApiType, type Artifacts } from './artifacts.js'

/** `perhaps` is for a class with a supertype that is not found. */
const Serializable = { no: 0, perhaps: 1, yes: 2 }

/**
 * Looks at all classes whose bytes changed, since even a compiler's `access$000` goes into a computed id. A hidden
 * class counts if it declares an id, which shows that it is meant to be stored, or if the API inherits from it.
 */
export function compareSerialForms(artifacts: Artifacts, findings: Findings): void {
  const { versions } = artifacts
  const [before, after] = [ancestries(artifacts, 'old'), ancestries(artifacts, 'new')]
  for (const { old, new: current } of artifacts.recompiled) {
    // An enum constant is stored by its name alone, and an interface is not stored at all.
    if (!old || has(old, Access.enum | Access.interface) || has(current, Access.enum | Access.interface))
      continue
    const { name } = old
    if (old.nesting && !old.nesting.outer) continue
    if (old.supertypes.length === 1 && old.superName === 'java.lang.Object') continue
    const declaresId = declaredSerialId(old) !== undefined
    if (declaresId && !versions.changed.has(name)) continue
    const isApi = (type: string) => isApiType(versions.old, type)
    if (!declaresId && !isApi(name) && !versions.old.reach.subtypes(name).some(isApi)) continue
    const needed = declaresId ? Serializable.perhaps : Serializable.yes
    if (before.serializable(name) < needed || after.serializable(name) < needed) continue
    if (writesReplacement(old, before.of(name))) continue
    const form = {
      old,
      new: current,
      isExternalizable: after.of(name).has('java.io.Externalizable'),
      isSubclass: (type: string, supertype: string) => after.of(type).has(supertype),
    }
    findings.apply('serial-form', form, (rule) => ({
      old: typeDeclaration(old),
      new: typeDeclaration(current),
      cause: `${rule.id} ${name}`,
    }))
  }
}

/** A class and its supertypes by name. Unlike the hierarchy, this does not have a missing one downloaded. */
function ancestries({ versions, editions, jdk }: Artifacts, side: 'old' | 'new') {
  const api = versions[side]
  const find = (name: string) =>
    api.owns(name) ? api.hierarchy.find(name) : (jdk()?.find(name) ?? editions[side].dependencies.find(name))
  const parentsOf = (name: string) =>
    (find(name)?.supertypes ?? []).filter((type) => type !== 'java.lang.Object')
  const known = new Map([['java.io.Serializable', Serializable.yes]])
  return {
    of: memo((name: string) => new Map(parentsFirst([name], parentsOf).map((type) => [type, find(type)]))),
    /** Visits each supertype once, however many classes are asked about. */
    serializable(name: string): number {
      for (const type of parentsFirst([name], (each) => (known.has(each) ? [] : parentsOf(each)))) {
        if (known.has(type)) continue
        const inherited = parentsOf(type).map((parent) => known.get(parent) ?? Serializable.no)
        known.set(type, Math.max(find(type) ? Serializable.no : Serializable.perhaps, ...inherited))
      }
      return known.get(name) ?? Serializable.no
    },
  }
}

/** With `writeReplace()`, another object is stored in its place. */
function writesReplacement(file: ClassFile, ancestry: ReadonlyMap<string, ClassFile | undefined>): boolean {
  return [...ancestry.values()].some((owner) =>
    owner?.methodTable
      .named('writeReplace')
      .some(
        (method) =>
          method.descriptor === '()Ljava/lang/Object;' &&
          (owner.name === file.name || !has(method, Access.private)),
      ),
  )
}

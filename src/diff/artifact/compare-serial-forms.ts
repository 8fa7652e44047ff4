import { typeDeclaration } from '../../api/declarations.js'
import { parentsFirst } from '../../api/hierarchy/graph.js'
import { declaredSerialId } from '../../api/serial-form.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { memo } from '../../support/memo.js'
import type { Findings } from '../findings.js'
import { isApiType, type Artifacts } from './artifacts.js'

const SERIALIZABLE = 'java.io.Serializable'

/**
 * Looks at all classes whose bytes changed, since even a compiler's `access$000` goes into a computed id. A hidden
 * class counts if it declares an id, which shows that it is meant to be stored, or if the API inherits from it.
 */
export function compareSerialForms(artifacts: Artifacts, findings: Findings): void {
  const { versions } = artifacts
  const { ancestry: before, isKnownToBeSerializable } = ancestries(artifacts, 'old')
  const { ancestry: after } = ancestries(artifacts, 'new')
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
    if (!declaresId && !isKnownToBeSerializable(name)) continue
    const isSerializable = (ancestry: ReadonlyMap<string, ClassFile | undefined>) =>
      ancestry.has(SERIALIZABLE) || (declaresId && [...ancestry.values()].includes(undefined))
    if (!isSerializable(before(name)) || !isSerializable(after(name))) continue
    if (writesReplacement(old, before(name))) continue
    const form = {
      old,
      new: current,
      isExternalizable: after(name).has('java.io.Externalizable'),
      isSubclass: (type: string, supertype: string) => after(type).has(supertype),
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
  const serializable = new Map([[SERIALIZABLE, true]])
  return {
    ancestry: memo(
      (name: string) => new Map(parentsFirst([name], parentsOf).map((type) => [type, find(type)])),
    ),
    /** Visits each supertype once, however many classes are asked about. */
    isKnownToBeSerializable: (name: string): boolean => {
      for (const type of parentsFirst([name], (each) => (serializable.has(each) ? [] : parentsOf(each))))
        if (!serializable.has(type))
          serializable.set(
            type,
            parentsOf(type).some((parent) => serializable.get(parent)),
          )
      return serializable.get(name) ?? false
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

// How the JVM resolves a dependent's references (JVMS 5.4.3). A dependent's own supertypes are often not at hand,
// and may even form a cycle, so this asks less of a hierarchy than the comparison does.
import type { Link, Reference } from '../classfile/code/model.js'
import { Access, has, type ClassFile, type MemberInfo } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'
import { memo } from '../support/memo.js'

export interface Resolved {
  readonly owner: ClassFile
  readonly info: MemberInfo
}

export type MemberLink = Pick<Link, 'kind' | 'owner' | 'name' | 'descriptor'>

/** The dependents together with one version of the library. */
export class Linker {
  constructor(readonly find: (name: string) => ClassFile | undefined) {}

  /** The class and its supertypes, as far as they are found: the superclasses in order, then the interfaces. */
  readonly lineage = memo((name: string): ClassFile[] => {
    const files = new Set<ClassFile>()
    for (let file = this.find(name); file && !files.has(file); file = this.find(file.superName ?? ''))
      files.add(file)
    for (const file of files)
      for (const supertype of file.interfaces.map(this.find)) if (supertype) files.add(supertype)
    return [...files]
  })

  isSubtype(name: string, supertype: string): boolean {
    return this.lineage(name).some((file) => file.name === supertype || file.supertypes.includes(supertype))
  }

  /** Of methods that interfaces declare, it gives the most specific, and one with a body if there is one. */
  resolve({ kind, owner, name, descriptor }: MemberLink): Resolved | undefined {
    const lineage = this.lineage(owner)
    const declared = (name === '<init>' ? lineage.slice(0, 1) : lineage).flatMap((file) => {
      const table = kind === 'field' ? file.fieldTable : file.methodTable
      const info = table.named(name).find((each) => each.descriptor === descriptor)
      return info ? [{ owner: file, info }] : []
    })
    const [first] = declared
    if (kind === 'field' || !first || first.owner.name === owner || !has(first.owner, Access.interface))
      return first
    const inherited = declared.filter(({ info }) => !has(info, Access.static | Access.private))
    const specific = inherited.filter(
      (each) =>
        !inherited.some((other) => other !== each && this.isSubtype(other.owner.name, each.owner.name)),
    )
    return specific.find(({ info }) => !has(info, Access.abstract)) ?? specific[0]
  }

  /** Which part of the reference fails, if any does. */
  failure(from: ClassFile, reference: Reference): 'class' | 'kind' | 'member' | undefined {
    const { operation, kind } = reference
    const owner = this.find(reference.owner)
    if (!owner || !canAccess(from, owner)) return 'class'
    if (operation === 'new') return has(owner, Access.abstract) ? 'kind' : undefined
    if (kind === 'class') return undefined
    if (kind === 'method' && has(owner, Access.interface) !== reference.onInterface) return 'kind'
    if (operation === 'lambda') return owner.permittedSubclasses ? 'kind' : undefined
    const resolved = this.resolve(reference)
    return resolved && this.permits(from, reference, resolved) ? undefined : 'member'
  }

  /** Whether the class can be loaded below that direct supertype. */
  canInherit(from: ClassFile, name: string): boolean {
    const file = this.find(name)
    if (!file || !canAccess(from, file) || has(file, Access.final)) return false
    const isPermitted = file.permittedSubclasses?.includes(from.name) ?? true
    return isPermitted && has(file, Access.interface) !== (name === from.superName)
  }

  private permits(from: ClassFile, reference: Reference, { owner, info }: Resolved): boolean {
    const { operation } = reference
    if (has(info, Access.static) !== operation.endsWith('static')) return false
    if (operation.startsWith('put') && has(info, Access.final) && owner.name !== from.name) return false
    if (operation === 'invokespecial' && has(info, Access.abstract)) return false
    if (has(info, Access.public)) return true
    if (has(info, Access.private)) return outermost(from.name) === outermost(owner.name)
    if (packageOf(from.name) === packageOf(owner.name)) return true
    if (!has(info, Access.protected) || !this.isSubtype(from.name, owner.name)) return false
    // JLS 6.6.2: a subclass uses a protected member only on objects of its own kind.
    return (
      has(info, Access.static) || operation === 'invokespecial' || this.isSubtype(reference.owner, from.name)
    )
  }
}

function canAccess(from: ClassFile, file: ClassFile): boolean {
  return has(file, Access.public) || packageOf(from.name) === packageOf(file.name)
}

function outermost(name: string): string {
  return name.replace(/\$.*/s, '')
}

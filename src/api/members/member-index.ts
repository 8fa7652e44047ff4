import { Access, has, type ClassFile, type MemberInfo, type MethodInfo } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import { nameKey } from '../../classfile/parse/name-key.js'
import { parseMethodSignature } from '../../classfile/signature.js'
import type { Api } from '../api.js'
import { Visibility, visibilityOf } from './member.js'
import type { Lineage, Trail } from '../hierarchy/lineage.js'
import { classesIn } from '../types/types.js'

/** Whether no client can declare a method that overrides it: it cannot see the method, or name what it takes. */
export function isBeyondClients(
  api: Api,
  method: { readonly access: number; readonly descriptor: string },
): boolean {
  if (visibilityOf(method) === Visibility.nobody) return true
  const { parameters, result } = parseMethodSignature(method.descriptor)
  // A client on the class path ignores what a module exports, so there only the JVM's own access counts.
  const isHidden = (name: string) => {
    const file = api.ownClass(name)
    if (!file || !has(file, Access.public)) return file !== undefined
    return api.reach.isExported(packageOf(name)) && !api.language(file) && !api.reach.canName(name)
  }
  const hasNoStandIn = (name: string) => isHidden(name) && !api.reach.subtypes(name).some(api.reach.canName)
  return classesIn(parameters).some(isHidden) || classesIn([result]).some(hasNoStandIn)
}

const offering = Access.public | Access.protected | Access.abstract

function addOnce(index: Map<number, ClassFile[]>, key: number, file: ClassFile): void {
  const files = index.get(key)
  if (!files) index.set(key, [file])
  else if (files.at(-1) !== file) files.push(file)
}

/** Which classes declare a member of some name, so that a look-up need not walk the whole hierarchy. */
export class MemberIndex {
  private readonly byKey = new Map<number, ClassFile[]>()
  private readonly hiddenAbstract = new Set<string>()
  private readonly indexed = new Set<ClassFile>()
  private readonly progress = new WeakMap<Trail, number>()

  constructor(private readonly api: Api) {}

  /** The type and its supertypes that declare the name, in the order of look-up. It may list some that do not. */
  of(type: ClassFile, name: string): ClassFile[] {
    return this.cover(type).among(this.byKey.get(nameKey(name)) ?? [])
  }

  /** False only if the type has no member of that name that clients can use or must implement. */
  mayOffer(type: ClassFile, name: string): boolean {
    const isOffered = (member: MemberInfo) => has(member, offering)
    const offers = (file: ClassFile) =>
      file.methodTable.named(name).some(isOffered) || file.fieldTable.named(name).some(isOffered)
    return this.of(type, name).some(offers)
  }

  /** Includes the names of all the type's abstract methods that no client can implement. */
  hiddenAbstractNames(type: ClassFile): ReadonlySet<string> {
    this.cover(type)
    return this.hiddenAbstract
  }

  private cover(type: ClassFile): Lineage {
    const lineage = this.api.hierarchy.lineage(type.name)
    const done = this.progress.get(lineage.trail) ?? 0
    if (done >= lineage.size) return lineage
    for (const { file } of lineage.trail.ancestors.slice(done, lineage.size)) if (file) this.add(file)
    this.progress.set(lineage.trail, lineage.size)
    return lineage
  }

  private add(file: ClassFile): void {
    if (this.indexed.has(file)) return
    this.indexed.add(file)
    let flags = 0
    const note = (key: number, access: number) => {
      flags |= access
      if (access & Access.synthetic && access & Access.private) return
      addOnce(this.byKey, key, file)
    }
    file.methodTable.forEachKey(note)
    file.fieldTable.forEachKey(note)
    if (!(flags & Access.abstract)) return
    const isHidden = (method: MethodInfo) => has(method, Access.abstract) && isBeyondClients(this.api, method)
    for (const { name } of file.methodTable.filter(isHidden)) this.hiddenAbstract.add(name)
  }
}

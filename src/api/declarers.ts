import { Access, has, type ClassFile } from '../classfile/model.js'
import type { Api } from './api.js'
import { Visibility, visibilityOf } from './declared.js'
import type { Lineage, Trail } from './lineage.js'

/** Which classes declare a member of some name, so that a look-up need not walk the whole hierarchy. */
export class Declarers {
  private readonly byName = new Map<string, ClassFile[]>()
  private readonly hiddenAbstract = new Set<string>()
  private readonly indexed = new Set<ClassFile>()
  private readonly progress = new WeakMap<Trail, number>()

  constructor(private readonly api: Api) {}

  /** In the order of look-up. It may list classes that have no such member. */
  of(type: ClassFile, name: string): ClassFile[] {
    return this.cover(type).among(this.byName.get(name) ?? [])
  }

  /** Includes the names of all package-private abstract methods that the type declares or inherits. */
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
    for (const member of [...file.methods, ...file.fields]) {
      const declarers = this.byName.get(member.name)
      if (!declarers) this.byName.set(member.name, [file])
      else if (declarers.at(-1) !== file) declarers.push(file)
      if (has(member, Access.abstract) && visibilityOf(member) === Visibility.nobody)
        this.hiddenAbstract.add(member.name)
    }
  }
}

// Finds the Scala declaration behind a method or field. Forwarders have theirs in a supertype or in the companion.
import { Access, has, type ClassFile, type MemberInfo } from '../../classfile/model.js'
import { splitDescriptor } from '../../classfile/descriptor.js'
import { groupBy } from '../../support/group-by.js'
import { memo } from '../../support/memo.js'
import type { Surroundings } from '../language.js'
import type { ScalaMember } from './definitions.js'
import { derivationOf } from './names.js'
import { chooseOverload } from './overloads.js'
import { declaredName, type Records } from './records.js'

export interface Found extends ScalaMember {
  /** The class that declares it. */
  readonly owner: ClassFile
}

export interface Traced {
  readonly declaration: Found | undefined
  /** `body` is a trait's static `dim$`, which the classes that mix the trait in call. */
  readonly role: 'itself' | 'derived' | 'static-forwarder' | 'body'
}

export class Members {
  constructor(
    private readonly classes: Surroundings,
    private readonly records: Records,
  ) {}

  /** The class of the object of the same name, or the reverse. */
  companionOf(file: ClassFile): ClassFile | undefined {
    const own = declaredName(file.name)
    const name = own.endsWith('$') ? own.slice(0, -1) : `${own}$`
    return this.records.of(file)?.classes.has(name) ? this.classes.find(name) : undefined
  }

  /** The Scala class itself and its Scala supertypes, nearest first. */
  readonly lineage = memo((file: ClassFile): ClassFile[] => {
    const files = new Set([file])
    for (const { supertypes } of files) {
      // Looking for Object would open the JDK for nothing.
      for (const name of supertypes.filter((each) => !each.startsWith('java.'))) {
        const supertype = this.classes.find(name)
        if (supertype && this.records.of(supertype)) files.add(supertype)
      }
    }
    return [...files]
  })

  private readonly declaredIn = memo((owner: ClassFile) => {
    const members = this.records.declared(owner)?.members ?? []
    return groupBy(
      members.map((member): Found => ({ ...member, owner })),
      ({ name }) => name,
    )
  })

  trace(file: ClassFile, info: MemberInfo): Traced {
    const { name } = info
    const parameters = splitDescriptor(info.descriptor).parameters
    const isStatic = has(info, Access.static)
    if (isStatic && file.name.endsWith('$class'))
      return { declaration: this.find(file, name, parameters.slice(1)), role: 'body' }
    if (isStatic && has(file, Access.interface) && name.endsWith('$')) {
      const isInitializer = name === '$init$'
      return {
        declaration: isInitializer ? undefined : this.find(file, name.slice(0, -1), parameters.slice(1)),
        role: 'body',
      }
    }
    const object = isStatic && !file.name.endsWith('$') ? this.companionOf(file) : undefined
    if (object) return { declaration: this.find(object, name, parameters), role: 'static-forwarder' }
    // An inner class's constructor takes the outer instance first.
    const takesOuter =
      name === '<init>' && file.nesting?.outer !== undefined && !has(file.nesting, Access.static)
    const declaration = this.find(file, name, takesOuter ? parameters.slice(1) : parameters)
    const isWritten = declaration?.name === name || `${declaration?.name}_$eq` === name
    return { declaration, role: isWritten || !declaration ? 'itself' : 'derived' }
  }

  private find(file: ClassFile, name: string, parameters: readonly string[] | undefined): Found | undefined {
    const derivation = derivationOf(name)
    // A record has these helpers too, but not always with their method's access.
    const owners = /\$default\$|\$extension\d*$/.test(name)
      ? []
      : name === '<init>'
        ? [file]
        : this.lineage(file)
    const candidates = owners.flatMap((owner) => this.declaredIn(owner).get(name) ?? [])
    if (candidates.length > 0 || !derivation) return chooseOverload(candidates, parameters)
    const { from, leading, inCompanion } = derivation
    const owner = (inCompanion && file.name.endsWith('$') && this.companionOf(file)) || file
    return this.find(owner, from, leading === undefined ? undefined : parameters?.slice(leading))
  }
}

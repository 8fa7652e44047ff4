import { Access, has, type ClassFile } from '../../classfile/model.js'
import { CheckError } from '../../support/errors.js'
import { parentsFirst } from './graph.js'
import { Lineage } from './lineage.js'
import { OBJECT } from '../types/types.js'

export function isInterface(file: ClassFile): boolean {
  return has(file, Access.interface)
}

export function declaresDefault(file: ClassFile): boolean {
  return isInterface(file) && file.methods.some((method) => !has(method, Access.abstract | Access.static))
}

export function directSupertypes(file: ClassFile | undefined): readonly string[] {
  return file?.supertypes ?? []
}

export function cycleError(label: string, name: string, relation: string): CheckError {
  return new CheckError(
    `${label}: ${name.replaceAll('.', '/')}.class has a cyclic hierarchy: ${name} is its own ${relation}. ` +
      'No JVM can load it. Rebuild the JAR from clean sources.',
  )
}

/** The classes that one version of a library sees, and how they extend each other. */
export class Hierarchy {
  /** Whether a type that was asked about so far, or a supertype of one, was not found. */
  hasGaps = false
  private readonly lineages = new Map<string, Lineage>()

  constructor(
    private readonly label: string,
    readonly find: (name: string) => ClassFile | undefined,
    /** Told of each missing type that an answer depended on. */
    readonly doubt: (missing: readonly string[]) => void,
  ) {}

  lineage(name: string): Lineage {
    const known = this.lineages.get(name)
    if (known) return known
    const unknownAbove = (type: string) => this.parentsOf(type).filter((parent) => !this.lineages.has(parent))
    const refuse = (type: string) => {
      throw cycleError(this.label, type, 'supertype')
    }
    for (const type of parentsFirst([name], unknownAbove, refuse)) this.lineages.set(type, this.derive(type))
    return this.lineage(name)
  }

  isSubclass(name: string, supertype: string): boolean {
    if (name === supertype || supertype === OBJECT.name) return true
    const lineage = this.lineage(name)
    if (lineage.has(supertype)) return true
    this.doubt(lineage.missing)
    return false
  }

  /** Even a type that is not found extends Object. */
  private parentsOf(name: string): readonly string[] {
    const parents = directSupertypes(this.find(name))
    return parents.length > 0 || name === OBJECT.name ? parents : [OBJECT.name]
  }

  private derive(name: string): Lineage {
    const parents = this.parentsOf(name).map((parent) => this.lineage(parent))
    const [base] = parents.toSorted((a, b) => b.size - a.size || Number(b.isTip()) - Number(a.isTip()))
    const beyondBase = (type: string) => this.parentsOf(type).filter((parent) => !base?.has(parent))
    const more = parentsFirst(beyondBase(name), beyondBase).map((type) => this.lineage(type).self)
    const height = 1 + Math.max(0, ...parents.map(({ self }) => self.height))
    const file = this.find(name)
    this.hasGaps ||= !file
    return Lineage.extend(base, more, { name, file, height })
  }
}

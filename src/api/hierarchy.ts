import { Access, has, type ClassFile } from '../classfile/model.js'
import { CheckError } from '../errors.js'
import { memo } from '../memo.js'
import { parentsFirst } from './graph.js'
import { OBJECT } from './types.js'

export interface Lineage {
  /** The type and its supertypes in the order of method look-up: classes first, and subtypes before supertypes. */
  readonly files: readonly ClassFile[]
  /** The names of those, and of the missing ones. */
  readonly names: ReadonlySet<string>
  readonly missing: readonly string[]
}

export function isInterface(file: ClassFile): boolean {
  return has(file, Access.interface)
}

export function directSupertypes(file: ClassFile | undefined): readonly string[] {
  if (!file) return []
  return file.superName ? [file.superName, ...file.interfaces] : file.interfaces
}

export function cycleError(label: string, name: string, relation: string): CheckError {
  return new CheckError(
    `${label}: ${name.replaceAll('.', '/')}.class has a cyclic hierarchy: ${name} is its own ${relation}. ` +
      'No JVM can load it. Rebuild the JAR from clean sources.',
  )
}

/** The classes that one version of a library sees, and how they extend each other. */
export class Hierarchy {
  constructor(
    private readonly label: string,
    readonly find: (name: string) => ClassFile | undefined,
    /** Told of each missing type that an answer depended on. */
    readonly doubt: (missing: readonly string[]) => void,
  ) {}

  readonly lineage = memo((name: string): Lineage => {
    const names = parentsFirst(
      [name],
      (type) => directSupertypes(this.find(type)),
      (type) => {
        throw cycleError(this.label, type, 'supertype')
      },
    ).reverse()
    const classes: ClassFile[] = []
    const interfaces: ClassFile[] = []
    const missing: string[] = []
    for (const type of names) {
      const file = this.find(type)
      if (!file) missing.push(type)
      else if (isInterface(file)) interfaces.push(file)
      else classes.push(file)
    }
    const object = names.includes(OBJECT.name) ? undefined : this.find(OBJECT.name)
    if (object) classes.push(object)
    const files = interfaces[0]?.name === name ? [...interfaces, ...classes] : [...classes, ...interfaces]
    return { files, names: new Set(names).add(OBJECT.name), missing }
  })

  isSubclass(name: string, supertype: string): boolean {
    if (name === supertype || supertype === OBJECT.name) return true
    const { names, missing } = this.lineage(name)
    if (names.has(supertype)) return true
    this.doubt(missing)
    return false
  }
}

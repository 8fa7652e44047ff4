// A public class that is nested in a hidden one has no name that clients can write. They can use it all the same,
// if the API hands it out: `Shell.run().code()` compiles, whatever `run()` returns, as long as that class is public.
import type { ClassType, JavaType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has, type ClassFile, type FieldInfo, type MethodInfo } from '../../classfile/model.js'
import { classDescriptor, packageOf } from '../../classfile/names.js'
import { parseClassSignature, parseFieldSignature } from '../../classfile/signature.js'
import { memo, once } from '../../support/memo.js'
import type { Api } from '../api.js'
import { lacksName } from '../members/members.js'
import { sourceSignature } from '../types/generics.js'
import { classType, partsOf } from '../types/types.js'
import { parentsFirst } from './graph.js'

/** How a class passes another to clients: as a value, or by asking them for a lambda of that type. */
type Mention = 'value' | 'lambda'

export class UnnamedTypes {
  constructor(private readonly api: Api) {}

  /** Whether clients can get hold of a value of the class, and use its members, but cannot name it. */
  isUsed(name: string): boolean {
    return this.isUnnamed(name) && this.reachesClients(name, 'value')
  }

  /** All classes that `isUsed`, and the library's classes from which they inherit. */
  readonly inheritedByUsed = once((): readonly ClassFile[] => {
    const { classNames, hierarchy } = this.api
    const files = classNames
      .filter((name) => this.isUsed(name))
      .flatMap((name) => hierarchy.lineage(name).files)
    return [...new Set(files)].filter(({ name }) => this.api.owns(name))
  })

  /** Whether clients can pass lambdas for the interface, but cannot name it. */
  takesLambdas(name: string): boolean {
    return (
      this.isUnnamed(name) &&
      this.api.functionalMethod(name) !== undefined &&
      this.reachesClients(name, 'lambda')
    )
  }

  /** The class as each member hands it out, with the source's names for type variables. */
  givenAs(name: string): ClassType[] {
    const isIt = (type: JavaType): type is ClassType => type.kind === 'class' && type.name === name
    return this.neighboursOf(name).flatMap((file) => {
      const methods = this.usableMethods(file)
      // Through a raw receiver, the members of a generic class are erased.
      const canBeRaw = this.api.generics.parametersOf(file.name).length > 0 && !this.isUnnamed(file.name)
      const erasable = canBeRaw ? [...methods, ...file.fieldTable.filter(isVisible)] : []
      const isErased = erasable.some(
        (info) => !has(info, Access.static) && info.descriptor.endsWith(classDescriptor(name)),
      )
      return [...givenBy(file, methods).filter(isIt), ...(isErased ? [classType(name)] : [])]
    })
  }

  isUnnamed(name: string): boolean {
    return this.api.owns(name) && !this.api.reach.canName(name) && this.api.reach.isAccessible(name)
  }

  /** The class may be several calls away, as the last step of a builder is. */
  private reachesClients(name: string, mention: Mention): boolean {
    const further = (holder: string) => (this.isUnnamed(holder) ? this.holders.value(holder) : [])
    return parentsFirst(this.holders[mention](name), further).some(this.api.reach.canName)
  }

  private readonly holders = {
    value: memo((name: string) => this.holdersOf(name, 'value')),
    lambda: memo((name: string) => this.holdersOf(name, 'lambda')),
  }

  /** Only the class's own package can mention it. */
  private neighboursOf(name: string): ClassFile[] {
    return this.api.packages.classesIn(packageOf(name)).filter((file) => file.mayMention(name))
  }

  private usableMethods(file: ClassFile): MethodInfo[] {
    return file.methodTable.filter(
      (info) => isVisible(info) && !lacksName(this.api, file.name, { owner: file, info }),
    )
  }

  /** The types that declare or inherit a member which mentions the class. */
  private holdersOf(name: string, mention: Mention): string[] {
    const mentioned = mention === 'value' ? givenBy : takenBy
    return this.neighboursOf(name)
      .filter((file) =>
        mentioned(file, this.usableMethods(file)).some((type) => type.kind === 'class' && type.name === name),
      )
      .flatMap((file) => [file.name, ...this.api.reach.subtypes(file.name)])
  }
}

function isVisible(member: MethodInfo | FieldInfo): boolean {
  return has(member, Access.public | Access.protected) && !has(member, Access.synthetic)
}

/** The parameter of a lambda does not count, since javac refuses an implicit one whose type has no name. */
function givenBy(file: ClassFile, methods: readonly MethodInfo[]): JavaType[] {
  const header = file.signature ? parseClassSignature(file.signature) : undefined
  return [
    ...methods.flatMap((info) => resultOf(sourceSignature(file, info))),
    ...file.fieldTable
      .filter(isVisible)
      .map(({ signature, descriptor }) => parseFieldSignature(signature ?? descriptor)),
    // `implements Iterable<Row>` hands out rows through an inherited method.
    ...(header ? [header.superclass, ...header.interfaces].flatMap(({ args }) => args) : []),
  ].flatMap(partsOf)
}

/** With the bounds of the method's variables in it. */
function resultOf({ typeParameters, result }: MethodSignature): JavaType[] {
  const used = partsOf(result).flatMap((part) => (part.kind === 'variable' ? part.name : []))
  return [result, ...typeParameters.filter(({ name }) => used.includes(name)).flatMap(({ bounds }) => bounds)]
}

function takenBy(file: ClassFile, methods: readonly MethodInfo[]): JavaType[] {
  const elementOf = (type: JavaType) => (type.kind === 'array' ? type.element : type)
  return methods.flatMap((info) => sourceSignature(file, info).parameters.map(elementOf))
}

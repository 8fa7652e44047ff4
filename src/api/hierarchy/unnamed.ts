// A public class that is nested in a hidden one has no name that clients can write. They can use it all the same,
// if the API hands it out: `Shell.run().code()` compiles, whatever `run()` returns, as long as that class is public.
import type { ClassType, JavaType, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import { Access, has, type ClassFile, type FieldInfo, type MethodInfo } from '../../classfile/model.js'
import { classDescriptor, packageOf } from '../../classfile/names.js'
import { parseClassSignature, parseFieldSignature } from '../../classfile/signature.js'
import { memo, once } from '../../support/memo.js'
import type { Api } from '../api.js'
import { lacksName } from '../members/members.js'
import { sourceSignature } from '../types/generics.js'
import { classType, partsOf } from '../types/types.js'
import { parentsFirst } from './graph.js'
import { passedUp } from './hidden-values.js'

/** How a class passes another to clients: as a value, or by asking them for a lambda of that type. */
type Mention = 'value' | 'lambda'

interface Members {
  readonly methods: readonly MethodInfo[]
  readonly fields: readonly FieldInfo[]
}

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
      const members = this.usableMembers(file)
      // Through a raw receiver, the members of a generic class are erased.
      const canBeRaw = this.api.generics.parametersOf(file.name).length > 0 && !this.isUnnamed(file.name)
      const erasable = canBeRaw ? [...members.methods, ...members.fields] : []
      const isErased = erasable.some(
        (info) => !has(info, Access.static) && info.descriptor.endsWith(classDescriptor(name)),
      )
      return [...givenBy(file, members).filter(isIt), ...(isErased ? [classType(name)] : [])]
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

  private usableMembers(file: ClassFile): Members {
    const isUsable = (info: MethodInfo | FieldInfo) =>
      !has(info, Access.synthetic) &&
      this.api.reach.canAccess(file.name, info) &&
      !lacksName(this.api, file.name, { owner: file, info })
    return { methods: file.methodTable.filter(isUsable), fields: file.fieldTable.filter(isUsable) }
  }

  /** The types that declare or inherit a member which mentions the class. */
  private holdersOf(name: string, mention: Mention): string[] {
    const mentioned = mention === 'value' ? givenBy : takenBy
    return this.neighboursOf(name)
      .filter((file) =>
        mentioned(file, this.usableMembers(file)).some((type) => type.kind === 'class' && type.name === name),
      )
      .flatMap((file) => [file.name, ...this.api.reach.subtypes(file.name)])
  }
}

const typeOf = ({ signature, descriptor }: FieldInfo) => parseFieldSignature(signature ?? descriptor)

/** The parameter of a lambda does not count, since javac refuses an implicit one whose type has no name. */
function givenBy(file: ClassFile, { methods, fields }: Members): JavaType[] {
  const header = file.signature ? parseClassSignature(file.signature) : undefined
  const ofClass = header?.typeParameters ?? []
  return [
    ...methods
      .map((info) => sourceSignature(file, info))
      .flatMap(({ result, typeParameters }) => readableIn(result, [...typeParameters, ...ofClass])),
    ...[...fields.map(typeOf), ...passedUp(header)].flatMap((type) => readableIn(type, ofClass)),
  ]
}

/** The type, those within it and the bounds of its variables. The `Row` of a `Consumer<? super Row>` only goes in. */
function readableIn(type: TypeArgument, variables: readonly TypeParameter[]): JavaType[] {
  if (type.kind === 'wildcard') return type.upper ? readableIn(type.upper, variables) : partsOf(type).slice(1)
  if (type.kind === 'variable') {
    const others = variables.filter(({ name }) => name !== type.name)
    const { bounds = [] } = variables.find(({ name }) => name === type.name) ?? {}
    return bounds.flatMap((bound) => readableIn(bound, others))
  }
  const within = type.kind === 'array' ? [type.element] : type.kind === 'class' ? type.args : []
  return [type, ...within.flatMap((each) => readableIn(each, variables))]
}

function takenBy(file: ClassFile, { methods, fields }: Members): JavaType[] {
  const elementOf = (type: JavaType) => (type.kind === 'array' ? type.element : type)
  return [
    ...methods.flatMap((info) => sourceSignature(file, info).parameters),
    ...fields.filter((info) => !has(info, Access.final)).map(typeOf),
  ].map(elementOf)
}

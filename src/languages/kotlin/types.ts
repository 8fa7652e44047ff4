import type { ClassLookup } from '../../classfile/model.js'
import { withDots } from '../../classfile/names.js'
import type { DeclaredTypes, Nullness, TypeUse } from '../type-use.js'
import type { Message } from './message.js'
import type { Strings } from './strings.js'
import { declaredVariance, variances } from './variance.js'

/** A type is either in place or an index into the type table. These are the two field numbers. */
export type TypeField = readonly [inPlace: number, index: number]

const Type = {
  flags: 1,
  argument: 2,
  nullable: 3,
  flexible: 4,
  class: 6,
  parameter: 7,
  parameterName: 9,
  alias: 12,
  annotation: 100,
}
const Argument = { projection: 1, type: [2, 3] as const }
const TypeParameter = { id: 1, name: 2, reified: 3, bound: [5, 6] as const }
const abbreviation: TypeField = [13, 14]
const SUSPEND = 1
const DEFINITELY_NOT_NULL = 2

/** Types in a table can refer to each other without end. */
const mostTypesShown = 100

/** What the types of one declaration refer to. */
export class TypeScope {
  constructor(
    private readonly strings: Strings,
    private readonly table: readonly Message[],
    private readonly parameters: readonly Message[],
  ) {}

  with(parameters: readonly Message[]): TypeScope {
    return new TypeScope(this.strings, this.table, [...parameters, ...this.parameters])
  }

  typeAt(holder: Message, [inPlace, index]: TypeField): Message | undefined {
    return holder.message(inPlace) ?? this.table[holder.number(index) ?? -1]
  }

  typesAt(holder: Message, [inPlace, index]: TypeField): Message[] {
    return [...holder.messages(inPlace), ...holder.numbers(index).flatMap((each) => this.table[each] ?? [])]
  }

  use(type: Message | undefined, classes: ClassLookup, budget = { left: mostTypesShown }): TypeUse {
    if (!type || budget.left-- <= 0) return { name: '', nullness: 'unspecified', args: [] }
    const name = this.className(type) ?? ''
    const args = type.messages(Type.argument).map((argument, index, all) => {
      const inner = this.typeAt(argument, Argument.type)
      const projection = variances[argument.number(Argument.projection) ?? -1] ?? 'invariant'
      return {
        type: inner && this.use(inner, classes, budget),
        variance: () =>
          projection === 'invariant' ? declaredVariance(name, index, all.length, classes) : projection,
      }
    })
    const hasNullableBound = name === '' && this.admitsNull(this.parameterOf(type), budget)
    return { name: withDots(name), nullness: this.nullness(type, budget), hasNullableBound, args }
  }

  bounds(parameters: readonly Message[]): DeclaredTypes['bounds'] {
    return parameters.map((parameter) => ({
      name: this.strings(parameter.number(TypeParameter.name) ?? -1),
      nullness: this.admitsNull(parameter, { left: mostTypesShown }) ? 'nullable' : 'non-null',
    }))
  }

  private nullness(type: Message, budget: { left: number }): Nullness {
    // A type that was inferred from Java's.
    if (type.number(Type.flexible) !== undefined) return 'unspecified'
    if (type.number(Type.nullable)) return 'nullable'
    const isPlainVariable =
      this.className(type) === undefined && !((type.number(Type.flags) ?? 0) & DEFINITELY_NOT_NULL)
    return isPlainVariable && this.admitsNull(this.parameterOf(type), budget) ? 'parametric' : 'non-null'
  }

  private admitsNull(parameter: Message | undefined, budget: { left: number }): boolean {
    const bounds = parameter && budget.left-- > 0 ? this.typesAt(parameter, TypeParameter.bound) : []
    return bounds.every((bound) => this.nullness(bound, budget) !== 'non-null')
  }

  /** Undefined for a type parameter of an outer class. */
  private parameterOf(type: Message): Message | undefined {
    const [id, name] = [type.number(Type.parameter), type.number(Type.parameterName)]
    return this.parameters.find((each) =>
      id === undefined ? each.number(TypeParameter.name) === name : each.number(TypeParameter.id) === id,
    )
  }

  /** Equal for equal types, whatever their aliases and type parameters are called. */
  identity(type: Message | undefined, budget = { left: mostTypesShown }): string {
    if (!type || budget.left-- <= 0) return '*'
    const parameter = this.parameterOf(type)
    const args = type
      .messages(Type.argument)
      .map(
        (each) =>
          `${each.number(Argument.projection) ?? ''} ${this.identity(this.typeAt(each, Argument.type), budget)}`,
      )
    const name = this.className(type) ?? (parameter && this.parameters.indexOf(parameter))
    return `${name}<${args.join()}>${type.number(Type.nullable) ? '?' : ''} ${type.number(Type.flags) ?? 0}`
  }

  className(type: Message | undefined): string | undefined {
    const index = type?.number(Type.class)
    return index === undefined ? undefined : this.strings(index)
  }

  showParameter(parameter: Message): string {
    const [bound] = this.typesAt(parameter, TypeParameter.bound)
    const name = this.strings(parameter.number(TypeParameter.name) ?? -1)
    return `${parameter.number(TypeParameter.reified) ? 'reified ' : ''}${name}${bound ? ` : ${this.show(bound)}` : ''}`
  }

  /** As its author would write it, without packages. */
  show(type: Message | undefined, budget = { left: mostTypesShown }): string {
    if (!type || budget.left-- <= 0) return '…'
    const alias = this.typeAt(type, abbreviation)
    if (alias) return this.show(alias, budget)
    const args = type.messages(Type.argument)
    const mark = type.number(Type.nullable) ? '?' : ''
    if (args.length > 0 && /^kotlin\/Function\d+$/.test(this.className(type) ?? '')) {
      const text = this.showFunction(type, args, budget)
      return mark ? `(${text})?` : text
    }
    const shown = args.map((argument) => this.showArgument(argument, budget))
    return `${this.simpleName(type)}${shown.length > 0 ? `<${shown.join(', ')}>` : ''}${mark}`
  }

  private showArgument(argument: Message, budget: { left: number }): string {
    const type = this.typeAt(argument, Argument.type)
    return type
      ? (['in ', 'out '][argument.number(Argument.projection) ?? -1] ?? '') + this.show(type, budget)
      : '*'
  }

  /** `suspend (A) -> R` is stored as `(A, Continuation<R>) -> Any?`. */
  private showFunction(type: Message, args: readonly Message[], budget: { left: number }): string {
    const [continuation] = args.slice(-2).map((argument) => this.typeAt(argument, Argument.type))
    const suspend = ((type.number(Type.flags) ?? 0) & SUSPEND) !== 0
    const declared = suspend ? [...args.slice(0, -2), ...(continuation?.messages(Type.argument) ?? [])] : args
    const shown = declared.map((argument) => this.showArgument(argument, budget))
    const result = shown.pop()
    const marks = type.messages(Type.annotation).map((annotation) => this.strings(annotation.number(1) ?? -1))
    const receiver = marks.includes('kotlin/ExtensionFunctionType') ? `${shown.shift()}.` : ''
    return `${suspend ? 'suspend ' : ''}${receiver}(${shown.join(', ')}) -> ${result}`
  }

  private simpleName(type: Message): string {
    const parameter = this.parameterOf(type)
    const index =
      type.number(Type.class) ??
      type.number(Type.alias) ??
      type.number(Type.parameterName) ??
      parameter?.number(TypeParameter.name)
    // A type parameter of an outer class has its name in that class.
    const name = index === undefined ? 'T' : this.strings(index)
    return name.slice(name.lastIndexOf('/') + 1)
  }
}

import type { Message } from './message.js'
import type { Strings } from './strings.js'

/** A type is either in place or an index into the type table. These are the two field numbers. */
export type TypeField = readonly [inPlace: number, index: number]

const Type = {
  flags: 1,
  argument: 2,
  nullable: 3,
  class: 6,
  parameter: 7,
  parameterName: 9,
  alias: 12,
  annotation: 100,
}
const Argument = { projection: 1, type: [2, 3] as const }
const TypeParameter = { id: 1, name: 2, reified: 3, bound: 5, boundIndex: 6 }
const abbreviation: TypeField = [13, 14]
const SUSPEND = 1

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

  className(type: Message | undefined): string | undefined {
    const index = type?.number(Type.class)
    return index === undefined ? undefined : this.strings(index)
  }

  showParameter(parameter: Message): string {
    const [bound] = [
      ...parameter.messages(TypeParameter.bound),
      ...parameter.numbers(TypeParameter.boundIndex).flatMap((index) => this.table[index] ?? []),
    ]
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
    const id = type.number(Type.parameter)
    const parameter = this.parameters.find((candidate) => candidate.number(TypeParameter.id) === id)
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

import type { ClassLookup } from '../../classfile/model.js'
import type { SourceForm, SourceParameter } from '../source-form.js'
import { impliedDescriptor } from './descriptors.js'
import type { Message } from './message.js'
import { defaultFlags, modalityIn, visibilityIn, type Container, type Visibility } from './metadata.js'
import type { Strings } from './strings.js'
import { TypeScope, type TypeField } from './types.js'

/** A method or field that the metadata names. A property is up to three of them. */
export interface KotlinDeclaration {
  readonly kind: 'function' | 'constructor' | 'getter' | 'setter' | 'field'
  /** The JVM's name and descriptor. */
  readonly name: string
  readonly descriptor: string
  readonly visibility: Visibility
  /** For each declared parameter, whether it has a default value. */
  readonly defaults: readonly boolean[]
  readonly suspends?: boolean
  /** The empty method that carries a property's annotations. */
  readonly annotationHolder?: { readonly name: string; readonly descriptor: string }
  show(): string
  form(classes: ClassLookup): SourceForm
}

const inClass = { typeParameter: 5, constructor: 8, function: 9, property: 10, typeTable: 30 }
const inFile = { typeParameter: -1, constructor: -1, function: 3, property: 4, typeTable: 30 }
const Callable = { name: 2, typeParameter: 4, parameter: 6, jvm: 100 }
const Constructor = { flags: 1, parameter: 2 }
const Function = { flags: 9, result: [3, 7], receiver: [5, 8] } as const
const Property = { flags: 11, result: [3, 9], receiver: [5, 10], getterFlags: 7, setterFlags: 8 } as const
const JvmProperty = { field: 1, annotations: 2, getter: 3, setter: 4 }
const Parameter = { flags: 1, name: 2, type: [3, 5], varargElement: [4, 6] } as const
const Flag = {
  hasDefault: 1 << 1,
  secondary: 1 << 4,
  var: 1 << 8,
  const: 1 << 11,
  lateinit: 1 << 12,
  suspend: 1 << 13,
}
const VISIBILITY = 7 << 1
const functionModifiers = { suspend: Flag.suspend, inline: 1 << 10, infix: 1 << 9, operator: 1 << 8 }
const propertyModifiers = { const: Flag.const, lateinit: Flag.lateinit }

/** No descriptor has a dot. Where a bytecode tool has removed a method, the metadata may have lost its types. */
const UNKNOWN = '.'

interface Context {
  readonly strings: Strings
  readonly types: TypeScope
}

export function typeScopeOf({ kind, message, strings }: Container): TypeScope {
  const fields = kind === 'class' ? inClass : inFile
  const table = message.message(fields.typeTable)?.messages(1) ?? []
  return new TypeScope(strings, table, message.messages(fields.typeParameter))
}

export function primaryParameters({ message, strings }: Container): SourceParameter[] {
  const isPrimary = (each: Message) => !((each.number(Constructor.flags) ?? 0) & Flag.secondary)
  const parameters = message.messages(inClass.constructor).find(isPrimary)?.messages(Constructor.parameter)
  return (parameters ?? []).map((each) => sourceParameter(each, strings))
}

export function declarationsIn(container: Container): KotlinDeclaration[] {
  const { kind, message, strings } = container
  const fields = kind === 'class' ? inClass : inFile
  const context = { strings, types: typeScopeOf(container) }
  return [
    ...message.messages(fields.constructor).map((each) => readConstructor(each, context)),
    ...message.messages(fields.function).map((each) => readFunction(each, within(each, context))),
    ...message.messages(fields.property).flatMap((each) => readProperty(each, within(each, context))),
  ].filter(({ descriptor }) => !descriptor.includes(UNKNOWN))
}

function within(callable: Message, { strings, types }: Context): Context {
  return { strings, types: types.with(callable.messages(Callable.typeParameter)) }
}

function readConstructor(message: Message, context: Context): KotlinDeclaration {
  const flags = message.number(Constructor.flags) ?? defaultFlags
  const parameters = message.messages(Constructor.parameter)
  const implied = () => `(${parameters.map((each) => descriptorAt(each, Parameter.type, context)).join('')})V`
  return {
    kind: 'constructor',
    ...jvmMember(message.message(Callable.jvm), context, '<init>', implied),
    visibility: visibilityIn(flags),
    defaults: parameters.map(hasDefault),
    show: () => `${showModifiers(flags & VISIBILITY, {})}constructor(${showParameters(parameters, context)})`,
    form: (classes) => ({ kind: 'constructor', name: '', ...callForm({ parameters }, context, classes) }),
  }
}

function readFunction(message: Message, context: Context): KotlinDeclaration {
  const flags = message.number(Function.flags) ?? defaultFlags
  const parameters = message.messages(Callable.parameter)
  const implied = () => {
    const types = parameters.map((each) => descriptorAt(each, Parameter.type, context))
    return `(${descriptorAt(message, Function.receiver, context)}${types.join('')})${descriptorAt(message, Function.result, context)}`
  }
  const { types } = context
  return {
    kind: 'function',
    ...jvmMember(message.message(Callable.jvm), context, nameOf(message, context), implied),
    visibility: visibilityIn(flags),
    defaults: parameters.map(hasDefault),
    suspends: (flags & Flag.suspend) !== 0,
    show: () =>
      `${showModifiers(flags, functionModifiers)}fun ${showHead(message, Function.receiver, context)}` +
      `(${showParameters(parameters, context)}): ${types.show(types.typeAt(message, Function.result))}`,
    form: (classes) => ({
      kind: 'function',
      name: nameOf(message, context),
      ...callForm(
        {
          typeParameters: message.messages(Callable.typeParameter),
          receiver: types.typeAt(message, Function.receiver),
          parameters,
          result: types.typeAt(message, Function.result),
          modifiers: (['infix', 'operator'] as const).filter((word) => flags & functionModifiers[word]),
        },
        context,
        classes,
      ),
    }),
  }
}

function readProperty(message: Message, context: Context): KotlinDeclaration[] {
  const { types } = context
  const flags = message.number(Property.flags) ?? defaultFlags
  const jvm = message.message(Callable.jvm)
  const member = (field: number) => {
    const signature = jvm?.message(field)
    return (
      signature &&
      jvmMember(signature, context, nameOf(message, context), () =>
        descriptorAt(message, Property.result, context),
      )
    )
  }
  const setter = visibilityIn(message.number(Property.setterFlags) ?? flags)
  const visibilities = {
    getter: visibilityIn(message.number(Property.getterFlags) ?? flags),
    setter,
    // Whoever sees the field of a lateinit property can set it.
    field: flags & Flag.lateinit ? setter : visibilityIn(flags),
  }
  const narrowed = flags & Flag.var && setter !== visibilityIn(flags) ? `; ${setter} set` : ''
  const show = () =>
    `${showModifiers(flags, propertyModifiers)}${flags & Flag.var ? 'var' : 'val'} ` +
    `${showHead(message, Property.receiver, context)}: ${types.show(types.typeAt(message, Property.result))}${narrowed}`
  const annotationHolder = member(JvmProperty.annotations)
  return (['getter', 'setter', 'field'] as const).flatMap((kind) => {
    const found = member(JvmProperty[kind])
    const form = (classes: ClassLookup): SourceForm => {
      const type = types.typeAt(message, Property.result)
      const typeParameters = message.messages(Callable.typeParameter)
      const parts = { typeParameters, receiver: types.typeAt(message, Property.receiver), parameters: [] }
      return {
        kind: 'property',
        name: nameOf(message, context),
        isAssignable: (flags & Flag.var) !== 0,
        ...callForm({ ...parts, [kind === 'setter' ? 'assigned' : 'result']: type }, context, classes),
      }
    }
    return found
      ? { kind, ...found, visibility: visibilities[kind], defaults: [], annotationHolder, show, form }
      : []
  })
}

interface CallParts {
  readonly typeParameters?: readonly Message[]
  readonly receiver?: Message
  readonly parameters: readonly Message[]
  /** The type that a setter takes. */
  readonly assigned?: Message
  readonly result?: Message
  readonly modifiers?: readonly string[]
}

function callForm(parts: CallParts, { types, strings }: Context, classes: ClassLookup) {
  const { typeParameters = [], receiver, parameters, assigned, result, modifiers = [] } = parts
  const elementOf = (parameter: Message) => types.typeAt(parameter, Parameter.varargElement)
  const taken = [
    receiver,
    ...parameters.map((each) => elementOf(each) ?? types.typeAt(each, Parameter.type)),
    assigned,
  ]
  return {
    isExtension: receiver !== undefined,
    modifiers: parameters.some(elementOf) ? [...modifiers, 'vararg'] : modifiers,
    parameters: parameters.map((each) => sourceParameter(each, strings)),
    types: {
      parameters: taken.flatMap((type) => (type ? types.use(type, classes) : [])),
      result: result && types.use(result, classes),
      bounds: types.bounds(typeParameters),
      supertypes: [],
    },
  }
}

function sourceParameter(parameter: Message, strings: Strings): SourceParameter {
  return { name: strings(parameter.number(Parameter.name) ?? -1), hasDefault: hasDefault(parameter) }
}

function jvmMember(
  signature: Message | undefined,
  { strings }: Context,
  name: string,
  implied: () => string,
) {
  const [nameIndex, descriptorIndex] = [signature?.number(1), signature?.number(2)]
  return {
    name: nameIndex === undefined ? name : strings(nameIndex),
    descriptor: descriptorIndex === undefined ? implied() : strings(descriptorIndex),
  }
}

function descriptorAt(holder: Message, field: TypeField, { types }: Context): string {
  const type = types.typeAt(holder, field)
  const name = types.className(type)
  return type ? (name === undefined ? UNKNOWN : impliedDescriptor(name)) : ''
}

function nameOf(named: Message, { strings }: Context): string {
  return strings(named.number(Callable.name) ?? -1)
}

function hasDefault(parameter: Message): boolean {
  return ((parameter.number(Parameter.flags) ?? 0) & Flag.hasDefault) !== 0
}

function showModifiers(flags: number, others: Readonly<Record<string, number>>): string {
  const set = Object.entries(others).flatMap(([word, flag]) => (flags & flag ? word : []))
  const words = [visibilityIn(flags), modalityIn(flags), ...set]
  return words.map((word) => (word === 'public' || word === 'final' ? '' : `${word} `)).join('')
}

/** `<T> List<T>.second` */
function showHead(callable: Message, receiverField: TypeField, context: Context): string {
  const { types } = context
  const parameters = callable.messages(Callable.typeParameter).map((each) => types.showParameter(each))
  const receiver = types.typeAt(callable, receiverField)
  const shown = receiver
    ? `${types.show(receiver).replace(/^(suspend )?([\w.]*\.)?\(.*->.*[^?]$/, '($&)')}.`
    : ''
  return `${parameters.length > 0 ? `<${parameters.join(', ')}> ` : ''}${shown}${nameOf(callable, context)}`
}

function showParameters(parameters: readonly Message[], context: Context): string {
  const { types } = context
  const shown = parameters.map((parameter) => {
    const element = types.typeAt(parameter, Parameter.varargElement)
    const type = types.show(element ?? types.typeAt(parameter, Parameter.type))
    return `${element ? 'vararg ' : ''}${nameOf(parameter, context)}: ${type}${hasDefault(parameter) ? ' = ...' : ''}`
  })
  return shown.join(', ')
}

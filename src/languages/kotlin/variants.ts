// The methods that the compiler adds for a declaration, of which the metadata says nothing.
import type { KotlinDeclaration } from './declarations.js'
import { splitDescriptor } from '../../classfile/descriptor.js'

const marker = 'Lkotlin/jvm/internal/DefaultConstructorMarker;'

/** More would not fit a descriptor. */
const mostParameters = 255

/** The `$default` method or synthetic constructor that fills in default values, as name and descriptor. */
export function defaultsFillers(declaration: KotlinDeclaration, self: string): string[] {
  const { kind, name, descriptor, defaults } = declaration
  const { parameters, result } = splitDescriptor(descriptor)
  const masks = 'I'.repeat(Math.max(1, Math.ceil(defaults.length / 32)))
  if (name === '<init>') return [`<init>(${withoutMarker(parameters).join('')}${masks}${marker})V`]
  const rest = `${parameters.join('')}${masks}${kind === 'constructor' ? marker : 'Ljava/lang/Object;'})${result}`
  return [`${name}$default(${rest}`, `${name}$default(${self}${rest}`]
}

/** What `@JvmOverloads` makes: each one leaves out the last parameter with a default that is still there. */
export function overloads({ name, descriptor, defaults, suspends }: KotlinDeclaration): string[] {
  const { parameters, result } = splitDescriptor(descriptor)
  if (parameters.length > mostParameters) return []
  // A receiver or an outer instance comes before the declared parameters, a continuation after them.
  const first = withoutMarker(parameters).length - defaults.length - (suspends ? 1 : 0)
  const shorter: string[] = []
  for (let index = Math.min(defaults.length, parameters.length) - 1; index >= 0; index--) {
    if (!defaults[index]) continue
    parameters.splice(first + index, 1)
    shorter.push(`${name}(${parameters.join('')})${result}`)
  }
  return shorter
}

/** A constructor that takes a value class is private, and has a public twin with a marker at the end. */
function withoutMarker(parameters: readonly string[]): readonly string[] {
  return parameters.at(-1) === marker ? parameters.slice(0, -1) : parameters
}

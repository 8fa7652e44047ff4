/** A Java library as plain data. Types are their source text. Refactorings edit a copy in place. */
export type Library = Type[]

export type Access = 'public' | 'protected' | '' | 'private'

export interface Type {
  /** `Lamp`, or `Lamp.Part` for a member class. */
  name: string
  kind: 'class' | 'interface' | 'enum' | 'record'
  access: Access
  abstract?: boolean
  final?: boolean
  sealed?: boolean
  /** A member class that is not static. */
  inner?: boolean
  /** `T extends Number` */
  variables: string[]
  superclass?: string
  interfaces: string[]
  /** An enum's constants, or a record's components. */
  parts: string[]
  members: Member[]
}

export interface Member {
  /** The same in both versions, however the member changes or moves. */
  id: string
  kind: 'method' | 'constructor' | 'field'
  name: string
  access: Access
  static?: boolean
  final?: boolean
  abstract?: boolean
  /** A final field that the compiler may inline. */
  constant?: boolean
  variables: string[]
  parameters: string[]
  type: string
  throws: string[]
}

export const primitives = ['boolean', 'byte', 'char', 'short', 'int', 'long', 'float', 'double']

export function member(fields: Partial<Member> & Pick<Member, 'id'>): Member {
  return {
    kind: 'method',
    name: '',
    access: 'public',
    variables: [],
    parameters: [],
    type: 'void',
    throws: [],
    ...fields,
  }
}

export function type(fields: Partial<Type> & Pick<Type, 'name'>): Type {
  return { kind: 'class', access: 'public', variables: [], interfaces: [], parts: [], members: [], ...fields }
}

export function rawName(reference: string) {
  return reference.replace(/<.*>/, '')
}

export function variableName(declaration: string) {
  return declaration.split(' ')[0]
}

export function withArguments(name: string, typeArguments: readonly string[]) {
  return typeArguments.length > 0 ? `${name}<${typeArguments.join(', ')}>` : name
}

export function argumentsOf(reference: string) {
  const typeArguments = ['']
  let depth = 0
  for (const character of /<(.*)>/.exec(reference)?.[1] ?? '') {
    depth += character === '<' ? 1 : character === '>' ? -1 : 0
    if (character === ',' && depth === 0) typeArguments.push('')
    else typeArguments[typeArguments.length - 1] += character
  }
  return typeArguments.map((text) => text.trim()).filter(Boolean)
}

export function mentions(text: string, name: string) {
  return new RegExp(`\\b${name}\\b`).test(text)
}

export function substitute(text: string, replacements: ReadonlyMap<string, string>) {
  return text.replace(/\w+/g, (word) => replacements.get(word) ?? word)
}

export function mapTypes(original: Member, change: (text: string) => string): Member {
  return {
    ...original,
    variables: original.variables.map(change),
    parameters: original.parameters.map(change),
    type: change(original.type),
    throws: original.throws.map(change),
  }
}

/** Rewrites every type that a declaration mentions. */
export function rewrite(target: Type, change: (text: string) => string) {
  target.variables = target.variables.map(change)
  target.superclass &&= change(target.superclass)
  target.interfaces = target.interfaces.map(change)
  target.parts = target.parts.map(change)
  target.members = target.members.map((each) => mapTypes(each, change))
}

export function erase(text: string, variables: readonly string[]): string {
  return rawName(text).replace(/^\w+/, (name) => {
    const declaration = variables.find((variable) => variableName(variable) === name)
    if (!declaration) return name
    return erase(
      declaration.split(' extends ').slice(1).join(' extends ').split(' & ')[0] || 'Object',
      variables.filter((v) => v !== declaration),
    )
  })
}

export function outerOf(library: Library, nested: Type) {
  return library.find((outer) => nested.name.startsWith(`${outer.name}.`))
}

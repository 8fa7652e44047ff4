import { directSubtypes, supertypeReferences } from './hierarchy.js'
import {
  argumentsOf,
  erase,
  type Library,
  type Member,
  outerOf,
  primitives,
  rawName,
  type Type,
  variableName,
  withArguments,
} from './library.js'
import type { Random } from './random.js'

/** What a signature can mention at some place in a library. */
export interface Scope {
  readonly random: Random
  readonly library: Library
  readonly variables: readonly string[]
}

export function scopeOf(random: Random, library: Library, owner: Type, inside?: Member): Scope {
  const ofOuter = owner.inner ? (outerOf(library, owner)?.variables ?? []) : []
  const isStatic = inside?.static || (inside?.kind === 'field' && owner.kind === 'interface')
  return {
    random,
    library,
    variables: [...(inside?.variables ?? []), ...(isStatic ? [] : [...owner.variables, ...ofOuter])],
  }
}

export function randomBound(random: Random, name: string) {
  const bounds = [
    'Number',
    'CharSequence',
    `Comparable<${name}>`,
    `Comparable<? super ${name}>`,
    'Exception',
    'Runnable',
    `Number & Comparable<${name}>`,
    'CharSequence & Serializable',
    'Serializable & CharSequence',
    'Object & Runnable',
  ]
  return random.chance(0.55) ? name : `${name} extends ${random.pick(bounds)}`
}

function boundOf(declaration: string) {
  return declaration
    .slice(variableName(declaration).length)
    .replaceAll(new RegExp(`\\b${variableName(declaration)}\\b`, 'g'), '_')
}

function argumentFor(scope: Scope, declaration: string) {
  const { random } = scope
  const bound = boundOf(declaration)
  const passedOn = scope.variables.filter((variable) => !bound || boundOf(variable) === bound)
  if (passedOn.length > 0 && random.chance(0.6)) return variableName(random.pick(passedOn))
  if (bound.includes('Exception')) return random.pick(['IOException', 'RuntimeException', 'Exception'])
  if (bound.includes('Runnable')) return 'Runnable'
  if (bound.includes('Number'))
    return random.pick(bound.includes('&') ? ['Integer', 'Long'] : ['Integer', 'Number'])
  const own = scope.library.filter(
    (each) => each.variables.length === 0 && (each.access === 'public' || each.name === 'Fuse'),
  )
  if (!bound && own.length > 0 && random.chance(0.15)) return random.pick(own).name
  return bound ? 'String' : random.pick(['String', 'String', 'Integer', 'Number', 'CharSequence', 'Object'])
}

/** As it may stand after `extends`: parameterised or, now and then, raw. */
export function referenceTo(scope: Scope, target: Type) {
  const generic = !target.inner || !outerOf(scope.library, target)?.variables.length
  if (!generic || scope.random.chance(0.12)) return target.name
  return withArguments(
    target.name,
    target.variables.map((variable) => argumentFor(scope, variable)),
  )
}

function wildcardOr(random: Random, argument: string) {
  // javac 17 tells `? extends Object` from `?` for a raw argument, which is a stated exclusion.
  const below = argument === 'Object' ? '?' : `? extends ${argument}`
  return random.pick([argument, argument, argument, '?', below, `? super ${argument}`])
}

function referenceType(scope: Scope): string {
  const { random, library, variables } = scope
  if (variables.length > 0 && random.chance(0.4)) return variableName(random.pick(variables))
  const nameable = library.filter((each) => each.access === 'public' || each.name === 'Fuse')
  if (nameable.length > 0 && random.chance(0.25)) return referenceTo(scope, random.pick(nameable))
  if (random.chance(0.55))
    return random.pick(['String', 'CharSequence', 'Object', 'Integer', 'Number', 'Runnable'])
  const container = random.pick(['List', 'List', 'Collection', 'Supplier', 'Consumer', 'Function', 'Class'])
  const typeArguments = (container === 'Function' ? [0, 1] : [0]).map(() =>
    wildcardOr(random, argumentFor(scope, 'T')),
  )
  const nested =
    container === 'List' && random.chance(0.15) ? [`List<${typeArguments.join()}>`] : typeArguments
  return random.chance(0.12) ? container : withArguments(container, nested)
}

export function randomType(scope: Scope) {
  const { random } = scope
  const element = random.chance(0.25)
    ? random.pick(['int', 'int', 'long', ...primitives])
    : referenceType(scope)
  return random.chance(0.08) ? `${element}[]` : element
}

/** One of the interfaces for lambdas with no parameter, or with a string. */
export function functionalType(scope: Scope) {
  const { random, variables } = scope
  const result = random.pick(['String', 'Integer', 'Object', '?', ...variables.map(variableName)])
  const parameter = random.pick(['String', 'String', '? super String'])
  return random.pick([
    'Runnable',
    'IntSupplier',
    `Callable<${result}>`,
    `Supplier<${result}>`,
    `Consumer<${parameter}>`,
    `Predicate<${parameter}>`,
    `ToIntFunction<${parameter}>`,
    `Function<${parameter}, ${result}>`,
  ])
}

/** The result and exceptions for an overload of the member, which mostly differ from the member's own. */
export function otherOutcome(scope: Scope, original: Member): Pick<Member, 'type' | 'throws'> {
  const { random } = scope
  const results = [original.type, original.type, 'void', relatedType(scope, original.type), randomType(scope)]
  return {
    type: original.kind === 'method' ? random.pick(results) : original.type,
    throws: random.pick([original.throws, original.throws, [], [randomException(scope)]]),
  }
}

export function randomException(scope: Scope) {
  const variables = scope.variables.filter((variable) => variable.endsWith('Exception')).map(variableName)
  if (variables.length > 0 && scope.random.chance(0.7)) return scope.random.pick(variables)
  const own = scope.library.filter((each) => each.name === 'Fault').flatMap(() => ['Fault', 'Fault', 'Fault'])
  const common = [
    'IOException',
    'IOException',
    'EOFException',
    'Exception',
    'InterruptedException',
    'Throwable',
  ]
  return scope.random.pick([...own, ...common, 'IllegalStateException'])
}

/** Each is assignable to those in its list. */
const wider: Record<string, string[]> = {
  byte: ['short', 'int', 'Byte'],
  short: ['int'],
  char: ['int', 'Character'],
  int: ['long', 'double', 'Integer', 'Number', 'Object'],
  long: ['float', 'double', 'Long'],
  float: ['double'],
  boolean: ['Boolean'],
  String: ['CharSequence', 'Object', 'Comparable<String>'],
  Integer: ['Number', 'Object', 'long'],
  CharSequence: ['Object'],
  Number: ['Object', 'Serializable'],
  Runnable: ['Object'],
  ArrayList: ['List'],
  List: ['Collection', 'Iterable'],
  Collection: ['Iterable'],
}

export function narrowerTypes(library: Library, text: string) {
  const name = rawName(text)
  const own = library
    .filter((each) => each.name === text)
    .flatMap((parent) => directSubtypes(library, parent))
  return [
    ...Object.keys(wider)
      .filter((key) => wider[key].includes(name))
      .map((key) => text.replace(name, key)),
    ...own.filter((each) => each.access === 'public').map((each) => each.name),
  ]
}

/** A type that a maintainer might put in this one's place. */
export function relatedType(scope: Scope, text: string): string {
  const { random, library, variables } = scope
  const [, element, brackets] = /^(.*)(\[\]|\.\.\.)$/.exec(text) ?? []
  if (element) return random.chance(0.8) ? relatedType(scope, element) + brackets : 'Object'
  const name = rawName(text)
  const typeArguments = argumentsOf(text)
  if (typeArguments.length > 0 && random.chance(0.7)) {
    const index = random.below(typeArguments.length)
    const core = typeArguments[index].replace(/^\? (extends|super) /, '').replace(/^\?$/, 'Object')
    const other = random.chance(0.3) ? relatedType(scope, core) : core
    return withArguments(
      name,
      typeArguments.with(index, wildcardOr(random, primitives.includes(other) ? core : other)),
    )
  }
  const own = library.find((each) => each.name === name)
  const generic = own ? own.variables.length === 1 : /^(List|Collection|Supplier|Consumer|Class)$/.test(name)
  const candidates = [
    ...(wider[name] ?? []).map((parent) => text.replace(name, parent)),
    ...narrowerTypes(library, text),
    ...(own ? [...supertypeReferences(own).filter((parent) => !parent.includes('<')), 'Object'] : []),
    ...(generic && text === name
      ? ['?', '?', 'Object', 'String'].map((argument) => `${name}<${argument}>`)
      : []),
    ...variables.filter((variable) => erase(variableName(variable), variables) === text).map(variableName),
    erase(text, variables),
  ].filter((candidate) => candidate !== text)
  return candidates.length > 0 ? random.pick(candidates) : randomType(scope)
}

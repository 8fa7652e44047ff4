// Operations on types that need no class file. See generics.ts for the form that types have here.
import type {
  ClassType,
  JavaType,
  MethodSignature,
  TypeArgument,
  TypeParameter,
} from '../../classfile/java-type.js'

export function classType(name: string, args: readonly TypeArgument[] = []): ClassType {
  return { kind: 'class', name, args }
}

export function variable(name: string): JavaType {
  return { kind: 'variable', name }
}

export const OBJECT = classType('java.lang.Object')
export const RUNTIME_EXCEPTION = classType('java.lang.RuntimeException')
export const VOID: JavaType = { kind: 'primitive', name: 'void' }
export const UNBOUNDED: TypeArgument = { kind: 'wildcard' }

export function isObject(type: TypeArgument): boolean {
  return type.kind === 'class' && type.name === OBJECT.name
}

/** As opposed to a class's type variable. generics.ts says how each is named. */
export function isMethodVariable(type: JavaType): boolean {
  return type.kind === 'variable' && type.name.startsWith('m')
}

export function isVoid(type: JavaType): boolean {
  return type.kind === 'primitive' && type.name === 'void'
}

export function isUnbounded(argument: TypeArgument): boolean {
  return argument.kind === 'wildcard' && !argument.upper && !argument.lower
}

export type Substitution = (variableName: string) => JavaType | undefined

export function binding(parameters: readonly TypeParameter[], args: readonly JavaType[]): Substitution {
  return (name) => args[parameters.findIndex((parameter) => parameter.name === name)]
}

/** Also folds the arguments of Outer<A>.Inner<B> into one list, and `? extends Object` into `?`. */
export function substitute(type: JavaType, substitution: Substitution): JavaType {
  switch (type.kind) {
    case 'primitive':
      return type
    case 'variable':
      return substitution(type.name) ?? type
    case 'array':
      return { kind: 'array', element: substitute(type.element, substitution) }
    case 'class':
      return substituteClass(type, substitution)
  }
}

export function substituteClass(type: ClassType, substitution: Substitution): ClassType {
  if (type.args.length === 0 && !type.outer) return type
  const outerArgs = type.outer ? substituteClass(type.outer, substitution).args : []
  return classType(type.name, [
    ...outerArgs,
    ...type.args.map((arg) => substituteArgument(arg, substitution)),
  ])
}

function substituteArgument(argument: TypeArgument, substitution: Substitution): TypeArgument {
  if (argument.kind !== 'wildcard') return substitute(argument, substitution)
  if (argument.lower) return { kind: 'wildcard', lower: substitute(argument.lower, substitution) }
  const upper = argument.upper ? substitute(argument.upper, substitution) : OBJECT
  return isObject(upper) ? UNBOUNDED : { kind: 'wildcard', upper }
}

export function substituteSignature(signature: MethodSignature, substitution: Substitution): MethodSignature {
  return mapSignature(signature, (type) => substitute(type, substitution))
}

export function mapSignature(
  signature: MethodSignature,
  apply: (type: JavaType) => JavaType,
): MethodSignature {
  return {
    typeParameters: signature.typeParameters.map(({ name, bounds }) => ({ name, bounds: bounds.map(apply) })),
    parameters: signature.parameters.map(apply),
    result: apply(signature.result),
    throws: signature.throws.map(apply),
  }
}

/** Puts another type in place of a class, wherever that occurs. */
export function replaceClass(
  type: JavaType,
  name: string,
  replacement: (args: readonly TypeArgument[]) => JavaType,
): JavaType {
  const replace = (part: JavaType) => replaceClass(part, name, replacement)
  if (type.kind === 'array') return { kind: 'array', element: replace(type.element) }
  if (type.kind !== 'class') return type
  const inArgument = (arg: TypeArgument): TypeArgument =>
    arg.kind === 'wildcard'
      ? { kind: 'wildcard', upper: arg.upper && replace(arg.upper), lower: arg.lower && replace(arg.lower) }
      : replace(arg)
  const args = type.args.map(inArgument)
  return type.name === name ? replacement(args) : classType(type.name, args)
}

/** Gives the method's own type variables another first letter, to keep them apart from a caller's. */
export function renameVariables(signature: MethodSignature, letter: string): MethodSignature {
  if (signature.typeParameters.length === 0) return signature
  const renamed = (name: string) => letter + name.slice(1)
  const isOwn = (name: string) => signature.typeParameters.some((parameter) => parameter.name === name)
  const body = substituteSignature(signature, (name) => (isOwn(name) ? variable(renamed(name)) : undefined))
  return {
    ...body,
    typeParameters: body.typeParameters.map(({ name, bounds }) => ({ name: renamed(name), bounds })),
  }
}

export function sameSignature(a: MethodSignature, b: MethodSignature): boolean {
  return (
    sameTypeParameters(a.typeParameters, b.typeParameters) &&
    sameTypes(a.parameters, b.parameters) &&
    sameType(a.result, b.result) &&
    sameTypes(a.throws, b.throws)
  )
}

/** Variables that are not among `parameters` stay as they are. */
export function erase(type: JavaType, parameters: readonly TypeParameter[]): JavaType {
  switch (type.kind) {
    case 'primitive':
      return type
    case 'class':
      return type.args.length === 0 ? type : classType(type.name)
    case 'array':
      return { kind: 'array', element: erase(type.element, parameters) }
    case 'variable': {
      const declared = parameters.find(({ name }) => name === type.name)
      const others = parameters.filter((parameter) => parameter !== declared)
      return declared ? erase(declared.bounds[0] ?? OBJECT, others) : type
    }
  }
}

export function sameType(a: TypeArgument | undefined, b: TypeArgument | undefined): boolean {
  if (a === b) return true
  if (!a || !b) return false
  // `? super Object` contains nothing but Object.
  if (a.kind !== b.kind) return isOnlyObject(a) && isOnlyObject(b)
  switch (a.kind) {
    case 'primitive':
    case 'variable':
      return b.kind === a.kind && a.name === b.name
    case 'array':
      return b.kind === 'array' && sameType(a.element, b.element)
    case 'class':
      return b.kind === 'class' && a.name === b.name && sameTypes(a.args, b.args)
    case 'wildcard':
      return b.kind === 'wildcard' && sameType(a.upper, b.upper) && sameType(a.lower, b.lower)
  }
}

function isOnlyObject(type: TypeArgument): boolean {
  return type.kind === 'wildcard' ? type.lower !== undefined && isObject(type.lower) : isObject(type)
}

export function sameTypes(a: readonly TypeArgument[], b: readonly TypeArgument[]): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index]))
}

/** The erasure, but for the variables of a class, which stay. */
export function withoutGenerics(signature: MethodSignature): MethodSignature {
  return mapSignature({ ...signature, typeParameters: [] }, (type) => erase(type, signature.typeParameters))
}

/** The order of bounds means nothing to the compiler, and neither does a bound of Object. */
export function sameTypeParameters(a: readonly TypeParameter[], b: readonly TypeParameter[]): boolean {
  const within = (some: readonly TypeParameter[], others: readonly TypeParameter[]) =>
    some.every(({ bounds }, index) =>
      bounds.every(
        (bound) => isObject(bound) || others[index]?.bounds.some((other) => sameType(bound, other)),
      ),
    )
  return a.length === b.length && within(a, b) && within(b, a)
}

/** The type and all that occur in it. */
export function partsOf(type: TypeArgument | undefined): JavaType[] {
  const parts: JavaType[] = []
  if (type) visitParts(type, (part) => parts.push(part))
  return parts
}

function visitParts(type: TypeArgument, visit: (part: JavaType) => void): void {
  const part = type.kind === 'wildcard' ? (type.upper ?? type.lower) : type
  if (!part) return
  visit(part)
  if (part.kind === 'array') visitParts(part.element, visit)
  else if (part.kind === 'class') part.args.forEach((arg) => visitParts(arg, visit))
}

export function classesIn(types: readonly TypeArgument[]): string[] {
  const names: string[] = []
  types.forEach((type) => visitParts(type, (part) => part.kind === 'class' && names.push(part.name)))
  return names
}

/** The classes in a method's bounds, parameters and result. */
export function typesIn({ typeParameters, parameters, result }: MethodSignature): string[] {
  return classesIn([...typeParameters.flatMap(({ bounds }) => bounds), ...parameters, result])
}

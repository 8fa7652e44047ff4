// Declarations as people write them in Java.
import type { JavaType, TypeArgument, TypeParameter } from '../classfile/java-type.js'
import {
  Access,
  has,
  type ClassFile,
  type Constant,
  type FieldInfo,
  type MethodInfo,
} from '../classfile/model.js'
import { withoutPackage } from '../classfile/names.js'
import { parseClassSignature, parseFieldSignature } from '../classfile/signature.js'
import { erasedSignature, sourceSignature } from './types/generics.js'
import { directSupertypes, isInterface } from './hierarchy/hierarchy.js'
import { CONSTRUCTOR } from './members/members.js'
import { classType, isObject } from './types/types.js'

/** A `$` between two words is taken for nesting: com.acme.Lamp$Plug reads com.acme.Lamp.Plug. */
export function sourceName(binaryName: string): string {
  return binaryName.replace(/(?<=[^.$])\$(?=[^\d$])/g, '.')
}

export function shortName(binaryName: string): string {
  return sourceName(withoutPackage(binaryName))
}

export function typeText(type: TypeArgument): string {
  switch (type.kind) {
    case 'primitive':
    case 'variable':
      return type.name
    case 'array':
      return `${typeText(type.element)}[]`
    case 'wildcard':
      return type.upper
        ? `? extends ${typeText(type.upper)}`
        : type.lower
          ? `? super ${typeText(type.lower)}`
          : '?'
    case 'class': {
      const name = type.outer
        ? `${typeText(type.outer)}.${type.name.slice(type.outer.name.length + 1)}`
        : shortName(type.name)
      return type.args.length > 0 ? `${name}<${listText(type.args)}>` : name
    }
  }
}

export function listText(types: readonly TypeArgument[]): string {
  return types.map(typeText).join(', ')
}

function typeParametersText(parameters: readonly TypeParameter[]): string {
  const texts = parameters.map(({ name, bounds }) =>
    bounds.every(isObject) ? name : `${name} extends ${bounds.map(typeText).join(' & ')}`,
  )
  return texts.length > 0 ? `<${texts.join(', ')}>` : ''
}

function words(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' ')
}

function modifiers(access: number): string {
  const names = ['public', 'protected', 'private', 'abstract', 'static', 'final'] as const
  return names.filter((name) => access & Access[name]).join(' ')
}

export function kindOf(file: ClassFile): 'class' | 'interface' | 'enum' | 'record' | '@interface' {
  if (has(file, Access.annotation)) return '@interface'
  if (isInterface(file)) return 'interface'
  if (has(file, Access.enum)) return 'enum'
  return file.recordComponents ? 'record' : 'class'
}

const implicitSupertypes = new Set(
  ['Object', 'Enum', 'Record', 'annotation.Annotation'].map((name) => `java.lang.${name}`),
)

export function describeType(file: ClassFile): string {
  const kind = kindOf(file)
  const signature = file.signature ? parseClassSignature(file.signature) : undefined
  const supertypes = signature
    ? [signature.superclass, ...signature.interfaces]
    : directSupertypes(file).map((name) => classType(name))
  const written = supertypes.filter(({ name }) => !implicitSupertypes.has(name))
  const extended = written.filter(({ name }) => isInterface(file) || name === file.superName)
  const implemented = written.filter((type) => !extended.includes(type))
  const implicit = kind === 'class' ? 0 : Access.abstract | Access.static | Access.final
  const components = file.recordComponents?.map(
    ({ name, descriptor, signature }) => `${typeText(parseFieldSignature(signature ?? descriptor))} ${name}`,
  )
  return words(
    modifiers((file.nesting ?? file).access & ~implicit),
    file.permittedSubclasses !== undefined && kind !== 'enum' && 'sealed',
    kind,
    sourceName(file.name) +
      typeParametersText(signature?.typeParameters ?? []) +
      (components ? `(${components.join(', ')})` : ''),
    extended.length > 0 && `extends ${listText(extended)}`,
    implemented.length > 0 && `implements ${listText(implemented)}`,
  )
}

function parameterTexts(method: MethodInfo, parameters: readonly JavaType[]): string[] {
  return parameters.map((type, index) =>
    type.kind === 'array' && index === parameters.length - 1 && has(method, Access.varargs)
      ? `${typeText(type.element)}...`
      : typeText(type),
  )
}

function methodName(owner: ClassFile, method: MethodInfo): string {
  return method.name === CONSTRUCTOR ? (owner.nesting?.simpleName ?? withoutPackage(owner.name)) : method.name
}

/** `connect(int, String...)` */
export function methodSymbol(owner: ClassFile, method: MethodInfo, name = method.name): string {
  const parameters = parameterTexts(method, erasedSignature(owner, method).parameters)
  return `${method.name === CONSTRUCTOR ? methodName(owner, method) : name}(${parameters.join(', ')})`
}

export function describeMethod(owner: ClassFile, method: MethodInfo, withParameterNames = true): string {
  const signature = sourceSignature(owner, method)
  const names = withParameterNames ? method.parameterNames?.slice(-signature.parameters.length) : undefined
  const parameters = parameterTexts(method, signature.parameters).map((type, index) =>
    words(type, names?.[index] ?? ''),
  )
  const implicit = isInterface(owner) ? Access.public | Access.abstract : 0
  return words(
    modifiers(method.access & ~implicit),
    isInterface(owner) && !has(method, Access.abstract | Access.static | Access.private) && 'default',
    typeParametersText(signature.typeParameters),
    method.name !== CONSTRUCTOR && typeText(signature.result),
    `${methodName(owner, method)}(${parameters.join(', ')})`,
    signature.throws.length > 0 && `throws ${listText(signature.throws)}`,
  )
}

export function describeField(field: FieldInfo): string {
  if (has(field, Access.enum)) return field.name
  return words(
    modifiers(field.access),
    typeText(parseFieldSignature(field.signature ?? field.descriptor)),
    field.name,
    field.constant !== undefined && `= ${constantText(field.constant, field.descriptor)}`,
  )
}

const maxConstantLength = 120

function constantText(value: Constant, descriptor: string): string {
  if (typeof value === 'bigint') return `${value}L`
  if (typeof value === 'string') {
    return JSON.stringify(value.length > maxConstantLength ? `${value.slice(0, maxConstantLength)}…` : value)
  }
  if (descriptor === 'Z') return `${value !== 0}`
  if (descriptor === 'C') return `'${JSON.stringify(String.fromCharCode(value)).slice(1, -1)}'`
  return descriptor === 'F' && Number.isFinite(value) ? `${Number(value.toPrecision(7))}f` : `${value}`
}

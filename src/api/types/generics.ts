// Generic signatures in a form that two versions can be compared in. A type variable is named for its position:
// "0", "1" for a class's (those of enclosing instances first) and "m0", "m1" for a method's.
import type { ClassType, JavaType, MethodSignature, TypeParameter } from '../../classfile/java-type.js'
import { Access, has, type ClassFile, type MethodInfo } from '../../classfile/model.js'
import { parseClassSignature, parseFieldSignature, parseMethodSignature } from '../../classfile/signature.js'
import { boundedMemo, memo } from '../../support/memo.js'
import { directSupertypes, isInterface, type Hierarchy } from '../hierarchy/hierarchy.js'
import {
  binding,
  classType,
  OBJECT,
  substitute,
  substituteClass,
  substituteSignature,
  variable,
  type Substitution,
} from './types.js'

interface ClassShape {
  readonly parameters: readonly TypeParameter[]
  /** What the source calls each of them. */
  readonly sourceNames: readonly string[]
  readonly supertypes: readonly ClassType[]
}

/** An inner class: its instances have an enclosing instance. */
export function isInner(file: ClassFile): boolean {
  return file.nesting?.outer !== undefined && !has(file.nesting, Access.static) && !isInterface(file)
}

// The same text comes again in the other version, in each override and in each heir.
const parsed = boundedMemo(10_000, parseMethodSignature)

/** A method's signature as its source spells it, with the source's names for type variables. */
export function sourceSignature(owner: ClassFile, method: MethodInfo): MethodSignature {
  const erased = erasedSignature(owner, method)
  if (!method.signature) return erased
  const generic = parsed(method.signature)
  const surplus = generic.parameters.length - erased.parameters.length
  return {
    ...generic,
    // Compilers disagree on whether the signature lists the enclosing instance.
    parameters: surplus > 0 ? generic.parameters.slice(surplus) : generic.parameters,
    throws: generic.throws.length > 0 ? generic.throws : erased.throws,
  }
}

export function erasedSignature(owner: ClassFile, method: MethodInfo): MethodSignature {
  const { parameters, result } = parsed(method.descriptor)
  return {
    typeParameters: [],
    parameters: method.name === '<init>' && isInner(owner) ? parameters.slice(1) : parameters,
    result,
    throws: method.exceptions.map((name) => classType(name)),
  }
}

function byPosition(sourceNames: readonly string[], methodNames: readonly string[] = []): Substitution {
  return (name) => {
    if (methodNames.includes(name)) return variable(`m${methodNames.indexOf(name)}`)
    return sourceNames.includes(name) ? variable(`${sourceNames.lastIndexOf(name)}`) : OBJECT
  }
}

export class Generics {
  constructor(private readonly hierarchy: Hierarchy) {}

  private readonly shape = memo((file: ClassFile): ClassShape => {
    const outer = isInner(file) && file.nesting?.outer ? this.hierarchy.find(file.nesting.outer) : undefined
    const inherited = outer ? this.shape(outer) : { parameters: [], sourceNames: [] }
    if (!file.signature)
      return { ...inherited, supertypes: directSupertypes(file).map((name) => classType(name)) }
    const { typeParameters, superclass, interfaces } = parseClassSignature(file.signature)
    const sourceNames = [...inherited.sourceNames, ...typeParameters.map(({ name }) => name)]
    const rename = byPosition(sourceNames)
    const own = typeParameters.map(({ bounds }, index) => ({
      name: `${inherited.parameters.length + index}`,
      bounds: bounds.map((bound) => substitute(bound, rename)),
    }))
    return {
      parameters: [...inherited.parameters, ...own],
      sourceNames,
      supertypes: [superclass, ...interfaces].map((type) => substituteClass(type, rename)),
    }
  })

  parametersOf(name: string): readonly TypeParameter[] {
    const file = this.hierarchy.find(name)
    return file ? this.shape(file).parameters : []
  }

  sourceNamesOf(file: ClassFile): readonly string[] {
    return this.shape(file).sourceNames
  }

  isRaw(type: ClassType): boolean {
    return type.args.length !== this.parametersOf(type.name).length
  }

  /** Undoes the naming by position, for a person to read. */
  withSourceNames(file: ClassFile, type: JavaType): JavaType {
    return substitute(type, (name) => variable(this.shape(file).sourceNames[Number(name)] ?? name))
  }

  /** The supertypes in terms of the type's own variables. Above a raw supertype all are raw (JLS 4.8). */
  private readonly supertypes = memo((name: string): ReadonlyMap<string, ClassType> => {
    const own = this.parametersOf(name).map((parameter) => variable(parameter.name))
    const seen = new Map([[name, classType(name, own)]])
    const erased = new Set<string>()
    for (const file of this.hierarchy.lineage(name).files) {
      const type = seen.get(file.name) ?? classType(file.name)
      const raw = erased.has(file.name) || this.isRaw(type)
      for (const supertype of this.shape(file).supertypes) {
        if (seen.has(supertype.name) && (raw || !erased.delete(supertype.name))) continue
        if (raw) erased.add(supertype.name)
        seen.set(
          supertype.name,
          raw ? classType(supertype.name) : substituteClass(supertype, this.bindingOf(type)),
        )
      }
    }
    return seen
  })

  /** How a class that is used with its own type variables inherits from `supertype`. */
  inheritedAs(name: string, supertype: string): ClassType {
    const mayBeGeneric =
      this.hierarchy.find(supertype) === undefined || this.parametersOf(supertype).length > 0
    return (mayBeGeneric ? this.supertypes(name).get(supertype) : undefined) ?? classType(supertype)
  }

  /** For a type without wildcards. */
  bindingOf(type: ClassType): Substitution {
    const args = type.args.map((arg) => (arg.kind === 'wildcard' ? OBJECT : arg))
    return binding(this.parametersOf(type.name), args)
  }

  /** The method's signature as a member of `through`, which is a parameterization of its owner. */
  signatureIn(through: ClassType, owner: ClassFile, method: MethodInfo): MethodSignature {
    if (!method.signature || (this.isRaw(through) && !has(method, Access.static))) {
      return erasedSignature(owner, method)
    }
    const declared = sourceSignature(owner, method)
    const methodNames = declared.typeParameters.map(({ name }) => name)
    const renamed = substituteSignature(declared, byPosition(this.shape(owner).sourceNames, methodNames))
    const typeParameters = renamed.typeParameters.map(({ bounds }, index) => ({ name: `m${index}`, bounds }))
    return substituteSignature({ ...renamed, typeParameters }, this.bindingOf(through))
  }

  /** The type of a field or record component as a member of `through`. */
  typeIn(through: ClassType, owner: ClassFile, field: { descriptor: string; signature: string | undefined }) {
    if (!field.signature || this.isRaw(through)) return parseFieldSignature(field.descriptor)
    const renamed = substitute(
      parseFieldSignature(field.signature),
      byPosition(this.shape(owner).sourceNames),
    )
    return substitute(renamed, this.bindingOf(through))
  }
}

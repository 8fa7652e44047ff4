import type { ClassType, JavaType, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import type { Api } from '../api.js'
import {
  binding,
  classType,
  isObject,
  OBJECT,
  sameType,
  substitute,
  substituteClass,
  variable,
} from './types.js'

const arraySupertypes = new Set(['java.lang.Cloneable', 'java.io.Serializable'])

/** Subtyping with wildcards is undecidable, so a proof that gets this deep is given up. */
const maxProofDepth = 40

/** Whether the compiler made the variable up, for a wildcard or in inference. Source code cannot spell it. */
export function isInvented(type: TypeArgument): boolean {
  return type.kind === 'variable' && type.name.startsWith('c')
}

interface Bounds {
  readonly upper: readonly JavaType[]
  readonly lower?: readonly JavaType[]
}

/** Subtyping (JLS 4.10) where the given type variables are in scope. */
export class TypeScope {
  private readonly variables = new Map<string, Bounds>()
  private depth = 0

  constructor(
    readonly api: Api,
    parameters: readonly TypeParameter[],
  ) {
    this.declare(parameters)
  }

  /** They replace any variables of the same names. */
  declare(parameters: readonly TypeParameter[]): void {
    for (const { name, bounds } of parameters) this.variables.set(name, { upper: bounds })
  }

  /** A fresh variable. Its bounds may mention it. */
  invent(boundsOf: (self: JavaType) => Bounds): JavaType {
    const name = `c${this.variables.size}`
    this.variables.set(name, boundsOf(variable(name)))
    return variable(name)
  }

  upperBounds(type: JavaType): readonly JavaType[] {
    return (type.kind === 'variable' && this.variables.get(type.name)?.upper) || []
  }

  lowerBounds(type: JavaType): readonly JavaType[] {
    return (type.kind === 'variable' && this.variables.get(type.name)?.lower) || []
  }

  isSubtype(type: JavaType, supertype: JavaType): boolean {
    if (sameType(type, supertype)) return true
    if (type.kind === 'primitive' || supertype.kind === 'primitive') return false
    if (isObject(supertype)) return true
    if (this.depth > maxProofDepth) return false
    this.depth++
    const holds = this.isProperSubtype(type, supertype)
    this.depth--
    return holds
  }

  /** Subtyping, or the unchecked conversion from a raw type (JLS 5.1.9). */
  isAssignable(type: JavaType, target: JavaType): boolean {
    if (type.kind === 'array' && target.kind === 'array')
      return this.isAssignable(type.element, target.element)
    if (this.isSubtype(type, target)) return true
    return target.kind === 'class' && this.asSuper(type, target.name)?.args.length === 0
  }

  /** The parameterization of class `name` among the type's supertypes. */
  asSuper(type: JavaType, name: string): ClassType | undefined {
    const { hierarchy, generics } = this.api
    const subtype = this.classBounds(type).find((bound) => hierarchy.isSubclass(bound.name, name))
    if (!subtype || subtype.name === name) return subtype && this.capture(subtype)
    if (generics.isRaw(subtype)) return classType(name)
    return substituteClass(
      generics.inheritedAs(subtype.name, name),
      generics.bindingOf(this.capture(subtype)),
    )
  }

  /** `List<? extends T>` for `ArrayList<? extends T>`. Undefined unless the arguments go up as they are. */
  asSuperWithWildcards(type: JavaType, name: string): ClassType | undefined {
    const { hierarchy, generics } = this.api
    if (type.kind !== 'class' || generics.isRaw(type) || !hierarchy.isSubclass(type.name, name))
      return undefined
    const { args } = generics.inheritedAs(type.name, name)
    const passed = args.flatMap((each) => (each.kind === 'variable' && type.args[Number(each.name)]) || [])
    return passed.length === args.length ? classType(name, passed) : undefined
  }

  /** Replaces each wildcard argument by a fresh variable (JLS 5.1.10). */
  capture(type: ClassType): ClassType {
    if (!type.args.some((arg) => arg.kind === 'wildcard')) return type
    const parameters = this.api.generics.parametersOf(type.name)
    const first = this.variables.size
    const args = type.args.map((arg, index) => {
      if (arg.kind !== 'wildcard') return arg
      // javac makes up no variable where only one type fits.
      return arg.lower && isObject(arg.lower) ? OBJECT : variable(`c${first}.${index}`)
    })
    type.args.forEach((arg, index) => {
      if (arg.kind !== 'wildcard') return
      const declared = parameters[index]?.bounds.map((bound) => substitute(bound, binding(parameters, args)))
      const upper = [arg.upper ?? OBJECT, ...(declared ?? [])]
      this.variables.set(`c${first}.${index}`, { upper, lower: arg.lower && [arg.lower] })
    })
    return classType(type.name, args)
  }

  /** The class types that a type is, or as a variable is bounded by. */
  classBounds(type: JavaType, seen: readonly string[] = []): ClassType[] {
    if (type.kind === 'class') return [type]
    if (type.kind !== 'variable' || seen.includes(type.name)) return []
    return this.upperBounds(type).flatMap((bound) => this.classBounds(bound, [...seen, type.name]))
  }

  private isProperSubtype(type: JavaType, supertype: JavaType): boolean {
    if (this.lowerBounds(supertype).some((lower) => this.isSubtype(type, lower))) return true
    if (type.kind === 'variable') {
      return this.upperBounds(type).some((bound) => this.isSubtype(bound, supertype))
    }
    if (type.kind === 'array') {
      if (supertype.kind === 'array') return this.isSubtype(type.element, supertype.element)
      return supertype.kind === 'class' && arraySupertypes.has(supertype.name)
    }
    if (supertype.kind !== 'class') return false
    const inherited = this.asSuper(type, supertype.name)
    return (
      inherited !== undefined &&
      supertype.args.every((arg, index) => this.contains(arg, inherited.args[index]))
    )
  }

  /** JLS 4.5.1, for a captured argument. A raw type has none. */
  private contains(outer: TypeArgument, inner: TypeArgument | undefined): boolean {
    if (!inner || inner.kind === 'wildcard') return false
    if (outer.kind !== 'wildcard') return sameType(outer, inner)
    return outer.lower ? this.isSubtype(outer.lower, inner) : this.isSubtype(inner, outer.upper ?? OBJECT)
  }
}

// Type inference (JLS 18): each constraint becomes bounds on the method's variables, which are then solved.
import type { JavaType, MethodSignature, TypeArgument } from '../../../classfile/java-type.js'
import { boxed, unboxed, widens } from '../../types/primitives.js'
import type { TypeScope } from '../../types/subtyping.js'
import {
  isObject,
  isUnbounded,
  OBJECT,
  partsOf,
  renameVariables,
  RUNTIME_EXCEPTION,
  sameType,
  substitute,
} from '../../types/types.js'
import { greatestLowerBound, leastUpperBound } from './bounds.js'

/** How a type relates to a variable: it is below it, equal to it or above it. */
type Relation = 'lower' | 'equal' | 'upper'

interface Bound {
  readonly relation: Relation
  readonly type: JavaType
}

const opposite = { lower: 'upper', equal: 'equal', upper: 'lower' } as const

/** Bounds such as `T extends Box<? super Box<T>>` can imply new ones for ever, so inference fails after this many. */
const maxBounds = 2000

/** Each method that adds a constraint returns whether all of them can still hold. */
export class Inference {
  /** The method, with its type parameters turned into the variables to infer. */
  readonly signature: MethodSignature
  /** Whether a raw type had to stand in for a parameterized one, which erases the result (JLS 15.12.2.6). */
  isUnchecked = false
  private readonly bounds = new Map<string, Bound[]>()
  private readonly solution = new Map<string, JavaType>()
  private boundCount = 0

  constructor(
    readonly scope: TypeScope,
    signature: MethodSignature,
  ) {
    this.signature = renameVariables(signature, 'i')
    for (const { name } of this.signature.typeParameters) this.bounds.set(name, [])
    for (const { name, bounds } of this.signature.typeParameters) {
      for (const type of bounds) this.add(name, { relation: 'upper', type })
    }
  }

  isVariable(type: TypeArgument): type is JavaType & { kind: 'variable' } {
    return type.kind === 'variable' && this.bounds.has(type.name)
  }

  mentionsVariable(type: TypeArgument): boolean {
    return this.bounds.size > 0 && partsOf(type).some((part) => this.isVariable(part))
  }

  /** A value of the type can be passed as `target` (JLS 5.3). */
  passes(type: JavaType, target: JavaType, mayBox: boolean): boolean {
    if (target.kind === 'primitive') return widens(mayBox ? unboxed(this.scope, type) : type, target)
    if (type.kind === 'primitive') return mayBox && this.isSubtype(boxed(type), target)
    const isCaptured = type.kind === 'class' && !this.mentionsVariable(type)
    return this.isAssignable(isCaptured ? this.scope.capture(type) : type, target)
  }

  /** Each element of a `Box<?>[]` has another type argument, so no capture can stand for them. */
  isSubtype(type: JavaType, supertype: JavaType, mayCapture = true): boolean {
    if (type.kind === 'primitive' || supertype.kind === 'primitive') return sameType(type, supertype)
    if (this.isVariable(type)) return this.add(type.name, { relation: 'upper', type: supertype })
    if (this.isVariable(supertype)) return this.add(supertype.name, { relation: 'lower', type })
    if (isObject(supertype)) return true
    if (!this.mentionsVariable(type) && !this.mentionsVariable(supertype)) {
      return this.scope.isSubtype(type, supertype)
    }
    if (supertype.kind === 'variable') {
      return this.scope.lowerBounds(supertype).some((lower) => this.isSubtype(type, lower))
    }
    if (supertype.kind === 'array')
      return type.kind === 'array' && this.isSubtype(type.element, supertype.element, false)
    if (supertype.args.length === 0) return this.scope.isSubtype(type, supertype)
    // A captured variable would hide the inference variables in its wildcard.
    const keepsWildcards = !mayCapture || this.mentionsVariable(type)
    const inherited =
      (keepsWildcards ? this.scope.asSuperWithWildcards(type, supertype.name) : undefined) ??
      this.scope.asSuper(type, supertype.name)
    return supertype.args.every((argument, index) => this.contains(argument, inherited?.args[index]))
  }

  isSame(a: TypeArgument | undefined, b: TypeArgument | undefined): boolean {
    if (sameType(a, b)) return true
    if (!a || !b) return false
    if (a.kind === 'wildcard' || b.kind === 'wildcard') {
      if (a.kind !== 'wildcard' || b.kind !== 'wildcard') return false
      return this.isSame(a.upper ?? OBJECT, b.upper ?? OBJECT) && this.isSame(a.lower, b.lower)
    }
    if (a.kind === 'primitive' || b.kind === 'primitive') return false
    if (this.isVariable(a)) return this.add(a.name, { relation: 'equal', type: b })
    if (this.isVariable(b)) return this.add(b.name, { relation: 'equal', type: a })
    if (a.kind === 'array' && b.kind === 'array') return this.isSame(a.element, b.element)
    if (a.kind !== 'class' || b.kind !== 'class' || a.name !== b.name) return false
    return a.args.length === b.args.length && a.args.every((arg, index) => this.isSame(arg, b.args[index]))
  }

  /** The types with a value for each variable in them (JLS 18.4). Undefined if there is none within the bounds. */
  solve(types: readonly JavaType[]): JavaType[] | undefined {
    const open = new Set(types.flatMap((type) => this.unsolvedIn(type)))
    // The loop also visits the variables that it adds.
    for (const name of open) {
      for (const { type } of this.bounds.get(name) ?? [])
        for (const other of this.unsolvedIn(type)) open.add(other)
    }
    while (open.size > 0) {
      const [name, type] = this.nextSolution([...open])
      this.solution.set(name, type)
      open.delete(name)
      if (!this.add(name, { relation: 'equal', type })) return undefined
    }
    return types.map((type) => this.solved(type))
  }

  /** Subtyping, or the unchecked conversion from a raw type (JLS 5.1.9). */
  private isAssignable(type: JavaType, target: JavaType, mayCapture = true): boolean {
    if (type.kind === 'array' && target.kind === 'array')
      return this.isAssignable(type.element, target.element, false)
    const isRaw =
      target.kind === 'class' &&
      target.args.length > 0 &&
      this.scope.asSuper(type, target.name)?.args.length === 0
    if (!isRaw) return this.isSubtype(type, target, mayCapture)
    this.isUnchecked ||= !target.args.every(isUnbounded)
    return true
  }

  /** JLS 4.5.1. A raw type has no `inner`. */
  private contains(outer: TypeArgument, inner: TypeArgument | undefined): boolean {
    if (!inner) return false
    if (outer.kind !== 'wildcard' || (outer.lower && isObject(outer.lower))) {
      return this.isSame(outer.kind === 'wildcard' ? OBJECT : outer, inner)
    }
    const { upper = OBJECT, lower } = inner.kind === 'wildcard' ? inner : { upper: inner, lower: inner }
    if (outer.lower) return lower !== undefined && this.isSubtype(outer.lower, lower)
    return this.isSubtype(upper, outer.upper ?? OBJECT, false)
  }

  /** Adds the bound, and what it implies together with each earlier one (JLS 18.3.1). */
  private add(name: string, bound: Bound): boolean {
    const { relation, type } = bound
    const bounds = this.bounds.get(name) ?? []
    if (type.kind === 'variable' && type.name === name) return true
    if (bounds.some((known) => known.relation === relation && sameType(known.type, type))) return true
    if (++this.boundCount > maxBounds) return false
    const earlier = [...bounds]
    bounds.push(bound)
    const mirrored = { relation: opposite[relation], type: { kind: 'variable', name } } as const
    if (this.isVariable(type) && !this.add(type.name, mirrored)) return false
    return earlier.every((other) => this.agree(bound, other))
  }

  private agree(a: Bound, b: Bound): boolean {
    if (a.relation !== b.relation) {
      const [below, above] = a.relation === 'lower' || b.relation === 'upper' ? [a, b] : [b, a]
      return this.isAssignable(below.type, above.type)
    }
    if (a.relation === 'equal') return this.isSame(a.type, b.type)
    if (a.relation === 'lower' || a.type.kind !== 'class' || b.type.kind !== 'class') return true
    // No type is both a `List<String>` and a `List<Integer>`.
    const others = a.type.name === b.type.name ? b.type.args : []
    return a.type.args.every((argument, index) => {
      const other = others[index]
      return (
        !other || other.kind === 'wildcard' || argument.kind === 'wildcard' || this.isSame(argument, other)
      )
    })
  }

  /** As javac does, it takes a type that a variable equals, else what is below it, else what is above it. */
  private nextSolution(open: readonly string[]): [string, JavaType] {
    const isKnown = (type: JavaType) => this.unsolvedIn(type).length === 0
    for (const name of open) {
      const equal = this.boundsOf(name, 'equal').find(isKnown)
      if (equal) return [name, equal]
    }
    // A variable that equals `List<T>` waits for T.
    const free = open.filter((name) => this.boundsOf(name, 'equal').length === 0)
    for (const name of free) {
      const lower = this.boundsOf(name, 'lower').filter(isKnown)
      if (lower.length > 0) return [name, leastUpperBound(this.scope, lower)]
    }
    for (const name of free) {
      const upper = this.boundsOf(name, 'upper')
      if (this.isThrownUnchecked(name, upper)) return [name, RUNTIME_EXCEPTION]
      if (upper.every(isKnown)) return [name, greatestLowerBound(this.scope, upper)]
    }
    return this.inventSolution(free[0] ?? open[0] ?? '')
  }

  /** Nothing says what a thrown variable is, so the call throws nothing checked. */
  private isThrownUnchecked(name: string, upper: readonly JavaType[]): boolean {
    const isThrown = this.signature.throws.some((type) => type.kind === 'variable' && type.name === name)
    return isThrown && upper.every((type) => this.scope.isSubtype(RUNTIME_EXCEPTION, type))
  }

  /** No class stands for `E extends Enum<E>`, so javac makes up a type with just those bounds. */
  private inventSolution(name: string): [string, JavaType] {
    const upper = this.boundsOf(name, 'upper')
    const invented = this.scope.invent((self) => ({
      upper: upper.map((type) => substitute(type, (each) => (each === name ? self : undefined))),
    }))
    return [name, invented]
  }

  /** Leaves out other variables, since their own bounds have been passed on to this one. */
  private boundsOf(name: string, wanted: Relation): JavaType[] {
    return (this.bounds.get(name) ?? [])
      .map(({ relation, type }) => ({ relation, type: this.solved(type) }))
      .filter(({ relation, type }) => relation === wanted && !this.isVariable(type))
      .map(({ type }) => type)
  }

  private solved(type: JavaType): JavaType {
    return this.solution.size === 0 ? type : substitute(type, (name) => this.solution.get(name))
  }

  private unsolvedIn(type: JavaType): string[] {
    if (this.solution.size === this.bounds.size) return []
    return partsOf(type).flatMap((part) =>
      this.isVariable(part) && !this.solution.has(part.name) ? [part.name] : [],
    )
  }
}

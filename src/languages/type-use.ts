// Types with what they say of null, in one form for Kotlin's own types and for Java's annotated ones.

/**
 * `parametric` is a plain `T` that admits null if its type argument does.
 * `unspecified` is a Java type without a mark, which Kotlin takes either way.
 */
export type Nullness = 'non-null' | 'parametric' | 'nullable' | 'unspecified'

export type Variance = 'in' | 'out' | 'invariant'

export interface TypeUse {
  /** Of the class, as its language has it. Empty for a type variable. */
  readonly name: string
  readonly nullness: Nullness
  /** It is a type variable whose bound admits null. */
  readonly hasNullableBound?: boolean
  readonly args: readonly ArgumentUse[]
}

export interface ArgumentUse {
  /** Undefined for `*` and `?`. */
  readonly type: TypeUse | undefined
  /** A function, since the answer may be in a dependency, which is fetched only if it is asked for. */
  readonly variance: () => Variance
}

/** The types in the declaration of a member or of a class. */
export interface DeclaredTypes {
  /** An extension's receiver is the first. */
  readonly parameters: readonly TypeUse[]
  /** Of a method, or the type of a field. */
  readonly result?: TypeUse
  /** Whether the bounds of each type parameter admit null. */
  readonly bounds: readonly { readonly name: string; readonly nullness: Nullness }[]
  readonly supertypes: readonly TypeUse[]
  /** A mark such as `@NullMarked` makes its plain Java types non-null. */
  readonly isMarked?: boolean
}

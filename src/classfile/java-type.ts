export type PrimitiveName =
  'boolean' | 'byte' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double' | 'void'

export interface ClassType {
  readonly kind: 'class'
  readonly name: string
  readonly args: readonly TypeArgument[]
  /** Only where the signature spells it, as in Outer<T>.Inner. */
  readonly outer?: ClassType
}

export type JavaType =
  | ClassType
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  | { readonly kind: 'array'; readonly element: JavaType }
  | { readonly kind: 'variable'; readonly name: string }

/** `?` has neither bound. */
export interface Wildcard {
  readonly kind: 'wildcard'
  readonly upper?: JavaType
  readonly lower?: JavaType
}

export type TypeArgument = JavaType | Wildcard

export interface TypeParameter {
  readonly name: string
  /** In declared order; the first decides the erasure. */
  readonly bounds: readonly JavaType[]
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameter[]
  readonly superclass: ClassType
  readonly interfaces: readonly ClassType[]
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameter[]
  readonly parameters: readonly JavaType[]
  readonly result: JavaType
  readonly throws: readonly JavaType[]
}

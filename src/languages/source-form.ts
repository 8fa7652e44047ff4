// What Kotlin source depends on, beyond what the JVM's signatures show.
import type { DeclaredTypes } from './type-use.js'

export interface SourceParameter {
  readonly name: string
  readonly hasDefault: boolean
}

/** A class or a member. A property has one for its getter, its setter and its field. */
export interface SourceForm {
  readonly kind: 'class' | 'constructor' | 'function' | 'property'
  readonly name: string
  readonly isExtension?: boolean
  /** For a property, whether it is a `var`. */
  readonly isAssignable?: boolean
  /** Those that allow another way to use it: `infix`, `operator`, `vararg`, and the `fun` of an interface. */
  readonly modifiers: readonly string[]
  /** Without the receiver. For a data class, its components. */
  readonly parameters: readonly SourceParameter[]
  readonly types: DeclaredTypes
}

/** The source form, with what the declaration's annotations ask of its users. */
export interface AnnotatedForm extends SourceForm {
  readonly isDeprecatedAsError: boolean
  /** The annotations that may be opt-in markers. */
  readonly marks: readonly string[]
  /** Those named by `@SubclassOptInRequired`. */
  readonly subclassMarks: readonly string[]
  /** It is an annotation class whose users fail to compile unless they opt in. */
  readonly isOptInMarker: boolean
  /** It is internal, but inline functions copy calls of it into clients. */
  readonly isPublished: boolean
}

/** One that clients can use. It exists only in the compiler's record. */
export interface TypeAlias {
  /** With its package. */
  readonly name: string
  /** Equal for two aliases that mean the same type. */
  readonly identity: string
  /** What it stands for, as its author would write it. */
  readonly shown: string
}

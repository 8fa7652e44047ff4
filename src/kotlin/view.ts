import type { Annotation, ClassFile, ClassLookup, FieldInfo, MethodInfo } from '../classfile/model.js'

/** What Kotlin's metadata adds to a member's modifiers. It only ever narrows what the JVM's flags allow. */
export interface KotlinMember {
  /**
   * `hidden`: internal or private, so not API.
   * `link-only`: compiled clients link to it but source cannot name it, even where the JVM's flag is synthetic.
   * `source`: API as usual, even where the JVM's flag is synthetic (`@JvmSynthetic`, reified functions).
   */
  readonly reach: 'hidden' | 'link-only' | 'source'
  /** Beyond its own: those of its property, or of the function behind a `$default`. */
  readonly annotations: readonly Annotation[]
  readonly deprecated: boolean
  /** `fun dim(percent: Int = ...): Unit`, `val watts: Int` */
  readonly declaration?: string
  /** Kotlin's name, where the JVM's differs. */
  readonly name?: string
  /** Name and descriptor of the function that a `$default` or `@JvmOverloads` variant belongs to. */
  readonly origin?: string
}

export interface KotlinView {
  /** The class is not API. */
  readonly hidden: boolean
  /** Compiled clients link to the class but source cannot name it: `$DefaultImpls`, `@PublishedApi`. */
  readonly linkOnly: boolean
  /** Beyond its own. */
  readonly annotations: readonly Annotation[]
  /** For a facade, what a Kotlin author calls it. */
  readonly name?: string
  member(info: MethodInfo | FieldInfo): KotlinMember
}

/** Undefined for a class that Kotlin did not compile. */
export function kotlinView(_file: ClassFile, _classes: ClassLookup): KotlinView | undefined {
  return undefined
}

// All that the comparison asks of a language other than Java. Each folder here answers it for one language.
import type { Annotation, ClassFile, ClassLookup, FieldInfo, MethodInfo } from '../classfile/model.js'
import type { AnnotatedForm, TypeAlias } from './source-form.js'

/**
 * `source`: API as usual, even where the JVM's flag is synthetic (`@JvmSynthetic`, reified functions).
 * `link-only`: compiled clients link to it but source cannot name it, such as Kotlin's `dim$default`.
 * `hidden`: not API, such as Kotlin's `internal` and Scala's `private[acme]`.
 */
export type MemberReach = 'source' | 'link-only' | 'hidden'

/** What a compiler recorded about a member. It only ever narrows what the JVM's flags allow. */
export interface LanguageMember {
  readonly reach: MemberReach
  /** It is public to the JVM, but the language lets only subclasses use it. */
  readonly protected?: boolean
  /** It is synthetic, yet a class must implement it, as Scala's accessor for a `super` call in a trait. */
  readonly bindsImplementers?: boolean
  /** Beyond its own: those of its property, or of the function behind a `$default`. */
  readonly annotations: readonly Annotation[]
  /** The whole answer, since compilers also mark their own helpers as deprecated. */
  readonly deprecated: boolean
  /** As its author wrote it: `fun dim(percent: Int = ...): Unit`. */
  readonly declaration?: string
  /** Its name in source, where the JVM's differs. */
  readonly name?: string
  /** Any text that a declaration and the members that the compiler derives from it share, and no other has. */
  readonly origin?: string
  /** For a language whose source is judged. Undefined for a member that the compiler derives. */
  readonly form?: () => AnnotatedForm | undefined
}

/** What a compiler recorded about a class. */
export interface LanguageView {
  readonly language: 'kotlin' | 'scala'
  /** The class is not API. */
  readonly hidden: boolean
  /** Compiled clients link to the class but source cannot name it: `$DefaultImpls`, `@PublishedApi`. */
  readonly linkOnly: boolean
  /** The language allows clients no subtype, though the JVM may. */
  readonly sealed: boolean
  /** It only holds static methods, such as a Scala object's forwarders, so nobody calls its `toString()`. */
  readonly hasNoInstances?: boolean
  /** What its author would call it, where that is not its Java declaration. */
  readonly name?: string
  /** Any text that the classes of one declaration share, such as a Scala object's two. */
  readonly origin?: string
  /** The other classes from which these answers come, so that equal bytes alone do not mean an equal view. */
  readonly dependsOn: readonly string[]
  member(info: MethodInfo | FieldInfo): LanguageMember
  /** For a language whose source is judged. Undefined for a class that only holds other things' members. */
  readonly form?: () => AnnotatedForm | undefined
  readonly typeAliases?: () => readonly TypeAlias[]
}

/** One edition of a library among its dependencies. */
export interface Surroundings extends ClassLookup {
  /** The names of the library's own classes. */
  classNames(): readonly string[]
  /** Within the library, direct or not. */
  subtypes(name: string): readonly string[]
  warn(message: string): void
}

/** Undefined where the compiler's record cannot be read. The class is then judged as Java. */
export type ViewOf = (file: ClassFile) => LanguageView | undefined

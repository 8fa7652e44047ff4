import type { Annotation, ClassFile, FieldInfo, MethodInfo } from '../classfile/model.js'
import type { Language } from '../model/rule.js'

/** A type or member as a client meets it. */
export interface Declaration {
  readonly kind: 'type' | 'method' | 'constructor' | 'field'
  /** The type itself, or the type through which the member is reached. */
  readonly type: string
  /** In Java notation, erased, with simple names: `connect(int, String...)`, `Lamp(int)`, `watts`. */
  readonly member?: string
  /** The class that declares it. For an inherited member, that is a supertype of `type`. */
  readonly owner: ClassFile
  readonly info?: MethodInfo | FieldInfo
  readonly annotations: readonly Annotation[]
  readonly deprecated: boolean
}

/** What one version of a library offers, for the stages after the comparison. All answers are lazy. */
export interface ApiView {
  /** The names of all types that a client can name. */
  typeNames(): readonly string[]
  /** Undefined unless a client can name it. */
  type(name: string): Declaration | undefined
  /** The members that a client can reach through the type, those inherited within the library included. */
  members(typeName: string): readonly Declaration[]
  /** Any class: of the library (hidden ones and `package-info` too), of a dependency or of the JDK. */
  findClass(name: string): ClassFile | undefined
  /** Only the library's, so it causes no download. */
  ownClass(name: string): ClassFile | undefined
  /** The names of all supertypes, direct or not. */
  supertypes(name: string): readonly string[]
  /** Of the class that declares it or, if that is Java, of the type through which it is reached. */
  languageOf(declaration: Declaration): Language
  canSubclass(name: string): boolean
  /** The classes that its signature names. For a type, those of its bounds and direct supertypes. */
  mentionedTypes(declaration: Declaration): readonly string[]
  /** As Java source: `public void dim(int percent)`. */
  describe(declaration: Declaration, options?: { readonly parameterNames: boolean }): string
}

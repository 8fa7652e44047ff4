// Class names are binary names with dots, such as com.acme.Lamp$Plug. Descriptors and signatures are as stored.
import type { Archive } from '../archive/archive.js'
import type { Packaging } from '../archive/packaging.js'
import type { Bytecode } from './code/model.js'
import type { Cursor } from './parse/attributes.js'

export const Access = {
  public: 0x0001,
  private: 0x0002,
  protected: 0x0004,
  static: 0x0008,
  final: 0x0010,
  transient: 0x0080,
  synchronized: 0x0020,
  bridge: 0x0040,
  varargs: 0x0080,
  native: 0x0100,
  interface: 0x0200,
  abstract: 0x0400,
  strict: 0x0800,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
  module: 0x8000,
} as const

export function has(flagged: { readonly access: number }, flags: number): boolean {
  return (flagged.access & flags) !== 0
}

/** A long is a bigint; boolean, char, byte and short are the numbers that the class file holds. */
export type Constant = number | bigint | string

export type AnnotationValue =
  | { readonly kind: 'constant'; readonly value: Constant | boolean }
  | { readonly kind: 'enum'; readonly type: string; readonly name: string }
  | { readonly kind: 'class'; readonly descriptor: string }
  | { readonly kind: 'annotation'; readonly annotation: Annotation }
  | { readonly kind: 'array'; readonly values: readonly AnnotationValue[] }

export interface Annotation {
  readonly type: string
  readonly values: ReadonlyMap<string, AnnotationValue>
}

/** What classes, fields and methods have in common. */
export interface Element {
  readonly name: string
  readonly access: number
  readonly signature: string | undefined
  /** Those with `RUNTIME` and with `CLASS` retention. */
  readonly annotations: readonly Annotation[]
  /** By the attribute or by the annotation. */
  readonly deprecated: boolean
  /** For the attributes that only one language's reader knows how to decode. */
  attribute(name: string): Cursor | undefined
}

export interface MemberInfo extends Element {
  readonly descriptor: string
}

export interface FieldInfo extends MemberInfo {
  readonly constant: Constant | undefined
}

export interface MethodInfo extends MemberInfo {
  readonly exceptions: readonly string[]
  readonly annotationDefault: AnnotationValue | undefined
  /** One for each parameter of the descriptor, from MethodParameters or LocalVariableTable. */
  readonly parameterNames: readonly string[] | undefined
  /** The first source line that has code of the method. */
  readonly line: number | undefined
}

/** A class's fields or its methods, in stored order. It keeps in memory only those that it returns. */
export interface MemberTable<Info extends MemberInfo> {
  all(): readonly Info[]
  filter(test: (member: Info) => boolean): Info[]
  named(name: string): readonly Info[]
  /** Visits the `nameKey` and the flags of each member, without decoding any. */
  forEachKey(visit: (key: number, access: number) => void): void
  /**
   * The names of the members that are not the same in both tables, as parse/unchanged.ts defines it. It may list
   * more.
   */
  namesUnlike(other: MemberTable<MemberInfo>): string[]
}

/** An entry of InnerClasses. Local and anonymous classes have no `outer`. */
export interface InnerClass {
  readonly name: string
  readonly outer: string | undefined
  readonly simpleName: string | undefined
  readonly access: number
}

export interface RecordComponent {
  readonly name: string
  readonly descriptor: string
  readonly signature: string | undefined
}

export interface ModuleInfo {
  readonly name: string
  readonly requires: readonly { readonly module: string; readonly transitive: boolean }[]
  /** `to` is empty for an unqualified export. */
  readonly exports: readonly { readonly package: string; readonly to: readonly string[] }[]
  readonly provides: readonly { readonly service: string; readonly with: readonly string[] }[]
}

export interface ClassFile extends Element {
  readonly majorVersion: number
  readonly superName: string | undefined
  readonly interfaces: readonly string[]
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[]
  readonly fields: readonly FieldInfo[]
  readonly methods: readonly MethodInfo[]
  /** The same members, for callers that need few of them. */
  readonly fieldTable: MemberTable<FieldInfo>
  readonly methodTable: MemberTable<MethodInfo>
  /** This class's own InnerClasses entry, which holds its true modifiers; undefined for a top-level class. */
  readonly nesting: InnerClass | undefined
  /** The entries whose `outer` is this class. */
  readonly memberTypes: readonly InnerClass[]
  readonly recordComponents: readonly RecordComponent[] | undefined
  readonly permittedSubclasses: readonly string[] | undefined
  readonly module: ModuleInfo | undefined
  readonly sourceFile: string | undefined
  /** Absent where the class was not read from a class file. */
  readonly bytecode?: Bytecode
  /** True only if the two differ in nothing but code, debugging tables and compiler-made hidden members. */
  sameDeclarations(other: ClassFile): boolean
  /** True only if the classes' own annotations, and what other compilers add to a class, are the same. */
  sameMetadata(other: ClassFile): boolean
  /** False only if nothing in the class file names that class. It decodes nothing, so it is cheap. */
  mayMention(className: string): boolean
  /** The file beside it that has this extension in place of `.class`. */
  sibling(extension: string): Buffer | undefined
}

/** Somewhere to find classes: a dependency, a classpath or the JDK. It returns one object for one name. */
export interface ClassLookup {
  find(name: string): ClassFile | undefined
}

/** A JAR or a classes folder, as one Java version sees it. Includes module-info and package-info classes. */
export interface ClassSet extends ClassLookup {
  readonly names: readonly string[]
  /** Whether both sets hold the class with equal bytes. Cheaper than reading it from both. */
  sameBytes(name: string, other: ClassSet): boolean
}

export interface Library {
  /** What messages call it: the path or the coordinates. */
  readonly label: string
  readonly packaging: Packaging
  /** Its entries, under the names that they would have in a plain JAR. */
  readonly archive: Pick<Archive, 'names' | 'read'>
  /** The manifest's main attributes, with lower-case names. */
  readonly manifest: ReadonlyMap<string, string>
  /** The Java versions under META-INF/versions that hold classes, ascending. Empty unless it is multi-release. */
  readonly javaVersions: readonly number[]
  /** The classes that a JVM of that version loads; without one, those at the root. One object per view. */
  classes(javaVersion?: number): ClassSet
  /** The descriptor at the root, else the lowest one under META-INF/versions, multi-release or not. */
  readonly module: ModuleInfo | undefined
}

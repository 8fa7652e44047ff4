export interface Javadoc {
  /** What stands before the first block tag. */
  readonly description: string
  readonly tags: readonly { readonly name: string; readonly text: string }[]
}

export interface SourceAnnotation {
  /** The binary names that it can stand for, given the file's imports, in the order in which Java looks. */
  readonly candidates: readonly string[]
  /** Literals without their quotes, and enum constants and classes by their simple names. */
  readonly values: ReadonlyMap<string, readonly string[]>
}

export interface SourceDeclaration {
  /** The line of its name. */
  readonly line: number
  readonly javadoc: Javadoc | undefined
  readonly annotations: readonly SourceAnnotation[]
}

export interface SourceMember extends SourceDeclaration {
  /** As in a class file, so `<init>` for a constructor. */
  readonly name: string
  /** Erased, and qualified as far as the source does: `Map.Entry[]`. A field has none. */
  readonly parameters: readonly string[] | undefined
}

export interface SourceType extends SourceDeclaration {
  readonly members: readonly SourceMember[]
}

export interface CompilationUnit {
  readonly package: SourceDeclaration | undefined
  /** By binary name, nested ones included. */
  readonly types: ReadonlyMap<string, SourceType>
}

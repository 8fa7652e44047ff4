// What both of scalac's records, the pickle of Scala 2 and the TASTy of Scala 3, are read into.

/** `private` includes `private[acme]`. `binary` is that too, but `@publicInBinary` lets inlined code link to it. */
export type ScalaAccess = 'public' | 'protected' | 'binary' | 'private'

/**
 * A class as Scala names it, with no type arguments: `acme.Lamp.Plug`. An object's class ends in `$`.
 * A type variable, and a type that is not understood, is `Object`.
 */
export type TypePath = string

/** A `def`, `val`, `var` or constructor. */
export interface ScalaMember {
  /** As the JVM has it: `$plus`. */
  readonly name: string
  readonly access: ScalaAccess
  /** Of all parameter lists. */
  readonly parameters: readonly TypePath[]
  readonly result: TypePath
}

/** A class, a trait, or the class of an object. Local and anonymous classes are left out. */
export interface ScalaClass {
  /** As the JVM has it: `acme.Lamp$Plug`. */
  readonly name: string
  readonly path: TypePath
  readonly isObject: boolean
  readonly access: ScalaAccess
  readonly sealed: boolean
  readonly owner: ScalaClass | undefined
  readonly members: ScalaMember[]
  readonly nested: ScalaClass[]
}

export const unknownType: TypePath = 'Object'

/** No compiler nests classes or types this deeply, so a record that does is cyclic or forged. */
export const maxDepth = 100

/** Its message completes "What scalac recorded about some classes ...". */
export class UnreadableRecord extends Error {}

export function damagedRecord(): UnreadableRecord {
  return new UnreadableRecord('is damaged')
}

interface ClassHead extends Pick<ScalaClass, 'isObject' | 'access' | 'sealed' | 'owner'> {
  /** Encoded for the JVM, without the `$` of an object. */
  readonly simpleName: string
}

/** Makes a class that has no members yet, and enters it in its owner. */
export function declareClass(packageName: string, { simpleName, ...head }: ClassHead): ScalaClass {
  const { owner, isObject } = head
  const last = isObject ? `${simpleName}$` : simpleName
  const declared = {
    ...head,
    // A class in `object Lamp` and one in `class Lamp` are both Lamp$Plug.
    name: owner ? `${owner.name}${owner.isObject ? '' : '$'}${last}` : pathIn(packageName, last),
    path: pathIn(owner?.path ?? packageName, last),
    members: [],
    nested: [],
  }
  owner?.nested.push(declared)
  return declared
}

/** The path of something in a package, class or object. The root and the empty package add nothing to it. */
export function pathIn(owner: TypePath, name: string): TypePath {
  return owner === '' || /^(<root>|<empty>|_root_)\$?$/.test(owner)
    ? name
    : `${owner.replace(/\$$/, '')}.${name}`
}

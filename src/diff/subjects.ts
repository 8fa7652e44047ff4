import type { ClassFile, InnerClass } from '../classfile/model.js'
import type { ArtifactSubjects } from './artifact/subjects.js'
import type { LanguageSubjects } from './languages/subjects.js'
import type { Leak } from './leaks.js'
import type { KeptField, NewField, OldField } from './pairs/field-pairs.js'
import type { KeptMethod, NewMethod, OldMethod } from './pairs/method-pairs.js'
import type { RivalMethod } from './pairs/rival-methods.js'
import type { SupertypePair } from './pairs/supertype-pairs.js'
import type { TypePair } from './pairs/type-pair.js'
import type { Versions } from './versions.js'

/** What rules can be asked about. A rule names one of these in `on`, and its test receives that subject. */
export interface Subjects extends ArtifactSubjects, LanguageSubjects {
  /** A type that clients could name and no longer can. */
  'lost-type': OneSidedType
  /** A type that clients can name and could not before. */
  'gained-type': OneSidedType
  /** Asked first of a kept type. If a finding breaks both binary and source, nothing else of the type is compared. */
  'type-kind': TypePair
  /** Asked second. A finding here becomes the cause of all changes to the type's constructors. */
  'type-nesting': TypePair
  /** A type that clients can name in both versions. */
  'kept-type': TypePair
  /** A supertype that a kept type gained or lost, or whose type arguments changed. */
  supertype: SupertypePair
  /** A simple name such as `Entry`, as a member of a kept type. */
  'member-type': MemberTypePair
  /** A hidden type that the API hands out, and whose supertypes changed. */
  leak: Leak
  /** An interface that clients cannot name, but for which they pass lambdas. */
  'unnamed-function': TypePair

  /** A method that clients could use, whether or not it is still there. */
  'old-method': OldMethod
  /** A method that clients can use in both versions. */
  'kept-method': KeptMethod
  /** A kept method that has overloads, and may now fit calls that it did not. */
  'rival-method': RivalMethod
  /** A new method, asked whether it breaks somebody. If it does, the rules on `new-method` are not asked. */
  'intruding-method': NewMethod
  /** A new method that breaks nobody, and did not come with a new supertype. */
  'new-method': NewMethod
  'old-constructor': OldMethod
  'kept-constructor': KeptMethod
  'rival-constructor': RivalMethod
  'intruding-constructor': NewMethod
  'new-constructor': NewMethod
  'old-field': OldField
  'kept-field': KeptField
  'new-field': NewField

  /** The name in `module-info` or `Automatic-Module-Name`. */
  'module-name': Pair<string | undefined>
  /** Whether the module has `requires transitive` for one other module. */
  'module-requires': Pair<boolean>
  /** Whether one package is exported to everybody, and the modules that a qualified export now names. */
  'module-exports': Pair<boolean> & { readonly to: readonly string[] }
}

export interface Pair<Value> {
  readonly old: Value
  readonly new: Value
}

/** A type that clients can name in one version only. `file` is that version's class. */
export interface OneSidedType extends Pair<ClassFile | undefined> {
  /** Clients named it, and their source does not compile with what that name means now, if anything. */
  readonly isMissedInSource?: boolean
  readonly versions: Versions
  readonly file: ClassFile
}

/** What a simple name means as a member of a type: one class before, and any number now. */
export interface MemberTypePair {
  readonly type: TypePair
  readonly old: InnerClass
  readonly new: readonly InnerClass[]
}

import type { AnnotatedForm, SourceForm, TypeAlias } from '../../languages/source-form.js'
import type { Audience } from '../../model/rule.js'
import type { TypePair } from '../pairs/type-pair.js'
import type { Pair } from '../subjects.js'
import type { NullnessShift } from './nullness-shifts.js'

/** What only clients in other languages than Java can tell. */
export interface LanguageSubjects {
  /** A kept type or member that says something else of null. */
  nullness: NullnessChange
  /** A type in which a mark such as `@NullMarked` gives a nullness to what had none. */
  'null-marking': TypePair
  /** A Kotlin class or member that source can name in both versions. */
  'kotlin-declaration': KotlinPair
  /** Whether a Kotlin declaration that is internal in both versions has `@PublishedApi`. */
  'kotlin-published': Pair<boolean>
  'kotlin-type-alias': Pair<TypeAlias | undefined>
}

/** What clients can do with a kept type or member. */
export interface Uses {
  readonly who: Audience
  /** They can override the member, or extend the type. */
  readonly overridable: boolean
}

export interface NullnessChange extends Uses {
  readonly shifts: readonly NullnessShift[]
  readonly kind: 'type' | 'callable' | 'final-field' | 'field'
  readonly isKotlin: boolean
}

export interface KotlinPair extends Pair<AnnotatedForm>, Uses {
  readonly type: TypePair
  /** The new version's other functions of that name. */
  readonly overloads: readonly SourceForm[]
  /** The functions that it overrides, from which it has its default values. */
  readonly overridden: Pair<readonly SourceForm[]>
}

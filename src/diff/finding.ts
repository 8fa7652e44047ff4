import type { BrokenCall } from '../api/calls/broken-call.js'
import type { ApiView, Declaration } from '../api/view.js'
import type { Impact, Nature } from '../model/rule.js'
import type { Versions } from './versions.js'

/** A fact about two versions, before any policy. */
export interface Finding {
  readonly rule: string
  readonly nature: Nature
  readonly impacts: readonly Impact[]
  /** Both absent where the change is to the JAR as a whole. */
  readonly old?: Declaration
  readonly new?: Declaration
  /** For a change to the JAR as a whole: what it concerns. A `link` is a class or member of the JDK. */
  readonly subject?: {
    readonly kind:
      'package' | 'type-alias' | 'module' | 'class' | 'link' | 'bundle' | 'service' | 'dependency'
    readonly name: string
  }
  /** For such a change, the baseline's API through which clients meet it. Its promise sets the level. */
  readonly through?: readonly Declaration[]
  /** For such a change, the new class or method that an annotation points to. */
  readonly madeIn?: Pick<Declaration, 'owner' | 'info'>
  /**
   * A change shows in every API type that inherits it, and may drag others along, as a lost supertype does its
   * members. Those findings share a cause, whatever their rules. The one nearest to the declaration comes
   * first, and the report lists them as one.
   */
  readonly cause: string
  /** Plain text that says what the declarations do not: "no longer a java.io.Closeable". */
  readonly detail?: string
  /**
   * What the change consists of, where `detail` also says what may vary without harm. If the base branch has lost a
   * type by raising a dependency to 2.0, then raising it to 2.1 is no new change, unless that loses another type.
   */
  readonly parts?: readonly string[]
  /** Plain text on how this change can hurt somebody though it is no break. Replaces the rule's caution. */
  readonly caution?: string
  /** A call that shows the break, where the rule found the break by resolving calls. */
  readonly call?: BrokenCall
  /** No client can use the type or member any more, because it is gone or hidden. The trait `removal` implies it. */
  readonly leavesApi?: boolean
  /** The supertype gained, lost or changed. Only a client that names it can tell, so its promise counts too. */
  readonly supertype?: string
  /** The types that could not be found and on which the verdict depends. */
  readonly uncertain?: readonly string[]
  /** Set where only this Java version and later ones see the change, in a multi-release JAR. */
  readonly javaVersion?: number
}

/** The part of a finding that says where it is, which the code that applies a rule knows and the rule does not. */
export interface Site extends Pick<
  Finding,
  'old' | 'new' | 'subject' | 'through' | 'madeIn' | 'supertype' | 'parts' | 'cause'
> {
  /** Clients' source cannot name the declaration, so only linking can break. */
  readonly linkOnly?: boolean
}

export interface Comparison {
  readonly findings: readonly Finding[]
  readonly old: ApiView
  readonly new: ApiView
  /** Both in full, for writing clients and resolving the references of dependents. */
  readonly versions: Versions
  /** The classes behind the API that were added or removed or whose declarations may differ, `package-info` included. */
  readonly changedClasses: readonly string[]
  /**
   * Types that inherit changes from more than 32 generations above, and would only repeat their parents' findings for
   * them. Those repeats are not in `findings`. A policy that promises more for such an heir must ask for them.
   */
  readonly distantHeirs: {
    /** By heir. */
    readonly parents: ReadonlyMap<string, string>
    readonly findingsOf: (heirs: ReadonlySet<string>) => Finding[]
  }
  /** Types that were needed and not found. Supplying them and comparing again may change the findings. */
  readonly missing: { readonly old: readonly string[]; readonly new: readonly string[] }
  readonly warnings: readonly string[]
}

import type { ApiView, Declaration } from '../api/view.js'

export type BreakKind = 'binary' | 'source'

/** Implementers are whoever extends, implements or overrides. */
export type Audience = 'callers' | 'implementers'

export interface Impact {
  readonly kind: BreakKind
  readonly who: Audience
  /** The LinkageError of a binary break. */
  readonly error?: string
}

/** `addition` offers something new, `neutral` neither offers nor breaks. A `break` has impacts. */
export type Nature = 'break' | 'addition' | 'deprecation' | 'neutral'

/** What reports, `explain` and the catalogue say of a rule. Texts are Markdown, with code spans only. */
export interface RuleInfo {
  readonly id: string
  /** "Method removed" */
  readonly title: string
  /** The section of the release notes. */
  readonly event: 'removed' | 'changed' | 'deprecated' | 'added'
  /** What it means and who is hit, in a sentence or three. */
  readonly explanation: string
  /** Follows "To stay compatible, ". Only rules that can break have it. */
  readonly avoid?: string
  /** How a compatible change can still hurt somebody. */
  readonly caution?: string
  /** "JLS 13.4.12" */
  readonly reference?: string
}

/** A fact about two versions, before any policy. */
export interface Finding {
  readonly rule: string
  readonly nature: Nature
  readonly impacts: readonly Impact[]
  /** Both absent where the change is to the JAR as a whole. */
  readonly old?: Declaration
  readonly new?: Declaration
  /** For a change to the JAR as a whole: the package or module concerned. */
  readonly subject?: { readonly kind: 'package' | 'module'; readonly name: string }
  /**
   * A change shows in every API type that inherits it, and may drag others along, as a lost supertype does its
   * members. Those findings share a cause, whatever their rules. The one nearest to the declaration comes
   * first, and the report lists them as one.
   */
  readonly cause: string
  /** Plain text that says what the declarations do not: "no longer a java.io.Closeable". */
  readonly detail?: string
  /** Plain text on how this change can hurt somebody though it is no break. Replaces the rule's caution. */
  readonly caution?: string
  /** The supertype gained, lost or changed. Only a client that names it can tell, so its promise counts too. */
  readonly supertype?: string
  /** The types that could not be found and on which the verdict depends. */
  readonly uncertain?: readonly string[]
  /** Set where only this Java version and later ones see the change, in a multi-release JAR. */
  readonly release?: number
}

export interface Comparison {
  readonly findings: readonly Finding[]
  readonly old: ApiView
  readonly new: ApiView
  /** The classes behind the API that were added or removed or whose declarations may differ, `package-info` included. */
  readonly changedClasses: readonly string[]
  /** Types that were needed and not found. Supplying them and comparing again may change the findings. */
  readonly missing: { readonly old: readonly string[]; readonly new: readonly string[] }
  readonly warnings: readonly string[]
}

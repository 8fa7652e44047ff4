export type BreakKind = 'binary' | 'source';
/** Implementers are whoever extends, implements or overrides. */
export type Audience = 'callers' | 'implementers';
export declare const languages: readonly ['java', 'kotlin', 'scala'];
export type Language = (typeof languages)[number];
export declare const languageNames: Readonly<Record<Language, string>>;
/** One way in which a change breaks clients. */
export interface Impact {
    readonly kind: BreakKind;
    readonly who: Audience;
    /** The LinkageError of a binary break. */
    readonly error?: string;
    /** Only source in this language breaks. */
    readonly language?: Language;
}
/** A `break` has impacts. An `addition` offers something new. A `neutral` change neither offers nor breaks. */
export type Nature = 'break' | 'addition' | 'deprecation' | 'neutral';
/** What users read about a rule, in reports, `explain` and docs/rules.md. Texts are Markdown, with code spans only. */
export interface RuleText {
    /** The subject, then what happened to it: `method-now-final`. Policy files name it, so it never changes. */
    readonly id: string;
    /** "Method removed" */
    readonly title: string;
    /** The section of the release notes. */
    readonly event: 'removed' | 'changed' | 'deprecated' | 'added';
    /** What it means and who is hit, in a sentence or three. */
    readonly explanation: string;
    /** Follows "To stay compatible, ". Only rules that can break have it. */
    readonly avoid?: string;
    /** How a compatible change can still hurt somebody. */
    readonly caution?: string;
    /** "JLS 13.4.12" */
    readonly reference?: string;
}
/** What other code needs to know of a rule. It asks for a trait, and never looks into an id. */
export interface Traits {
    /** The type or member is no longer in the API. Such a change should follow a deprecation. */
    readonly removal?: true;
    /** A dependency now holds the type, so the verdict depends on whether clients get that dependency. */
    readonly movesToDependency?: true;
    /** Fewer clients can use the member. If `Base.on()` turns private, `Sub` loses `on()`, and that is one change. */
    readonly narrowsAccess?: true;
    /**
     * Overrides have to change along with the method. If `Base.on()` gains a parameter and `Sub.on()` follows,
     * that is one change. Making a method `final` or deprecating it does not have this trait.
     */
    readonly bindsOverrides?: true;
    /**
     * The rule and the finding's detail describe the whole change, so the rest of the declaration does not matter.
     * If the base branch made `int size()` final, and a pull request turns it into `long size()`, then
     * `method-now-final` is still the base's change. Without this trait, the pull request would answer for it too.
     */
    readonly ignoresRestOfDeclaration?: true;
    /** A new mark causes it. Where the policy knows that mark, `promise-lowered` reports the change instead. */
    readonly lowersPromise?: true;
    /** The declaration would add nothing, so a report gives the name and the detail on one line. */
    readonly fitsOneLine?: true;
    /** Clients fail at run time even after they are recompiled, as when the library needs a later Java. */
    readonly outlastsRecompiling?: true;
    /** The change is made in `module-info.java`, so that is where an annotation points. */
    readonly inModuleInfo?: true;
}
export interface RuleInfo extends RuleText {
    readonly traits?: Traits;
}

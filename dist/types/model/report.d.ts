import type { Level } from './level.js';
import type { BreakKind, Impact, Nature } from './rule.js';
export type Outcome = 'pass' | 'fail' | 'error';
export type FailOn = 'major' | 'minor' | 'never';
export interface Location {
    /** From the root of the repository, with forward slashes. */
    readonly path: string;
    readonly line?: number;
}
/** A small client that compiles against the baseline, and that the change should break. */
export interface Witness {
    /** One complete compilation unit. */
    readonly source: string;
    /** The breaks that javac and the JVM have shown with it. Empty unless a proof was asked for. */
    readonly proven: readonly BreakKind[];
    /** What javac and the JVM said, for each of those. */
    readonly messages?: Readonly<Partial<Record<BreakKind, string>>>;
    /** The breaks that a proof was asked for and did not show. They count all the same. */
    readonly notProven?: readonly BreakKind[];
}
/** A class of a dependent that a change breaks. */
export interface Usage {
    /** Its coordinates, or its path as it was given. */
    readonly dependent: string;
    /** Binary name. */
    readonly class: string;
    /** `calls` stands for any reference, and `implements` for extending and overriding too. */
    readonly how: 'calls' | 'implements';
    /** The class still links. It uses a declaration whose source break may hit it once it is recompiled. */
    readonly onlySource?: boolean;
}
export interface Change {
    readonly rule: string;
    /** Binary name; absent where the change is to the JAR as a whole. */
    readonly type?: string;
    /** Java notation; absent where the change is to the type. */
    readonly member?: string;
    /** The package or module that a change to the JAR as a whole concerns. */
    readonly subject?: string;
    /** A fact, whatever the policy. */
    readonly breaks: readonly BreakKind[];
    /** The bump that it needs under the policy. */
    readonly level: Level;
    readonly nature?: Nature;
    readonly impacts?: readonly Impact[];
    /** For a member, the type around it: "class com.acme.Lamp". */
    readonly within?: string;
    /** The declaration as source, before and after. */
    readonly before?: string;
    readonly after?: string;
    readonly detail?: string;
    /** How it can hurt somebody though it is no break. Replaces the rule's caution. */
    readonly caution?: string;
    /** Other API types that show the same change. */
    readonly alsoIn?: readonly string[];
    /** Types that were not found and on which the verdict depends. */
    readonly uncertain?: readonly string[];
    /** Only this Java version and later ones see the change. */
    readonly release?: number;
    readonly promise?: 'stable' | 'evolving' | 'internal';
    /** The mark that sets its promise calls it experimental. */
    readonly experimental?: boolean;
    /** Why the policy gave it another level than its nature would: "marked @Beta". */
    readonly reason?: string;
    readonly location?: Location;
    /** It is new API in a type that the base branch has added since the baseline. */
    readonly unreleased?: boolean;
    /** The base branch has it too, so the pull request does not answer for it. */
    readonly inBase?: boolean;
    /** By an `accept:` entry, or `by` the person who applied the label. */
    readonly accepted?: {
        readonly reason: string;
        readonly by?: string;
    };
    /** It fails the gate. */
    readonly blocking?: boolean;
    readonly witness?: Witness;
    /** Absent where no dependent is known to be hit. */
    readonly usedBy?: readonly Usage[];
}
/** A breach of one of the policy's conventions. */
export interface Violation {
    readonly convention: string;
    readonly severity: 'warn' | 'error';
    readonly type?: string;
    readonly member?: string;
    readonly message: string;
    readonly location?: Location;
    readonly inBase?: boolean;
    readonly blocking?: boolean;
}
export interface Failure {
    readonly message: string;
    /** Somebody else's output, such as the compiler's. */
    readonly details?: string;
}
/** What a module's result rests on. */
export interface Evidence {
    /** The repository that the baseline came from; without a baseline, all that were asked. Never with credentials. */
    readonly repositories: readonly string[];
    /** Why this baseline: "the newest release". */
    readonly reason?: string;
    /** The declared version says nothing about the next release. */
    readonly placeholder?: boolean;
}
export interface ModuleReport {
    /** `group:artifact`, or the file's name where there are no coordinates. */
    readonly name: string;
    /** Absent for a first release or a new module. */
    readonly baselineVersion?: string;
    readonly version?: string;
    readonly nextVersion?: string;
    /** Of the changes that this run answers for. */
    readonly level: Level;
    /** Of all changes since the baseline. */
    readonly releaseLevel?: Level;
    /** The highest level that the declared version allows. */
    readonly allowedLevel?: Level;
    /** The policy accepts no break under the declared version. This is the lowest one under which it does. */
    readonly acceptsBreaksFrom?: string;
    readonly evidence?: Evidence;
    readonly changes: readonly Change[];
    /** The dependents that were read, as `usedBy` names them. */
    readonly dependents?: readonly string[];
    /** How many changes are left out because no dependent uses them. Set only if that was asked for. */
    readonly unusedChanges?: number;
    readonly violations?: readonly Violation[];
    /** What may make the verdict incomplete. */
    readonly warnings: readonly string[];
    /** Why the verdict is what it is: "This is the first release". */
    readonly notes?: readonly string[];
    readonly error?: Failure;
}
export interface Report {
    readonly schemaVersion: 1;
    readonly outcome: Outcome;
    readonly level: Level;
    readonly releaseLevel?: Level;
    readonly failOn?: FailOn;
    /** What was compared: a pull request, a checkout with its last release, or two given JARs. */
    readonly scope?: 'pull-request' | 'checkout' | 'jars';
    /** The branch that `inBase` speaks of. */
    readonly baseBranch?: string;
    /** The commit of that branch that counts as the base. */
    readonly baseCommit?: string;
    /** Where `accept:` entries go, from the root of the repository. */
    readonly policyFile?: string;
    readonly policyFileEdited?: boolean;
    /** What that edit loosens, which does not count for this pull request. Empty if it loosens nothing. */
    readonly policyLoosens?: readonly string[];
    /** All modules are released under one version, so they have the same `nextVersion`. */
    readonly sharedVersion?: boolean;
    readonly modules: readonly ModuleReport[];
    readonly skipped?: readonly {
        readonly name: string;
        readonly reason: string;
    }[];
    readonly warnings?: readonly string[];
    readonly error?: Failure;
}

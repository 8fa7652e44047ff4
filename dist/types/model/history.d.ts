import type { Level } from './level.js';
import type { Change, Failure, ModuleReport, Outcome } from './report.js';
/** A release, compared with its baseline. `allowedLevel` is the bump that it made, and `level` the one it needed. */
export interface Release extends Omit<ModuleReport, 'name'> {
    readonly version: string;
    /** What the gate would have said. */
    readonly outcome: Outcome;
    /** Of its changes. */
    readonly counts: Readonly<Record<Level, number>>;
}
/** An item of a policy's `promises:`, with the keys that a suggestion uses. */
export interface SuggestedPromise {
    readonly package?: string;
    readonly segment?: string;
    readonly annotation?: string;
    readonly with?: Readonly<Record<string, string>>;
    readonly 'javadoc-tag'?: string;
    readonly promise?: 'evolving' | 'internal';
    readonly means?: 'experimental';
    readonly protects?: 'callers';
}
export interface Suggested {
    /** What the history shows that speaks for it. */
    readonly reason: string;
    /** How many fewer unannounced breaks there are with it. Negative if it reveals more than it exempts. */
    readonly exempts: number;
}
export interface PolicySuggestion {
    readonly preset?: Suggested & {
        readonly name: string;
    };
    /** Each is counted by itself, on top of the preset. */
    readonly entries: readonly (Suggested & {
        readonly entry: SuggestedPromise;
    })[];
    /** The preset and the entries as a policy file. Absent if there are none. */
    readonly yaml?: string;
    /** Where that file goes. */
    readonly policyFile: string;
    /** The unannounced breaks under the policy that was used. */
    readonly breaks: number;
    /** Those under the suggested policy, the releases that have them, and their packages with the most first. */
    readonly remaining: {
        readonly breaks: number;
        readonly versions: readonly string[];
        readonly packages: readonly {
            readonly name: string;
            readonly breaks: number;
        }[];
    };
}
export interface ReleaseHistory {
    readonly schemaVersion: 1;
    /** `group:artifact` */
    readonly name: string;
    /** The worst of the releases' outcomes. */
    readonly outcome: Outcome;
    /** In the order of their versions. */
    readonly releases: readonly Release[];
    readonly suggestion?: PolicySuggestion;
    readonly notes?: readonly string[];
    readonly warnings?: readonly string[];
    readonly error?: Failure;
}
/** The changes that needed a major version which the release did not have. */
export declare function unannouncedBreaks({ changes, allowedLevel }: Release): Change[];

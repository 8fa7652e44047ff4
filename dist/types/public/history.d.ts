import type { ReleaseHistory } from '../model/history.js';
import type { HistoryOptions } from './options.js';
/**
 * Compares each release of `group:artifact` with its baseline, and suggests a policy.
 * If a release cannot be checked, the `outcome` is `error`. Only a wrong call rejects, with a TypeError.
 */
export declare function history(artifact: string, options?: HistoryOptions): Promise<ReleaseHistory>;

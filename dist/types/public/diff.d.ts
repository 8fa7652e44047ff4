import type { Report } from '../model/report.js';
import type { DiffOptions } from './options.js';
/**
 * Compares two versions of a library. Each is a JAR, a classes folder or `group:artifact:version[:classifier]`.
 * If they cannot be compared, the report's `outcome` is `error`. Only a wrong call rejects, with a TypeError.
 */
export declare function diff(old: string, current: string, options?: DiffOptions): Promise<Report>;

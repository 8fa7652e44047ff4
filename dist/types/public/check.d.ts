import type { Report } from '../model/report.js';
import type { CheckOptions } from './options.js';
/**
 * Builds a project and compares it with its last release.
 * If it cannot be checked, the report's `outcome` is `error`. Only a wrong call rejects, with a TypeError.
 */
export declare function check(options?: CheckOptions): Promise<Report>;

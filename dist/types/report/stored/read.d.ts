import type { Report } from '../../model/report.js';
/** A report may come from a fork's run, so nothing in it is taken on trust. */
export declare function readReport(path: string): Report;

import type { Report } from '../../model/report.js';
/** All changes since the baseline, whoever made them, but for those to internal API. */
export declare function renderReleaseNotes(report: Report): string;

import type { Report } from '../../model/report.js';
/** One self-contained page with every change. `acceptLabel` is named as a way to pass a pull request. */
export declare function renderHtml(report: Report, options?: {
    readonly acceptLabel?: string;
}): string;

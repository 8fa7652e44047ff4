import type { Report } from '../../model/report.js';
export declare function renderText(report: Report, { colour }?: {
    readonly colour?: boolean;
}): string;

import type { ReleaseHistory } from '../../model/history.js';
import type { Report } from '../../model/report.js';
export declare function renderJson(report: Report | ReleaseHistory): string;

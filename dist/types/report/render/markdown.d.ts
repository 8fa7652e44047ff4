import type { Links } from './links.js';
import type { Report } from '../../model/report.js';
interface MarkdownOptions {
    /** In UTF-8. */
    readonly maxBytes?: number;
    /** Offered as a way out of a failing pull request. */
    readonly acceptLabel?: string;
    readonly links?: Links;
}
/**
 * A report over `maxBytes` lists fewer changes. The Markdown is never cut, so no code fence or `<details>` is left
 * open.
 */
export declare function renderMarkdown(report: Report, options?: MarkdownOptions): string;
export {};

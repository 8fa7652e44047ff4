import type { ReleaseHistory } from '../../model/history.js';
export interface HistoryStyle {
    /** By default `text`. Only `json` and `html` list each change. */
    readonly format?: 'text' | 'markdown' | 'json' | 'html';
    readonly colour?: boolean;
}
export declare function renderHistory(history: ReleaseHistory, style?: HistoryStyle): string;

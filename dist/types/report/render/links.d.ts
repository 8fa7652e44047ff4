/** These come from the run itself, never from a report. */
export interface Links {
    /** What goes before a file's path: `https://github.com/acme/lamp/blob/<commit>`. */
    readonly files?: string;
    readonly run?: string;
}

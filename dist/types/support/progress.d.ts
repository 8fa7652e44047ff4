/** Where slow steps say what they do. The CLI writes to stderr, the action to the job's log. */
export interface Progress {
    /** One line of ours, such as "Downloading lamp-1.4.2.jar". */
    step(message: string): void;
    /** A piece of a build's output: untrusted, and not always whole lines. */
    output(text: string): void;
}
export declare const silent: Progress;

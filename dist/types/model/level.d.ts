export declare const levels: readonly ['patch', 'minor', 'major'];
export type Level = (typeof levels)[number];
export declare function reaches(level: Level, threshold: Level): boolean;
export declare function highest(all: Iterable<Level>): Level;
export declare function lowest(a: Level, b: Level): Level;

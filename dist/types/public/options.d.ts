import type { FailOn } from '../model/report.js';
import type { Progress } from '../support/progress.js';
/** One value or several. */
export type List = string | readonly string[];
export interface CommonOptions {
    /** Where the build is, and where relative paths start. By default the current folder. */
    readonly directory?: string | undefined;
    /** Where releases are: `URL`, `ID::URL` or `central`. By default Maven Central, or its mirror in settings.xml. */
    readonly repositories?: List | undefined;
    /** A built-in policy, such as `strict`. */
    readonly preset?: string | undefined;
    /** The policy file. By default `.github/jargate.yml` at the root of the repository, if there is one. */
    readonly config?: string | undefined;
    /** The lowest level that makes the outcome `fail`. By default `major`. */
    readonly failOn?: FailOn | undefined;
    /** The variables that jargate and the build see. By default `process.env`. */
    readonly env?: Readonly<Record<string, string | undefined>> | undefined;
    /** Is told of downloads and of the build's output. By default nothing is printed. */
    readonly progress?: Progress | undefined;
}
export interface EvidenceOptions {
    /** Has javac and the JVM try the witness of each break. It takes JDK 11 or later. */
    readonly prove?: boolean | undefined;
    /** Code that uses the library: JARs, class folders or `group:artifact[:version]`. */
    readonly dependents?: List | undefined;
}
/** Paths are written as for `java -cp`, where `lib/*` means the JARs in `lib`. */
export interface DiffOptions extends CommonOptions, EvidenceOptions {
    /** Lists, and fails on, only what the dependents use, whatever the versions and the policy's promises. */
    readonly onlyUsed?: boolean | undefined;
    /** Dependencies of both sides. */
    readonly classpath?: List | undefined;
    /** Dependencies of the old side, searched first. */
    readonly oldClasspath?: List | undefined;
    /** Dependencies of the new side, searched first. */
    readonly newClasspath?: List | undefined;
    /** Source folders or sources JARs of the old side. */
    readonly oldSources?: List | undefined;
    /** Source folders or sources JARs of the new side. They also give line numbers. */
    readonly newSources?: List | undefined;
}
export interface CheckOptions extends CommonOptions, EvidenceOptions {
    /** A shell command that builds the JARs. By default the project's Maven or Gradle. */
    readonly buildCommand?: string | undefined;
    /** Also runs the plugins and builds the modules that shape no published JAR, on both sides. */
    readonly fullBuild?: boolean | undefined;
    /** Seconds after which a run of the build tool is stopped. By default 3600. */
    readonly buildTimeout?: number | undefined;
    /** JARs that are built already, as paths or globs. Without `buildCommand`, nothing is built then. */
    readonly jars?: List | undefined;
    /** Dependencies of those JARs. */
    readonly classpath?: List | undefined;
    /** `group:artifact[:version]`, where neither the build nor the JAR tells. */
    readonly artifact?: string | undefined;
    /** The modules to check. By default all that are published. */
    readonly modules?: List | undefined;
    /** A version, coordinates or a JAR to compare with. By default the last release. */
    readonly baseline?: string | undefined;
    /** A Git revision, such as `origin/main`, whose changes do not count against this checkout. */
    readonly base?: string | undefined;
    /** The base's JARs, if they are built already. */
    readonly baseJars?: List | undefined;
}
export interface HistoryOptions extends CommonOptions {
    /** How many of the newest releases to compare. By default 10, or with `since` all. */
    readonly last?: number | undefined;
    /** Only releases after this version. */
    readonly since?: string | undefined;
}

import { apiView } from '../api/declarations.js'
import { javaVersionOf } from '../classfile/java-version.js'
import type { ClassSet, Library } from '../classfile/model.js'
import type { Jdks } from '../jdk/jdk.js'
import { once } from '../support/memo.js'
import { pairArtifacts } from './artifact/artifacts.js'
import { compareArtifacts } from './artifact/compare-artifacts.js'
import { ClassGraph } from './class-graph.js'
import { compareModules } from './compare-jars.js'
import { compareTypes } from './compare-types.js'
import { Edits } from './edits.js'
import type { Comparison, Finding } from './finding.js'
import { Findings } from './findings.js'
import { gapWarnings, missingSupertypes } from './gap-warnings.js'
import { compareKotlinRecords } from './languages/compare-records.js'
import { everything } from './scope.js'
import { ChangedOnly } from './shortcuts/changed-only.js'
import { findTwinOrOld } from './shortcuts/twins.js'
import { openVersions, type Gaps, type ResolvedEdition } from './versions.js'

export type { ResolvedEdition }

const firstModularJava = 9

interface CompareOptions {
  /** Takes the plain path, with no short cuts. Tests use it to show that they change no finding. */
  readonly exhaustive?: boolean
  /** Distant heirs whose repeated findings are wanted after all. */
  readonly inFull?: ReadonlySet<string>
}

/** What changed between two versions of a library, and whom it breaks. */
export function compareLibraries(
  old: ResolvedEdition,
  current: ResolvedEdition,
  jdks: Jdks,
  { exhaustive = false, inFull }: CompareOptions = {},
): Comparison {
  const gaps: Gaps = { missing: { old: new Set(), new: new Set() }, borrowed: new Set() }
  const unseenSupertypes: string[] = []
  const parents = new Map<string, string>()
  const target = once(() => targetJava(current.library))
  const findOld = exhaustive ? (name: string, classes: ClassSet) => classes.find(name) : findTwinOrOld

  const compareAs = (javaVersion: number | undefined) => {
    const findings = new Findings()
    const jdk = () => jdks(Math.max(javaVersion ?? 0, target()))
    const versions = openVersions(old, current, javaVersion, { findOld, jdk, gaps, doubt: findings.doubt })
    compareArtifacts(
      pairArtifacts({ versions, editions: { old, new: current }, javaVersion, jdk, jdks }),
      findings,
    )
    compareModules(versions, { old: old.library, new: current.library }, findings)
    const graph = new ClassGraph(versions)
    const edits = new Edits(versions, graph)
    const scope = exhaustive ? everything(versions) : new ChangedOnly(versions, graph, inFull)
    const compared = compareTypes({ versions, scope, edits, findings }, graph.order)
    compareKotlinRecords(versions, findings)
    unseenSupertypes.push(...missingSupertypes(compared, versions, edits))
    scope.distantHeirs.forEach((parent, heir) => parents.set(heir, parent))
    return { versions, scope, findings: findings.all }
  }

  const { versions, scope, findings } = compareAs(undefined)
  for (const javaVersion of laterViews(old.library, current.library)) {
    for (const finding of notAmong(findings, compareAs(javaVersion).findings))
      findings.push({ ...finding, javaVersion })
  }
  const findingsOf = (heirs: ReadonlySet<string>) =>
    notAmong(findings, compareLibraries(old, current, jdks, { inFull: heirs }).findings)
  const unseen = [...unseenSupertypes, ...findings.flatMap(({ uncertain }) => uncertain ?? [])]
  return {
    findings,
    old: apiView(versions.old),
    new: apiView(versions.new),
    versions,
    changedClasses: scope.changedClasses().sort(),
    distantHeirs: { parents, findingsOf },
    missing: { old: [...gaps.missing.old].sort(), new: [...gaps.missing.new].sort() },
    warnings: [
      ...gapWarnings(unseen, [...gaps.borrowed]),
      ...versions.old.warnings,
      ...versions.new.warnings,
    ],
  }
}

/**
 * The JDK's classes are read as of the oldest Java that runs the library. A later one may hide a removal: a
 * `CharSequence` that drops `isEmpty()` inherits one on Java 15, and breaks its callers on Java 8.
 */
function targetJava(library: Library): number {
  const classes = library.classes()
  const files = classes.names.flatMap((name) => (!name.endsWith('-info') && classes.find(name)) || [])
  return files.reduce((java, file) => Math.max(java, javaVersionOf(file)), 0) || firstModularJava
}

/** The Java versions for which either JAR has classes of its own under `META-INF/versions`. */
function laterViews(...libraries: Library[]): number[] {
  const addsSomething = (library: Library, javaVersion: number) => {
    const [root, view] = [library.classes(), library.classes(javaVersion)]
    const isOwnDescriptor = (name: string) =>
      name === 'module-info' && javaVersion === library.javaVersions[0] && !root.find(name)
    return view.names.some((name) => !isOwnDescriptor(name) && !view.sameBytes(name, root))
  }
  const javaVersions = libraries.flatMap((library) =>
    library.javaVersions.filter((javaVersion) => addsSomething(library, javaVersion)),
  )
  return [...new Set(javaVersions)].sort((a, b) => a - b)
}

function notAmong(known: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const identities = new Set(known.map(identity))
  return findings.filter((finding) => !identities.has(identity(finding)))
}

function identity(finding: Finding): string {
  const declaration = finding.old ?? finding.new
  const kinds = finding.impacts.map(({ kind }) => kind)
  return [
    finding.rule,
    declaration?.type,
    declaration?.member,
    finding.subject?.name,
    finding.supertype,
    ...kinds,
  ].join(' ')
}

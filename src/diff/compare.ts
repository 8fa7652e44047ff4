import { apiView } from '../api/declarations.js'
import type { ClassLookup, Library } from '../classfile/model.js'
import { once } from '../support/memo.js'
import { compareJavaVersions, compareModules, highestJava } from './compare-jars.js'
import { compareTypes } from './compare-types.js'
import { Deltas } from './shortcuts/deltas.js'
import type { Comparison, Finding } from './finding.js'
import { Findings } from './findings.js'
import { gapWarnings } from './gap-warnings.js'
import { openVersions, type Gaps, type ResolvedEdition } from './versions.js'

export type { ResolvedEdition }

const firstModularJava = 9

/**
 * What changed between two versions of a library, and whom it breaks. `exhaustive` turns the short cuts off,
 * which must never change the result.
 */
export function compareLibraries(
  old: ResolvedEdition,
  current: ResolvedEdition,
  openJdk: (javaVersion: number) => ClassLookup | undefined,
  { exhaustive = false } = {},
): Comparison {
  const gaps: Gaps = { missing: { old: new Set(), new: new Set() }, borrowed: new Set() }
  const unseenSupertypes = new Set<string>()
  const target = once(() => targetJava(current.library))

  const compareAs = (javaVersion: number | undefined) => {
    const findings = new Findings()
    const jdk = once(() => openJdk(Math.max(javaVersion ?? 0, target())))
    const versions = openVersions(old, current, javaVersion, { exhaustive, jdk, gaps, doubt: findings.doubt })
    if (javaVersion === undefined) compareJavaVersions(versions, findings)
    compareModules(versions, { old: old.library, new: current.library }, findings)
    const deltas = new Deltas(versions, exhaustive)
    for (const name of compareTypes(versions, deltas, findings)) {
      for (const { hierarchy } of [versions.old, versions.new]) {
        for (const missing of hierarchy.lineage(name).missing) unseenSupertypes.add(missing)
      }
    }
    return { versions, deltas, findings: findings.all }
  }

  const { versions, deltas, findings } = compareAs(undefined)
  for (const javaVersion of laterViews(old.library, current.library)) {
    const known = new Set(findings.map(identity))
    for (const finding of compareAs(javaVersion).findings) {
      if (!known.has(identity(finding))) findings.push({ ...finding, javaVersion })
    }
  }
  const bearsOnApi = (name: string) => {
    if (name.endsWith('.package-info') || deltas.behindApi().has(name)) return true
    const file = versions.new.owns(name) ? versions.new.hierarchy.find(name) : undefined
    return (
      file !== undefined && (versions.new.reach.canName(name) || versions.new.language(file) !== undefined)
    )
  }
  const unseen = [...unseenSupertypes, ...findings.flatMap(({ uncertain }) => uncertain ?? [])]
  return {
    findings,
    old: apiView(versions.old),
    new: apiView(versions.new),
    changedClasses: [...versions.changed].filter(bearsOnApi).sort(),
    missing: { old: [...gaps.missing.old].sort(), new: [...gaps.missing.new].sort() },
    warnings: [
      ...gapWarnings(unseen, [...gaps.borrowed]),
      ...versions.old.warnings,
      ...versions.new.warnings,
    ],
  }
}

/** JDK supertypes are read as the oldest Java that runs the library has them: a later one may hide a removal. */
function targetJava(library: Library): number {
  const classes = library.classes()
  const files = classes.names.filter((name) => !name.endsWith('-info')).map((name) => classes.find(name))
  return highestJava(files) ?? firstModularJava
}

/** The Java versions that see something else in either JAR than the version before them does. */
function laterViews(...libraries: Library[]): number[] {
  const addsSomething = (library: Library, javaVersion: number) => {
    const [root, view] = [library.classes(), library.classes(javaVersion)]
    const isOwnDescriptor = (name: string) =>
      name === 'module-info' && javaVersion === library.releases[0] && !root.find(name)
    return view.names.some((name) => !isOwnDescriptor(name) && !view.sameBytes(name, root))
  }
  const javaVersions = libraries.flatMap((library) =>
    library.releases.filter((javaVersion) => addsSomething(library, javaVersion)),
  )
  return [...new Set(javaVersions)].sort((a, b) => a - b)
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

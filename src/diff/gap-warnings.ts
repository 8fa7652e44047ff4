import type { Edits } from './edits.js'
import type { Versions } from './versions.js'

const remedy =
  'Supply them: pass the JARs that hold them with --classpath (or --old-classpath and --new-classpath), ' +
  'compare by coordinates, or let jargate run the build.'

const maxNames = 8

/** The supertypes that were not found, of those types in which or above which something was edited. */
export function missingSupertypes(types: readonly string[], versions: Versions, edits: Edits): Set<string> {
  const found = new Set<string>()
  for (const type of types) {
    const [before, after] = [versions.old.hierarchy.lineage(type), versions.new.hierarchy.lineage(type)]
    const missing = [...before.missing, ...after.missing].filter((name) => !found.has(name))
    if (missing.length === 0 || !before.names.some((name) => edits.ofClass(name))) continue
    for (const name of missing) found.add(name)
  }
  return found
}

export function gapWarnings(unseen: readonly string[], borrowed: readonly string[]): string[] {
  const fromJdk = unseen.filter((name) => name.startsWith('java.'))
  const fromDependencies = unseen.filter((name) => !name.startsWith('java.'))
  const warnings: [readonly string[], string, string][] = [
    [
      fromJdk,
      'JDK types were not found, so verdicts that depend on them are uncertain',
      'Install a JDK, or point JAVA_HOME at one.',
    ],
    [
      fromDependencies,
      'Some types were not found, so verdicts on what inherits from them or uses them are uncertain',
      remedy,
    ],
    [borrowed, 'Some types were found for one version only, so a change in them would go unseen', remedy],
  ]
  return warnings
    .filter(([names]) => names.length > 0)
    .map(([names, what, how]) => `${what}: ${listed(names)}. ${how}`)
}

function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)].sort()
  const rest = distinct.length - maxNames
  return distinct.slice(0, maxNames).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

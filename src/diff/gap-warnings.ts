const remedy =
  'Supply them: pass the JARs that hold them with --classpath (or --old-classpath and --new-classpath), ' +
  'compare by coordinates, or let jargate run the build.'

const maxNames = 8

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

import { openClasspath } from '../classfile/classpath.js'
import { openJdk } from '../classfile/jdk.js'
import type { ClassLookup } from '../classfile/model.js'
import { compareLibraries } from '../diff/compare.js'
import type { Comparison } from '../diff/finding.js'
import { CheckError } from '../errors.js'
import { formatCoordinates } from '../maven/coordinates.js'
import { hasClasses, type Edition, type Origin } from './edition.js'

export type Jdks = (release: number) => ClassLookup | undefined

/** Opens each release of the JDK once, however many comparisons need it. */
export function openJdks(env: NodeJS.ProcessEnv): Jdks {
  const opened = new Map<number, ClassLookup | undefined>()
  return (release) => {
    if (!opened.has(release)) opened.set(release, openJdk(release, env))
    return opened.get(release)
  }
}

/** Compares, downloads the dependencies that hold the types which were missed, and compares again. */
export async function compareEditions(old: Edition, current: Edition, jdks: Jdks): Promise<Comparison> {
  refuseEmptyBaseline(old, current)
  const standIn = current.origin || current.isClasspathKnown ? undefined : old.origin
  const before = growingClasspath(old, old.origin)
  const after = growingClasspath(current, current.origin ?? standIn)
  for (;;) {
    const comparison = compareLibraries(before.side(), after.side(), jdks)
    const { missing } = comparison
    // A removed class may have moved to a dependency, but only the edition's own POM can vouch for that.
    const moved = current.origin ? removedTypes(comparison) : []
    const grown = await Promise.all([before.add(missing.old), after.add([...missing.new, ...moved])])
    if (grown.includes(true)) continue
    const warnings = [
      ...comparison.warnings,
      ...(missing.old.length > 0 ? before.warnings : []),
      ...(missing.new.length > 0 ? after.warnings : []),
      ...(standIn && after.downloads.size > 0 ? [standInWarning(standIn)] : []),
      ...(hasClasses(current.library) ? [] : [`${current.library.label} has no classes.`]),
    ]
    return { ...comparison, warnings: [...new Set(warnings)] }
  }
}

/** Against such a baseline everything is an addition, so the gate could never fail. */
function refuseEmptyBaseline({ library }: Edition, current: Edition): void {
  if (hasClasses(library)) return
  throw new CheckError(
    hasClasses(current.library)
      ? `The baseline ${library.label} has no classes, but ${current.library.label} has some. Compare with the JAR that holds the released classes.`
      : `Neither ${library.label} nor ${current.library.label} has any classes. Give JARs of compiled classes, not of sources or Javadoc.`,
  )
}

function growingClasspath({ library, classpath }: Edition, origin: Origin | undefined) {
  const downloads = new Set<string>()
  const warnings = new Set<string>()
  const asked = new Set<string>()
  const opened = new Map<string, ClassLookup>()

  function holds(path: string, className: string): boolean {
    const jar = opened.get(path) ?? openClasspath([path])
    opened.set(path, jar)
    return jar.find(className) !== undefined
  }

  return {
    downloads,
    warnings,
    side: () => ({ library, dependencies: openClasspath([...classpath, ...downloads]) }),
    /** Says whether any of the classes was found. */
    async add(classNames: readonly string[]): Promise<boolean> {
      const wanted = classNames.filter((name) => !asked.has(name))
      if (!origin || wanted.length === 0) return false
      for (const name of wanted) asked.add(name)
      const found = await origin.client.dependenciesProviding(origin.coordinates, wanted, holds)
      for (const warning of found.warnings) warnings.add(warning)
      const useful = found.paths.filter((path) => wanted.some((name) => holds(path, name)))
      for (const path of useful) downloads.add(path)
      return useful.length > 0
    },
  }
}

function removedTypes({ findings }: Comparison): string[] {
  return findings.flatMap(({ rule, old }) => (rule === 'type-removed' && old ? old.type : []))
}

function standInWarning({ coordinates }: Origin): string {
  return `The new JAR's dependencies are not known, so those of ${formatCoordinates(coordinates)} stand in for them. If they changed, give its classpath.`
}

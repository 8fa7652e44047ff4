import { isOutsideJdk } from '../../api/exposure.js'
import { surelyDiffers } from '../../archive/archive.js'
import { openClasspath, searchInOrder } from '../../classfile/classpath.js'
import type { Jdks } from '../../jdk/jdk.js'
import { preloadClasses } from '../../classfile/library.js'
import type { Library } from '../../classfile/model.js'
import { traitsOf } from '../../diff/catalogue.js'
import { compareLibraries, type ResolvedEdition } from '../../diff/compare.js'
import type { Comparison } from '../../diff/finding.js'
import { CheckError } from '../../support/errors.js'
import { formatCoordinates } from '../../maven/coordinates.js'
import type { Providers } from '../../maven/pom/providers.js'
import { memo, once } from '../../support/memo.js'
import { embeddedPom } from './dependencies/embedded-pom.js'
import { withDependencies } from './dependencies/with-dependencies.js'
import { hasClasses, type Edition, type Origin } from './edition.js'

export { openJdks, type Jdks } from '../../jdk/jdk.js'

export async function compareEditions(old: Edition, current: Edition, jdks: Jdks): Promise<Comparison> {
  return withDependencies({ old, new: current }, await compareJars(old, current, jdks), jdks)
}

/** Compares, downloads the dependencies that hold the types which were missed, and compares again. */
async function compareJars(old: Edition, current: Edition, jdks: Jdks): Promise<Comparison> {
  await preloadClasses(old.library, current.library)
  refuseEmptyBaseline(old, current)

  const standIn = current.origin || current.isClasspathKnown ? undefined : old.origin
  const before = growingClasspath(old, old.origin)
  const after = growingClasspath(current, current.origin ?? standIn, old.library)
  const declared = once(async () =>
    standIn && embeddedPom(current)
      ? (await import('./dependencies/classpath.js')).declaredClasspath({ old, new: current })
      : undefined,
  )
  // The comparison always asks for the supertypes, so fetching them first mostly saves a second round.
  await Promise.all([
    old.origin && before.add(supertypesToFetch(before.resolved(), old, current, jdks)),
    current.origin && after.add(supertypesToFetch(after.resolved(), current, current, jdks)),
  ])
  for (;;) {
    const comparison = compareLibraries(before.resolved(), after.resolved(), jdks)
    const { missing } = comparison
    const removed = removedTypes(comparison)
    const unseen = missing.new.filter((name) => !removed.has(name))
    // A removed class may have moved to a dependency, but only the edition's own POM can vouch for that.
    const growAfter = async () => {
      const own = missing.new.length > 0 ? await declared() : undefined
      const isGrown =
        own && (await after.addFrom(own.providing, own.differsFromBaseline ? missing.new : unseen))
      return isGrown || after.add(current.origin ? missing.new : unseen)
    }
    const grown = await Promise.all([before.add(missing.old), growAfter()])
    if (grown.includes(true)) continue
    const warnings = [
      ...comparison.warnings,
      ...(missing.old.length > 0 ? before.warnings : []),
      ...(unseen.length > 0 ? after.warnings : []),
      ...(standIn && after.hasDownloaded() ? [standInWarning(standIn)] : []),
      ...(hasClasses(current.library) ? [] : [`${current.library.label} has no classes.`]),
    ]
    return { ...comparison, warnings: [...new Set(warnings)] }
  }
}

/** Where an entry of `inflated` has the same checksum, it is read instead. A wrong guess would cost only time. */
function supertypesToFetch(
  { dependencies }: ResolvedEdition,
  edition: Edition,
  inflated: Edition,
  jdks: Jdks,
): string[] {
  const [own, others] = [edition.library.classes(), inflated.library.classes()]
  const isAlike = (name: string) =>
    own === others ||
    !surelyDiffers(edition.library.archive, inflated.library.archive, `${name.replaceAll('.', '/')}.class`)
  const supertypes = new Set<string>()
  for (const name of own.names)
    for (const supertype of (isAlike(name) ? others : own).find(name)?.supertypes ?? [])
      supertypes.add(supertype)
  for (const name of own.names) supertypes.delete(name)
  const isForeign = isOutsideJdk(inflated.library, jdks)
  return [...supertypes]
    .filter((name) => !name.startsWith('java.') && isForeign(name) && !dependencies.find(name))
    .sort()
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

function growingClasspath(edition: Edition, origin: Origin | undefined, released?: Library) {
  const { library, classpath, withheld = [], siblings = [] } = edition
  const bundled = searchInOrder(library.bundled)
  const added = new Set<string>()
  const declared = new Set<string>()
  const warnings = new Set<string>()
  const asked = new Set<string>()
  const open = memo((path: string) => openClasspath([path]))
  const holds = (path: string, className: string) => open(path).find(className) !== undefined

  async function download(wanted: readonly string[]): Promise<string[]> {
    if (!origin || wanted.length === 0) return []
    const found = await origin.client.dependenciesProviding(origin.coordinates, wanted, holds)
    for (const warning of found.warnings) warnings.add(warning)
    return found.paths
  }

  return {
    warnings,
    hasDownloaded: () => [...added].some((path) => !siblings.includes(path)),
    resolved(): ResolvedEdition {
      const [shared, own] = [openClasspath([...classpath, ...declared, ...added]), openClasspath(withheld)]
      const find = (name: string) =>
        bundled.find(name) ??
        shared.find(name) ??
        (released?.classes().find(name) ? undefined : own.find(name))
      return { library, dependencies: { find } }
    },
    /** Like `add`, from the dependencies that the POM in the JAR declares. */
    async addFrom(
      providing: (wanted: readonly string[], has: typeof holds) => Promise<Providers>,
      wanted: readonly string[],
    ): Promise<boolean> {
      const { paths } = await providing(wanted, holds)
      const useful = paths.filter((path) => !declared.has(path) && wanted.some((name) => holds(path, name)))
      for (const path of useful) declared.add(path)
      return useful.length > 0
    },
    /** Says whether any of the classes was found. */
    async add(classNames: readonly string[]): Promise<boolean> {
      const wanted = classNames.filter((name) => !asked.has(name))
      for (const name of wanted) asked.add(name)
      const downloads = await download(wanted.filter((name) => !siblings.some((path) => holds(path, name))))
      const useful = [...siblings, ...downloads].filter((path) => wanted.some((name) => holds(path, name)))
      for (const path of useful) added.add(path)
      return useful.length > 0
    },
  }
}

function removedTypes({ findings }: Comparison): Set<string> {
  return new Set(
    findings.flatMap(({ rule, old }) => (traitsOf(rule).removal && old?.kind === 'type' ? old.type : [])),
  )
}

function standInWarning({ coordinates }: Origin): string {
  return `The new JAR's dependencies are not known, so those of ${formatCoordinates(coordinates)} stand in for them. If they changed, give its classpath.`
}

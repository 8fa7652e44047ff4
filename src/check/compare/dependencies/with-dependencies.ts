// The way into this folder. The rest of it is loaded only where the new edition tells what it depends on.
import { anyExposedType, isOutsideJdk } from '../../../api/exposure.js'
import { sourceName } from '../../../api/notation.js'
import type { Comparison } from '../../../diff/finding.js'
import type { Pair } from '../../../diff/subjects.js'
import type { Jdks } from '../../../jdk/jdk.js'
import { once } from '../../../support/memo.js'
import { firstOf } from '../../../support/text.js'
import type { Edition } from '../edition.js'
import { embeddedPom } from './embedded-pom.js'

/** Adds the changes to dependencies. If the API has types of theirs, it also says what could not be compared. */
export async function withDependencies(
  editions: Pair<Edition>,
  comparison: Comparison,
  jdks: Jdks,
): Promise<Comparison> {
  const { library, origin, build } = editions.new
  if (isApplication(editions.old) || isApplication(editions.new)) return comparison
  const exposed = once(() => anyExposedType(comparison.new, isOutsideJdk(library, jdks)))
  const { findings, gaps } =
    (origin ?? build?.module.dependencies ?? embeddedPom(editions.new))
      ? await (await import('./compare.js')).compareDependencies(editions, comparison, jdks, exposed)
      : { findings: comparison.findings, gaps: [`${library.label} has no POM in it`] }
  const example = gaps.length > 0 ? exposed() : undefined
  if (example === undefined) return { ...comparison, findings }
  const remedy =
    editions.old.origin && (origin ?? build?.module.dependencies)
      ? 'Name the repository that has them with "repositories" or --repository.'
      : 'To compare them, let jargate run the build, or compare by coordinates.'
  const warning =
    `Dependencies were not compared in full, because ${firstOf(gaps, 2, ', and ')}. ` +
    `The API has types of theirs, such as ${sourceName(example)}. ${remedy}`
  return { ...comparison, findings, warnings: [...comparison.warnings, warning] }
}

/** It carries its dependencies inside it, and passes none on. */
function isApplication({ library }: Edition): boolean {
  return library.packaging === 'war' || library.packaging === 'spring-boot'
}

// What a library's dependencies give its clients, before and after. Where both editions declare the same, that is
// all: no dependency's POM or JAR is asked for.
import type { Comparison, Finding } from '../../../diff/finding.js'
import type { Pair } from '../../../diff/subjects.js'
import type { Jdks } from '../../../jdk/jdk.js'
import { isPassedOn, passedOn } from '../../../maven/pom/passed-on.js'
import type { Dependency } from '../../../maven/pom/pom.js'
import type { Edition } from '../edition.js'
import type { Context, Trees } from './context.js'
import { completed, directDependencies, gradleDependencies, sameDependencies, type Direct } from './direct.js'
import { compareExposed } from './exposed.js'
import { compareDependencyJava } from './java.js'
import { compareMoved } from './moved.js'
import { siblingsOf } from './siblings.js'
import { openStores } from './store.js'

type Lists = Pair<readonly Dependency[]>

/** `exposed` gives a dependency's type that the API has, if there is one. It is dear, and asked as late as can be. */
export async function compareDependencies(
  editions: Pair<Edition>,
  comparison: Comparison,
  jdks: Jdks,
  exposed: () => string | undefined,
): Promise<{ findings: readonly Finding[]; gaps: string[] }> {
  const stores = openStores(editions)
  const current = await directDependencies(editions.new, stores.new)
  if (!current) return { findings: comparison.findings, gaps: [noPom(editions.new)] }
  const isSibling = siblingsOf(editions.new, current.dependencies)
  const context: Context = { editions, comparison, jdks, stores, isSibling, findings: [], gaps: new Set() }
  const replaced = await compareMoved(context, current.dependencies)
  const direct = await listsToCompare(context, current, exposed)
  if (direct) await compareLists(context, direct, exposed)
  return {
    findings: [...comparison.findings.filter((finding) => !replaced.includes(finding)), ...context.findings],
    gaps: [...context.gaps],
  }
}

function noPom({ library }: Edition): string {
  return `${library.label} has no readable POM`
}

/** Undefined where the baseline's are not known, or cannot matter. */
async function listsToCompare(
  { editions, stores, isSibling, gaps }: Context,
  current: Direct,
  exposed: () => string | undefined,
): Promise<Lists | undefined> {
  const own = await directDependencies(editions.old, stores.old, { alone: true })
  if (
    own &&
    isSettledBy(own, current, editions.new) &&
    sameDependencies(own.dependencies, current.dependencies, isSibling)
  )
    return { old: own.dependencies, new: current.dependencies }
  if (!current.dependencies.some(isPassedOn) && !exposed()) return undefined
  const old = await directDependencies(editions.old, stores.old)
  if (!old) return void gaps.add(noPom(editions.old))
  for (const id of [...current.unread, ...old.unread].slice(0, 1)) gaps.add(`the POM of ${id} is not at hand`)
  return { old: completed(old, current), new: completed(current, old) }
}

/** Whether the baseline's parents and BOMs can stay unread, given that its own POM lists what the new edition has. */
function isSettledBy(own: Direct, current: Direct, { build }: Edition): boolean {
  if (current.unread.length > 0)
    return own.unread.join() === current.unread.join() && !own.unread.some(isInFlux)
  // Had a parent dropped an exposed dependency, the build would have failed, unless a withheld one brings it too.
  return (
    own.unread.length === 0 ||
    (build?.module.dependencies !== undefined && current.dependencies.every(isPassedOn))
  )
}

/** Two builds may have had different POMs under such a version. */
function isInFlux(id: string): boolean {
  return id.endsWith('SNAPSHOT') || id.includes('${')
}

async function compareLists(
  context: Context,
  direct: Lists,
  exposed: () => string | undefined,
): Promise<void> {
  const { editions } = context
  const trees = await treesIfChanged(context, direct)
  if (trees && exposed()) await compareExposed(context, trees)
  if (trees) await compareDependencyJava(context, trees)

  // A build tells one list for all clients, whereas a release may have another for those that use Gradle.
  if (!editions.old.origin || !editions.new.origin || !exposed()) return
  const [old = direct.old, current = direct.new] = await Promise.all([
    gradleDependencies(editions.old, direct.old),
    gradleDependencies(editions.new, direct.new),
  ])
  if (passOnTheSame(context, old, direct.old) && passOnTheSame(context, current, direct.new)) return
  const forGradle = await treesIfChanged(context, { old, new: current })
  if (forGradle) await compareExposed(context, forGradle)
}

function passOnTheSame({ isSibling }: Context, a: readonly Dependency[], b: readonly Dependency[]): boolean {
  return sameDependencies(a.filter(isPassedOn), b.filter(isPassedOn), isSibling)
}

async function treesIfChanged(context: Context, direct: Lists): Promise<Trees | undefined> {
  if (passOnTheSame(context, direct.old, direct.new)) return undefined
  const resolve = (side: 'old' | 'new') =>
    passedOn(context.editions[side].library.label, direct[side], context.stores[side].poms)
  const [old, current] = await Promise.all([resolve('old'), resolve('new')])
  return { direct, received: { old, new: current } }
}

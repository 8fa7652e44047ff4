// The dependencies that hold types of the API, where clients get another version of them or get them no longer.
import { sourceName } from '../../../api/notation.js'
import type { Library } from '../../../classfile/model.js'
import { packageOf } from '../../../classfile/names.js'
import type { Supply } from '../../../diff/artifact/subjects.js'
import { Findings } from '../../../diff/findings.js'
import { formatCoordinates } from '../../../maven/coordinates.js'
import { nameOf, scopeOf, type Received } from '../../../maven/pom/passed-on.js'
import { groupBy } from '../../../support/group-by.js'
import { breaksIn } from './breaks.js'
import type { Context, Trees } from './context.js'
import { neededTypes, type NeededTypes } from './needed-types.js'

interface Changed {
  readonly was: Received
  /** Its new version, if clients still get what they need of that. */
  readonly successor: Received | undefined
  readonly jar: Library | undefined
}

export async function compareExposed(context: Context, trees: Trees): Promise<void> {
  const changed = await changedArtifacts(context, trees)
  for (const { was, jar } of changed) if (!jar) context.gaps.add(notAtHand(was))
  // Nothing can be said of a raised dependency without its old JAR.
  if (changed.every(({ successor, jar }) => successor && !jar)) return
  const holderOf = (name: string) =>
    changed.find(({ jar }) => jar?.classes().find(name)) ??
    changed.find(({ was, jar }) => !jar && isNamedAfter(name, was))
  const needed = await neededTypes(
    context,
    trees,
    changed.some(({ successor }) => !successor),
  )
  for (const [holder, names] of groupBy([...needed.keys()].sort(), holderOf))
    if (holder) await compareHolder(context, trees, holder, names, needed)
}

async function changedArtifacts(
  { stores, isSibling }: Context,
  { direct, received }: Trees,
): Promise<Changed[]> {
  const changed = [...received.old.artifacts].flatMap(([name, was]) => {
    const now = received.new.artifacts.get(name)
    const successor = now && serves(now.scope, was.scope) ? now : undefined
    const isSame = isSibling(was.coordinates) || successor?.coordinates.version === was.coordinates.version
    return successor && isSame ? [] : { name, was, successor }
  })
  return Promise.all(
    changed.map(async ({ name, was, successor }) => {
      // Which types a dependency holds can be told from the version that the new edition was compiled against.
      const version = successor ? undefined : direct.new.find((each) => nameOf(each) === name)?.version
      const standIn = () =>
        version === undefined ? undefined : stores.new.localJar({ ...was.coordinates, version })
      return { was, successor, jar: (await stores.old.jar(was.coordinates)) ?? standIn() }
    }),
  )
}

async function compareHolder(
  context: Context,
  trees: Trees,
  { was, successor, jar }: Changed,
  names: readonly string[],
  needed: NeededTypes,
): Promise<void> {
  const { stores, findings, gaps } = context
  if (successor && !jar) return
  if (successor && !(await stores.new.jar(successor.coordinates))) return void gaps.add(notAtHand(successor))
  const candidates = [...trees.received.new.artifacts.values()].filter(({ scope }) =>
    serves(scope, was.scope),
  )
  const serving = await stores.new.holders(names, candidates)
  const lost = names.filter((name) => !serving.has(name))
  const { name, supply } = culprit(was, trees)
  // What is no longer declared, or has left its JAR, may still come through a dependency that cannot be read.
  const isDoubtful =
    lost.length > 0 &&
    (supply === 'absent' || serves(supply, was.scope)) &&
    (trees.received.new.warnings.length > 0 || !(await areAtHand(candidates, context)))
  if (isDoubtful) gaps.add(`the types of ${name} may still come through a dependency that is not at hand`)

  const subject = {
    supply: { old: was.scope, new: supply },
    version: {
      old: was.coordinates.version,
      new: (successor ?? [...serving.values()][0])?.coordinates.version,
    },
    lostTypes: isDoubtful ? [] : lost.map(sourceName),
    breaks: jar && was.scope === 'compile' ? await breaksOfKept(jar, serving, context) : [],
  }
  const found = new Findings().apply('exposed-dependency', subject, (rule) => ({
    subject: { kind: 'dependency', name },
    through: (rule.caution ? names : lost).flatMap((type) => needed.get(type) ?? []),
    parts: rule.caution ? subject.breaks : lost,
    cause: `${rule.id} ${name}`,
  }))
  findings.push(...found.map((finding) => (jar ? finding : { ...finding, uncertain: lost })))
}

async function breaksOfKept(
  old: Library,
  serving: ReadonlyMap<string, Received>,
  { stores, isSibling, jdks }: Context,
): Promise<string[]> {
  const breaks: string[] = []
  for (const [{ coordinates }, entries] of groupBy(serving, ([, holder]) => holder)) {
    const current = isSibling(coordinates) ? undefined : await stores.new.jar(coordinates)
    if (current)
      breaks.push(
        ...breaksIn(
          old,
          current,
          entries.map(([type]) => type),
          jdks,
        ),
      )
  }
  return breaks
}

async function areAtHand(artifacts: readonly Received[], { stores }: Context): Promise<boolean> {
  return (await Promise.all(artifacts.map(({ coordinates }) => stores.new.path(coordinates)))).every(Boolean)
}

function notAtHand({ coordinates }: Received): string {
  return `the JAR of ${formatCoordinates(coordinates)} is not at hand`
}

/** The dependency whose declaration is to blame, and how clients get it now. */
function culprit(was: Received, { direct, received }: Trees): { name: string; supply: Supply } {
  const own = nameOf(was.coordinates)
  const supplyOf = (name: string): Supply => {
    const declared = direct.new.find((dependency) => nameOf(dependency) === name)
    return received.new.artifacts.get(name)?.scope ?? (declared && scopeOf(declared)) ?? 'absent'
  }
  const isByRoot = !serves(supplyOf(was.via), was.scope) && !serves(supplyOf(own), was.scope)
  const isDeclared = direct.new.some((dependency) => nameOf(dependency) === own)
  const name = isByRoot && !isDeclared ? was.via : own
  return { name, supply: supplyOf(name) }
}

/** Whether a client that had it in the old scope still has what it needs. */
function serves(supply: Supply, old: Supply): boolean {
  return supply === 'compile' || supply === old
}

/** Where the JAR cannot be had, `com.acme.mains.Plug` is taken to be from `com.acme:mains`, and the verdict says "may". */
function isNamedAfter(className: string, { coordinates }: Received): boolean {
  const segments = packageOf(className).toLowerCase().split('.')
  const words = coordinates.artifact.toLowerCase().split(/[^a-z\d]+/)
  const telling = words.filter((word) => !['api', 'java', 'jvm'].includes(word))
  return telling.length > 0 && telling.every((word) => segments.includes(word))
}

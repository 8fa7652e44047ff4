import { CheckError } from '../../support/errors.js'
import { formatCoordinates, type ArtifactName, type Coordinates } from '../coordinates.js'
import { effectivePoms, isResolved, type EffectivePom, type PomLoader } from './effective-pom.js'
import { tolerantLoader, type PomSource } from './pom-source.js'
import { keyOf, type Dependency } from './pom.js'
import { trackRanges, type Ranges } from './ranges.js'
import { relocate } from './relocation.js'
import { isTrue } from '../xml.js'

export interface Resolution {
  /** The JARs, in classpath order. */
  readonly artifacts: readonly Coordinates[]
  /** False if the walk stopped at the given depth with POMs still unread. */
  readonly complete: boolean
  readonly warnings: readonly string[]
}

interface Edge {
  /** With the exclusions of all that lead to it. */
  readonly dependency: Dependency
  /** Where its node goes if it wins. */
  readonly siblings: Node[]
}

interface Node extends Edge {
  readonly coordinates: Coordinates
  readonly children: Node[]
}

interface Bounds {
  /** Which declarations to follow, at every depth. */
  readonly follows?: (dependency: Dependency) => boolean
  readonly maxDepth?: number
}

interface Walk {
  readonly load: PomLoader
  readonly effectivePom: (coordinates: Coordinates) => Promise<EffectivePom>
  readonly ranges: Ranges
  readonly warnings: Set<string>
}

const maxArtifacts = 2000
const jarTypes = ['jar', 'aar', 'test-jar', 'bundle', 'maven-plugin', 'ejb', 'ejb-client', 'eclipse-plugin']
const impliedClassifiers = new Map(Object.entries({ 'test-jar': 'tests', 'ejb-client': 'client' }))

/**
 * The classpath of a library's own build, without its tests: so its provided and optional dependencies count,
 * and its dependencyManagement rules the whole tree. Depth 1 needs no POM but its own, its parents and its BOMs.
 */
export async function resolveDependencies(
  library: Coordinates,
  source: PomSource,
  maxDepth = Infinity,
): Promise<Resolution> {
  const walk = startWalk(source)
  const tree = await finishTree(formatCoordinates(library), await walk.effectivePom(library), maxDepth, walk)
  return { artifacts: jarsOf(tree.roots), complete: tree.complete, warnings: [...walk.warnings].sort() }
}

/** The JARs that a list of dependencies brings, each with the one of them that it comes through. */
export async function resolveRoots(
  label: string,
  roots: readonly Dependency[],
  source: PomSource,
  { follows = () => true, maxDepth = Infinity }: Bounds = {},
) {
  const whole = startWalk(source)
  const effectivePom = async (coordinates: Coordinates) => {
    const { dependencies, managed } = await whole.effectivePom(coordinates)
    return { dependencies: dependencies.filter(follows), managed }
  }
  const start = { dependencies: roots.filter(follows), managed: new Map() }
  const tree = await finishTree(label, start, maxDepth, { ...whole, effectivePom })
  return {
    artifacts: tree.roots.flatMap((node) =>
      jarsOf([node]).map((coordinates) => ({ coordinates, root: node.dependency })),
    ),
    complete: tree.complete,
    warnings: [...whole.warnings].sort(),
  }
}

function startWalk(source: PomSource): Walk {
  const warnings = new Set<string>()
  const load = tolerantLoader(source, warnings)
  return { load, effectivePom: effectivePoms(load), ranges: trackRanges(source), warnings }
}

async function finishTree(label: string, start: EffectivePom, maxDepth: number, walk: Walk) {
  for (;;) {
    const tree = await growTree(label, start, maxDepth, walk)
    if (tree) return tree
  }
}

/** Breadth first, so the nearest version wins. Undefined if a new range rules out a version already chosen. */
async function growTree(
  label: string,
  { dependencies, managed }: EffectivePom,
  maxDepth: number,
  walk: Walk,
) {
  const chosen = new Map<string, string>()
  const roots: Node[] = []
  let edges: Edge[] = dependencies
    .filter(isOnClasspath)
    .map((dependency) => ({ dependency, siblings: roots }))

  for (let depth = 1; edges.length > 0; depth++) {
    const contenders = new Map<string, Edge & { version: string }>()
    for (const { dependency } of edges) {
      const winner = chosen.get(keyOf(dependency))
      const narrowed = await walk.ranges.add(dependency)
      if (narrowed && winner && !walk.ranges.allow(dependency, winner)) return undefined
    }
    for (const edge of edges) {
      const key = keyOf(edge.dependency)
      if (chosen.has(key) || contenders.has(key)) continue
      const version = versionOf(edge.dependency, walk)
      if (version) contenders.set(key, { ...edge, version })
    }
    if (chosen.size + contenders.size > maxArtifacts)
      throw new CheckError(`${label} has more than ${maxArtifacts} dependencies. Give its classpath instead.`)
    const last = depth >= maxDepth
    const nodes = await Promise.all(
      [...contenders.values()].map(async ({ dependency, siblings, version }) => {
        const declared = coordinatesOf(dependency, version)
        const coordinates = last ? declared : await relocate(declared, walk.load)
        return { dependency, siblings, coordinates, children: [] }
      }),
    )
    const winners = nodes.filter((node) => claim(node, chosen))
    if (last) return { roots, complete: winners.length === 0 }
    edges = (await Promise.all(winners.map((node) => edgesOf(node, managed, walk)))).flat()
  }
  return { roots, complete: true }
}

/** Adds a node to the tree, unless a relocation has made it a duplicate or an excluded artifact. */
function claim(node: Node, chosen: Map<string, string>): boolean {
  const { group, artifact, version } = node.coordinates
  const key = keyOf({ ...node.dependency, group, artifact })
  const moved = key !== keyOf(node.dependency)
  if (chosen.has(key) || (moved && isExcluded(node.coordinates, node.dependency))) return false
  chosen.set(key, version)
  node.siblings.push(node)
  return true
}

async function edgesOf(node: Node, managed: EffectivePom['managed'], walk: Walk): Promise<Edge[]> {
  const { dependencies } = await walk.effectivePom(node.coordinates)
  return dependencies
    .filter(({ scope, optional }) => scope !== 'provided' && !isTrue(optional))
    .filter((dependency) => isOnClasspath(dependency) && !isExcluded(dependency, node.dependency))
    .map((dependency) => {
      const rule = managed.get(keyOf(dependency))
      return {
        ...dependency,
        version: rule?.version ?? dependency.version,
        scope: rule?.scope ?? dependency.scope,
        exclusions: [node.dependency, dependency, rule].flatMap((each) => each?.exclusions ?? []),
      }
    })
    .filter(isOnClasspath)
    .map((dependency) => ({ dependency, siblings: node.children }))
}

/** Undefined if this declaration cannot supply the artifact. */
function versionOf(dependency: Dependency, { ranges, warnings }: Walk): string | undefined {
  const version = ranges.pick(dependency)
  if (version && isResolved(coordinatesOf(dependency, version)))
    return ranges.allow(dependency, version) ? version : undefined
  const name = formatCoordinates(coordinatesOf(dependency, dependency.version ?? ''))
  warnings.add(`The dependency ${name} was left out: its version or name cannot be resolved.`)
  return undefined
}

function coordinatesOf({ group, artifact, type, classifier }: Dependency, version: string): Coordinates {
  const actual = classifier ?? impliedClassifiers.get(type)
  return { group, artifact, version, ...(actual && { classifier: actual }) }
}

function isOnClasspath({ scope, type }: Dependency): boolean {
  return scope !== 'test' && scope !== 'system' && (type === 'pom' || jarTypes.includes(type))
}

function isExcluded({ group, artifact }: ArtifactName, { exclusions }: Dependency): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, '*:*'].some((name) =>
    exclusions.includes(name),
  )
}

function jarsOf(nodes: readonly Node[]): Coordinates[] {
  return nodes.flatMap(({ dependency, coordinates, children }) => [
    ...(dependency.type === 'pom' ? [] : [coordinates]),
    ...jarsOf(children),
  ])
}

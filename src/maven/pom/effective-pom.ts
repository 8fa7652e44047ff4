import { formatCoordinates, isValidPart, type Coordinates } from '../coordinates.js'
import { keyOf, type Dependency, type Pom } from './pom.js'

/** A POM's dependencies after inheritance, expansion and the import of BOMs. */
export interface EffectivePom {
  readonly dependencies: readonly Dependency[]
  readonly managed: ReadonlyMap<string, Dependency>
}

/** Gives undefined for a POM that cannot be had, and keeps a warning of it. */
export type PomLoader = (coordinates: Coordinates) => Promise<Pom | undefined>

const maxChain = 50
const maxValueLength = 1000

export function effectivePoms(load: PomLoader): (coordinates: Coordinates) => Promise<EffectivePom> {
  // Finished results only: BOMs may import each other, and would wait for each other's promises for ever.
  const finished = new Map<string, EffectivePom>()

  async function effectivePom(coordinates: Coordinates, importers: readonly string[]): Promise<EffectivePom> {
    const id = formatCoordinates(coordinates)
    if (importers.includes(id) || importers.length > maxChain) return { dependencies: [], managed: new Map() }
    const known = finished.get(id)
    if (known) return known

    const lineage = await withAncestors(coordinates, load)
    const expand = expander(coordinates, lineage)
    const inherited = (list: 'dependencies' | 'managed') =>
      firstOfEach(lineage.flatMap((pom) => pom[list]).map((each) => expandDependency(each, expand)))
    const own = [...inherited('managed').values()]
    const entries = [own.filter((entry) => !isImport(entry))]
    for (const { group, artifact, version = '' } of own.filter(isImport)) {
      const bom = await effectivePom({ group, artifact, version }, [...importers, id])
      entries.push([...bom.managed.values()])
    }
    const managed = firstOfEach(entries.flat())
    const dependencies = [...inherited('dependencies')].map(([key, each]) =>
      withDefaults(each, managed.get(key)),
    )
    finished.set(id, { dependencies, managed })
    return { dependencies, managed }
  }

  return ({ group, artifact, version }) => effectivePom({ group, artifact, version }, [])
}

/** The POM, then its parents. */
export async function withAncestors(coordinates: Coordinates, load: PomLoader): Promise<Pom[]> {
  const lineage: Pom[] = []
  let pom = await load(coordinates)
  while (pom && !lineage.includes(pom) && lineage.length < maxChain) {
    lineage.push(pom)
    pom = pom.parent && (await load(pom.parent))
  }
  return lineage
}

/** Expands `${...}` from the POMs alone. The environment is left out, since the results go into requests. */
export function expander(coordinates: Coordinates, lineage: readonly Pom[]): (text: string) => string {
  const model = new Map([...modelValues('', coordinates), ...modelValues('parent.', lineage[0]?.parent)])
  const properties = new Map(lineage.toReversed().flatMap((pom) => [...pom.properties]))
  const expanded = new Map<string, string | undefined>()

  function valueOf(name: string, depth: number): string | undefined {
    if (expanded.has(name) || depth > maxChain) return expanded.get(name)
    // Set first, so that a property which refers to itself stays as it is.
    expanded.set(name, undefined)
    const prefixed = /^(?:project|pom)\.(.*)/.exec(name)?.[1]
    const raw = model.get(prefixed ?? '') ?? properties.get(name) ?? model.get(name)
    const value = raw && expand(raw, depth + 1)
    if (value !== undefined && value.length <= maxValueLength) expanded.set(name, value)
    return expanded.get(name)
  }

  function expand(text: string, depth: number): string {
    if (text.length > maxValueLength) return text
    return text.replace(/\$\{([^${}]+)\}/g, (all, name: string) => valueOf(name, depth) ?? all)
  }

  return (text) => expand(text, 0)
}

export function isResolved({ group, artifact, version, classifier = 'none' }: Coordinates): boolean {
  return [...group.split('.'), artifact, version, classifier].every(isValidPart)
}

function modelValues(prefix: string, coordinates: Coordinates | undefined): [string, string][] {
  if (!coordinates) return []
  const { group: groupId, artifact: artifactId, version } = coordinates
  return Object.entries({ groupId, artifactId, version }).map(([name, value]) => [prefix + name, value])
}

function expandDependency(dependency: Dependency, expand: (text: string) => string): Dependency {
  const optionally = (text: string | undefined) => (text && expand(text)) || undefined
  return {
    group: expand(dependency.group),
    artifact: expand(dependency.artifact),
    version: optionally(dependency.version),
    type: expand(dependency.type),
    classifier: optionally(dependency.classifier),
    scope: optionally(dependency.scope),
    optional: optionally(dependency.optional),
    exclusions: dependency.exclusions.map(expand),
  }
}

function withDefaults(dependency: Dependency, managed: Dependency | undefined): Dependency {
  if (!managed) return dependency
  return {
    ...dependency,
    version: dependency.version ?? managed.version,
    scope: dependency.scope ?? managed.scope,
    exclusions: dependency.exclusions.length > 0 ? dependency.exclusions : managed.exclusions,
  }
}

function isImport({ type, scope }: Dependency): boolean {
  return type === 'pom' && scope === 'import'
}

function firstOfEach(dependencies: readonly Dependency[]): Map<string, Dependency> {
  const byKey = new Map<string, Dependency>()
  for (const dependency of dependencies)
    if (!byKey.has(keyOf(dependency))) byKey.set(keyOf(dependency), dependency)
  return byKey
}

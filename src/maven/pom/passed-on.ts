// What a Maven build gets by depending on a library: not its optional and provided dependencies, and without
// the library's dependencyManagement, which rules only its own build.
import type { Coordinates } from '../coordinates.js'
import { isTrue } from '../xml.js'
import { resolveRoots } from './dependencies.js'
import type { PomSource } from './pom-source.js'
import type { Dependency } from './pom.js'

export type Scope = 'compile' | 'runtime' | 'optional' | 'provided'

export interface Received {
  readonly coordinates: Coordinates
  readonly scope: Scope
  /** The name of the direct dependency that brings it, which may be itself. */
  readonly via: string
}

export interface Receipt {
  /** By name, in classpath order. */
  readonly artifacts: ReadonlyMap<string, Received>
  /** Why the list may lack some. */
  readonly warnings: readonly string[]
}

/** Without its version. */
export function nameOf({ group, artifact, classifier }: Coordinates | Dependency): string {
  return [group, artifact, classifier].filter(Boolean).join(':')
}

/** Undefined for a dependency of the tests. */
export function scopeOf({ scope = 'compile', optional }: Dependency): Scope | undefined {
  if (scope === 'test') return undefined
  if (scope !== 'compile' && scope !== 'runtime') return 'provided'
  return isTrue(optional) ? 'optional' : scope
}

export function isPassedOn(dependency: Dependency): boolean {
  return scopeOf(dependency) === 'compile' || scopeOf(dependency) === 'runtime'
}

/** An artifact is in the compile scope if any path to it is. */
export async function passedOn(
  label: string,
  direct: readonly Dependency[],
  source: PomSource,
): Promise<Receipt> {
  const roots = direct.filter(isPassedOn)
  const all = await resolveRoots(label, roots, source)
  const compiled = await resolveRoots(label, roots, source, { follows: ({ scope }) => scope !== 'runtime' })
  const forCompiling = new Set(compiled.artifacts.map(({ coordinates }) => nameOf(coordinates)))
  const received = all.artifacts.map(({ coordinates, root }): [string, Received] => {
    const name = nameOf(coordinates)
    return [name, { coordinates, scope: forCompiling.has(name) ? 'compile' : 'runtime', via: nameOf(root) }]
  })
  return { artifacts: new Map(received), warnings: all.warnings }
}

/** The optional and provided dependencies, with what they bring. */
export async function withheld(
  label: string,
  direct: readonly Dependency[],
  source: PomSource,
): Promise<Received[]> {
  const roots = direct.filter((dependency) => !isPassedOn(dependency))
  const { artifacts } = await resolveRoots(label, roots, source)
  return artifacts.map(({ coordinates, root }) => ({
    coordinates,
    scope: scopeOf(root) ?? 'provided',
    via: nameOf(root),
  }))
}

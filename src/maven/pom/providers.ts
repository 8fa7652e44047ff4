import { formatCoordinates, type Coordinates } from '../coordinates.js'
import type { Resolution } from './dependencies.js'

export interface Providers {
  /** The JARs that were downloaded, in classpath order. */
  readonly paths: string[]
  /** Why a class may not have been found. None if all were. */
  readonly warnings: string[]
}

interface Search {
  readonly wanted: readonly string[]
  readonly holds: (jarPath: string, className: string) => boolean
  readonly resolve: (maxDepth: number) => Promise<Resolution>
  readonly fetch: (coordinates: Coordinates) => Promise<string | undefined>
}

/** How many JARs to fetch at once when none looks likelier than another. */
const blindBatch = 4
const commonWords = new Set(['com', 'org', 'net', 'io', 'apache', 'github'])

/** Goes down the dependency tree a level at a time, and stops once every wanted class is found. */
export async function findProviders({ wanted, holds, resolve, fetch }: Search): Promise<Providers> {
  const fetched = new Map<string, string | undefined>()
  const isNew = (artifact: Coordinates) => !fetched.has(formatCoordinates(artifact))
  const pathOf = (artifact: Coordinates) => fetched.get(formatCoordinates(artifact))
  let resolution: Resolution = { artifacts: [], complete: false, warnings: [] }
  let missing = wanted

  for (let depth = 0; missing.length > 0;) {
    const batch = likeliest(resolution.artifacts.filter(isNew), missing)
    if (batch.length === 0 && resolution.complete) break
    if (batch.length === 0) resolution = await resolve(++depth)
    await Promise.all(batch.map(async (each) => fetched.set(formatCoordinates(each), await fetch(each))))
    const paths = batch.flatMap((artifact) => pathOf(artifact) ?? [])
    missing = missing.filter((name) => !paths.some((path) => holds(path, name)))
  }

  const absent = resolution.artifacts
    .filter((artifact) => !pathOf(artifact))
    .map((artifact) => `No repository has the JAR of the dependency ${formatCoordinates(artifact)}.`)
  const inOrder = [...resolution.artifacts.map(pathOf), ...fetched.values()].flatMap((path) => path ?? [])
  return {
    paths: [...new Set(inOrder)],
    warnings: missing.length > 0 ? [...resolution.warnings, ...absent] : [],
  }
}

function likeliest(artifacts: readonly Coordinates[], classNames: readonly string[]): Coordinates[] {
  const packageWords = new Set(classNames.flatMap((name) => wordsOf(name.replace(/[^./]*$/, ''))))
  const scores = artifacts.map(({ group, artifact }) => {
    const words = [...new Set(wordsOf(`${group}.${artifact}`))]
    return words.filter((word) => packageWords.has(word)).length
  })
  const best = Math.max(0, ...scores)
  return artifacts.filter((_, index) => scores[index] === best).slice(0, best > 0 ? 1 : blindBatch)
}

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/[a-z]+/g) ?? []).filter((word) => !commonWords.has(word))
}

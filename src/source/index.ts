import { once } from '../support/memo.js'
import type { Sources } from './sources.js'

/** Sources that nobody has read yet. The Java parser is loaded only with them. */
export interface SourceIndex {
  load(): Promise<Sources>
}

/** Gives undefined where there are no sources. */
export type LoadSources = () => Promise<Sources | undefined>

/** `paths` are source folders or sources JARs. Locations in folders are given from `root`. */
export function openSources(paths: readonly string[], root?: string): SourceIndex {
  return {
    load: once(async () => (await import('./sources.js')).readSources(paths, root)),
  }
}

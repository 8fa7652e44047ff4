import type { Sources } from './sources.js'

/** Sources that nobody has read yet. The Java parser is loaded only with them. */
export interface SourceIndex {
  load(): Promise<Sources>
}

/** `paths` are source folders or sources JARs. Locations in folders are given from `root`. */
export function openSources(paths: readonly string[], root?: string): SourceIndex {
  let loaded: Promise<Sources> | undefined
  async function load() {
    const [{ fileFinder }, { readSources }] = await Promise.all([
      import('./files.js'),
      import('./sources.js'),
    ])
    return readSources(fileFinder(paths, root))
  }
  return { load: () => (loaded ??= load()) }
}

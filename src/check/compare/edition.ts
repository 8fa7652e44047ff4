import type { BuiltModule, BuiltProject } from '../../build/project.js'
import { openLibrary, type StoredLibrary } from '../../classfile/library.js'
import type { Library } from '../../classfile/model.js'
import type { MavenClient } from '../../maven/client.js'
import { formatCoordinates, type Coordinates } from '../../maven/coordinates.js'
import { openSources, type SourceIndex } from '../../source/index.js'

/** A release in a repository, whose POM tells its dependencies. */
export interface Origin {
  readonly client: MavenClient
  readonly coordinates: Coordinates
}

/** One of the two versions of a library that are compared. */
export interface Edition {
  readonly library: StoredLibrary
  readonly classpath: readonly string[]
  /** What it was compiled against but its users do not get, so that a class which moved there is gone. */
  readonly withheld?: readonly string[]
  /** The build or the user gave the whole classpath, so nothing may stand in for it. */
  readonly isClasspathKnown?: boolean
  /** JARs of the same project on which it may or may not depend. Only a type that it uses brings one in. */
  readonly siblings?: readonly string[]
  readonly origin?: Origin | undefined
  /** The module that it is the JAR of, in a checkout. */
  readonly build?: { readonly module: BuiltModule; readonly project: BuiltProject }
  readonly sources: () => Promise<SourceIndex | undefined>
}

export function releasedEdition(path: string, origin: Origin): Edition {
  return {
    library: openLibrary(path, formatCoordinates(origin.coordinates)),
    classpath: [],
    origin,
    async sources() {
      const jar = await origin.client.sources(origin.coordinates)
      return jar === undefined ? undefined : openSources([jar])
    },
  }
}

export function localSources(paths: readonly string[], root?: string): Edition['sources'] {
  const index = paths.length > 0 ? openSources(paths, root) : undefined
  return () => Promise.resolve(index)
}

export function hasClasses(library: Library): boolean {
  const { names } = library.classes(library.javaVersions.at(-1))
  return names.some((name) => !/(^|\.)(module|package)-info$/.test(name))
}

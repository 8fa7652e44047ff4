import type { MavenClient } from '../../maven/client.js'
import type { ArtifactName } from '../../maven/coordinates.js'
import { memo } from '../../support/memo.js'
import { releasedEdition, type Edition } from '../compare/edition.js'

/** The releases of one library. It remembers where their JARs are, and keeps none of them in memory. */
export interface Shelf {
  /** Starts the downloads. A failure shows when the release is opened. */
  prefetch(versions: readonly string[]): void
  open(version: string): Promise<Edition>
}

/** Asks for each file once, even if that fails. */
export function openShelf(client: MavenClient, name: ArtifactName): Shelf {
  const jar = memo((version: string) => client.jar({ ...name, version }))
  const sources = memo((version: string) => client.sources({ ...name, version }))
  const askingOnce: MavenClient = { ...client, sources: ({ version }) => sources(version) }
  return {
    prefetch(versions) {
      for (const version of versions) jar(version).catch(() => {})
    },
    async open(version) {
      return releasedEdition((await jar(version)).path, {
        client: askingOnce,
        coordinates: { ...name, version },
      })
    },
  }
}

import { CheckError } from '../../support/errors.js'
import { highestVersion } from '../../version/order.js'
import { inRange, isRange } from '../../version/range.js'
import { formatCoordinates, type ArtifactName, type Coordinates } from '../coordinates.js'
import { isResolved, type PomLoader } from './effective-pom.js'
import { memoAsync } from '../../support/memo.js'
import { readPom, type Pom } from './pom.js'
import type { Platform } from './profiles.js'
import type { Store } from '../store.js'

/** What a walk over POMs asks of the repositories. Each file is fetched and parsed once. */
export interface PomSource {
  readonly versions: (name: ArtifactName) => Promise<string[]>
  /** Undefined if no repository has it; an error, not thrown, if it is there but is no POM. */
  readonly pom: (coordinates: Coordinates) => Promise<Pom | CheckError | undefined>
}

export function pomSource(store: Store, platform: Platform): PomSource {
  const pom = memoAsync(formatCoordinates, async (coordinates: Coordinates) => {
    const file = await store.file({ ...coordinates, extension: 'pom' })
    try {
      return file && readPom(file.body, file.url, platform)
    } catch (error) {
      if (error instanceof CheckError) return error
      throw error
    }
  })
  return {
    versions: store.versions,
    pom: ({ group, artifact, version }) => pom({ group, artifact, version }),
  }
}

/** For dependencies, where a POM that is absent or malformed costs a warning. A failed request still throws. */
export function tolerantLoader(source: PomSource, warnings: Set<string>): PomLoader {
  return async (coordinates) => {
    const name = formatCoordinates(coordinates)
    let { version } = coordinates
    // A parent's version may be a range.
    if (isRange(version) && isResolved(coordinates)) {
      const versions = await source.versions(coordinates)
      version = highestVersion(versions.filter((each) => inRange(each, coordinates.version))) ?? ''
    }
    const exact = { ...coordinates, version }
    const pom = isResolved(exact) ? await source.pom(exact) : undefined
    if (pom instanceof CheckError) warnings.add(`${pom.message} What ${name} depends on is unknown.`)
    else if (pom) return pom
    else warnings.add(`No repository has the POM of ${name}, so what it depends on is unknown.`)
    return undefined
  }
}

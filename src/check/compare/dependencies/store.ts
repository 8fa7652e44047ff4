import { openDependency } from '../../../classfile/library.js'
import type { Library } from '../../../classfile/model.js'
import type { Pair } from '../../../diff/subjects.js'
import type { Coordinates } from '../../../maven/coordinates.js'
import type { PomSource } from '../../../maven/pom/pom-source.js'
import { findProviders } from '../../../maven/pom/providers.js'
import { memo } from '../../../support/memo.js'
import { isSnapshot } from '../../../version/parse.js'
import type { Edition } from '../edition.js'
import { localFiles, unknownVersion } from './local-files.js'

/** The POMs and JARs of one edition's dependencies, from this machine or from the repositories. */
export interface DependencyStore {
  readonly poms: PomSource
  path(coordinates: Coordinates): Promise<string | undefined>
  jar(coordinates: Coordinates): Promise<Library | undefined>
  /** Without a download. */
  localJar(coordinates: Coordinates): Library | undefined
  /** By class, the first of the artifacts that is found to hold it. The likeliest are tried first. */
  holders<Item extends { readonly coordinates: Coordinates }>(
    classNames: readonly string[],
    artifacts: readonly Item[],
  ): Promise<Map<string, Item>>
}

export function openStores({ old, new: current }: Pair<Edition>): Pair<DependencyStore> {
  const open = memo(openDependency)
  return { old: openStore(old, current, open), new: openStore(current, old, open) }
}

/** There is a repository only if one of the two editions came from it, so two local files need no network. */
function openStore(edition: Edition, other: Edition, open: (path: string) => Library): DependencyStore {
  const client = (edition.origin ?? other.origin)?.client
  const local = localFiles(edition, other)
  // The snapshot in a repository is that of some earlier build, not of the one that made a local JAR.
  const clientFor = ({ version }: Coordinates) =>
    version === unknownVersion || (!edition.origin && isSnapshot(version)) ? undefined : client
  const path = async (coordinates: Coordinates) =>
    local.jar(coordinates) ?? clientFor(coordinates)?.dependencyJar(coordinates)
  const opened = (file: string | undefined) => (file === undefined ? undefined : open(file))
  const holds = (file: string, name: string) => open(file).classes().find(name) !== undefined

  return {
    poms: {
      versions: async (name) => (await client?.poms().versions(name)) ?? [],
      pom: async (coordinates) =>
        local.siblingPom(coordinates) ??
        (await clientFor(coordinates)?.poms().pom(coordinates)) ??
        local.resolvedPom(coordinates),
    },
    path,
    jar: async (coordinates) => opened(await path(coordinates)),
    localJar: (coordinates) => opened(local.jar(coordinates)),
    async holders(classNames, artifacts) {
      const byPath = new Map<string, (typeof artifacts)[number]>()
      const { paths } = await findProviders({
        wanted: classNames,
        holds,
        resolve: async () => ({
          artifacts: artifacts.map(({ coordinates }) => coordinates),
          complete: true,
          warnings: [],
        }),
        async fetch(coordinates) {
          const [file, item] = [
            await path(coordinates),
            artifacts.find((each) => each.coordinates === coordinates),
          ]
          if (file !== undefined && item) byPath.set(file, item)
          return file
        },
      })
      return new Map(
        classNames.flatMap((name) => {
          const holder = byPath.get(paths.find((file) => holds(file, name)) ?? '')
          return holder ? [[name, holder] as const] : []
        }),
      )
    },
  }
}

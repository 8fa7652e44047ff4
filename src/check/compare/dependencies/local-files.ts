// The dependencies that are on this machine already: a build's other modules, what it resolved, and `--classpath`.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { openLibrary } from '../../../classfile/library.js'
import { formatCoordinates, type Coordinates } from '../../../maven/coordinates.js'
import type { Pom } from '../../../maven/pom/pom.js'
import { memo, once } from '../../../support/memo.js'
import { localSources, type Edition } from '../edition.js'
import { identify } from '../jar-identity.js'
import { pomInJar, publishedDependencies, readLocalPom } from './published.js'

/** Stands for a version that a parent POM manages, where that POM is not at hand. */
export const unknownVersion = 'unknown'

export function localFiles(edition: Edition, other: Edition) {
  const siblingAt = (coordinates: Coordinates) =>
    builtModules(edition).find((module) => formatCoordinates(module) === formatCoordinates(coordinates))
  // The other build's own modules may have the versions of their releases, and yet differ from them.
  const othersOwn = new Set(other.build?.project.outline.map((module) => formatCoordinates(module)))
  const resolved = [
    ...(edition.build?.module.resolved ?? []),
    ...(other.build?.module.resolved ?? []).filter((each) => !othersOwn.has(formatCoordinates(each))),
  ]
  const given = once(() =>
    [edition, other]
      .flatMap(({ classpath }) => classpath)
      .filter((path) => /\.[ja]ar$/i.test(path) && existsSync(path))
      .filter((path) => ![edition, other].some(({ build }) => build?.module.classpath.includes(path))),
  )
  const identityOf = memo((path: string) => identify(path))

  function amongGiven({ group, artifact, version, classifier }: Coordinates): string | undefined {
    const stem = [artifact, version, classifier].filter(Boolean).join('-')
    const saysSo = (path: string) => {
      const identity = identityOf(path)
      return (
        [group, ''].includes(identity.group) &&
        identity.artifact === artifact &&
        [identity.version, unknownVersion].includes(version)
      )
    }
    return (
      given().find((path) => basename(path).slice(0, -4) === stem) ??
      (classifier ? undefined : given().find(saysSo))
    )
  }

  /** Maven's local repository, which also has what came from repositories that only the build knows. */
  const localRepository = once(() => {
    const folders = resolved.map((each) => ({ folder: dirname(each.file), layout: folderOf(each) }))
    const inLayout = folders.find(({ folder, layout }) => folder.endsWith(layout))
    return inLayout?.folder.slice(0, -inLayout.layout.length)
  })

  return {
    jar(coordinates: Coordinates): string | undefined {
      const built = resolved.find((each) => formatCoordinates(each) === formatCoordinates(coordinates))
      const paths = [siblingAt(coordinates)?.jar, built?.file]
      return paths.find((path) => path !== undefined && existsSync(path)) ?? amongGiven(coordinates)
    },
    siblingPom({ group, artifact, version }: Coordinates): Pom | undefined {
      const sibling = siblingAt({ group, artifact, version })
      const dependencies = sibling && publishedDependencies(sibling)
      if (dependencies) return { ...emptyPom, dependencies }
      if (sibling?.jar === undefined || !existsSync(sibling.jar)) return undefined
      return pomInJar({ library: openLibrary(sibling.jar), classpath: [], sources: localSources([]) })?.pom
    },
    resolvedPom(coordinates: Coordinates): Pom | undefined {
      const root = localRepository()
      const path =
        root && join(root, folderOf(coordinates), `${coordinates.artifact}-${coordinates.version}.pom`)
      return path && existsSync(path) ? readLocalPom(readFileSync(path), path) : undefined
    },
  }
}

const emptyPom = {
  parent: undefined,
  packaging: 'jar',
  relocation: undefined,
  properties: new Map(),
  managed: [],
}

/** Also those that are built but not checked. */
function builtModules({ build }: Edition) {
  const { modules = [], outline = [] } = build?.project ?? {}
  return [...modules, ...outline.flatMap((module) => (module.built ? { ...module, ...module.built } : []))]
}

function folderOf({ group, artifact, version }: Coordinates): string {
  return join(...group.split('.'), artifact, version)
}

// What a library that is not released yet would say of its dependencies.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Archive } from '../../../archive/archive.js'
import type { BuiltModule } from '../../../build/project.js'
import type { Coordinates } from '../../../maven/coordinates.js'
import { readPom, type Dependency, type Pom } from '../../../maven/pom/pom.js'
import { javaVersion } from '../../../maven/settings/installations.js'
import { CheckError } from '../../../support/errors.js'
import { memo, weakMemo } from '../../../support/memo.js'
import { isSameFile } from '../../paths.js'
import type { Edition } from '../edition.js'
import { embeddedPom } from './embedded-pom.js'

/** Undefined if it is malformed. No client reads this copy, so that is no reason to refuse the library. */
export function readLocalPom(bytes: Uint8Array, label: string): Pom | undefined {
  try {
    return readPom(bytes, label, {
      javaVersion: javaVersion(process.env),
      os: process.platform,
      arch: process.arch,
    })
  } catch (error) {
    if (error instanceof CheckError) return undefined
    throw error
  }
}

export function pomInJar(edition: Edition): { coordinates: Coordinates; pom: Pom } | undefined {
  const embedded = embeddedPom(edition)
  const pom = embedded && pomsIn(edition.library.archive)(embedded.entry)
  return pom && { coordinates: embedded.coordinates, pom }
}

const pomsIn = weakMemo((archive: Archive) =>
  memo((entry: string) => {
    const bytes = archive.read(entry)
    return bytes && readLocalPom(bytes, entry)
  }),
)

/** A built module's direct dependencies, as its release would declare them. Undefined where no build tool told them. */
export function publishedDependencies({
  dependencies,
  pom,
  directory,
}: Pick<BuiltModule, 'dependencies' | 'pom' | 'directory'>): Dependency[] | undefined {
  const declared = dependencies?.map(({ type = 'jar', classifier, optional, ...rest }) => ({
    ...rest,
    type,
    classifier,
    optional: String(optional),
  }))
  const source = join(directory, 'pom.xml')
  if (!declared || pom === undefined || !existsSync(pom) || !existsSync(source) || isSameFile(pom, source))
    return declared
  const [written, deployed] = [source, pom].map((path) => readLocalPom(readFileSync(path), path))
  return written && deployed ? asRewritten(declared, written, deployed) : declared
}

/** Shade takes out of the POM what it has put into the JAR, and may list in its place what that depended on. */
function asRewritten(declared: readonly Dependency[], source: Pom, published: Pom): Dependency[] {
  const isLiteral = (text: string | undefined) => !text?.includes('${')
  const entryFor = ({ artifact, classifier }: Dependency, list: readonly Dependency[]) =>
    list.find((each) => each.artifact === artifact && each.classifier === classifier)
  const namesAll = published.dependencies.every(({ artifact }) => isLiteral(artifact))
  const kept = declared.flatMap((dependency) => {
    const entry = entryFor(dependency, published.dependencies)
    const isInherited = published.parent !== undefined && !entryFor(dependency, source.dependencies)
    if (!entry) return isInherited || !namesAll ? dependency : []
    return { ...dependency, scope: (isLiteral(entry.scope) && entry.scope) || dependency.scope }
  })
  const promoted = published.dependencies.filter(
    (entry) =>
      entry.version !== undefined &&
      [entry.group, entry.artifact, entry.version].every(isLiteral) &&
      !entryFor(entry, declared) &&
      !entryFor(entry, source.dependencies),
  )
  return [...kept, ...promoted]
}

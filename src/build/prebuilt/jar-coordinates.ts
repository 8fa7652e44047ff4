import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Archive } from '../../archive/archive.js'
import { readManifest } from '../../archive/manifest.js'
import { decodeText } from '../../support/text.js'
import { moduleName, type ModuleCoordinates } from '../project.js'

const pomProperties = /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.properties$/

/** A JAR's own coordinates. Where it does not tell, the group is empty and the artifact is the file's name. */
export function jarCoordinates(path: string, archive: Archive, given?: ModuleCoordinates): ModuleCoordinates {
  const stem = basename(path).replace(/\.[jaw]ar$/i, '')
  const embedded = archive.names.flatMap((name) =>
    pomProperties.test(name) ? parseProperties(archive.read(name)) : [],
  )
  const own =
    embedded.find((entry) => given && moduleName(entry) === moduleName(given)) ??
    ownEntry(embedded, path, stem, given)
  if (own) return own
  const manifest = readManifest(archive)
  const [, artifact = stem, fileVersion] = splitFileName(stem, given?.artifact)
  const version = manifest.get('implementation-version') || fileVersion || manifest.get('bundle-version')
  return { group: '', artifact, version }
}

/** A shaded JAR holds the pom.properties of its dependencies too, and if Gradle made it, only those. */
function ownEntry(
  embedded: readonly ModuleCoordinates[],
  path: string,
  stem: string,
  given: ModuleCoordinates | undefined,
): ModuleCoordinates | undefined {
  const named = embedded.filter(
    ({ artifact, version }) => stem === artifact || `${stem}-`.startsWith(`${artifact}-${version}-`),
  )
  if (named.length === 1) return named[0]
  const beside = join(dirname(path), 'maven-archiver', 'pom.properties')
  const [archived] = existsSync(beside) ? parseProperties(readFileSync(beside)) : []
  const packaged = archived && embedded.find((entry) => moduleName(entry) === moduleName(archived))
  if (packaged) return packaged
  const [only, ...others] = embedded
  // A lone entry under another name than the given one is a dependency's, and so is its version.
  if (!only || others.length > 0 || (given && given.artifact !== only.artifact)) return undefined
  const [, name, version] = splitFileName(stem)
  const isAnothers = version !== undefined && name !== only.artifact && !stem.includes(`-${only.version}`)
  return isAnothers ? undefined : only
}

function splitFileName(stem: string, artifact?: string): (string | undefined)[] {
  if (artifact && stem.startsWith(`${artifact}-`) && /^\d/.test(stem.slice(artifact.length + 1))) {
    return [stem, artifact, stem.slice(artifact.length + 1).replace(/-(all|shaded|plain)$/, '')]
  }
  return /^(.+?)-(\d+\.\d.*?)(?:-(?:all|shaded|plain))?$/.exec(stem) ?? []
}

function parseProperties(bytes: Uint8Array = new Uint8Array()): ModuleCoordinates[] {
  const text = decodeText(bytes)
  const [group, artifact, version] = ['groupId', 'artifactId', 'version'].map((key) =>
    new RegExp(`^[ \\t]*${key}[ \\t]*[=:][ \\t]*(\\S+)`, 'm').exec(text)?.[1]?.replaceAll('\\', ''),
  )
  return group && artifact ? [{ group, artifact, version }] : []
}

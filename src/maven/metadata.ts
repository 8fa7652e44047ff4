import { CheckError } from '../support/errors.js'
import { elementsAt, readXml, textAt, textsAt } from './xml.js'

/** The versions in an artifact's maven-metadata.xml, in no particular order. */
export function listedVersions(bytes: Uint8Array, label: string): string[] {
  const metadata = readXml(bytes, label, 'metadata')
  const listed = textsAt(metadata, 'versioning/versions/version')
  // Lists have lagged behind <release>, and the oldest files have only a <version>.
  const versions = [...listed, ...textsAt(metadata, 'versioning/release')]
  if (versions.length === 0) versions.push(...textsAt(metadata, 'version'))
  // A group of plugins keeps its list at the same path.
  if (versions.length > 0 || elementsAt(metadata, 'plugins').length > 0) return versions
  throw new CheckError(`${label} lists no versions. Repair it in the repository, or pin the baseline.`)
}

/** What stands for `1.0-SNAPSHOT` in the name of the newest file, by that version's maven-metadata.xml. */
export function snapshotVersion(
  bytes: Uint8Array,
  label: string,
  file: { readonly version: string; readonly classifier?: string; readonly extension: string },
): string {
  const [versioning] = elementsAt(readXml(bytes, label, 'metadata'), 'versioning')
  const entry = elementsAt(versioning, 'snapshotVersions/snapshotVersion').find(
    (each) => textAt(each, 'extension') === file.extension && textAt(each, 'classifier') === file.classifier,
  )
  const timestamp = textAt(versioning, 'snapshot/timestamp')
  const build = textAt(versioning, 'snapshot/buildNumber')
  return (
    textAt(entry, 'value') ??
    (timestamp && build ? file.version.replace(/SNAPSHOT$/, `${timestamp}-${build}`) : file.version)
  )
}

import { openArchive } from '../archive/archive.js'
import type { Coordinates } from './coordinates.js'
import type { Store } from './store.js'

export interface Jar {
  readonly path: string
  /** Where it really is, which may differ from what was asked for. */
  readonly coordinates: Coordinates
}

/**
 * An artifact's JAR, or its AAR or WAR if that is the packaging in its POM. For a Kotlin Multiplatform root, whose
 * own JAR has no classes, that of its JVM target.
 */
export async function fetchJar(
  store: Store,
  coordinates: Coordinates,
  packaging: string | undefined,
): Promise<Jar | undefined> {
  if (packaging === 'aar' || packaging === 'war') {
    // A file with a classifier, such as a WAR's `classes`, is usually a JAR.
    const main = await store.file({ ...coordinates, extension: packaging })
    if (main) return { path: main.path, coordinates }
  }
  const file = await store.file({ ...coordinates, extension: 'jar' })
  const jar = file && { path: file.path, coordinates }
  if (coordinates.classifier || (file && hasClasses(file.path, file.url))) return jar
  const metadata = await store.file({ ...coordinates, extension: 'module' })
  const target = metadata && (await import('./pom/gradle-module.js')).jvmVariant(metadata.body, metadata.url)
  if (!target) return jar
  const targetFile = await store.file({ ...target, extension: 'jar' })
  return targetFile && { path: targetFile.path, coordinates: target }
}

function hasClasses(path: string, label: string): boolean {
  return openArchive(path, label).names.some(
    (name) => name.endsWith('.class') && !name.endsWith('module-info.class'),
  )
}

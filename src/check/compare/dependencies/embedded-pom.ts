import { jarCoordinates } from '../../../build/prebuilt/jar-coordinates.js'
import type { Coordinates } from '../../../maven/coordinates.js'
import type { Edition } from '../edition.js'

/** Where Maven has put the library's own POM in its JAR. A shaded JAR holds its dependencies' too. */
export function embeddedPom({
  library,
  build,
}: Edition): { coordinates: Coordinates; entry: string } | undefined {
  const { group, artifact, version } = jarCoordinates(library.label, library.archive, build?.module)
  const entry = `META-INF/maven/${group}/${artifact}/pom.xml`
  const isThere = version !== undefined && library.archive.names.includes(entry)
  return isThere ? { coordinates: { group, artifact, version }, entry } : undefined
}

import { moduleName } from '../../../build/project.js'
import type { ArtifactName } from '../../../maven/coordinates.js'
import type { Dependency } from '../../../maven/pom/pom.js'
import type { Edition } from '../edition.js'
import { embeddedPom } from './embedded-pom.js'

/**
 * Whether an artifact is a module of the same project. Of a JAR that no build describes, those are the dependencies
 * with its own group and version. Between two releases there are none, since nothing else would compare them.
 */
export function siblingsOf(edition: Edition, direct: readonly Dependency[]): (name: ArtifactName) => boolean {
  const own =
    edition.origin || edition.build?.module.dependencies ? undefined : embeddedPom(edition)?.coordinates
  const inStep = direct.filter(({ group, version }) => group === own?.group && version === own.version)
  const names = new Set([...(edition.build?.project.outline ?? []), ...inStep].map(moduleName))
  return (name) => names.has(moduleName(name))
}

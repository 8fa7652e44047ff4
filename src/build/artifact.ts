import { CheckError } from '../support/errors.js'
import { moduleName, type BuildOptions, type ModuleCoordinates } from './project.js'

/** The `artifact` input. */
export function parseArtifact(text: string): ModuleCoordinates {
  const [, group, artifact, version] = /^([\w.-]+):([\w.+-]+)(?::([^\s:/\\]+))?$/.exec(text.trim()) ?? []
  if (group === undefined || artifact === undefined) {
    throw new CheckError(`artifact is "${text}". Write it as group:artifact or group:artifact:version.`)
  }
  return { group, artifact, version }
}

/** Gives a single module the coordinates of the `artifact` input, and makes sure that each module has some. */
export function withCoordinates<Module extends ModuleCoordinates>(
  modules: readonly Module[],
  { artifact, coordinatesOptional }: BuildOptions,
): readonly Module[] {
  if (artifact === undefined) {
    const nameless = coordinatesOptional ? undefined : modules.find(({ group }) => group === '')
    if (!nameless) return modules
    throw new CheckError(
      `Could not tell under which coordinates ${nameless.artifact} is published. Set artifact to its group:artifact.`,
    )
  }
  if (modules.length > 1) {
    throw new CheckError(
      `artifact names one module, but there are ${modules.length}: ${modules.map(moduleName).join(', ')}. Remove artifact, or narrow jar or modules to one.`,
    )
  }
  const given = parseArtifact(artifact)
  return modules.map((module) => ({ ...module, ...given, version: given.version ?? module.version }))
}

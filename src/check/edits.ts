import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Base } from '../git/base.js'

/** What the pull request's diff shows, without building anything. Only `policy` is certain. */
export interface Edits {
  readonly policy: boolean
  /** The coordinates or the declared version may differ from the base's. */
  readonly coordinates: boolean
  /** A module may be gone, or no longer published. */
  readonly modules: boolean
}

const buildFile = /(^|\/)(pom\.xml|[^/]*\.gradle(\.kts)?|gradle\.properties|maven\.config)$/
const versionFile = /(^|\/)\.?version(\.(txt|properties))?$/i
const settingsFile = /(^|\/)settings\.gradle(\.kts)?$/
const lineThatDropsModule =
  /^-(?!--).*(<module>|<subproject>|publi)|^\+(?!\+\+).*(<packaging>|skip|enabled)/im

export async function readEdits(base: Base, root: string, policyFile: string): Promise<Edits> {
  const paths = await base.changedPaths()
  const buildFiles = paths.filter((path) => buildFile.test(path))
  const withoutExtension = (path: string) => path.replace(/\.ya?ml$/, '')
  return {
    policy: paths.some((path) => withoutExtension(path) === withoutExtension(policyFile)),
    coordinates: buildFiles.length > 0 || paths.some((path) => versionFile.test(path)),
    modules:
      buildFiles.some((path) => settingsFile.test(path) || !existsSync(join(root, path))) ||
      lineThatDropsModule.test(await base.diff(buildFiles)),
  }
}

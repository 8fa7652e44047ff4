// What the base's files tell without its build tool.
import { relative, resolve } from 'node:path'
import { trackedFiles } from '../../git/checkout.js'
import type { BaseCommit } from '../base/base.js'
import { declaredModules, type DeclaredModule } from './pom-tree.js'

/** With their folders as they would be in the checkout, whose own are `declared`. None if the base cannot be had. */
export async function declaredInBase(
  { base, changedPaths }: BaseCommit,
  directory: string,
  declared: readonly DeclaredModule[],
): Promise<readonly DeclaredModule[]> {
  if (!base) return []
  const mayEditPom = changedPaths.some(
    (path) => path.endsWith('.xml') && !/(^|\/)src\/(main|test)\//.test(path),
  )
  if (!mayEditPom) return declared
  const copy = await base.checkOut()
  return declaredModules(copy).map((module) => ({
    ...module,
    directory: resolve(directory, relative(copy, module.directory)),
  }))
}

/** Such a base has published nothing, whether or not it has a build to ask. */
export async function hasNoCode(
  { base }: BaseCommit,
  root: string,
  env: NodeJS.ProcessEnv,
): Promise<boolean> {
  if (!base) return false
  const kinds = new Map((await base.changedFiles()).map(({ path, kind }) => [path, kind]))
  return [...(await trackedFiles(root, { env })), ...kinds.keys()]
    .filter((path) => kinds.get(path) !== 'added')
    .every((path) => !/\.(java|kts?|scala|groovy|clj|gradle|sbt)$|(^|\/)(pom\.xml|\.gitmodules)$/.test(path))
}

import { existsSync } from 'node:fs'
import { isAbsolute, join, relative, resolve } from 'node:path'
import { buildProject } from '../../build/build.js'
import type { BuildOptions } from '../../build/project.js'
import { CheckError } from '../../support/errors.js'
import { openBase, type Base } from '../../git/base.js'
import { loadPolicy } from '../../policy/config/load.js'
import type { Policy } from '../../policy/config/policy.js'
import { publishedModules, type Branch } from '../branch.js'
import { readEdits, type Edits } from '../edits.js'
import type { BaseOptions } from '../options.js'
import { isInside, isSameFile } from '../paths.js'
import { buildOptions, type Run } from '../run.js'
import { underPolicy } from '../scope.js'

/** The base as Git has it, or why it cannot be had. */
export type BaseCommit =
  | { readonly base: Base; readonly edits: Edits }
  | { readonly base?: undefined; readonly edits?: undefined; readonly error: unknown }

/** Never rejects, since it runs beside the build. */
export async function fetchBase(
  { sha, headSha, token, serverUrl }: BaseOptions,
  run: Run,
): Promise<BaseCommit> {
  const { directory, env, progress } = run.options
  let base: Base | undefined
  try {
    if (sha === undefined) throw new CheckError('No commit of it is given.')
    base = await openBase({ directory, baseSha: sha, headSha, token, serverUrl, env, progress })
    return { base, edits: await readEdits(base, run.root, run.policy.file) }
  } catch (error) {
    await discard(base)
    return { error }
  }
}

/** A temporary folder that a lingering build daemon holds open must not cost the verdict. */
export async function discard(base: Base | undefined): Promise<void> {
  await base?.remove().catch(() => {})
}

/** Builds the base, or takes its prebuilt JARs, without the `needless` modules. */
export async function buildBase(
  { branch, jars }: BaseOptions,
  commit: BaseCommit,
  needless: readonly string[],
  head: Branch,
  run: Run,
): Promise<Branch> {
  const { options } = run
  const isPrebuilt = jars.length > 0
  if (!isPrebuilt && head.project.tool === 'prebuilt')
    throw new CheckError('With prebuilt JARs nothing is built, so give its JARs in base-jar.')
  if (!isPrebuilt && !commit.base) throw commit.error
  const directory = !isPrebuilt || commit.edits?.policy ? await commit.base?.checkOut() : undefined
  const root = directory === undefined ? run.root : resolve(directory, relative(options.directory, run.root))
  if (!isPrebuilt) options.progress.step(`Building ${branch}, to see which changes it has already`)
  const where: Partial<BuildOptions> = isPrebuilt
    ? { command: undefined, jars }
    : { directory, jars: options.jars.map((pattern) => withinCheckout(pattern, run)) }
  const project = await buildProject({
    ...buildOptions(run),
    ...where,
    modules: [...options.modules, ...needless.map((name) => `!${name}`)],
    ignoreUnknownModules: true,
    coordinatesOptional: true,
  })
  const shared = project.modules.find(({ jar }) =>
    publishedModules(head.project).some((own) => isSameFile(own.jar, jar)),
  )
  if (shared) throw new CheckError(`Its JAR, ${shared.jar}, is the very file that is being checked.`)
  // The sources beside a prebuilt JAR are the pull request's, whose marks must not pass for the base's.
  const modules = project.modules.map((module) => (isPrebuilt ? { ...module, sourceRoots: [] } : module))
  return {
    project: underPolicy({ ...project, modules }, run.policy),
    root,
    policy: commit.edits?.policy ? await policyAt(root, run) : run.policy,
  }
}

/** The base's build runs elsewhere, and must not find or overwrite the pull request's JARs. */
function withinCheckout(pattern: string, { options, root }: Run): string {
  if (!isInside(root, resolve(options.directory, pattern)))
    throw new CheckError(`The JAR ${pattern} lies outside the checkout, where its build would overwrite it.`)
  return isAbsolute(pattern) ? relative(options.directory, pattern) : pattern
}

/** A pull request may be the one that repairs the policy, so one that cannot be read counts as the same. */
function policyAt(root: string, { options, policy }: Run): Promise<Policy> {
  const config = existsSync(join(root, policy.file)) ? policy.file : undefined
  return loadPolicy({ preset: options.preset, config, root }).catch(() => policy)
}

// The branch that a pull request is to be merged into: its commit, what its build declares, and its JARs.
import { relative, resolve } from 'node:path'
import { buildProject } from '../../build/build.js'
import type { BuildOptions, BuiltProject, PlannedModule } from '../../build/project.js'
import { openBase, type Base, type BaseSource } from '../../git/base.js'
import { CheckError } from '../../support/errors.js'
import { once } from '../../support/memo.js'
import { publishedModules, type Checkout } from '../judge/checkout.js'
import type { BaseOptions } from '../options.js'
import { isInside, isSameFile } from '../paths.js'
import type { Builds } from './builds.js'

/** The base as Git has it, or why it cannot be had. There is no error if no commit was asked for. */
export type BaseCommit =
  | { readonly base: Base; readonly changedPaths: readonly string[] }
  | { readonly base?: undefined; readonly changedPaths?: undefined; readonly error?: unknown }

/** Never rejects, since a check can do without its base. */
export async function fetchBase(
  { sha, headSha, token, serverUrl }: BaseOptions,
  where: Pick<BaseSource, 'directory' | 'env' | 'progress'>,
): Promise<BaseCommit> {
  if (sha === undefined) return {}
  let base: Base | undefined
  try {
    base = await openBase({ ...where, baseSha: sha, headSha, token, serverUrl })
    return { base, changedPaths: await base.changedPaths() }
  } catch (error) {
    await discard(base)
    return { error }
  }
}

/** A temporary folder that a lingering build daemon holds open must not cost the verdict. */
export async function discard(base: Base | undefined): Promise<void> {
  await base?.remove().catch(() => {})
}

/** Both reject where the base cannot be had. */
export interface BaseProject {
  /** Its modules, with their folders as they would be in the checkout. */
  readonly describe: () => Promise<readonly PlannedModule[]>
  readonly build: (names: readonly string[]) => Promise<Checkout>
}

/** A base whose JARs are given. */
export function prebuiltBase(jars: readonly string[], head: Checkout, options: BuildOptions): BaseProject {
  const open = once(async (): Promise<BuiltProject> => {
    const given = { ...options, command: undefined, jars, onCoordinates: undefined }
    const project = await buildProject({ ...given, ignoreUnknownModules: true, coordinatesOptional: true })
    const shared = project.modules.find(({ jar }) =>
      publishedModules(head.project).some((own) => isSameFile(own.jar, jar)),
    )
    if (shared) throw new CheckError(`Its JAR, ${shared.jar}, is the very file that is being checked.`)
    // The sources beside a prebuilt JAR are the pull request's, whose marks must not pass for the base's.
    return { ...project, modules: project.modules.map((module) => ({ ...module, sourceRoots: [] })) }
  })
  return {
    describe: async () => (await open()).outline,
    build: async () => ({ project: await open(), root: head.root, isReported: false }),
  }
}

/** A base that is built from its commit, as far as that is needed. */
export function builtBase(
  commit: BaseCommit,
  builds: Builds,
  head: Checkout,
  directory: string,
): BaseProject {
  const obtained = () => {
    if (!commit.base) throw commit.error ?? new CheckError('No commit of it is given.')
    return commit.base
  }
  return {
    async describe() {
      const base = obtained()
      const outline = await builds.describeBase()
      if (outline.every((module) => isInside(head.root, module.directory))) return outline
      const copy = await base.checkOut()
      return outline.map((module) => ({
        ...module,
        directory: resolve(directory, relative(copy, module.directory)),
      }))
    },
    async build(names) {
      if (head.project.tool === 'prebuilt')
        throw new CheckError('With prebuilt JARs nothing is built, so give its JARs in base-jar.')
      obtained()
      return { ...(await builds.buildBase([...names])), isReported: false }
    },
  }
}

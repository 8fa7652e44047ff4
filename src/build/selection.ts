import { relative, sep } from 'node:path'
import picomatch from 'picomatch'
import { CheckError } from '../support/errors.js'
import type { DescribedModule } from './description.js'
import {
  coordinatesOf,
  moduleName,
  notSelected,
  type BuildOptions,
  type Narrowing,
  type SkippedModule,
} from './project.js'

export interface Selection {
  readonly chosen: readonly DescribedModule[]
  readonly skipped: readonly SkippedModule[]
  readonly warnings: readonly string[]
}

type Nameable = Pick<DescribedModule, 'group' | 'artifact' | 'directory' | 'aliases'>

const listedNames = 20

/** Which modules to check: those that `modules` selects and that are published, have a release, or are named outright. */
export async function selectModules(
  all: readonly DescribedModule[],
  options: BuildOptions,
  wants: Narrowing['wants'] = () => true,
): Promise<Selection> {
  const { modules: patterns, directory } = options
  if (!options.ignoreUnknownModules) refuseUnknownPatterns(all, options)
  const jarModules = all.filter(({ skip }) => skip?.kind !== 'pom')
  // A build that deploys nothing at all is released in a way that we cannot see, such as a release profile.
  const deploysNothing = jarModules.length > 0 && jarModules.every(({ skip }) => skip)
  const chosen: DescribedModule[] = []
  const skipped: SkippedModule[] = []
  const isWanted = (module: DescribedModule) => isSelected(module, patterns, directory) && wants(module)
  const isCheckedAnyway = async (module: DescribedModule) =>
    module.skip?.kind === 'unpublished' &&
    isWanted(module) &&
    (deploysNothing ||
      patterns.some((pattern) => namesOf(module, directory).includes(normalise(pattern))) ||
      (await options.isReleased?.(coordinatesOf(module), all)))
  const checkedAnyway = await Promise.all(all.map(isCheckedAnyway))
  for (const [index, module] of all.entries()) {
    const skip = checkedAnyway[index] ? undefined : module.skip
    if (!isWanted(module)) {
      skipped.push(skippedModule(module, 'not-selected', notSelected))
    } else if (skip) skipped.push(skippedModule(module, skip.kind, skip.reason))
    else chosen.push(module)
  }
  const warnings =
    deploysNothing && patterns.length === 0
      ? ['Every JAR module skips deployment, so all of them are checked. Name the published ones in modules.']
      : []
  return { chosen, skipped, warnings }
}

/** Whether the patterns of `modules` select it. One that starts with `!` excludes. */
export function isSelected(module: Nameable, patterns: readonly string[], directory: string): boolean {
  const including = patterns.filter((pattern) => !pattern.startsWith('!'))
  const excluding = patterns.filter((pattern) => pattern.startsWith('!'))
  const isMatch = (pattern: string) => matches(module, pattern, directory)
  return (including.length === 0 || including.some(isMatch)) && !excluding.some(isMatch)
}

export function skippedModule(
  module: DescribedModule,
  kind: SkippedModule['kind'],
  reason: string,
): SkippedModule {
  return { name: moduleName(module), kind, reason, version: module.version }
}

function refuseUnknownPatterns(all: readonly DescribedModule[], { modules, directory }: BuildOptions): void {
  const unknown = modules.filter((pattern) => !all.some((module) => matches(module, pattern, directory)))
  if (unknown.length === 0) return
  const names = all.slice(0, listedNames).map(moduleName).join(', ')
  throw new CheckError(
    `No module matches ${unknown.map((pattern) => `"${pattern}"`).join(' or ')}. In modules, give an artifactId, group:artifact, a folder or a glob. The modules are ${names}${all.length > listedNames ? ' and more' : ''}.`,
  )
}

function matches(module: Nameable, pattern: string, directory: string): boolean {
  const wanted = normalise(pattern.replace(/^!/, ''))
  const isMatch = picomatch(wanted, { dot: true })
  return namesOf(module, directory).some((name) => name === wanted || isMatch(name))
}

function namesOf(module: Nameable, directory: string): string[] {
  const path = relative(directory, module.directory).split(sep).join('/') || '.'
  return [module.artifact, `:${module.artifact}`, moduleName(module), path, ...(module.aliases ?? [])]
}

function normalise(pattern: string): string {
  return pattern.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '') || '.'
}

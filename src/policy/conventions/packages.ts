import type { ApiView, Declaration } from '../../api/view.js'
import { packageOf } from '../../classfile/names.js'
import type { Context, Convention, OtherModule } from './convention.js'

function packagesOf(view: ApiView): Set<string> {
  return new Set(view.typeNames().map(packageOf))
}

/** Each package that is new in this module, with a type to point at. */
function newPackages({ old, current }: Context): Map<string, Declaration | undefined> {
  const known = packagesOf(old.view)
  const types = current.view.typeNames().filter((name) => !known.has(packageOf(name)))
  return new Map(types.toReversed().map((name) => [packageOf(name), current.view.type(name)]))
}

export const noSplitPackage: Convention = {
  check(context) {
    const added = newPackages(context)
    const modules = added.size > 0 ? (context.otherModules?.() ?? []) : []
    return splitPackages(added.keys(), context.name, modules).map(({ name, message }) => ({
      new: added.get(name),
      message,
    }))
  },
}

/** Those of a module's packages that another module has too. */
export function splitPackages(packages: Iterable<string>, module: string, modules: readonly OtherModule[]) {
  const own = [...new Set(packages)].filter(Boolean)
  return modules
    .filter(({ name }) => name !== module)
    .flatMap((other) => {
      const theirs = new Set(other.classNames.map(packageOf))
      return own
        .filter((name) => theirs.has(name))
        .map((name) => ({
          name,
          message: `The package ${name} is in ${other.name} too. Keep each package in one module.`,
        }))
    })
}

export const packagePrefix: Convention = {
  check(context) {
    const added = [...newPackages(context)]
    const prefix = added.length > 0 ? sharedPrefix([...packagesOf(context.old.view)]) : ''
    return added
      .filter(([name]) => prefix !== '' && !`${name}.`.startsWith(`${prefix}.`))
      .map(([name, type]) => ({
        new: type,
        message: `The package ${name} is outside ${prefix}, the prefix that this module's packages share.`,
      }))
  },
}

/** The prefix of all the packages. For a single one, such as `com.acme.lamp`, it is the parent, `com.acme`. */
function sharedPrefix([first = '', ...others]: readonly string[]): string {
  let prefix = others.length === 0 ? packageOf(first) : first
  while (prefix && !others.every((name) => `${name}.`.startsWith(`${prefix}.`))) prefix = packageOf(prefix)
  return prefix
}

export const majorRenamesPackage: Convention = {
  check({ judged, old, current }) {
    if (!judged.some(({ change }) => change.level === 'major' && change.breaks.length > 0)) return []
    const kept = packagesOf(current.view)
    const [shared] = [...packagesOf(old.view)].filter((name) => kept.has(name)).sort()
    if (shared === undefined) return []
    const message =
      `This major release keeps the package ${shared}, so it cannot share a classpath with the old one. ` +
      'Consider a new package and a new artifact id, and first release the replacement along with a deprecation of the old API.'
    return [{ message }]
  },
}

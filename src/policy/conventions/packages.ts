import type { ApiView, Declaration } from '../../api/view.js'
import { packageOf } from '../../classfile/names.js'
import type { Context, Convention } from './convention.js'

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
    const added = [...newPackages(context)]
    const others =
      added.length > 0 ? (context.otherModules?.() ?? []).filter(({ name }) => name !== context.name) : []
    return others.flatMap(({ name: other, classNames }) => {
      const theirs = new Set(classNames.map(packageOf))
      return added
        .filter(([name]) => theirs.has(name))
        .map(([name, type]) => ({
          new: type,
          message: `The package ${name} is in ${other} too. Keep each package in one module.`,
        }))
    })
  },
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

/** A lone package does not show where the prefix ends, so its siblings are given the benefit of the doubt. */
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

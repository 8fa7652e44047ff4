import { packageOf } from '../../classfile/names.js'
import type { EditionView } from './place.js'

/** The API types, their supertypes in the library and the `package-info`s whose source text differs. */
export function changedSources(old: EditionView, current: EditionView): string[] {
  const [before, after] = [old.sources, current.sources]
  if (!before || !after) return []
  const changed: string[] = []
  const names = new Set(old.view.typeNames())
  const packages = new Set([...names].map(packageOf))
  for (const name of names) {
    const type = old.view.findClass(name)
    const file = type && before.fileOf(type)
    if (!file) continue
    const successor = current.view.findClass(name)
    if (successor && file.text !== (after.fileOf(successor) ?? file).text) changed.push(name)
    for (const supertype of type.supertypes) {
      if (packages.has(packageOf(supertype))) names.add(supertype)
    }
  }
  const described = [...packages].filter(
    (name) => before.packageInfo(name)?.text !== after.packageInfo(name)?.text,
  )
  return [...changed, ...described.map((name) => `${name}.package-info`)]
}

/** Whether one side has the class's source and the other has not, so that its marks cannot be compared. */
export function hasOneSource(name: string, old: EditionView, current: EditionView): boolean {
  // A `package-info.java` may have been added or deleted, so a class of the package tells whether its sources are
  // at hand.
  const sample = name.endsWith('.package-info')
    ? old.view.typeNames().find((type) => packageOf(type) === packageOf(name) && current.view.type(type))
    : name
  const [before, after] = [old, current].map(({ view, sources }) => {
    const type = view.findClass(sample ?? name)
    return type && sources?.fileOf(type)
  })
  return !before !== !after
}

import type { ApiView, Declaration } from '../api/view.js'
import { packageOf } from '../classfile/names.js'
import { traitsOf } from '../diff/catalogue.js'
import type { Finding } from '../diff/finding.js'
import type { Location } from '../model/report.js'
import type { Sources } from '../source/sources.js'

/** Where a change is in the new sources. A removal goes on its surviving type, or failing that its file. */
export function locateFinding(
  finding: Pick<Finding, 'rule' | 'old' | 'new' | 'subject' | 'madeIn'>,
  view: ApiView,
  sources: Sources,
): Location | undefined {
  const made = finding.new ?? finding.madeIn
  const present = made && sources.locate(made.owner, made.info)
  const declaration = finding.old ?? finding.new
  if (present || declaration) return present ?? (declaration && locateRemains(declaration, view, sources))
  const file = traitsOf(finding.rule).inModuleInfo
    ? sources.file('', 'module-info.java')
    : finding.subject?.kind === 'package'
      ? sources.packageInfo(finding.subject.name)
      : undefined
  return file && { path: file.path, line: file.packageDeclaration()?.line }
}

function locateRemains(
  { type, owner, info }: Declaration,
  view: ApiView,
  sources: Sources,
): Location | undefined {
  for (const name of [owner.name, type, ...outerNames(type)]) {
    const survivor = view.findClass(name)
    // A member that is no longer accessible is still there.
    const members = survivor && name === owner.name ? [...survivor.methods, ...survivor.fields] : []
    const same = members.find((member) => member.name === info?.name && member.descriptor === info.descriptor)
    const location = survivor && sources.locate(survivor, same)
    if (location) return location
  }
  const file =
    owner.sourceFile === undefined ? undefined : sources.file(packageOf(owner.name), owner.sourceFile)
  return file && { path: file.path }
}

function outerNames(name: string): string[] {
  return [...name.matchAll(/\$/g)].map(({ index }) => name.slice(0, index)).reverse()
}

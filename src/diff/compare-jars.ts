import type { Api } from '../api/api.js'
import type { Library, ModuleInfo } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'
import type { RuleInfo } from '../model/rule.js'
import type { Findings } from './findings.js'
import type { Versions } from './versions.js'

export function compareModules(
  versions: Versions,
  libraries: { old: Library; new: Library },
  findings: Findings,
): void {
  const { modules } = versions
  const about = (kind: 'package' | 'module', name: string) => (rule: RuleInfo) => ({
    subject: { kind, name },
    cause: `${rule.id} ${name}`,
  })
  const nameOf = (side: 'old' | 'new') =>
    modules[side]?.name ?? libraries[side].manifest.get('automatic-module-name')?.trim()
  const names = { old: nameOf('old'), new: nameOf('new') }
  findings.apply('module-name', names, about('module', names.old ?? names.new ?? ''))
  if (!modules.old && !modules.new) return

  const implied = (module: ModuleInfo | undefined) =>
    module?.requires
      .filter((entry) => entry.transitive && entry.module !== 'java.base')
      .map((entry) => entry.module) ?? []
  const [before, after] = [implied(modules.old), implied(modules.new)]
  for (const name of new Set([...before, ...after])) {
    findings.apply(
      'module-requires',
      { old: before.includes(name), new: after.includes(name) },
      about('module', name),
    )
  }

  const [oldPackages, newPackages] = [publicPackages(versions.old), publicPackages(versions.new)]
  for (const name of [...oldPackages].filter((candidate) => newPackages.has(candidate))) {
    const pair = {
      old: versions.old.reach.isExported(name),
      new: versions.new.reach.isExported(name),
      to: modules.new?.exports.find((entry) => entry.package === name)?.to ?? [],
    }
    findings.apply('module-exports', pair, about('package', name))
  }
}

/** The packages with a public class, exported or not. */
export function publicPackages(api: Api): Set<string> {
  const isPublic = (name: string) => {
    const file = api.hierarchy.find(name)
    return file !== undefined && !file.nesting && api.reach.declaredVisibility(file) > 0
  }
  return new Set(api.classNames.filter(isPublic).map(packageOf))
}

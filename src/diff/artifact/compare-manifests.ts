import { readBundle } from '../../archive/osgi.js'
import type { Library } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import type { Findings } from '../findings.js'
import type { Pair } from '../subjects.js'
import { classNames, type Artifacts } from './artifacts.js'

export function compareManifests({ editions, versions }: Artifacts, findings: Findings): void {
  const libraries = { old: editions.old.library, new: editions.new.library }
  compareMultiRelease(libraries, findings)

  const old = readBundle(libraries.old.manifest)
  const current = old && readBundle(libraries.new.manifest)
  findings.apply('bundle', { old, new: current }, (rule) => ({
    subject: old?.symbolicName === undefined ? undefined : { kind: 'bundle', name: old.symbolicName },
    cause: rule.id,
  }))
  if (!old || !current) return
  for (const name of old.exports) {
    if (current.exports.has(name) || old.discouraged.has(name) || isEmpty(name, libraries.old)) continue
    // Where the package itself is gone, its types are reported.
    const holds = (side: 'old' | 'new') => classNames(versions[side]).some((type) => packageOf(type) === name)
    if (holds('old') && !holds('new')) continue
    findings.apply('bundle-export', { old: true, new: false }, (rule) => ({
      subject: { kind: 'package', name },
      cause: `${rule.id} ${name}`,
    }))
  }
}

/** An export can outlive its package, and nobody imports that. Its contents may also come from outside the JAR's root. */
function isEmpty(packageName: string, { archive, manifest }: Library): boolean {
  const folder = `${packageName.replaceAll('.', '/')}/`
  const hasOtherContents = (manifest.get('bundle-classpath') ?? '.') !== '.' || manifest.has('require-bundle')
  return (
    !hasOtherContents &&
    !archive.names.some((entry) => entry.startsWith(folder) && !entry.includes('/', folder.length))
  )
}

function compareMultiRelease({ old, new: current }: Pair<Library>, findings: Findings): void {
  // Without the flag, a descriptor under META-INF/versions is ignored, and the JAR is an automatic module.
  const ignored = current.classes().find('module-info') ? undefined : current.module?.name
  const isLost = ignored === old.module?.name && ignored !== current.manifest.get('automatic-module-name')
  const lostModule = isLost ? ignored : undefined
  const hadVersionedCode = () =>
    old.archive.names.some((name) => /^META-INF\/versions\/.*(?<!-info)\.class$/.test(name))
  const flags = {
    old: old.javaVersions.length > 0 && (lostModule !== undefined || hadVersionedCode()),
    new: current.manifest.get('multi-release')?.toLowerCase() === 'true',
    lostModule,
  }
  findings.apply('multi-release', flags, (rule) => ({ cause: rule.id }))
}

// What clients receive beside signatures. Dependencies take downloads, so `check/compare` adds them afterwards.
import type { Library } from '../../classfile/model.js'
import type { Findings } from '../findings.js'
import type { Artifacts } from './artifacts.js'
import { compareJava } from './compare-java.js'
import { compareManifests } from './compare-manifests.js'
import { compareKotlinModules, compareServices } from './compare-resources.js'
import { compareSerialForms } from './compare-serial-forms.js'

export function compareArtifacts(artifacts: Artifacts, findings: Findings): void {
  compareJava(artifacts, findings)
  if (artifacts.javaVersion !== undefined) return
  compareSerialForms(artifacts, findings)
  const [old, current] = [artifacts.editions.old.library, artifacts.editions.new.library]
  findings.apply('packaging', { old: old.packaging, new: current.packaging }, (rule) => ({ cause: rule.id }))
  if (isCompilerOutput(current)) return
  compareManifests(artifacts, findings)
  compareServices(artifacts, findings)
  compareKotlinModules(artifacts, findings)
}

/** A build adds the manifest, and Gradle the resources too, only when it packs the folder. */
function isCompilerOutput({ packaging, manifest }: Library): boolean {
  return packaging === 'folder' && manifest.size === 0
}

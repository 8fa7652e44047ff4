// The Java version that the library needs. Class versions settle most cases; code is read only where they do not.
import { sourceName } from '../../api/notation.js'
import { javaVersionOf, typicalJava } from '../../classfile/java-version.js'
import { once } from '../../support/memo.js'
import type { Findings } from '../findings.js'
import { classNames, isKeptType, releasedTypes, type Artifacts, type Recompiled } from './artifacts.js'
import { compareLoading, type LaterLinks } from './compare-loading.js'
import { arrivals, needOf, rankOf } from './java-needs.js'

/** Libraries carry old class files along, and nobody runs one on Java 5 because a tenth of it could. */
const highestFloor = 8

export function compareJava(artifacts: Artifacts, findings: Findings): void {
  const { versions, recompiled, javaVersion = 0 } = artifacts
  if (recompiled.length === 0) return
  const floor = Math.max(javaVersion, Math.min(highestFloor, typicalJava(filesOf(artifacts, 'old'))))
  const keptTypes = once(() => {
    const kept = classNames(versions.new).filter((name) => versions.old.owns(name))
    const api = kept.filter((name) => isKeptType(versions, name))
    // A JAR without API, such as a driver, is used all the same.
    return api.length > 0 ? api : kept
  })
  const typical = (side: 'old' | 'new') => Math.max(floor, typicalJava(filesOf(artifacts, side, keptTypes())))

  const raised = recompiled.filter((pair) => isRaised(pair, floor))
  if (raised.length > 0)
    compareTypes(artifacts, raised, { old: typical('old'), new: typical('new'), floor }, findings)

  const laterLinks = linksToLaterJdk(artifacts, floor)
  const files = filesOf(artifacts, 'new')
  const isUniform =
    new Set(files.map((file) => Math.max(javaVersionOf(file), floor))).size === 1 &&
    !recompiled.some((pair) => pair.new.bytecode?.usesPreview)
  if (laterLinks.size === 0 && isUniform) return
  const lowest = filesOf(artifacts, 'new', keptTypes())
    .map((file) => needOf(file, floor).java)
    .reduce((a, b) => Math.min(a, b), Infinity)
  const laterClasses = files.filter((file) => rankOf(needOf(file, floor)) > lowest)
  if (laterLinks.size === 0 && laterClasses.length === 0) return
  const usual = typical('new')
  const unusual = recompiled
    .filter((pair) => !pair.old || (isRaised(pair, floor) && !isKeptType(versions, pair.new.name)))
    .map((pair) => pair.new)
    .filter((file) => rankOf(needOf(file, floor)) > usual)
  compareLoading(artifacts, { keptTypes: keptTypes(), floor, laterClasses, laterLinks, unusual }, findings)
}

function filesOf({ versions }: Artifacts, side: 'old' | 'new', names = classNames(versions[side])) {
  return names.map((name) => versions[side].hierarchy.find(name)).filter((file) => file !== undefined)
}

function isRaised(pair: Recompiled, floor: number): boolean {
  if (!pair.old) return false
  const [old, current] = [needOf(pair.old, floor), needOf(pair.new, floor)]
  return current.java > old.java || (current.preview && !old.preview)
}

/** One change for the JAR if most of its types are raised, and one for each type that goes further. */
function compareTypes(
  { versions }: Artifacts,
  raised: readonly Recompiled[],
  { floor, ...typical }: { readonly old: number; readonly new: number; readonly floor: number },
  findings: Findings,
): void {
  const whole = { old: { java: typical.old, preview: false }, new: { java: typical.new, preview: false } }
  const [forAll] = findings.apply('java-version', whole, (rule) => ({ cause: rule.id }))
  for (const { old, new: file } of raised) {
    const need = needOf(file, floor)
    if (!old || !isKeptType(versions, file.name) || (forAll && rankOf(need) <= typical.new)) continue
    findings.apply('java-version', { old: needOf(old, floor), new: need }, (rule) => ({
      subject: { kind: 'class', name: sourceName(file.name) },
      through: releasedTypes(versions, [file.name]),
      madeIn: { owner: file },
      cause: `${rule.id} ${file.nesting?.outer ?? file.name}`,
    }))
  }
}

/** Only those that a class did not have in the baseline. Android's API is not a JDK's, so an AAR has none. */
function linksToLaterJdk(artifacts: Artifacts, floor: number): LaterLinks {
  if (artifacts.editions.new.library.packaging === 'aar') return new Map()
  const arrivalOf = arrivals(artifacts, 'new', floor)
  return new Map(
    artifacts.recompiled.flatMap(({ old, new: file }) => {
      const links = file.bytecode?.links(old?.bytecode).filter((link) => arrivalOf(link, file)) ?? []
      return links.length > 0 ? [[file, links] as const] : []
    }),
  )
}

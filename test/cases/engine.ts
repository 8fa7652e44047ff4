import { join } from 'node:path'
import { openClasspath } from '../../src/classfile/classpath.js'
import { openJdks } from '../../src/jdk/jdk.js'
import { openLibrary } from '../../src/classfile/library.js'
import { compareLibraries } from '../../src/diff/compare.js'
import type { Finding } from '../../src/diff/finding.js'
import type { Nature } from '../../src/model/rule.js'
import { packageOf } from './case-file.js'

/** Compares two of the oracle's JARs, named without their extension. */
export function comparisonBetween(
  folder: string,
  old: string,
  current: string,
  options = { exhaustive: false },
) {
  const side = (name: string) => ({
    library: openLibrary(join(folder, `${name}.jar`)),
    dependencies: openClasspath([join(folder, 'dep.jar')]),
  })
  return compareLibraries(side(old), side(current), openJdks(), options)
}

export function findingsBetween(...args: Parameters<typeof comparisonBetween>) {
  return comparisonBetween(...args).findings
}

export function findingsOf(caseName: string, findings: readonly Finding[]) {
  const prefix = `${packageOf(caseName)}.`
  return findings.filter((finding) => (finding.old ?? finding.new)?.type.startsWith(prefix))
}

/** As an `expect` line has it: "major binary source", "minor". */
export function verdictOf(findings: readonly Finding[]) {
  const has = (nature: Nature) => findings.some((finding) => finding.nature === nature)
  const level = has('break') ? 'major' : has('addition') || has('deprecation') ? 'minor' : 'patch'
  const kinds = new Set(findings.flatMap((finding) => finding.impacts.map((impact) => impact.kind)))
  return [level, ...[...kinds].sort()].join(' ')
}

const worstFirst: readonly Nature[] = ['break', 'deprecation', 'addition', 'neutral']

/** As a `changes` line has them. Like a report, it lists each cause once, by its first finding of the worst nature. */
export function changesOf(findings: readonly Finding[]) {
  const ranked = findings.toSorted((a, b) => worstFirst.indexOf(a.nature) - worstFirst.indexOf(b.nature))
  return ranked
    .filter((finding, index) => ranked.findIndex((other) => other.cause === finding.cause) === index)
    .map((finding) => {
      const { type = '', member } = finding.old ?? finding.new ?? {}
      return `${finding.rule} ${type.replace(/.*\./, '')}${member ? `.${member}` : ''}`
    })
    .sort()
}

import { withoutPackage } from '../../classfile/names.js'
import { joined, plainText, say, type Line } from '../content/document.js'
import { entriesOf, isOwn, sectionOf, type Entry } from '../content/entries.js'
import { diffLine, listing } from '../content/listing.js'
import type { Location, Report, Violation } from '../../model/report.js'
import { clip, printable } from '../content/printable.js'
import { acceptanceOf, adviceOn, consequenceOf, doubtAbout, symbolOf, titleOf } from '../content/wording.js'

const annotationLevels = ['failure', 'warning', 'notice'] as const

/** In plain text. Only the message has several lines. */
export interface Annotation {
  readonly level: (typeof annotationLevels)[number]
  readonly title: string
  readonly message: string
  readonly location?: Location
}

/**
 * Annotations for the changes that this run answers for, worst first. Internal API and patches without a caution
 * get none.
 */
export function annotationsOf(report: Report): Annotation[] {
  const violations = report.modules.flatMap((module) => module.violations ?? []).filter(isOwn)
  const all = [
    ...entriesOf(report).flatMap((entry) => changeAnnotation(entry, report) ?? []),
    ...violations.map(violationAnnotation),
  ]
  return annotationLevels.flatMap((level) => all.filter((annotation) => annotation.level === level))
}

function changeAnnotation(entry: Entry, report: Report): Annotation | undefined {
  const { change } = entry
  const section = sectionOf(change)
  const advice = adviceOn(change)
  if (section === 'in-base' || (change.promise === 'internal' && !change.blocking)) return undefined
  if (section === 'patch' && advice.length === 0) return undefined
  const level = section === 'blocking' ? 'failure' : section === 'notable' ? 'warning' : 'notice'
  const name = symbolOf({ ...change, type: change.type && withoutPackage(change.type) })
  const symbol = symbolOf(change) || entry.module.name
  const facts = joined([consequenceOf(change), change.reason, acceptanceOf(change)], '; ')
  const diff = listing([entry], { nameModules: false, fullNames: false }).filter(
    ({ role }) => role !== 'context',
  )
  return annotation(
    level,
    joined([say`${titleOf(change.rule)} (${change.level})`, name], ': '),
    change.location,
    [
      joined([symbol, facts], ': '),
      ...diff.map((line) => [diffLine(line)]),
      advice,
      doubtAbout([change], report.scope),
    ],
  )
}

function violationAnnotation(violation: Violation): Annotation {
  const { blocking, convention, location, message } = violation
  const text = joined([symbolOf(violation), message], ': ')
  return annotation(blocking ? 'failure' : 'warning', say`API convention: ${convention}`, location, [text])
}

function annotation(
  level: Annotation['level'],
  title: Line,
  location: Location | undefined,
  message: readonly Line[],
): Annotation {
  const lines = message.map((line) => printable(plainText(line))).filter(Boolean)
  // GitHub refuses a longer title, and a runner cuts a longer message.
  return {
    level,
    title: clip(printable(plainText(title)), 255),
    message: clip(lines.join('\n'), 4096),
    location,
  }
}

// Packages that look internal, and that the library treats so.
import { packageOf } from '../../classfile/names.js'
import { unannouncedBreaks, type Release } from '../../model/history.js'
import { groupBy } from '../../support/group-by.js'
import { plural } from '../../support/text.js'
import { parseVersion } from '../../version/parse.js'
import type { Candidate } from './candidate.js'

const internalSegment =
  /^(?:impl|implementation|_*internals?_*|private_?|_private|details?|shaded?|shadow|repackaged|relocated|thirdparty|vendor(?:ed)?|generated|experimental|incubat(?:or|ing)|unstable)$/

/** Those that broke in most minor releases. A patch counts with its minor release, 1.4.2 with 1.4.0. */
export function unstablePackages(releases: readonly Release[]): Candidate[] {
  const promising = releases.filter(({ error, allowedLevel }) => !error && allowedLevel !== 'major')
  const breaks = promising.flatMap((release) =>
    unannouncedBreaks(release).flatMap(({ type }) => {
      const segments = packageOf(type ?? '').split('.')
      const end = segments.findIndex((segment) => internalSegment.test(segment))
      return end < 0
        ? []
        : { minor: minorOf(release), segment: segments[end], root: segments.slice(0, end + 1).join('.') }
    }),
  )
  const minors = new Set(promising.map(minorOf)).size
  return [...groupBy(breaks, ({ segment }) => segment)].flatMap(([segment, group]) => {
    const broken = new Set(group.map(({ minor }) => minor)).size
    if (broken * 2 <= minors) return []
    const isOnePackage = group.every(({ root }) => root === group[0].root)
    return {
      entry: { ...(isOnePackage ? { package: `${group[0].root}.**` } : { segment }), promise: 'internal' },
      reason: `It looks internal, and broke in ${broken} of ${plural(minors, 'minor release')}`,
    }
  })
}

function minorOf({ version }: Release): string {
  return parseVersion(version).numbers.slice(0, 2).join('.') || version
}

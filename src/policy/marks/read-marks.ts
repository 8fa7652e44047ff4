import type { Comparison } from '../../diff/finding.js'
import type { LoadSources } from '../../source/index.js'
import type { Sources } from '../../source/sources.js'
import { plural } from '../../support/text.js'
import type { Grading } from '../grade.js'
import type { EditionView } from './place.js'
import type { Policy } from '../config/policy.js'
import type { Mark } from './selector.js'
import { marksOnlyInSource } from './source-needs.js'
import { readStandings } from './standing.js'

interface Marks {
  readonly grading: Grading
  /** The marks that could be looked for. Without sources, Javadoc tags and annotations may have been missed. */
  readonly readable: readonly Mark[]
  readonly warnings: readonly string[]
}

export function gradingOf(policy: Policy, old: EditionView, current: EditionView): Grading {
  return { policy, old: readStandings(policy, old), current: readStandings(policy, current) }
}

/** Opens the marks of both versions, with sources only if some mark leaves nothing in a class file. */
export async function readMarks(
  policy: Policy,
  comparison: Comparison,
  oldSources: LoadSources,
  newSources: LoadSources,
): Promise<Marks> {
  const inSource = marksOnlyInSource(policy, comparison).join(', ')
  const after = inSource ? await newSources() : undefined
  // The baseline's sources are needed only to grade a finding, or to compare their marks with those of the new
  // sources.
  const needsOld = inSource !== '' && (after !== undefined || comparison.findings.length > 0)
  const before = needsOld ? await oldSources() : undefined
  const warnings = before ? lackingFiles(comparison, before, inSource) : []
  if (needsOld && !before) {
    warnings.push(
      `The baseline's sources are missing, so these could not be applied: ${inSource}. Publish a -sources.jar, or give --old-sources.`,
    )
  } else if (inSource && !after) {
    warnings.push(
      `The new sources are missing, so adding or removing these goes unnoticed: ${inSource}. Give --new-sources.`,
    )
  }
  const isBlind = inSource !== '' && !before
  return {
    grading: gradingOf(
      policy,
      { view: comparison.old, sources: before },
      { view: comparison.new, sources: after },
    ),
    readable: policy.marks.filter(
      ({ kind }) => !isBlind || (kind !== 'javadoc-tag' && kind !== 'annotation'),
    ),
    warnings,
  }
}

function lackingFiles({ findings, old }: Comparison, sources: Sources, marks: string): string[] {
  const concerned = new Set(findings.flatMap((finding) => (finding.old ?? finding.new)?.type ?? []))
  const [first, ...others] = [...concerned].filter((name) => {
    const type = old.type(name)
    return type && !sources.fileOf(type.owner)
  })
  if (first === undefined) return []
  const rest = others.length > 0 ? ` and ${plural(others.length, 'other type')}` : ''
  return [`The baseline's sources lack ${first}${rest}, so these could not be applied there: ${marks}.`]
}

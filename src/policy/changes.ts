import { replacedByNamesakes } from '../api/namesakes.js'
import { kindOf } from '../api/notation.js'
import type { Comparison, Finding } from '../diff/finding.js'
import type { Impact } from '../model/rule.js'
import { groupBy } from '../support/group-by.js'
import type { Change } from '../model/report.js'
import { worst, type Grade } from './grade.js'
import { dotted } from './config/pattern.js'

export interface Graded extends Grade {
  readonly finding: Finding
}

/** A change, with what `markInBase` needs to find it in the base branch. `reported` takes that off again. */
export interface JudgedChange extends Change {
  /** No client can use the type or member any more, because it is gone or hidden. */
  readonly leavesApi?: boolean
  /** Like `after`, without the names of Java parameters, which no client depends on: `public void dim(int)`. */
  readonly signatureAfter?: string
  /** See `Finding.parts`. */
  readonly parts?: readonly string[]
}

export function reported(judged: JudgedChange): Change {
  const { leavesApi: _leavesApi, signatureAfter: _signatureAfter, parts: _parts, ...change } = judged
  return change
}

/** A change, and the one of its findings that the report shows. */
export interface Judged {
  readonly change: JudgedChange
  readonly finding: Finding
}

/** One change for each cause, shown on the type where it weighs most. */
export function collapse(graded: readonly Graded[], comparison: Comparison): Judged[] {
  return [...groupBy(graded, ({ finding }) => finding.cause).values()]
    .flatMap(splitIfExempt)
    .map((group) => toChange(group, comparison))
}

/**
 * Splits a cause whose first finding is less severe than the others. Dropping an internal supertype is exempt, so
 * it must not hide that the stable methods inherited from it are gone.
 */
function splitIfExempt(group: Graded[]): Graded[][] {
  if (group.length === 1) return [group]
  const kinds = [
    ...groupBy(group, ({ finding }) => `${finding.rule} ${(finding.old ?? finding.new)?.member}`).values(),
  ]
  const [leading = group] = kinds
  return worst(leading).level === worst(group).level ? [[...leading, ...kinds.slice(1).flat()]] : kinds
}

function toChange(group: readonly Graded[], views: Comparison): Judged {
  const { finding, level, standing, reason } = worst(group)
  const findings = group.map((each) => each.finding)
  const declaration = finding.old ?? finding.new
  const impacts = distinctImpacts(findings)
  const alsoIn = new Set(findings.flatMap((each) => (each.old ?? each.new)?.type ?? []))
  if (declaration) alsoIn.delete(declaration.type)
  const change: JudgedChange = {
    rule: finding.rule,
    type: declaration?.type,
    member: declaration?.member,
    subject: finding.subject?.name,
    breaks: (['binary', 'source'] as const).filter((kind) => impacts.some((impact) => impact.kind === kind)),
    level,
    nature: finding.nature,
    impacts: impacts.length > 0 ? impacts : undefined,
    within: declaration?.member === undefined ? undefined : typeAround(declaration.type, views),
    before: finding.old && views.old.describe(finding.old),
    after: finding.new && views.new.describe(finding.new),
    detail: detailOf(finding),
    caution: finding.caution,
    alsoIn: alsoIn.size > 0 ? [...alsoIn] : undefined,
    uncertain: finding.uncertain,
    release: finding.javaVersion,
    promise: standing.promise,
    experimental: standing.means === 'experimental' || undefined,
    reason,
    leavesApi: finding.leavesApi,
    parts: finding.parts && findings.flatMap(({ parts }) => parts ?? []),
    signatureAfter: finding.new && views.new.describe(finding.new, { parameterNames: false }),
  }
  return { change, finding }
}

function detailOf({ detail, old, new: current }: Finding): string | undefined {
  const replaced = old && current ? replacedByNamesakes(old, current) : []
  return [detail ?? [], replaced].flat().join('; ') || undefined
}

function distinctImpacts(findings: readonly Finding[]): Impact[] {
  const impacts = findings.flatMap((finding) => finding.impacts)
  return [
    ...new Map(
      impacts.map((each) => [`${each.kind} ${each.who} ${each.error} ${each.language}`, each]),
    ).values(),
  ]
}

function typeAround(name: string, views: Comparison): string {
  const type = views.new.findClass(name) ?? views.old.findClass(name)
  return `${type ? kindOf(type) : 'class'} ${dotted(name)}`
}

import type { Finding, Impact } from './finding.js'
import type { Rule } from './rule.js'

/** Where a rule is applied. It is asked for only on a hit, since most applications are misses. */
export type Site = Pick<Finding, 'old' | 'new' | 'subject' | 'supertype' | 'cause'> & {
  /** No source names the subject, so only linking can break. */
  readonly linkOnly?: boolean
}

/** Applies rules, and notes with each finding the missing types that its test ran into. */
export class Findings {
  readonly all: Finding[] = []
  private doubts = new Set<string>()

  readonly doubt = (missing: readonly string[]): void => {
    for (const name of missing) this.doubts.add(name)
  }

  /** Returns what it found. */
  apply<Subject>(
    rules: readonly Rule<Subject>[],
    subject: Subject,
    siteOf: (rule: Rule<Subject>) => Site,
  ): Finding[] {
    const start = this.all.length
    for (const rule of rules) {
      if (this.doubts.size > 0) this.doubts = new Set()
      const verdict = rule.test(subject)
      if (!verdict) continue
      const uncertain = [...this.doubts].sort()
      const { linkOnly, cause, ...site } = siteOf(rule)
      const impacts = distinct(verdict.impacts ?? []).filter(({ kind }) => !linkOnly || kind === 'binary')
      const nature = impacts.length > 0 ? 'break' : verdict.otherwise
      if (!nature || (linkOnly && nature !== 'break')) continue
      this.all.push({
        rule: rule.id,
        nature,
        impacts,
        ...site,
        cause: verdict.cause ?? cause,
        detail: verdict.detail,
        caution: verdict.caution,
        uncertain: uncertain.length > 0 ? uncertain : undefined,
      })
    }
    return this.all.slice(start)
  }
}

function distinct(candidates: readonly (Impact | false | undefined)[]): Impact[] {
  const impacts = candidates.filter((impact) => impact !== false && impact !== undefined)
  return impacts.filter(
    (impact, index) =>
      index === impacts.findIndex(({ kind, who }) => kind === impact.kind && who === impact.who),
  )
}

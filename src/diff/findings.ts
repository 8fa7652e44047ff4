import type { Impact, RuleInfo } from '../model/rule.js'
import { rulesOn } from './catalogue.js'
import type { Finding, Site } from './finding.js'
import type { Subjects } from './subjects.js'

/** Applies rules, and notes with each finding the missing types that its test ran into. */
export class Findings {
  readonly all: Finding[] = []
  private doubts = new Set<string>()

  readonly doubt = (missing: readonly string[]): void => {
    for (const name of missing) this.doubts.add(name)
  }

  /** Asks every rule on that kind of subject, and returns what they found. `siteOf` is called only for a hit. */
  apply<On extends keyof Subjects>(
    on: On,
    subject: Subjects[On],
    siteOf: (rule: RuleInfo) => Site,
  ): Finding[] {
    const start = this.all.length
    for (const rule of rulesOn(on)) {
      if (this.doubts.size > 0) this.doubts = new Set()
      const hit = rule.test(subject)
      if (!hit || !(hit.otherwise ?? hit.impacts?.some(Boolean))) continue
      const uncertain = [...this.doubts].sort()
      const { linkOnly, cause, ...site } = siteOf(rule)
      const impacts = distinct(hit.impacts ?? []).filter(({ kind }) => !linkOnly || kind === 'binary')
      const nature = impacts.length > 0 ? 'break' : hit.otherwise
      if (!nature || (linkOnly && nature !== 'break')) continue
      this.all.push({
        rule: rule.id,
        nature,
        impacts,
        ...site,
        cause: hit.cause ?? cause,
        detail: hit.detail,
        call: hit.call,
        caution: hit.caution,
        leavesApi: rule.traits?.removal ?? hit.leavesApi,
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

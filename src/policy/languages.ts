// Whose source must keep compiling. A break of source in any other language is only a caution.
import type { ApiView } from '../api/view.js'
import type { Finding } from '../diff/finding.js'
import { languageNames, type Impact, type Language } from '../model/rule.js'
import { ruleInfo } from '../diff/catalogue.js'
import type { Policy } from './config/policy.js'

/** By the language of a class, where the policy lists none. A Scala class is judged by linking alone. */
const protectedByDefault: Readonly<Record<Language, readonly Language[]>> = {
  java: ['java'],
  kotlin: ['java', 'kotlin'],
  scala: [],
}

/** The finding without its breaks of source that the policy does not protect. */
export function forProtectedLanguages(
  finding: Finding,
  policy: Policy,
  views: { readonly old: ApiView; readonly new: ApiView },
): Finding {
  if (finding.nature !== 'break') return finding
  const [view, declaration] = finding.old ? [views.old, finding.old] : [views.new, finding.new]
  const written = declaration && view.languageOf(declaration)
  /** Undefined where source in every language breaks. */
  const languageOf = (impact: Impact) => {
    if (impact.language || written !== 'scala') return impact.language
    return finding.leavesApi ? 'scala' : 'java'
  }
  const isProtected = (impact: Impact) => {
    const language = languageOf(impact)
    if (impact.kind === 'binary' || language === undefined) return true
    return (policy.languages ?? protectedByDefault[written ?? language]).includes(language)
  }
  const [first] = finding.impacts
  const language = first && !finding.impacts.some(isProtected) && languageOf(first)
  if (!language) return finding
  const who = [...new Set(finding.impacts.map((impact) => impact.who))].join(' and ')
  const adds = ruleInfo(finding.rule)?.event === 'added'
  return {
    ...finding,
    nature: adds ? 'addition' : 'neutral',
    impacts: [],
    caution: `${languageNames[language]} ${who} may no longer compile. To make that a break, list ${language} under "languages" in the policy.`,
  }
}

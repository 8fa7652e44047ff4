import { CheckError } from '../support/errors.js'
import { allRules, ruleInfo } from '../diff/catalogue.js'
import { didYouMean } from '../policy/config/suggestion.js'
import { renderRule, renderRuleList } from '../report/render/explain.js'
import type { explainFormats } from './commands.js'

export function explain(
  id: string | undefined,
  style: { readonly format: (typeof explainFormats)[number]; readonly colour: boolean },
): string {
  if (id === undefined) return renderRuleList(allRules, style)
  // "Method removed", as a report titles it, and METHOD_REMOVED, as other tools do.
  const name = id
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-')
  const rule = ruleInfo(name)
  if (rule) return renderRule(rule, style)
  const hint = didYouMean(
    name,
    allRules.map((each) => each.id),
  )
  throw new CheckError(`There is no rule "${id}". ${hint} "jargate explain" lists them all.`)
}

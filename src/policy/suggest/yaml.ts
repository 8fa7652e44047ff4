import type { PolicySuggestion, Suggested, SuggestedPromise } from '../../model/history.js'
import { plural } from '../../support/text.js'
import { scalar } from '../accept-entry.js'

/** A policy file with each entry's effect in a comment. Undefined if there is nothing to suggest. */
export function suggestionYaml({
  preset,
  entries,
}: Pick<PolicySuggestion, 'preset' | 'entries'>): string | undefined {
  const lines = [
    ...(preset ? [...comment(preset), `extends: ${preset.name}`] : []),
    ...(entries.length > 0 ? ['promises:'] : []),
    ...entries.flatMap((each) => [...comment(each).map((line) => `  ${line}`), ...entryLines(each.entry)]),
  ]
  return lines.length > 0 ? `${lines.join('\n')}\n` : undefined
}

/** A reason may hold a name from the JAR, and a line break in it would end the comment. */
function comment({ reason, exempts }: Suggested): string[] {
  const effect =
    exempts < 0 ? `Reveals ${plural(-exempts, 'more break')}` : `Exempts ${plural(exempts, 'break')}`
  const [first, ...rest] = reason.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?').split('. ')
  return [`${effect}. ${first}`, ...rest].map((line) => `# ${line}.`)
}

function entryLines({ with: values = {}, ...entry }: SuggestedPromise): string[] {
  const [selector, ...rest] = Object.entries(entry).map(([key, value]) => `${key}: ${scalar(value)}`)
  const args = Object.entries(values).map(([name, value]) => `with: { ${scalar(name)}: ${scalar(value)} }`)
  return [`  - ${selector}`, ...[...args, ...rest].map((line) => `    ${line}`)]
}

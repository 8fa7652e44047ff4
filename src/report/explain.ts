import type { RuleInfo } from '../diff/finding.js'
import { code, paragraph, ruleText, say, strong, type Block } from './document.js'
import { layOutMarkdown } from './markdown-layout.js'
import { layOutText } from './text-layout.js'
import { adviceOn, cautionOn } from './wording.js'

interface ExplainOptions {
  readonly format?: 'text' | 'markdown' | 'json'
  readonly colour?: boolean
}

export function renderRule(rule: RuleInfo, options: ExplainOptions = {}): string {
  return layOut(ruleBlocks(rule), rule, options)
}

export function renderRuleList(rules: readonly RuleInfo[], options: ExplainOptions = {}): string {
  const rows = rules.map(({ id, title }) => [code(id), ruleText(title)])
  return layOut([{ kind: 'table', head: ['Rule', 'Meaning'], rows }], rules, options)
}

function ruleBlocks({ id, title, explanation, reference }: RuleInfo): Block[] {
  const lines = [
    say`${strong(say`${ruleText(title)}.`)} ${ruleText(explanation)}`,
    adviceOn(id),
    cautionOn(id),
    reference ? say`See ${reference}.` : [],
  ]
  return [
    { kind: 'heading', depth: 3, line: code(id) },
    ...lines.filter(({ length }) => length).map(paragraph),
  ]
}

function layOut(
  blocks: readonly Block[],
  data: unknown,
  { format = 'text', colour = false }: ExplainOptions,
) {
  switch (format) {
    case 'text':
      return layOutText(blocks, colour)
    case 'markdown':
      return layOutMarkdown(blocks)
    case 'json':
      return `${JSON.stringify(data, undefined, 2)}\n`
  }
}

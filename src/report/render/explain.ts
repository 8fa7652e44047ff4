import type { RuleText } from '../../model/rule.js'
import { code, paragraph, ruleText, say, strong, type Block } from '../content/document.js'
import { layOutMarkdown } from './markdown-layout.js'
import { layOutText } from './text-layout.js'
import { howToAvoid, warningOf } from '../content/wording.js'

interface ExplainOptions {
  readonly format?: 'text' | 'markdown' | 'json'
  readonly colour?: boolean
}

export function renderRule(rule: RuleText, options: ExplainOptions = {}): string {
  return layOut(ruleBlocks(rule), textOf(rule), options)
}

export function renderRuleList(rules: readonly RuleText[], options: ExplainOptions = {}): string {
  const rows = rules.map(({ id, title }) => [code(id), ruleText(title)])
  return layOut([{ kind: 'table', head: ['Rule', 'Meaning'], rows }], rules.map(textOf), options)
}

/** The page docs/rules.md. */
export function renderCatalogue(rules: readonly RuleText[]): string {
  const events = ['removed', 'changed', 'deprecated', 'added'] as const
  const ordered = events.flatMap((event) => rules.filter((rule) => rule.event === event))
  const index = ordered.map(({ id, title, avoid, caution }) => {
    const effect = avoid ? 'can break' : caution ? 'compatible, with a caution' : 'compatible'
    return `| [\`${id}\`](#${id}) | ${title} | ${effect} |`
  })
  return [
    '<!-- Generated from the rules. To update it: npm run rules -->',
    '# Rules',
    'Every change in a report names one of these rules. The ids are stable, and `jargate explain RULE` prints an entry.\n' +
      'A rule states a fact. The [policy](policies.md) decides which release that fact needs.',
    ['| Rule | Meaning | Effect on clients |', '| --- | --- | --- |', ...index].join('\n'),
    '## The rules in full',
    layOutMarkdown(ordered.flatMap(ruleBlocks)),
  ].join('\n\n')
}

/** A record also holds what only the engine needs, which is no part of the JSON. */
function textOf({ id, title, event, explanation, avoid, caution, reference }: RuleText): RuleText {
  return { id, title, event, explanation, avoid, caution, reference }
}

function ruleBlocks({ id, title, explanation, avoid, caution, reference }: RuleText): Block[] {
  const lines = [
    say`${strong(say`${ruleText(title)}.`)} ${ruleText(explanation)}`,
    howToAvoid(avoid),
    warningOf(ruleText(caution ?? '')),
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

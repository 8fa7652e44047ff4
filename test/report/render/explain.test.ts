import { expect, test } from '@jest/globals'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { allRules } from '../../../src/diff/catalogue.js'
import { renderCatalogue, renderRule, renderRuleList } from '../../../src/report/render/explain.js'
import { projectRoot } from '../../support/product.js'
import { textOf, toHtml } from '../samples.js'

test('docs/rules.md is current (to update it: npm run rules)', () => {
  expect(readFileSync(join(projectRoot, 'docs/rules.md'), 'utf8')).toBe(renderCatalogue(allRules))
})

test('every rule is explained with all that its record holds, in text and in Markdown', () => {
  for (const rule of allRules) {
    const texts = [renderRule(rule), textOf(toHtml(renderRule(rule, { format: 'markdown' })))]
    for (const part of [rule.id, rule.title, rule.explanation, rule.avoid, rule.caution, rule.reference])
      for (const text of texts) expect(text).toContain(part?.replaceAll('`', '') ?? rule.id)
  }
})

test('JSON gives the records themselves', () => {
  const [{ id, title, explanation }] = allRules
  expect(JSON.parse(renderRule(allRules[0], { format: 'json' }))).toMatchObject({ id, title, explanation })
  expect(JSON.parse(renderRuleList(allRules, { format: 'json' }))).toHaveLength(allRules.length)
})

test('the list has a line for each rule', () => {
  const [, ...lines] = renderRuleList(allRules).trimEnd().split('\n')
  expect(lines.map((line) => line.trim().split(' ')[0])).toEqual(allRules.map(({ id }) => id))
})

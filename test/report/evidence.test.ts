import { expect, test } from '@jest/globals'
import type { ModuleReport, Report } from '../../src/model/report.js'
import { renderMarkdown } from '../../src/report/render/markdown.js'
import { lamp, pullRequest, removal, textOf, toHtml, unfolded } from './samples.js'

const evidence = { repositories: ['https://repo.example/maven/'], reason: 'the newest release' }
const baseCommit = '1c9e4ab0123456789'
const render = (report: Report) => renderMarkdown(report, { acceptLabel: 'breaking-change' })
const linesOf = (text: string) => text.split('\n').filter((line) => line.trim())

test.each([1, 3])(
  'a clean pull request with %i modules names its evidence, and still has two lines',
  (count) => {
    const modules = Array.from({ length: count }, (_, index) => lamp([], { name: `a:m${index}`, evidence }))
    const lines = linesOf(unfolded(render(pullRequest(modules, { baseCommit }))))
    expect(lines).toHaveLength(2)
    expect(lines[1]).toContain(
      '1.4.2 is the newest release (from repo.example/maven), and 1.5.0-SNAPSHOT allows no break · base main at 1c9e4ab',
    )
  },
)

test('where modules differ, each has its line in the fold', () => {
  const plug = lamp([], { name: 'a:plug', version: 'HEAD', evidence: { ...evidence, placeholder: true } })
  const markdown = render(pullRequest([lamp([], { evidence }), plug]))
  expect(unfolded(markdown)).toContain('baselines from repo.example/maven')
  expect(textOf(toHtml(markdown))).toMatch(/a:plug: 1\.4\.2 is .* the placeholder HEAD allows no break/)
})

test.each<[string, Partial<ModuleReport>[], RegExp, boolean]>([
  ['a version', [{}], /Set the version to 2\.0\.0/, true],
  [
    'a version, if one module has none to go to',
    [{}, { nextVersion: undefined }],
    /the version|module's version/,
    false,
  ],
  [
    'a version that acceptance needs',
    [{ acceptsBreaksFrom: '1.5.0' }],
    /label.*also set the version to 1\.5\.0/,
    true,
  ],
  [
    'conventions that block too',
    [{ violations: [{ convention: 'since-tag', severity: 'error', message: 'Add it.', blocking: true }] }],
    /once the conventions below are met/,
    true,
  ],
])('the way out and %s', (_, modules, pattern, isSaid) => {
  const report = pullRequest(
    modules.map((fields, index) => lamp([removal()], { name: `a:m${index}`, ...fields })),
  )
  expect(pattern.test(unfolded(render(report)))).toBe(isSaid)
})

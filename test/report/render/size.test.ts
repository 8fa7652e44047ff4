import { describe, expect, test } from '@jest/globals'
import { renderMarkdown } from '../../../src/report/render/markdown.js'
import { addition, lamp, pullRequest, removal, textOf, times, toHtml } from '../samples.js'

const huge = pullRequest([
  lamp([
    ...times(7000, (index) => addition({ type: `com.acme.灯${index % 300}`, member: `点ける${index}()` })),
    ...times(2999, (index) => removal({ type: `com.acme.灯${index % 300}`, member: `消す${index}()` })),
    removal({ rule: 'field-removed', member: 'watts', before: 'public int watts' }),
  ]),
])

function expectClosed(markdown: string) {
  expect((markdown.match(/^```/gm) ?? []).length % 2).toBe(0)
  expect(markdown.split('<details>').length).toBe(markdown.split('</details>').length)
}

describe('10,000 changes', () => {
  test.each([0, 30, 100, 400, 1000, 3000, 65_000, 200_000])(
    'fit %d bytes, with nothing left open',
    (maxBytes) => {
      const markdown = renderMarkdown(huge, { maxBytes })
      expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(maxBytes)
      expectClosed(markdown)
      expect(markdown.includes('needs a **major** release')).toBe(maxBytes >= 100)
    },
  )

  test('use the room, for the worst, with true counts and where the rest is', () => {
    const run = 'https://git.test/acme/lamp/actions/runs/7'
    const markdown = renderMarkdown(huge, { maxBytes: 65_000, links: { run } })
    expect(Buffer.byteLength(markdown)).toBeGreaterThan(58_000)
    const listed = markdown.match(/^- public/gm)?.length ?? 0
    const text = textOf(toHtml(markdown))
    expect(text).toContain('3,000 major, 7,000 minor')
    expect(text).toContain('Method removed (2,999)')
    expect(text).toContain(`${listed.toLocaleString('en-US')} of 10,000 changes`)
    expect(text).toContain(`${(3000 - listed).toLocaleString('en-US')} more changes`)
    expect(text).toContain('7,000 minor changes')
    expect(markdown).not.toContain('点ける')
    expect(markdown).toMatch(
      /JSON report of \[this run\]\(https:\/\/git\.test\/acme\/lamp\/actions\/runs\/7\)/,
    )
  })

  test('of one rule do not hide the single change of another', () => {
    expect(renderMarkdown(huge, { maxBytes: 3000 })).toContain('- public int watts')
  })

  test('are all there without a limit', () => {
    const markdown = renderMarkdown(huge)
    expect(markdown.match(/^[-+] public/gm)).toHaveLength(10_000)
    expect(markdown).not.toContain('not shown')
  })
})

describe('the changes that block keep their room beside', () => {
  const long = 'x'.repeat(70_000)
  const many = (noun: string) => times(5000, (index) => `${noun} ${index} of many`)
  const violations = many('Violation').map((message) => ({
    convention: 'since',
    severity: 'warn' as const,
    message,
  }))
  const blocked = lamp([removal()])

  test.each([
    [
      'thousands of modules',
      pullRequest([...many('m').map((name) => lamp([addition()], { name })), blocked]),
    ],
    [
      'thousands of remarks',
      pullRequest([{ ...blocked, warnings: many('W'), notes: many('N'), violations }]),
    ],
    [
      'thousands of skipped modules',
      pullRequest([blocked], { skipped: many('m').map((name) => ({ name, reason: long })) }),
    ],
    [
      'the longest names',
      pullRequest([lamp([removal({ type: long, member: long }), removal()], { name: long })]),
    ],
    [
      'an endless build log',
      pullRequest([blocked], { error: { message: long, details: many('Line').join('\n') } }),
    ],
  ])('%s', (_, report) => {
    const markdown = renderMarkdown(report, { maxBytes: 65_000 })
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(65_000)
    expectClosed(markdown)
    expect(markdown).toContain('- public void dim(int)')
  })
})

test('a long build log keeps its start and its end', () => {
  const details = times(9000, (index) => `line ${index + 1}`).join('\n')
  const markdown = renderMarkdown(pullRequest([], { error: { message: 'The build failed.', details } }), {
    maxBytes: 2000,
  })
  expect(markdown).toMatch(/\nline 1\n[^]*lines left out[^]*\nline 9000\n/)
})

import { describe, expect, test } from '@jest/globals'
import fc from 'fast-check'
import { annotationsOf } from '../../../src/report/render/annotations.js'
import { code as codeLine, paragraph } from '../../../src/report/content/document.js'
import { headline } from '../../../src/report/content/headline.js'
import { layOutMarkdown } from '../../../src/report/render/markdown-layout.js'
import { renderMarkdown } from '../../../src/report/render/markdown.js'
import type { Report } from '../../../src/model/report.js'
import { printable } from '../../../src/report/content/printable.js'
import { renderReleaseNotes } from '../../../src/report/render/release-notes.js'
import { renderText } from '../../../src/report/render/text.js'
import { addition, lamp, pullRequest, removal, textOf, toHtml } from '../samples.js'

const fragments = [
  '`*_~[]()<>&|$@#\\!-+=:."\' \t\n\r\0\u001b\u009b\u202e\u2028\u00a0a1é'.split(''),
  ['```', '~~~', '\n\n', '    ', '1. ', '- [ ] ', '---', '\\|', '\ud83d', '😀', '&lt;', '[^1]', ':+1:'],
  ['<img src=x>', '</details>', '</summary>', '</code>', '<!--', '-->', 'List<String>', '<init>', '__init__'],
  ['[a](b)', '![a](b)', 'http://a.test', 'www.', 'a.test', 'a@b.test', '@octocat', '#12', 'GH-12', '$a$'],
  ['::error::', '##[error]'],
].flat()
const hostile = fc.string({ unit: fc.constantFrom(...fragments), maxLength: 8 })
const seed = 20_261

const code = (name: string) => layOutMarkdown([paragraph(codeLine(name))]).slice(0, -1)
const prose = (sentence: string) => layOutMarkdown([paragraph([sentence])]).slice(0, -1)

/** Every string of the report is one of `texts`. */
function reportOf(texts: string[], outcome: Report['outcome'], several: boolean): Report {
  let index = 0
  const text = () => texts[index++ % texts.length]
  const names = () => ({ type: text(), member: text(), within: text(), location: { path: text(), line: 1 } })
  const versions = () => ({ name: text(), baselineVersion: text(), version: text(), nextVersion: text() })
  const failure = () => (outcome === 'error' ? { message: text(), details: text() } : undefined)
  const changes = [
    removal({
      ...names(),
      before: text(),
      after: text(),
      detail: text(),
      alsoIn: [text()],
      uncertain: [text()],
    }),
    removal({ ...names(), rule: text(), impacts: [{ kind: 'binary', who: 'callers', error: text() }] }),
    removal({ blocking: false, accepted: { reason: text(), by: text() }, reason: text() }),
    removal({ blocking: false, type: undefined, member: undefined, before: undefined, subject: text() }),
    addition({ ...names(), inBase: true }),
  ]
  const violations = [{ ...names(), convention: text(), severity: 'warn' as const, message: text() }]
  const remarks = { warnings: [text(), text(), text(), text()], notes: [text()] }
  const clean = outcome === 'pass'
  const first = lamp(clean ? [] : changes, { ...versions(), ...remarks, violations })
  return pullRequest(several ? [first, lamp([], { ...versions(), error: failure() })] : [first], {
    baseBranch: text(),
    policyFile: text(),
    policyFileEdited: true,
    skipped: [{ name: text(), reason: text() }],
    error: failure(),
  })
}

const reports = fc
  .tuple(
    fc.array(hostile, { minLength: 1, maxLength: 7 }),
    fc.constantFrom('pass', 'fail', 'error'),
    fc.boolean(),
  )
  .map(([texts, outcome, several]) => reportOf(texts, outcome, several))

const ours = /^(h[234]|p|strong|code|pre|ul|li|blockquote|details|summary|table|thead|tbody|tr|th|td)$/

/** Tags that are not ours or not closed, and what GitHub would act on in the text outside code. */
function activeParts(markdown: string) {
  const html = toHtml(markdown)
  const open: string[] = []
  const foreign: string[] = []
  for (const [tag, closing, name] of html.matchAll(/<(\/?)([^\s>]*)[^>]*>/g)) {
    if (!ours.test(name) || (closing && open.pop() !== name)) foreign.push(tag)
    else if (!closing) open.push(name)
  }
  const outsideCode = textOf(html.replace(/<code[^>]*>[^<]*<\/code>/g, ' '))
  return [...foreign, ...open, ...(outsideCode.match(/[@$#`<>]|GH-\d|:\/\/|www\.|:\+1:/g) ?? [])]
}

describe('in Markdown', () => {
  test.each(['List<String>', '[a](b)', '@octocat', '$a$', '<details>', '<!-- a -->'])(
    '%s would be active if it were not escaped',
    (text) => {
      expect(activeParts(text)).not.toEqual([])
      expect(activeParts(prose(text))).toEqual([])
    },
  )

  test('a name is one code span that shows all of it', () => {
    const property = fc.property(hostile.filter(Boolean), (name) => {
      const html = toHtml(code(name))
      expect(html).toMatch(/^<p><code>[^<]*<\/code><\/p>$/)
      expect(textOf(html)).toBe(printable(name))
    })
    fc.assert(property, { seed, numRuns: 400 })
  })

  test('a sentence is one paragraph that shows all of it', () => {
    const visible = (text: string) => text.replace(/\s/g, '')
    const property = fc.property(hostile, (sentence) => {
      const html = toHtml(prose(sentence))
      expect(html).toMatch(/^(<p>([^<]|<\/?code>)*<\/p>)?$/)
      expect(visible(textOf(html))).toBe(visible(printable(sentence.replace(/[\t\r\n]/g, ''))))
      expect(activeParts(prose(sentence))).toEqual([])
    })
    fc.assert(property, { seed, numRuns: 700 })
  })

  test("no fence is longer than GitHub's parser can count", () => {
    const run = '`'.repeat(300)
    const markdown = renderMarkdown(
      pullRequest([], { error: { message: run, details: `${run}\n<img src=x>` } }),
    )
    expect(markdown).not.toMatch(/`{80}/)
    expect(activeParts(markdown)).toEqual([])
  })

  test('only the words that need it become code', () => {
    expect(prose('Lamp (marked @Beta) takes List<String>, see 1.4.2.')).toBe(
      'Lamp (marked `@Beta`) takes `List<String>`, see 1.4.2.',
    )
  })

  test('no string of a report makes HTML, a link, a mention or math, or ends a comment', () => {
    const property = fc.property(reports, hostile, (report, acceptLabel) => {
      expect(activeParts(renderMarkdown(report, { acceptLabel }))).toEqual([])
      expect(activeParts(renderReleaseNotes(report))).toEqual([])
    })
    fc.assert(property, { seed, numRuns: 60 })
  })

  test("a bar in a module's name stays in its cell", () => {
    const modules = ['a|b', 'a\\|b'].map((name) => lamp([addition()], { name }))
    const cells = toHtml(renderMarkdown(pullRequest(modules))).match(/<td>.*<\/td>/g) ?? []
    const rest = ['1 minor', '1.4.2', '1.5.0-SNAPSHOT', '1.5.0']
    expect(cells.map(textOf)).toEqual(['a|b', ...rest, 'a\\ |b', ...rest])
  })

  test('a link to a file stays inside the repository', () => {
    const files = 'https://git.test/acme/lamp/blob/abc'
    const linksFor = (path: string) => {
      const report = pullRequest([lamp([removal({ location: { path, line: 3 } })])])
      return [...toHtml(renderMarkdown(report, { links: { files } })).matchAll(/href="([^"]*)"/g)].map(
        ([, url]) => url,
      )
    }
    expect(linksFor('src/a b)/Lamp].java')).toEqual([`${files}/src/a%20b%29/Lamp%5D.java#L3`])
    expect(linksFor('../../../../other/repo')).toEqual([])
    const property = fc.property(hostile, (path) => {
      for (const url of linksFor(path)) expect(new URL(textOf(url)).href.startsWith(`${files}/`)).toBe(true)
    })
    fc.assert(property, { seed, numRuns: 100 })
  })
})

test('no string of a report steers a terminal or commands a runner', () => {
  const property = fc.property(reports, (report) => {
    const text = renderText(report, { colour: false })
    expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e\u2028]/u)
    expect(text).not.toMatch(/##\[|^\s*::/m)
    const titles = annotationsOf(report).map(({ title }) => title)
    expect([headline(report), ...titles].join('')).not.toMatch(/\p{Cc}/u)
  })
  fc.assert(property, { seed, numRuns: 100 })
})

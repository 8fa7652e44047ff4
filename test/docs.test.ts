import { describe, expect, test } from '@jest/globals'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { projectRoot } from './support/product.js'

const read = (path: string) => readFileSync(join(projectRoot, path), 'utf8')
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, part]) => part)
const withoutBlocks = (markdown: string) => markdown.replace(/^ *```[^]*?^ *```/gm, '')

const pages = readdirSync(join(projectRoot, 'docs')).filter((name) => name.endsWith('.md'))

test('the index links to every page', () => {
  const linked = matches(read('docs/README.md'), /\]\(([^)#]+)/g)
  expect(pages.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([])
})

test.each(['README.md', 'CONTRIBUTING.md', ...pages.map((page) => `docs/${page}`)])(
  'each link in %s leads to a file and a heading that exist',
  (page) => {
    const anchorsOf = (path: string) =>
      matches(withoutBlocks(read(path)), /^#+ (.+)/gm).map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    const broken = matches(withoutBlocks(read(page)), /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#')
      const target = file ? join(dirname(page), file) : page
      return !existsSync(join(projectRoot, target)) || (anchor && !anchorsOf(target).includes(anchor))
    })
    expect(broken).toEqual([])
  },
)

test.each(['CONTRIBUTING.md', 'docs/architecture.md'])('each path that %s names exists', (page) => {
  const paths = matches(withoutBlocks(read(page)), /`(\w[\w.-]*\/[\w./-]*)`/g)
  const exists = (path: string) => ['.', 'src'].some((root) => existsSync(join(projectRoot, root, path)))
  expect(paths).toContain('src/')
  expect(paths.filter((path) => !exists(path))).toEqual([])
})

describe('docs/messages.md', () => {
  const code = readdirSync(join(projectRoot, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => read(`src/${name}`).split('\n'))
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line))
    .join('\n')

  /** A `…` must stand for a `${…}` of the template, except at the end, where it may cut the message short. */
  function isInSource(message: string) {
    const parts = message.replace(/ ?…$/, '').split('…')
    const escaped = parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'))
    return new RegExp(escaped.join('\\$\\{.+?\\}')).test(code)
  }

  test('quotes only messages that the source has', () => {
    const quoted = matches(read('docs/messages.md'), /^\| `(.+?)` +\|/gm)
    expect(quoted).toContain('Could not check the API')
    expect(quoted.filter((message) => !isInSource(message))).toEqual([])
  })

  test('a reworded message is noticed', () => {
    expect(isInSource('No JAR matches "…" in …')).toBe(true)
    expect(isInSource('No JAR matches "…" under …')).toBe(false)
  })
})

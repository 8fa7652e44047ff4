import { afterAll, beforeAll, describe, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Browser, Page } from 'puppeteer-core'
import { launchChromium } from '../../../scripts/chromium.js'
import type { Release, ReleaseHistory } from '../../../src/model/history.js'
import type { Change } from '../../../src/model/report.js'
import { renderHtml } from '../../../src/report/html/report.js'
import { renderHistory } from '../../../src/report/render/history.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compileJar } from '../../support/java.js'
import { jargate } from '../../support/product.js'
import { addition, lamp, pullRequest, removal, times } from '../samples.js'

let browser: Browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

async function open(html: string, { script = true, width = 1100, hash = '' } = {}) {
  const url = pathToFileURL(join(writeFiles(tempFolder('page'), { 'report.html': html }), 'report.html')).href
  const page = await browser.newPage()
  const incidents: string[] = []
  page.setDefaultTimeout(300_000)
  page.on('request', (request) => request.url().startsWith(url) || incidents.push(request.url()))
  page.on('console', (message) => incidents.push(message.text()))
  page.on('pageerror', (error) => incidents.push(String(error)))
  await page.setJavaScriptEnabled(script)
  await page.setViewport({ width, height: 800 })
  await page.goto(url + hash)
  return { page, incidents }
}

/** The texts of the matches that a reader can see, or scroll to. */
const texts = (page: Page, selector: string) =>
  page.$$eval(selector, (all) =>
    all
      .filter((each) => !each.closest('[hidden], details:not([open]) > :not(summary)'))
      .map((each) => each.textContent.trim()),
  )
const declarations = (page: Page) => texts(page, 'del, ins')
const fitsWidth = (page: Page) => page.$eval('html', (root) => root.scrollWidth <= root.clientWidth)

const witness = {
  source: 'class Client {\n  void use() {}\n}',
  proven: ['source'],
  notProven: ['binary'],
  messages: { source: 'cannot find symbol' },
} as const
const report = pullRequest([
  lamp([addition({ type: 'com.acme.wire.Plug' })], { name: 'com.acme:plug' }),
  lamp([
    addition({ member: 'blink()' }),
    removal({ witness, usedBy: [{ dependent: 'com.acme:desk:1.0', class: 'desk.Desk', how: 'calls' }] }),
    removal({
      type: 'com.acme.Socket$Pin',
      member: 'bend()',
      breaks: ['source'],
      impacts: [{ kind: 'source', who: 'implementers' }],
    }),
  ]),
])
const [dim, blink, bend, glow] = ['dim(int)', 'blink()', 'bend()', 'glow()'].map(
  (name) => `public void ${name}`,
)

function release(version: string, changes: Change[], fields: Partial<Release> = {}): Release {
  const counts = { major: 0, minor: 0, patch: 0 }
  for (const { level } of changes) counts[level]++
  return { ...lamp(changes), version, outcome: counts.major > 0 ? 'fail' : 'pass', counts, ...fields }
}

const historyOf = (releases: Release[], fields: Partial<ReleaseHistory> = {}) =>
  renderHistory(
    { schemaVersion: 1, name: 'com.acme:lamp', outcome: 'fail', releases, ...fields },
    { format: 'html' },
  )

test("the command's page marks what differs in a declaration, and loads nothing", async () => {
  const jar = (method: string) => compileJar({ 'a/Lamp.java': `package a; public class Lamp { ${method} }` })
  const old = await jar('public int dim(int percent) { return 0; }')
  const current = await jar('public long dim(int percent) throws Exception { return 0; }')
  const { status, stdout } = await jargate(['diff', old, current, '--format', 'html'])
  const { page, incidents } = await open(stdout)
  expect(status).toBe(1)
  expect(await texts(page, 'h1 b')).toEqual(['major'])
  expect(new Set(await texts(page, 'del mark'))).toEqual(new Set(['int']))
  expect(new Set(await texts(page, 'ins mark'))).toEqual(new Set(['long', 'throws Exception']))
  expect(await texts(page, 'label')).not.toEqual([])
  expect(incidents).toEqual([])
})

test('without JavaScript it has everything, the worst first, and no dead controls', async () => {
  const { page } = await open(renderHtml(report), { script: false })
  expect(await texts(page, 'h1')).toEqual(['✕This pull request needs a major release'])
  expect(await texts(page, 'h3, h4')).toEqual(['com.acme', 'Lamp', 'Socket$Pin', 'com.acme.wire', 'Plug'])
  expect(await declarations(page)).toEqual([dim, blink, bend, glow])
  expect(await texts(page, '.changes li li')).toEqual(['com.acme:desk:1.0: desk.Desk calls it'])
  expect(await texts(page, 'form')).toEqual([])
  expect(await texts(page, '.witness summary')).toEqual([
    'A client that it breaks · proven by javac · not proven by the JVM',
  ])
  await page.click('.witness summary')
  expect(await texts(page, '.witness pre')).toEqual([witness.source, 'cannot find symbol'])
  expect(await texts(page, '#rule-method-removed dd')).toEqual([
    expect.stringContaining('To stay compatible'),
  ])
})

test('search and filters work by keyboard, and a link undoes them', async () => {
  const { page, incidents } = await open(renderHtml(report))
  const { keyboard } = page
  await page.focus('[type=search]')
  await keyboard.type('socket.pin#BEND')
  await keyboard.press('Enter')
  expect(await declarations(page)).toEqual([bend])
  expect(await texts(page, 'h3, h4, output')).toEqual(['1 of 4 shown', 'com.acme', 'Socket$Pin'])
  await keyboard.type('x')
  expect(await texts(page, 'output')).toEqual(['No change matches'])

  const id = await page.$eval('.changes > li', (change) => change.id)
  await page.goto(`${page.url()}#${id}`)
  await page.waitForSelector(':target:not([hidden])')
  expect(await declarations(page)).toHaveLength(4)

  await page.focus('[type=search]')
  for (const key of ['Tab', 'Space'] as const) await keyboard.press(key)
  expect(await declarations(page)).toEqual([blink, glow])
  for (const key of ['Space', 'Tab', 'Tab', 'ArrowDown'] as const) await keyboard.press(key)
  expect(await declarations(page)).toEqual([dim])
  for (const [victim, shown] of Object.entries({
    implementers: [bend],
    source: [dim, bend],
    dependents: [dim],
  })) {
    await page.select('select', victim)
    expect(await declarations(page)).toEqual(shown)
  }
  expect(incidents).toEqual([])
})

test('a link from one report reaches its change among thousands, and shows its witness', async () => {
  const id = /<li id="(.+?)"/.exec(renderHtml(pullRequest([lamp([addition()])])))?.[1]
  const others = times(2000, (index) =>
    removal({ type: `p${index % 50}.T${index % 1000}`, member: `m${index}()`, witness }),
  )
  const { page } = await open(renderHtml(pullRequest([lamp([...others, addition({ witness })])])), {
    hash: `#${id}`,
  })
  await page.waitForFunction(() => {
    const { top } = document.querySelector(':target').getBoundingClientRect()
    return top > 0 && top < innerHeight
  })
  const isShown = (selector: string) =>
    page.$eval(selector, (each) => getComputedStyle(each).display !== 'none')
  expect([await isShown(':target pre'), await isShown('.witness pre')]).toEqual([true, false])
  expect(await texts(page, ':target ins')).toEqual([glow])
  expect(await page.$$eval('.changes > li', (all) => new Set(all.map((each) => each.id)).size)).toBe(2001)
})

test('it follows the colour scheme', async () => {
  const { page } = await open(renderHtml(report))
  const isTextDarker = async (value: string) => {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }])
    return page.$eval('body', (body) => {
      const { color, backgroundColor } = getComputedStyle(body)
      return parseInt(color.slice(4)) < parseInt(backgroundColor.slice(4))
    })
  }
  expect([await isTextDarker('light'), await isTextDarker('dark')]).toEqual([true, false])
})

test("a history's timeline shows who broke a promise, and leads to the changes", async () => {
  const { page } = await open(
    historyOf([
      release('1.5.0', [addition()]),
      release('1.6.0', [removal()]),
      release('1.7.0', [], { outcome: 'error', error: { message: 'Not found.' } }),
    ]),
  )
  expect(await texts(page, '.timeline .sign')).toEqual(['✓', '✕', '?'])
  expect(await declarations(page)).toEqual([])
  await page.click('.timeline .bad a')
  await page.waitForSelector('.release[open]')
  expect(await declarations(page)).toEqual([dim])
  await page.type('[type=search]', 'glow')
  expect(await declarations(page)).toEqual([glow])
})

describe('hostile names', () => {
  const hostile = `"'></title></pre></script><script>console.log(1)</script><img src=x onerror=console.log(2)>&lt;<!--\u202e${'W'.repeat(200)}`
  const shown = hostile.replace('\u202e', '\\u202e')
  const names = ['rule', 'type', 'member', 'within', 'before', 'detail', 'caution', 'reason']
  const change = removal({
    ...Object.fromEntries(names.map((name) => [name, hostile])),
    after: `${hostile} <b>`,
    alsoIn: [`x${hostile}`],
    uncertain: [hostile],
    location: { path: hostile },
    accepted: { reason: hostile, by: hostile },
    witness: { source: hostile, proven: ['binary'], messages: { binary: hostile } },
    usedBy: [{ dependent: hostile, class: hostile, how: 'calls' }],
  })
  const fields = { version: hostile, baselineVersion: hostile, warnings: [hostile], notes: [hostile] }
  const error = { message: hostile, details: hostile }
  const remaining = { breaks: 1, versions: [hostile], packages: [{ name: hostile, breaks: 1 }] }
  const suggestion = { entries: [], yaml: hostile, policyFile: hostile, breaks: 1, remaining }

  test.each([
    ['one module', () => renderHtml(pullRequest([lamp([change], { name: hostile, ...fields })]))],
    [
      'several',
      () =>
        renderHtml(
          pullRequest([lamp([change], { name: hostile, ...fields }), lamp([], { error })], {
            baseBranch: hostile,
          }),
        ),
    ],
    [
      'a history',
      () =>
        historyOf([release(hostile, [change], fields), release('2', [], { error })], {
          name: hostile,
          suggestion,
        }),
    ],
  ])("stay text in %s, and fit a phone's width", async (_, render) => {
    const { page, incidents } = await open(render(), { width: 360 })
    await page.$$eval('details', (folds) => folds.forEach((fold) => (fold.open = true)))
    expect(await texts(page, 'del, .witness pre, .changes .place')).toEqual([shown, shown, shown, shown])
    expect(await page.$$eval('img, script, [onerror]', (all) => all.length)).toBe(1)
    expect(await page.$eval('.changes > li', (item) => item.dataset.rule)).toBe(shown)
    expect(await fitsWidth(page)).toBe(true)
    expect(incidents).toEqual([])
  })
})

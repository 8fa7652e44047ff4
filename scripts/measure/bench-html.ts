// Times how long Chromium takes to open a large HTML report.
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Api from '../../src/index.js'
import { launchChromium } from '../chromium.js'
import { cacheFolder } from '../maven-tools.js'
import { dist } from './product.js'

/** A break takes the most markup of all changes, since it has a witness and an entry to accept it. */
function breakNumber(index: number): Api.Change {
  const type = `com.acme.part${index % 50}.Lamp${index % 1000}`
  return {
    rule: 'method-removed',
    type,
    member: `dim${index}(int)`,
    breaks: ['binary', 'source'],
    level: 'major',
    before: `public void dim${index}(int percent)`,
    blocking: true,
    witness: {
      source: `class Client {\n  void use(${type} lamp) {\n    lamp.dim${index}(0);\n  }\n}\n`,
      proven: [],
    },
  }
}

/** The median time until the whole page is loaded, its script has run, and it is painted. */
export async function secondsToOpen(count: number, runs: number): Promise<number> {
  const { renderHtml } = createRequire(import.meta.url)(join(dist, 'api.js')) as typeof Api
  const changes = Array.from({ length: count }, (_, index) => breakNumber(index))
  const modules = [{ name: 'com.acme:lamp', level: 'major', changes, warnings: [] } as const]
  const path = join(cacheFolder, 'bench', 'report.html')
  mkdirSync(join(cacheFolder, 'bench'), { recursive: true })
  writeFileSync(path, renderHtml({ schemaVersion: 1, outcome: 'fail', level: 'major', modules }))
  const browser = await launchChromium()
  try {
    const times: number[] = []
    while (times.length < runs) {
      const page = await browser.newPage()
      const start = performance.now()
      await page.goto(pathToFileURL(path).href)
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))')
      times.push((performance.now() - start) / 1000)
      await page.close()
    }
    return times.sort((a, b) => a - b)[runs >> 1] ?? NaN
  } finally {
    await browser.close()
  }
}

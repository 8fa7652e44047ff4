// Has javac and the JVM prove every break between the releases in survey.json, and lists those that they do not.
// The first argument keeps the artifacts that contain it. Any others go to `jargate diff`.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { groupBy } from '../../src/support/group-by.js'
import { cacheFolder } from '../maven-tools.js'
import { diffReport, printTable } from './product.js'
import releases from './survey.json' with { type: 'json' }

const target = 0.95
const [word = '', ...flags] = process.argv.slice(2)

const breaks = Object.entries(releases)
  .filter(([artifact]) => artifact.includes(word))
  .flatMap(([artifact, versions]) =>
    versions.slice(1).flatMap((version, index) => {
      const [old, current] = [`${artifact}:${versions[index]}`, `${artifact}:${version}`]
      const report = diffReport({ old, new: current }, '--prove', ...flags)
      if (report.error) throw new Error(`${old}: ${report.error.message}`)
      console.error(`${old} to ${version}`)
      return report.modules
        .flatMap(({ changes }) => changes)
        .filter((change) => change.breaks.length > 0)
        .map((change) => ({
          old,
          ...change,
          isProven: change.witness?.proven.length === change.breaks.length,
        }))
    }),
  )

const open = breaks.filter(({ isProven }) => !isProven)
const share = 1 - open.length / breaks.length
printTable(
  ['breaks', 'proven', 'share'],
  [[breaks.length, breaks.length - open.length, `${(share * 100).toFixed(1)}%`]],
)
printTable(
  ['not proven', 'count', 'example'],
  [...groupBy(open, ({ rule }) => rule)].map(([rule, all]) => {
    const [{ old, type, member, subject }] = all
    return [rule, all.length, `${old}: ${[type, member, subject].filter(Boolean).join('#')}`]
  }),
)
const listing = join(cacheFolder, 'not-proven.json')
mkdirSync(cacheFolder, { recursive: true })
writeFileSync(listing, JSON.stringify(open, undefined, 2))
console.log(`Each of them, with its witness, is in ${listing}`)
process.exitCode = share >= target ? 0 : 1

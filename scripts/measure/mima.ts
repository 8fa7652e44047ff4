// Compares the Scala releases in mima.json with jargate and MiMa, and lists where the two disagree.
// An argument keeps the artifacts that contain it. JARGATE_REPOSITORY names another repository than Maven Central.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Change } from '../../src/model/report.js'
import { cacheFolder } from '../maven-tools.js'
import { supertypeJars } from './dependencies.js'
import releases from './mima.json' with { type: 'json' }
import { mima, peerBreaks, type Break, type Pair } from './peers.js'
import { diffReport, download, printTable } from './product.js'

const folder = join(cacheFolder, 'mima')

function mimaBreaks(name: string, pair: Pair): Break[] {
  const cached = join(folder, `${mima.version}-${name}.json`.replaceAll(/[: ]/g, '_'))
  if (!existsSync(cached)) writeFileSync(cached, JSON.stringify(peerBreaks(mima, pair)))
  return JSON.parse(readFileSync(cached, 'utf8')) as Break[]
}

/** MiMa writes `Lamp#Plug` for a nested class, and may leave out the `$` of an object. */
const plain = (type: string) => type.replaceAll(/[$#.]+/g, '.').replace(/\.$/, '')

/** They agree where both see a break in a member of that name, or one of them in the type or a type around it. */
function agree(ours: Change, theirs: Break): boolean {
  const types = [ours.type ?? '', ...(ours.alsoIn ?? [])].map(plain)
  if (!types.includes(plain(theirs.type))) return false
  const name = ours.member?.replace(/\(.*/, '')
  if (!name || !theirs.member) return true
  if (theirs.member === 'this') return ours.rule.startsWith('constructor-')
  // MiMa decodes `$plus` to `+`, and jargate lists a method with its default values and its static body.
  const stem = (member: string) => /^[a-z\d]*/i.exec(member)?.[0]
  return stem(name) === stem(theirs.member)
}

mkdirSync(folder, { recursive: true })
const rows: (string | number)[][] = []
const listing: string[] = []
for (const [artifact, versions] of Object.entries(releases)) {
  if (!artifact.includes(process.argv[2] ?? '')) continue
  for (const [index, version] of versions.slice(1).entries()) {
    const [old, current] = [`${artifact}:${versions[index]}`, `${artifact}:${version}`]
    const name = `${old.slice(old.indexOf(':') + 1)} to ${version}`
    const jars = { old: await download(old), new: await download(current) }
    const pair = {
      ...jars,
      oldClasspath: await supertypeJars(old, jars.old),
      newClasspath: await supertypeJars(current, jars.new),
    }
    const report = diffReport(pair, '--preset', 'strict')
    if (report.outcome === 'error') throw new Error(`${name}: ${report.error?.message}`)
    const ours = report.modules.flatMap(({ changes }) => changes).filter(({ breaks }) => breaks.length > 0)
    const theirs = mimaBreaks(name, pair)
    const onlyOurs = ours.filter((change) => !theirs.some((other) => agree(change, other)))
    const onlyTheirs = theirs.filter((other) => !ours.some((change) => agree(change, other)))
    const line = (tool: string, { rule, type, member }: Change | Break) =>
      `${[name, tool, rule, type, member].join('\t')}\n`
    listing.push(
      ...onlyOurs.map((each) => line('jargate', each)),
      ...onlyTheirs.map((each) => line('MiMa', each)),
    )
    rows.push([name, ours.length, theirs.length, onlyOurs.length, onlyTheirs.length])
    console.error(rows.at(-1)?.join(' '))
    writeFileSync(join(folder, 'disagreements.tsv'), listing.join(''))
  }
}
printTable(['Releases', 'jargate', 'MiMa', 'jargate only', 'MiMa only'], rows)
console.log(`Every disagreement is in ${join(folder, 'disagreements.tsv')}`)

// Compares the releases in survey.json with jargate and japicmp, and lists where the two disagree.
// An argument keeps the artifacts that contain it. Downloads and japicmp's answers are cached.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { withoutPackage } from '../../src/classfile/names.js'
import type { Change } from '../../src/model/report.js'
import { cacheFolder } from '../maven-tools.js'
import { supertypeJars } from './dependencies.js'
import { japicmp, peerBreaks, type Break } from './peers.js'
import { diffReport, download, printTable } from './product.js'
import releases from './survey.json' with { type: 'json' }

interface Disagreement {
  readonly tool: 'jargate' | 'japicmp'
  readonly rule: string
  readonly pair: string
  readonly symbol: string
}

const folder = join(cacheFolder, 'survey')

async function japicmpBreaks(old: string, current: string): Promise<Break[]> {
  const cached = join(folder, `japicmp-${japicmp.version}-${old}-${current}.json`.replaceAll(':', '_'))
  if (!existsSync(cached)) {
    const jars = { old: await download(old), new: await download(current) }
    const classpaths = {
      oldClasspath: await supertypeJars(old, jars.old),
      newClasspath: await supertypeJars(current, jars.new),
    }
    writeFileSync(cached, JSON.stringify(peerBreaks(japicmp, { ...jars, ...classpaths })))
  }
  return JSON.parse(readFileSync(cached, 'utf8')) as Break[]
}

/** They agree where both see a break in a member of that name, or one of them in the type as a whole. */
function agree(ours: Change, theirs: Break): boolean {
  if (![ours.type, ...(ours.alsoIn ?? [])].includes(theirs.type)) return false
  const name = ours.member?.replace(/\(.*/, '')
  const isConstructor = withoutPackage(theirs.type).split('$').at(-1) === name
  return !name || !theirs.member || theirs.member === (isConstructor ? '<init>' : name)
}

mkdirSync(folder, { recursive: true })
const disagreements: Disagreement[] = []
const totals = {
  pairs: 0,
  'could not check': 0,
  'jargate finds a break': 0,
  'japicmp finds a break': 0,
  'breaks listed by jargate': 0,
  'breaks listed by japicmp': 0,
}

for (const [artifact, versions] of Object.entries(releases).filter(([name]) =>
  name.includes(process.argv[2] ?? ''),
)) {
  for (const [index, version] of versions.slice(1).entries()) {
    const [old, current] = [`${artifact}:${versions[index]}`, `${artifact}:${version}`]
    const pair = `${old} to ${version}`
    const report = diffReport({ old, new: current })
    writeFileSync(join(folder, `jargate-${old}.json`.replaceAll(':', '_')), JSON.stringify(report))
    totals.pairs++
    if (report.outcome === 'error') {
      totals['could not check']++
      console.error(`${pair}: ${report.error?.message}`)
      continue
    }
    const ours = report.modules.flatMap(({ changes }) => changes).filter(({ breaks }) => breaks.length > 0)
    const theirs = await japicmpBreaks(old, current)
    console.error(`${pair}: ${report.level}; jargate lists ${ours.length} breaks, japicmp ${theirs.length}`)
    totals['jargate finds a break'] += Math.sign(ours.length)
    totals['japicmp finds a break'] += Math.sign(theirs.length)
    totals['breaks listed by jargate'] += ours.length
    totals['breaks listed by japicmp'] += theirs.length
    const note = (tool: Disagreement['tool'], { rule, type, member }: Change | Break) =>
      disagreements.push({ tool, rule, pair, symbol: [type, member].filter(Boolean).join('#') })
    for (const change of ours) if (!theirs.some((other) => agree(change, other))) note('jargate', change)
    for (const other of theirs) if (!ours.some((change) => agree(change, other))) note('japicmp', other)
  }
}

const listing = join(folder, 'disagreements.tsv')
writeFileSync(listing, disagreements.map((each) => `${Object.values(each).join('\t')}\n`).join(''))
printTable(Object.keys(totals), [Object.values(totals)])
const kinds = [...new Set(disagreements.map(({ tool, rule }) => `${tool} ${rule}`))].sort()
printTable(
  ['a break only for', 'rule', 'count', 'example'],
  kinds.map((kind) => {
    const all = disagreements.filter(({ tool, rule }) => `${tool} ${rule}` === kind)
    return [...kind.split(' '), all.length, `${all[0]?.pair}: ${all[0]?.symbol}`]
  }),
)
console.log(`Every disagreement is in ${listing}`)
process.exitCode = totals['could not check'] > 0 ? 1 : 0

// Scores jargate and its peers on the cases in test/cases. With --wrong, it also names each miss.
import { join } from 'node:path'
import { packageOf, readCases } from '../../test/cases/case-file.js'
import { breaksOf, judgeCases } from '../../test/cases/oracle.js'
import { japicmp, peerBreaks, revapi, roseau, type Break } from './peers.js'
import { diffReport, printTable } from './product.js'

const { folder, truths } = await judgeCases(readCases())
const dependencies = [join(folder, 'dep.jar')]
const pair = {
  old: join(folder, 'old.jar'),
  new: join(folder, 'new.jar'),
  oldClasspath: dependencies,
  newClasspath: dependencies,
}

function score(tool: string, breaks: readonly Pick<Break, 'type' | 'kinds'>[]) {
  const tally = { missed: 0, 'false alarm': 0, 'wrong kind': 0 }
  for (const truth of truths) {
    const own = breaks.filter(({ type }) => type.startsWith(`${packageOf(truth.name)}.`))
    const said = [...new Set(own.flatMap(({ kinds }) => kinds))].sort().join(' ')
    const proven = breaksOf(truth)
    if (said === proven) continue
    const fault = said === '' ? 'missed' : proven === '' ? 'false alarm' : 'wrong kind'
    tally[fault]++
    if (process.argv.includes('--wrong')) console.error(`${tool}: ${fault}: ${truth.name}`)
  }
  const right = truths.length - tally.missed - tally['false alarm']
  return [tool, right, tally.missed, tally['false alarm'], right - tally['wrong kind']]
}

const ours = diffReport(pair).modules.flatMap(({ changes }) =>
  changes.map(({ type = '', breaks }) => ({ type, kinds: breaks })),
)
console.log(`${truths.length} cases, of which ${truths.filter(breaksOf).length} break a client\n`)
printTable(
  ['tool', 'right on "breaks or not"', 'missed breaks', 'false alarms', 'also right on binary and source'],
  [
    score('jargate', ours),
    ...[japicmp, revapi, roseau].map((peer) => score(`${peer.name} ${peer.version}`, peerBreaks(peer, pair))),
  ],
)

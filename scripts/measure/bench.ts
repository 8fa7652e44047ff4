// Times whole processes. With --ours, it leaves the peers out.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { cacheFolder } from '../maven-tools.js'
import { secondsToOpen } from './bench-html.js'
import { hierarchy, javaBase, pullRequestSized, released, tenthOf, type Shape } from './bench-inputs.js'
import { japicmp, peerCommand, roseau, type Pair } from './peers.js'
import { diffCommand, historyCommand, printTable } from './product.js'

interface Cost {
  readonly seconds: number
  readonly mebibytes: number
}

const runs = 7

interface Contender {
  readonly command: readonly string[]
  /** Exit statuses up to this one are verdicts. */
  readonly highestStatus: number
  readonly env?: NodeJS.ProcessEnv
}

/** Undefined if the program crashes. */
function runOnce({ command, highestStatus, env }: Contender): Cost | undefined {
  const log = join(cacheFolder, 'bench', 'time.txt')
  const start = performance.now()
  const { status, error } = spawnSync('time', ['--quiet', '--format=%M', `--output=${log}`, ...command], {
    stdio: 'ignore',
    env,
  })
  if (error)
    throw new Error('The benchmark reads peak memory from GNU time. Install it: apt-get install time')
  if (status === null || status > highestStatus) return undefined
  return { seconds: (performance.now() - start) / 1000, mebibytes: Number(readFileSync(log, 'utf8')) / 1024 }
}

/** The medians of each contender. They take turns, so that a slow spell of the machine hits all alike. */
function race(contenders: readonly Contender[]): (Cost | undefined)[] {
  const rounds = Array.from({ length: runs }, () => contenders.map(runOnce))
  return contenders.map((_, index) => {
    const costs = rounds.flatMap((round) => round[index] ?? [])
    const median = (key: keyof Cost) => costs.map((cost) => cost[key]).sort((a, b) => a - b)[runs >> 1] ?? NaN
    return costs.length === runs ? { seconds: median('seconds'), mebibytes: median('mebibytes') } : undefined
  })
}

/** Node exits with 1 when it cannot load a program, so a failing gate must not. */
const jargate = (pair: Pair): Contender => ({
  command: diffCommand(pair, '--fail-on', 'never'),
  highestStatus: 0,
  // Two files need no network. Behind a proxy, Node would parse a whole store of certificates at each start.
  env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
})

const cell = (cost: Cost | undefined) =>
  cost ? `${cost.seconds.toFixed(2)} s, ${Math.round(cost.mebibytes)} MiB` : 'fails'

const guava = await released('com.google.guava:guava', '32.1.3-jre', '33.0.0-jre')
const races: [string, Pair][] = [
  ['Guava 32.1.3-jre, 33.0.0-jre', guava],
  [
    'jackson-databind 2.17.2, 2.18.2',
    await released('com.fasterxml.jackson.core:jackson-databind', '2.17.2', '2.18.2'),
  ],
  ['java.base 17, 25', await javaBase()],
  ['Guava, five classes differ', await pullRequestSized(guava)],
]
const peers = process.argv.includes('--ours') ? [] : [japicmp, roseau]

console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, median of ${runs}\n`,
)
printTable(
  [
    'pair',
    'jargate',
    ...peers.map(({ name, version }) => `${name} ${version}`),
    'times faster',
    'share of memory',
  ],
  races.map(([name, pair]) => {
    const rivals = peers.map((peer) => ({ command: peerCommand(peer, pair), highestStatus: 0 }))
    const [own, ...others] = race([jargate(pair), ...rivals])
    if (!own) throw new Error(`jargate could not compare ${name}`)
    const [fastest] = others.filter((cost) => cost !== undefined).sort((a, b) => a.seconds - b.seconds)
    const ratios = fastest
      ? [
          (fastest.seconds / own.seconds).toFixed(1),
          `${Math.round((100 * own.mebibytes) / fastest.mebibytes)}%`,
        ]
      : ['', '']
    return [name, cell(own), ...others.map(cell), ...ratios]
  }),
)

const ec2 = await released('software.amazon.awssdk:ec2', '2.59.0', '2.59.7')
const scales: [string, Pair, Pair][] = [['ec2 2.59.0, 2.59.7: a tenth, and all', await tenthOf(ec2), ec2]]
const shapes: [string, Shape][] = [
  ['chain, the root changes', { kind: 'chain', change: 'root' }],
  ['chain, every class changes', { kind: 'chain', change: 'all' }],
  ['diamonds, the root changes', { kind: 'diamonds', change: 'root' }],
  ['diamonds, every interface changes', { kind: 'diamonds', change: 'all' }],
]
for (const [name, shape] of shapes) {
  scales.push([`${name}: 200 and 2,000 deep`, await hierarchy(shape, 200), await hierarchy(shape, 2000)])
}
printTable(
  ['input', 'small', 'ten times the classes', 'time grows by', 'memory grows by'],
  scales.map(([name, smallPair, largePair]) => {
    const [small, large] = race([jargate(smallPair), jargate(largePair)])
    if (!small || !large) throw new Error(`jargate could not compare ${name}`)
    const growth = (key: keyof Cost) => (large[key] / small[key]).toFixed(1)
    return [name, cell(small), cell(large), growth('seconds'), growth('mebibytes')]
  }),
)

printTable(
  ['history of Guava, cached', 'jargate'],
  [10, 20, 40].map((count) => {
    const [cost] = race([{ command: historyCommand('com.google.guava:guava', count), highestStatus: 0 }])
    return [`${count} releases`, cell(cost)]
  }),
)
printTable(
  ['HTML report', 'opens in'],
  [['10,000 breaks', `${(await secondsToOpen(10_000, runs)).toFixed(2)} s`]],
)

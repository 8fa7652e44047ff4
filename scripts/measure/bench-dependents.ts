// Time and memory for 100 real JARs as dependents of Guava. Any arguments go to `jargate diff`.
import { spawnSync } from 'node:child_process'
import type { Report } from '../../src/model/report.js'
import { diffCommand, printTable } from './product.js'
import releases from './survey.json' with { type: 'json' }

const guava = 'com.google.guava:guava'
const dependents = Object.entries(releases)
  .filter(([artifact]) => artifact !== guava)
  .flatMap(([artifact, versions]) => versions.slice(1).map((version) => `${artifact}:${version}`))
  .slice(0, 100)

const reportMemory =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))"

function measure(names: readonly string[]) {
  const flags = [
    '--format',
    'json',
    ...names.flatMap((name) => ['--dependent', name]),
    ...process.argv.slice(2),
  ]
  const [node = '', ...args] = diffCommand(
    { old: `${guava}:32.1.3-jre`, new: `${guava}:33.1.0-jre` },
    ...flags,
  )
  const start = performance.now()
  const { stdout, stderr } = spawnSync(node, ['--import', reportMemory, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  })
  const seconds = (performance.now() - start) / 1000
  const read = (JSON.parse(stdout) as Report).modules[0]?.dependents?.length ?? 0
  return [read, seconds.toFixed(1), Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024)]
}

// The first run fills the cache.
measure(dependents)
printTable(['dependents', 'seconds', 'MiB'], [measure([]), measure(dependents)])

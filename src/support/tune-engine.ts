import { setFlagsFromString } from 'node:v8'

/**
 * V8's defaults suit a server that runs for days. A comparison is over before the optimising compiler pays off,
 * and most of what it allocates dies young. These settings save nearly half of its CPU time and a fifth of
 * its memory. V8 complains about a flag that it does not know, so only tested versions get any.
 * The flags that turn off the collector's threads crash a process that is already running.
 */
export function tuneEngine(): void {
  const shared = [
    '--semi-space-growth-factor=1',
    '--no-parallel-scavenge',
    // Node would wait, before it exits, until the HTTP parser's WebAssembly is optimised.
    '--no-wasm-dynamic-tiering',
    '--no-wasm-tier-up',
  ]
  setFlags({
    20: [...shared, '--interrupt-budget=400000', '--no-turbo-inlining'],
    // Compiling code that is barely warm costs Maglev's threads up to 20 MiB, and saves no time.
    24: [...shared, '--invocation-count-for-maglev=4000', '--invocation-count-for-turbofan=30000'],
  })
}

/**
 * For one comparison after another. A larger young generation pays off there. V8 would let the garbage of earlier
 * comparisons grow to three times what is in use.
 */
export function tuneEngineForSeries(): void {
  const flags = ['--semi-space-growth-factor=2', '--heap-growing-percent=50']
  setFlags({ 20: flags, 24: flags })
}

function setFlags(byNodeVersion: Record<string, readonly string[]>): void {
  for (const flag of byNodeVersion[process.versions.node.replace(/\..*/, '')] ?? []) setFlagsFromString(flag)
}

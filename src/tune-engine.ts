import { setFlagsFromString } from 'node:v8'

/**
 * V8's defaults suit a server that runs for days. A comparison is over before the optimising compiler pays off,
 * and most of what it allocates dies young. These settings save about a third of its CPU time and a fifth of
 * its memory. V8 complains about a flag that it does not know, so only tested versions get any.
 */
export function tuneEngine(): void {
  const flags: Record<string, string[]> = {
    20: ['--semi-space-growth-factor=1', '--no-parallel-scavenge', '--interrupt-budget=1000000'],
    24: ['--semi-space-growth-factor=1', '--no-parallel-scavenge', '--invocation-count-for-turbofan=30000'],
  }
  for (const flag of flags[process.versions.node.replace(/\..*/, '')] ?? []) setFlagsFromString(flag)
}

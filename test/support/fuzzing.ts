/** JARGATE_FUZZ=long runs 25 times as many cases, and JARGATE_SEED chooses others. */
export function fuzzing(runs: number) {
  return {
    numRuns: process.env.JARGATE_FUZZ === 'long' ? runs * 25 : runs,
    seed: Number(process.env.JARGATE_SEED ?? 1),
  }
}

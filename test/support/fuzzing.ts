import fc from 'fast-check'

/** JARGATE_FUZZ=long runs 25 times as many cases, and JARGATE_SEED chooses others. */
export function fuzzing(runs: number) {
  return {
    numRuns: process.env.JARGATE_FUZZ === 'long' ? runs * 25 : runs,
    seed: Number(process.env.JARGATE_SEED ?? 1),
  }
}

/** One of the samples, with a few bytes overwritten, inserted or removed. */
export function mutantOf(samples: Buffer[], byte: fc.Arbitrary<number>) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom('set', 'set', 'set', 'insert', 'remove'), byte)
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes, [place, action, value]) => {
        const at = place % (bytes.length + 1)
        const added = Buffer.from(action === 'remove' ? [] : [value])
        return Buffer.concat([
          bytes.subarray(0, at),
          added,
          bytes.subarray(action === 'insert' ? at : at + 1),
        ])
      }, sample),
    )
}

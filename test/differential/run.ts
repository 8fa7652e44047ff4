import type { Oracle } from '../cases/oracle.js'
import { randomFamily } from './families.js'
import { type Trial, tryFamilies } from './trial.js'

/** Small enough to keep javac's memory low, and fixed, so that a longer run finds a shorter one in the cache. */
const familiesPerBatch = 20

/** Yields batches of the seed's pairs, until `count` of them have compiled. */
export async function* randomTrials(oracle: Oracle, seed: number, count: number): AsyncGenerator<Trial[]> {
  for (let first = 0, left = count; left > 0; first += familiesPerBatch) {
    const families = Array.from({ length: familiesPerBatch }, (_, index) => randomFamily(seed, first + index))
    const trials = (await tryFamilies(oracle, families)).slice(0, left)
    left -= trials.length
    yield trials
  }
}

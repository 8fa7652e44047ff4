import { createHash } from 'node:crypto'

export interface Random {
  chance(probability: number): boolean
  /** From 0 up to, but not including, the limit. */
  below(limit: number): number
  /** Throws NoChoice if the list is empty. */
  pick<T>(items: readonly T[]): T
}

export class NoChoice extends Error {}

/** The same seed gives the same choices on every machine. */
export function seeded(seed: string): Random {
  let draws = 0
  const next = () => createHash('md5').update(`${seed}/${draws++}`).digest().readUInt32BE() / 2 ** 32
  const below = (limit: number) => Math.floor(next() * limit)
  return {
    chance: (probability) => next() < probability,
    below,
    pick(items) {
      if (items.length === 0) throw new NoChoice()
      return items[below(items.length)]
    },
  }
}

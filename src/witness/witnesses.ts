import type { Versions } from '../diff/versions.js'
import type { Witness } from '../model/report.js'
import { draftsOf, type Break, type Draft } from './drafts.js'
import type { Prover, Trial } from './prover/prover.js'

/** One for each break, or undefined where Java cannot show it. Nothing is claimed for them. */
export function writeWitnesses(versions: Versions, breaks: readonly Break[]): (Witness | undefined)[] {
  return breaks.map((each) => {
    const [first] = draftsOf(versions, each)
    return first && { source: first(), proven: [] }
  })
}

/** Tries the likeliest draft of every break in one go, and then all other drafts of those that it did not prove. */
export async function proveWitnesses(
  versions: Versions,
  breaks: readonly Break[],
  prove: Prover,
): Promise<(Witness | undefined)[]> {
  const attempts = breaks.map((each) => ({
    ...each,
    drafts: draftsOf(versions, each),
    tried: new Set<string>(),
  }))
  const best = new Map<Break, { witness: Witness; rank: number }>()

  async function round(take: (drafts: Generator<Draft>) => Draft[]): Promise<void> {
    const batch = attempts
      .filter((attempt) => best.get(attempt)?.witness.proven.length !== attempt.breaks.length)
      .flatMap((attempt) =>
        take(attempt.drafts)
          .filter((draft) => !attempt.tried.has(draft()) && attempt.tried.add(draft()))
          .map((draft) => ({ attempt, draft })),
      )
    const trials = batch.length > 0 ? await prove(batch.map(({ draft }) => draft)) : []
    for (const [index, { attempt, draft }] of batch.entries()) {
      const trial = trials[index] ?? { compiles: false, source: [], binary: [] }
      const witness = witnessFrom(draft, trial, attempt)
      const rank = witness.proven.length + Number(trial.compiles)
      if (rank > (best.get(attempt)?.rank ?? -1)) best.set(attempt, { witness, rank })
    }
  }

  await round((drafts) => [drafts.next()].flatMap((next) => (next.done ? [] : [next.value])))
  await round((drafts) => [...drafts])
  return attempts.map((attempt) => best.get(attempt)?.witness)
}

function witnessFrom(draft: Draft, trial: Trial, { breaks, findings }: Break): Witness {
  const proven = breaks.filter((kind) => trial[kind].length > 0)
  const notProven = breaks.filter((kind) => !proven.includes(kind))
  // Another change may break the same witness, so the error that names this one is shown.
  const name = (findings[0]?.old ?? findings[0]?.new)?.info?.name ?? ''
  const messages = proven.map((kind) => [
    kind,
    trial[kind].find((text) => text.includes(name)) ?? trial[kind][0],
  ])
  return {
    source: draft(),
    proven,
    messages: proven.length > 0 ? (Object.fromEntries(messages) as Witness['messages']) : undefined,
    notProven: notProven.length > 0 ? notProven : undefined,
  }
}

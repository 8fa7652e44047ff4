import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { formatCase } from '../cases/case-file.js'
import { withOracle } from '../cases/oracle.js'
import { projectRoot } from '../support/product.js'
import { makeProverLoadable } from './load-prover.js'
import { randomTrials } from './run.js'
import { shrink, sizeOf } from './shrink.js'
import { caseOf, disagreementOf, type Trial } from './trial.js'

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '5000' },
    shrink: { type: 'string', default: '20' },
    out: { type: 'string', default: join(projectRoot, '.cache/disagreements.cases') },
  },
})
const [seed, count, kindsToShrink] = [values.seed, values.count, values.shrink].map(Number)
if (![seed, count, kindsToShrink].every((number) => Number.isInteger(number) && number >= 0)) {
  throw new Error('--seed, --count and --shrink take whole numbers.')
}

/** Over minutes, the optimizing compiler repays its cost. */
const patientJvm = ['-XX:+UseSerialGC']

makeProverLoadable()
await withOracle(async (oracle) => {
  const verdicts = new Map<string, number>()
  const kinds = new Map<string, Trial[]>()
  let done = 0
  for await (const trials of randomTrials(oracle, seed, count)) {
    for (const trial of trials) {
      verdicts.set(trial.expected, (verdicts.get(trial.expected) ?? 0) + 1)
      const disagreement = disagreementOf(trial)
      // Where the engine saw nothing, no rule tells one fault from another, but the refactoring does.
      const kind = disagreement?.startsWith('missed')
        ? `${disagreement} after ${trial.refactoring.split(' + ')[0]}`
        : disagreement
      if (kind) kinds.set(kind, [...(kinds.get(kind) ?? []), trial])
    }
    done += trials.length
    console.error(`${done} pairs, ${[...kinds.values()].flat().length} disagree in ${kinds.size} ways`)
  }

  const ranked = [...kinds].sort(([, a], [, b]) => b.length - a.length)
  for (const [kind, trials] of ranked) console.log(`${trials.length}\t${kind}`)
  const wrong = ranked.flatMap(([, trials]) => trials).length
  console.log(
    `${count - wrong}/${count} agree (${[...verdicts].map(([verdict, n]) => `${n} ${verdict}`).join(', ')})`,
  )
  process.exitCode = wrong === 0 ? 0 : 1

  const examples = ranked.map(([, trials]) => trials.reduce((a, b) => (sizeOf(a) <= sizeOf(b) ? a : b)))
  const smallest = [
    ...(await shrink(oracle, examples.slice(0, kindsToShrink))),
    ...examples.slice(kindsToShrink),
  ]
  mkdirSync(dirname(values.out), { recursive: true })
  writeFileSync(
    values.out,
    smallest.map((trial, i) => formatCase(caseOf(trial, ranked[i][0].replaceAll(' ', '-')))).join('\n'),
  )
  if (wrong > 0) console.log(`The smallest form of each kind is in ${values.out}`)
}, patientJvm)

import { isDeepStrictEqual } from 'node:util'
import type { Finding } from '../../src/diff/finding.js'
import { groupBy } from '../../src/support/group-by.js'
import type { Case } from '../cases/case-file.js'
import { changesOf, comparisonBetween, findingsBetween, findingsOf, verdictOf } from '../cases/engine.js'
import { breaksOf, type Oracle, type Truth } from '../cases/oracle.js'
import type { Family } from './families.js'
import type { Library } from './library.js'
import { render } from './render.js'
import { withWitnesses } from './witnesses.js'

export interface Pair {
  readonly name: string
  readonly refactoring: string
  readonly old: Library
  readonly new: Library
}

/** A pair that compiles, with both answers. */
export interface Trial extends Pair {
  readonly truth: Truth
  /** As an `expect` line has it. */
  readonly expected: string
  readonly findings: readonly Finding[]
  readonly shortCutsMatter: boolean
}

export function singly(pair: Pair, index: number): Family {
  return {
    name: `pair-${index}`,
    old: pair.old,
    changes: [{ refactoring: pair.refactoring, library: pair.new }],
  }
}

function asCase({ name, old, changes }: Family): Case {
  const versions = changes.map((change, index) => [`new-${index}`, render(change.library)])
  return { name, header: [], sections: { old: render(old), ...Object.fromEntries(versions) } }
}

/** Puts each change to the oracle and to the engine. Those that do not compile are left out. */
export async function tryFamilies(oracle: Oracle, families: readonly Family[]): Promise<Trial[]> {
  const { folder, truths } = await oracle(families.map(asCase))
  const sound = truths.filter((truth) => !truth.problem)
  const trials = new Map<Truth, Trial>()
  for (const [version, group] of groupBy(sound, (truth) => truth.version)) {
    const { findings: quick, versions } = comparisonBetween(folder, 'old', version)
    const plain = findingsBetween(folder, 'old', version, { exhaustive: true })
    const claims = group.map((truth) => ({ truth, findings: findingsOf(truth.name, quick) }))
    for (const [index, truth] of (await withWitnesses(folder, versions, claims)).entries()) {
      const { name } = truth
      const { findings } = claims[index]
      const { old, changes } = families[families.findIndex((family) => family.name === name)]
      const { refactoring, library } = changes[Number(version.replace('new-', ''))]
      const expected = breaksOf(truth) ? `major ${breaksOf(truth)}` : truth.offer ? 'minor' : 'patch'
      const shortCutsMatter = !isDeepStrictEqual(findings, findingsOf(name, plain))
      trials.set(group[index], {
        name,
        refactoring,
        old,
        new: library,
        truth,
        expected,
        findings,
        shortCutsMatter,
      })
    }
  }
  return sound.flatMap((truth) => trials.get(truth) ?? [])
}

/** Such as "missed source" or "false binary by method-removed". Undefined where the two agree. */
export function disagreementOf({ expected, findings, shortCutsMatter }: Trial) {
  if (shortCutsMatter) return 'short cuts change the findings'
  const said = verdictOf(findings)
  const blame = (guilty: (finding: Finding) => boolean) => findings.find(guilty)?.rule
  for (const kind of ['binary', 'source']) {
    if (expected.includes(kind) && !said.includes(kind)) return `missed ${kind}`
    const rule = blame((finding) => finding.impacts.some((impact) => impact.kind === kind))
    if (rule && !expected.includes(kind)) return `false ${kind} by ${rule}`
  }
  if (said === expected) return undefined
  return expected === 'minor'
    ? 'missed addition'
    : `false addition by ${blame((finding) => finding.nature !== 'neutral')}`
}

/** A case that can go into a .cases file as it is, with the clients that prove its breaks. */
export function caseOf(trial: Trial, name: string): Case {
  const proofs = [trial.truth.binary, trial.truth.source].filter((proof) => proof !== undefined)
  const code = [...new Set(proofs.flatMap((proof) => proof.client || []))]
  const imports = code.filter((line) => line.startsWith('import '))
  const classes = code.filter((line) => !imports.includes(line))
  const runs = classes.map(
    (line) => `  try { ${/Use\d+/.exec(line)?.[0]}.main(args); } catch (NullPointerException linked) {}`,
  )
  return {
    name,
    header: [
      `expect: ${trial.expected}`,
      `After ${trial.refactoring}, the engine says ${verdictOf(trial.findings)} [${changesOf(trial.findings).join(', ')}].`,
      ...proofs.map((proof) => proof.error.replace(/(cases|client)[./]\w+[./]/g, '').slice(0, 200)),
      ...(trial.truth.offer
        ? [`Newly possible: ${trial.truth.offer.client || trial.truth.offer.error}`]
        : []),
    ],
    sections: {
      old: render(trial.old),
      new: render(trial.new),
      client: [
        ...imports.map((line) => line.replace(/cases\.\w+/, `cases.${name.replaceAll('-', '_')}`)),
        ...classes,
        'class Client { public static void main(String[] args) throws Throwable {',
        ...runs,
        '} }',
      ].join('\n'),
    },
  }
}

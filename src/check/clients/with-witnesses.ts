import type { Witness } from '../../model/report.js'
import type { JudgedModule } from '../../policy/accept.js'
import { CheckError } from '../../support/errors.js'
import { numeral, plural } from '../../support/text.js'
import type { Break } from '../../witness/drafts.js'
import { proveWitnesses, writeWitnesses } from '../../witness/witnesses.js'
import type { Edition } from '../compare/edition.js'
import type { GateOptions } from '../options.js'
import type { Compared } from './examine.js'
import { findingsOf } from './findings-of.js'

/** It changes no level, so a break that is not proven counts like any other. */
export async function withWitnesses(
  module: JudgedModule,
  compared: Compared,
  { prove, env, progress }: GateOptions,
): Promise<JudgedModule> {
  const { versions, findings } = compared.comparison
  const groups = findingsOf(module.changes, findings)
  const breaks: Break[] = module.changes.map((change, index) => ({
    breaks: change.breaks,
    findings: groups[index] ?? [],
  }))
  const attach = (witnesses: readonly (Witness | undefined)[]) =>
    module.changes.map((change, index) =>
      witnesses[index] ? { ...change, witness: witnesses[index] } : change,
    )
  if (!prove) return { ...module, changes: attach(writeWitnesses(versions, breaks)) }

  const count = breaks.filter((each) => each.breaks.length > 0).length
  progress.step(`Proving ${plural(count, 'break')} of ${module.name}`)
  try {
    const { proverFor } = await import('../../witness/prover/prover.js')
    const witnesses = await proveWitnesses(versions, breaks, proverFor(await classpathsOf(compared), env))
    const proven = witnesses.filter((witness) => witness && !witness.notProven).length
    return { ...module, changes: attach(witnesses), notes: [...(module.notes ?? []), summary(proven, count)] }
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    const witnesses = writeWitnesses(versions, breaks).map(
      (each, index) => each && { ...each, notProven: breaks[index]?.breaks },
    )
    const warning = `The breaks are not proven, because ${error.message}`
    return { ...module, changes: attach(witnesses), warnings: [...module.warnings, warning] }
  }
}

function summary(proven: number, count: number): string {
  if (proven === count)
    return `javac and the JVM have proven ${count === 1 ? 'the break' : `all ${numeral(count)} breaks`}.`
  return `javac and the JVM have proven ${numeral(proven)} of ${plural(count, 'break')}. A break that is not proven counts all the same.`
}

/** The old dependencies follow the new ones, so that no witness fails for want of a class that nobody supplied. */
async function classpathsOf({ old, current }: Compared) {
  const [before, after] = await Promise.all([dependenciesOf(old), dependenciesOf(current)])
  return { old: [pathOf(old), ...before, ...after], new: [pathOf(current), ...after, ...before] }
}

function pathOf({ library }: Edition): string {
  if (library.packaging === 'jar' || library.packaging === 'folder') return library.path
  throw new CheckError(`javac cannot read ${library.label}. It takes a plain JAR or a folder of classes.`)
}

async function dependenciesOf({ classpath, origin }: Edition): Promise<string[]> {
  // No JAR holds this class, so all are fetched.
  const fetched = await origin?.client.dependenciesProviding(origin.coordinates, ['*'], () => false)
  return [...classpath, ...(fetched?.paths ?? [])]
}

import type { Oracle } from '../cases/oracle.js'
import { type Library, type Member, rawName, type Type } from './library.js'
import { render } from './render.js'
import { disagreementOf, type Pair, singly, type Trial, tryFamilies } from './trial.js'

/** Takes something out of a library. It is applied to both versions. */
type Cut = (library: Library) => Library

export function sizeOf(pair: Pair) {
  return render(pair.old).length + render(pair.new).length
}

/** Cuts each pair down for as long as it disagrees in the same way. All pairs share the oracle's batches. */
export async function shrink(oracle: Oracle, trials: readonly Trial[]) {
  const smallest = [...trials]
  for (let open = trials.map((_, index) => index); open.length > 0;) {
    const originals = open.map((index) => smallest[index])
    const single = await survivors(
      oracle,
      originals,
      originals.map((trial) => cutsOf(trial).map((cut) => [cut])),
    )
    // Cuts that work alone mostly work together, which saves many rounds.
    const runs = single.map((found) =>
      found.map((_, index) => found.slice(0, index + 1).flatMap(({ cuts }) => cuts)).slice(1),
    )
    const combined = await survivors(oracle, originals, runs)
    open = open.filter((index, position) => {
      const [best] = [...single[position], ...combined[position]]
        .map(({ trial }) => trial)
        .sort((a, b) => sizeOf(a) - sizeOf(b))
      smallest[index] = best ?? smallest[index]
      return best !== undefined
    })
  }
  return smallest
}

async function survivors(oracle: Oracle, originals: readonly Trial[], attempts: readonly Cut[][][]) {
  const all = originals
    .flatMap((original, position) =>
      attempts[position].map((cuts) => {
        const apply = (library: Library) => cuts.reduce((rest, cut) => cut(rest), library)
        return { original, cuts, pair: { ...original, old: apply(original.old), new: apply(original.new) } }
      }),
    )
    .filter(({ original, pair }) => sizeOf(pair) < sizeOf(original) && render(pair.old) !== render(pair.new))
  const texts = all.map(({ original, pair }) =>
    [originals.indexOf(original), render(pair.old), render(pair.new)].join(),
  )
  const candidates = all.filter((_, index) => texts.indexOf(texts[index]) === index)
  const trials = await tryFamilies(
    oracle,
    candidates.map(({ pair }, index) => singly(pair, index)),
  )
  const tried = trials.map((trial) => ({ ...candidates[Number(trial.name.replace('pair-', ''))], trial }))
  return originals.map((original) =>
    tried.filter(
      (each) => each.original === original && disagreementOf(each.trial) === disagreementOf(original),
    ),
  )
}

function cutsOf(pair: Pair): Cut[] {
  const types = [...pair.old, ...pair.new]
  const members = types.flatMap((each) => each.members)
  const distinct = (names: string[]) => [...new Set(names)]
  const editTypes = (edit: (type: Type) => Partial<Type> | false) => (library: Library) =>
    library.map((each) => ({ ...each, ...edit(each) }))
  const editMembers = (suits: (member: Member) => boolean, edit: (member: Member) => Partial<Member>) =>
    editTypes((each) => ({ members: each.members.map((m) => (suits(m) ? { ...m, ...edit(m) } : m)) }))
  const dropMembers = (unwanted: (member: Member) => boolean) =>
    editTypes((each) => ({ members: each.members.filter((m) => !unwanted(m)) }))
  const unlink = (name: string) =>
    editTypes((each) => ({
      superclass: rawName(each.superclass ?? '') === name ? undefined : each.superclass,
      interfaces: each.interfaces.filter((reference) => rawName(reference) !== name),
    }))
  const typeNames = distinct(types.map((each) => each.name))
  // Overrides must change together, and overloads one by one.
  const memberGroups = [
    ...distinct(members.map((each) => each.name)).map((name) => (m: Member) => m.name === name),
    ...distinct(members.map((each) => each.id)).map((id) => (m: Member) => m.id === id),
  ]
  const plainTypes: Partial<Type>[] = [{ sealed: false }, { abstract: false }, { variables: [] }]
  return [
    ...typeNames.map(
      (name): Cut =>
        (library) =>
          unlink(name)(library).filter((each) => each.name !== name && !each.name.startsWith(`${name}.`)),
    ),
    ...memberGroups.map(dropMembers),
    ...distinct(types.flatMap((each) => each.interfaces.map(rawName))).map(unlink),
    ...typeNames.flatMap((name) =>
      plainTypes.map((plain) => editTypes((each) => each.name === name && plain)),
    ),
    ...memberGroups.flatMap((group) => [
      editMembers(group, () => ({ throws: [] })),
      editMembers(group, (m) => ({ parameters: m.parameters.slice(1) })),
      editMembers(group, (m) => ({ parameters: m.parameters.slice(0, -1) })),
      editMembers(group, (m) => (m.kind === 'method' ? { type: 'void' } : {})),
      editMembers(group, () => ({ variables: [] })),
    ]),
  ]
}

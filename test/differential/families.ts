import { randomLibrary } from './generate.js'
import { complete } from './hierarchy.js'
import type { Library } from './library.js'
import { NoChoice, type Random, seeded } from './random.js'
import { memberRefactorings } from './refactorings/members.js'
import { moveRefactorings } from './refactorings/moves.js'
import { overloadRefactorings } from './refactorings/overloads.js'
import { signatureRefactorings } from './refactorings/signatures.js'
import { typeRefactorings } from './refactorings/types.js'
import { render } from './render.js'

/** One old version and several changes to it, which share the cost of deriving and compiling its clients. */
export interface Family {
  readonly name: string
  readonly old: Library
  readonly changes: readonly { readonly refactoring: string; readonly library: Library }[]
}

const changesPerFamily = 10

/** Moves and overloads are where checkers go wrong most, so they are in the draw more than once. */
const refactorings = [
  memberRefactorings,
  signatureRefactorings,
  typeRefactorings,
  overloadRefactorings,
  overloadRefactorings,
  overloadRefactorings,
  moveRefactorings,
  moveRefactorings,
].flatMap((group) => Object.entries(group))

export function randomFamily(seed: number, index: number): Family {
  const name = `seed-${seed}-${index}`
  const random = seeded(name)
  const old = randomLibrary(random)
  const seen = new Set([render(old)])
  const changes = []
  while (changes.length < changesPerFamily) {
    const library = structuredClone(old)
    const steps = Array.from({ length: random.chance(0.2) ? 2 : 1 }, () => refactor(random, library))
    if (steps.includes(undefined) || seen.has(render(library))) continue
    seen.add(render(library))
    changes.push({ refactoring: steps.join(' + '), library })
  }
  return { name, old, changes }
}

function refactor(random: Random, library: Library) {
  const [name, apply] = random.pick(refactorings)
  try {
    apply({ random, library })
  } catch (error) {
    if (error instanceof NoChoice) return undefined
    throw error
  }
  complete(library)
  return name
}

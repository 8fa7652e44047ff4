// Which classes clients can get at. Modifiers alone do not tell, since a public method may return a private class:
//   private[syntax] final class LampOps(lamp: Lamp) { def blink(): Unit }
//   implicit def lampOps(lamp: Lamp): LampOps
// A client's `lamp.blink()` then links to LampOps.
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { groupBy } from '../../support/group-by.js'
import { memo, once } from '../../support/memo.js'
import type { Surroundings } from '../language.js'
import type { ScalaClass } from './definitions.js'
import type { Records } from './records.js'

/** `named`: clients can write its name. `handed-out`: they can only call its members on a value that they were given. */
export type Exposed = 'named' | 'handed-out'

function isOffered({ access }: Pick<ScalaClass, 'access'>): boolean {
  return access !== 'private'
}

function isPlainlyNamed(declared: ScalaClass | undefined): boolean {
  return !declared || (isOffered(declared) && isPlainlyNamed(declared.owner))
}

export class Exposure {
  constructor(
    private readonly classes: Surroundings,
    private readonly records: Records,
  ) {}

  of(declared: ScalaClass): Exposed | undefined {
    return isPlainlyNamed(declared) ? 'named' : this.all().get(declared)
  }

  /** Whether a client's class can mix the trait in, and so holds compiled calls of its `$init$` and `dim$`. */
  readonly isMixedIn = memo((trait: ClassFile): boolean => {
    const isOpenTrait = (file: ClassFile | undefined) => {
      const declared = file && has(file, Access.interface) ? this.records.declared(file) : undefined
      return declared !== undefined && !declared.sealed && this.of(declared) === 'named'
    }
    return (
      isOpenTrait(trait) ||
      this.classes.subtypes(trait.name).some((name) => isOpenTrait(this.classes.find(name)))
    )
  })

  private readonly all = once(() => {
    const own = new Map<string, { declared: ScalaClass; file: ClassFile }>()
    for (const name of this.classes.classNames()) {
      const file = this.classes.find(name)
      const declared = file && this.records.of(file)?.classes.get(name)
      if (declared) own.set(name, { declared, file })
    }
    const declarations = [...own.values()].map(({ declared }) => declared)
    const byPath = groupBy(declarations, ({ path }) => path)
    const exposed = new Map<ScalaClass, Exposed>()
    // The classes whose members clients see: the exposed ones and their supertypes. It grows while it is walked.
    const seenInto = new Set<string>()
    const expose = (declared: ScalaClass, how: Exposed) => {
      if (exposed.get(declared) !== 'named') exposed.set(declared, how)
      seenInto.add(declared.name)
    }
    for (const declared of declarations.filter(isPlainlyNamed)) expose(declared, 'named')
    for (const name of seenInto) {
      const { declared, file } = own.get(name) ?? {}
      if (!declared || !file) continue
      for (const supertype of file.supertypes) seenInto.add(supertype)
      for (const nested of declared.nested.filter(isOffered)) expose(nested, 'named')
      for (const member of declared.members.filter((each) => isOffered(each) && each.name !== '<init>'))
        for (const result of byPath.get(member.result) ?? []) expose(result, 'handed-out')
    }
    return exposed
  })
}

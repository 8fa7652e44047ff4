import { clientOf, type Client } from '../../../api/client.js'
import { isInner } from '../../../api/types/generics.js'
import { isNameable, nameableSupertypes } from '../../../api/types/nameable.js'
import { sameTypeParameters, variable } from '../../../api/types/types.js'
import type { JavaType, TypeParameter } from '../../../classfile/java-type.js'
import type { ClassFile } from '../../../classfile/model.js'
import { addition, obvious, source, subtle, type Rule } from '../../rule.js'
import type { TypePair } from '../../pairs/type-pair.js'

function parametersOf({ versions, old, new: current }: TypePair) {
  return {
    old: versions.old.generics.parametersOf(old.name),
    new: versions.new.generics.parametersOf(current.name),
  }
}

/** An inner class has its outer class's type parameters too, and a change to those is the outer class's. */
function causeOf(type: TypePair, rule: string): string {
  const { old, new: current } = type.versions
  let file: ClassFile = type.old
  for (;;) {
    const outer = isInner(file) && file.nesting?.outer ? old.hierarchy.find(file.nesting.outer) : undefined
    if (
      !outer ||
      sameTypeParameters(old.generics.parametersOf(outer.name), current.generics.parametersOf(outer.name))
    )
      break
    file = outer
  }
  return `${rule} ${file.name}`
}

/** Whether the bounds follow from what the client's type arguments are known to meet. */
function areMet({ scope }: Client, parameters: readonly TypeParameter[]): boolean {
  return parameters.every(({ name, bounds }) =>
    bounds.every((bound) => scope.isSubtype(variable(name), bound)),
  )
}

/** What a client could say of a `Tally<?>` in its own words, as in `Tally<? extends Number> n = anyTally`. */
function asSpelled(client: Client, parameters: readonly TypeParameter[]): TypeParameter[] {
  const spelled = (bound: JavaType): JavaType[] =>
    bound.kind === 'class'
      ? nameableSupertypes(client.old, bound).filter((type) => isNameable(client.old, type))
      : [bound]
  return parameters.map(({ name, bounds }) => ({ name, bounds: bounds.flatMap(spelled) }))
}

export const typeParameterRules: readonly Rule[] = [
  {
    id: 'type-now-generic',
    title: 'Type now generic',
    event: 'added',
    explanation:
      'Old clients now use the raw type, whose members are erased. Where that breaks them, the member is reported.',
    reference: 'JLS 4.8',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test(type) {
      const { old, new: current } = parametersOf(type)
      const declaresThem = type.new.signature?.startsWith('<') ?? false
      return old.length === 0 && current.length > 0 && declaresThem && addition
    },
  },
  {
    id: 'type-parameter-count-changed',
    title: 'Number of type parameters changed',
    event: 'changed',
    explanation: 'Every use of the type with type arguments stops compiling.',
    avoid: 'keep the type parameters, and add a new type for the new ones',
    reference: 'JLS 4.5',
    witness: obvious('give-type-arguments'),
    on: 'kept-type',
    test(type) {
      const { old, new: current } = parametersOf(type)
      const cause = causeOf(type, this.id)
      return old.length > 0 && old.length !== current.length && { impacts: [source('callers')], cause }
    },
  },
  {
    id: 'type-parameter-bounds-changed',
    title: 'Bounds of a type parameter changed',
    event: 'changed',
    explanation:
      'A tighter bound rejects type arguments that were valid. A looser one accepts more, but breaks clients ' +
      'that rely on the old bound of a `Type<?>`, as `Tally<? extends Number> numbers = anyTally` does.',
    avoid: 'keep the bounds',
    reference: 'JLS 13.4.5',
    witness: subtle('give-type-arguments'),
    on: 'kept-type',
    test(type) {
      const { old, new: current } = parametersOf(type)
      if (old.length !== current.length || sameTypeParameters(old, current)) return false
      const cause = causeOf(type, this.id)
      if (!areMet(type.client(), current)) {
        return { impacts: [source('callers')], detail: 'some type arguments are no longer allowed', cause }
      }
      const wildcard = clientOf(type.versions, current)
      if (areMet(wildcard, old)) return false
      if (areMet(wildcard, asSpelled(wildcard, old))) return { ...addition, cause }
      return { impacts: [source('callers')], detail: 'a wildcard no longer implies the old bound', cause }
    },
  },
]

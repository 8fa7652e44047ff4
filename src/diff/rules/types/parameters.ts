import { clientOf, type Client } from '../../../api/client.js'
import { reachableMembers } from '../../../api/declarations.js'
import { isStatic, memberVisibility, Visibility } from '../../../api/members/member.js'
import { isInner } from '../../../api/types/generics.js'
import { partsOf, sameTypeParameters, variable } from '../../../api/types/types.js'
import type { JavaType, TypeArgument, TypeParameter } from '../../../classfile/java-type.js'
import type { ClassFile } from '../../../classfile/model.js'
import { addition, source, type Rule } from '../../rule.js'
import type { TypePair } from '../../pairs/type-pair.js'

function parametersOf({ versions, old }: TypePair) {
  return {
    old: versions.old.generics.parametersOf(old.name),
    new: versions.new.generics.parametersOf(old.name),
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

/** The parameters whose bounds do not follow from what the client's type arguments are known to meet. */
function unmet({ scope }: Client, parameters: readonly TypeParameter[]): string[] {
  return parameters
    .filter(({ name, bounds }) => !bounds.every((bound) => scope.isSubtype(variable(name), bound)))
    .map(({ name }) => name)
}

/** Whether a client that holds a `Type<?>` gets values of one of these variables out of it. */
function handsOut(type: TypePair, variables: readonly string[]): boolean {
  // What is only above the variable says nothing of its upper bounds.
  const isAbove = (arg: TypeArgument) => arg.kind === 'wildcard' && arg.lower?.kind === 'variable'
  const mentions = (result: JavaType) => {
    if (result.kind === 'class' && result.name === type.old.name) return false
    const parts = result.kind === 'class' ? result.args.filter((arg) => !isAbove(arg)) : [result]
    return parts.flatMap(partsOf).some((part) => part.kind === 'variable' && variables.includes(part.name))
  }
  const { old } = type.versions
  const inherited = old.hierarchy
    .lineage(type.old.name)
    .names.filter((name) => !old.owns(name))
    .map((name) => old.generics.inheritedAs(type.old.name, name))
  const members = reachableMembers(old, type.old).filter(
    (member) => !isStatic(member) && memberVisibility(member) === Visibility.everybody,
  )
  return (
    inherited.some((supertype) => supertype.name !== 'java.lang.Comparable' && mentions(supertype)) ||
    members.some((member) =>
      ('signature' in member ? [member.signature.result, ...member.signature.throws] : [member.type]).some(
        mentions,
      ),
    )
  )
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
      'that take values out of a `Type<?>` and rely on the old bound.',
    avoid: 'keep the bounds',
    reference: 'JLS 13.4.5',
    on: 'kept-type',
    test(type) {
      const { old, new: current } = parametersOf(type)
      if (old.length !== current.length || sameTypeParameters(old, current)) return false
      const cause = causeOf(type, this.id)
      if (unmet(type.client(), current).length > 0) {
        return { impacts: [source('callers')], detail: 'some type arguments are no longer allowed', cause }
      }
      const loosened = unmet(clientOf(type.versions, current), old)
      if (loosened.length === 0) return false
      if (!handsOut(type, loosened)) return { ...addition, cause }
      return { impacts: [source('callers')], detail: 'a wildcard no longer implies the old bound', cause }
    },
  },
]

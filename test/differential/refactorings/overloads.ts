import { jdkInterfaces } from '../hierarchy.js'
import { type Member, rawName, type Type } from '../library.js'
import { functionalType, otherOutcome, referenceTo, relatedType, scopeOf } from '../vocabulary.js'
import { pickMember, pickType, type Refactorings, type Workbench } from './workbench.js'

const takesArguments = (candidate: Member) => candidate.parameters.length > 0

function isOverloaded(candidate: Member, owner: Type) {
  const isRival = (other: Member) => other !== candidate && other.name === candidate.name
  return takesArguments(candidate) && owner.members.some(isRival)
}

/** The types that some overload takes, by name. */
function takenByOverloads({ library }: Workbench) {
  const overloads = library.flatMap((owner) => owner.members.filter((each) => isOverloaded(each, owner)))
  return overloads.flatMap((each) => each.parameters.map(rawName))
}

/** Changes that can send an old call to another overload. */
export const overloadRefactorings: Refactorings = {
  'add-rival-overload'(bench) {
    const { random, library } = bench
    const { owner, member } = pickMember(bench, takesArguments)
    const scope = scopeOf(random, library, owner, member)
    const index = random.below(member.parameters.length)
    const parameters = member.parameters.with(index, relatedType(scope, member.parameters[index]))
    owner.members.push({
      ...member,
      id: 'rival',
      parameters,
      abstract: false,
      ...otherOutcome(scope, member),
    })
  },
  'add-lambda-overload'(bench) {
    const { random, library } = bench
    const takesLambda = (text: string) =>
      /^(Runnable|Callable|\w*(Supplier|Consumer|Function)|Predicate)\b/.test(text)
    const { owner, member } = pickMember(bench, (m) => m.parameters.some(takesLambda))
    const variables = member.variables.length === 0 && random.chance(0.3) ? ['U'] : member.variables
    const scope = scopeOf(random, library, owner, { ...member, variables })
    const parameters = member.parameters.with(member.parameters.findIndex(takesLambda), functionalType(scope))
    const outcome = otherOutcome(scope, member)
    owner.members.push({ ...member, id: 'lambda', variables, parameters, abstract: false, ...outcome })
  },
  'change-overloaded-parameter'(bench) {
    const { owner, member } = pickMember(bench, isOverloaded)
    const scope = scopeOf(bench.random, bench.library, owner, member)
    member.parameters = member.parameters.with(-1, relatedType(scope, member.parameters.at(-1) ?? ''))
  },
  'add-supertype-that-overload-takes'(bench) {
    const { random, library } = bench
    const owner = pickType(bench)
    const taken = takenByOverloads(bench)
    const earlier = library.slice(0, library.indexOf(owner)).filter((each) => each.kind === 'interface')
    const parent = random.pick([...earlier, ...jdkInterfaces].filter((each) => taken.includes(each.name)))
    owner.interfaces.push(referenceTo(scopeOf(random, library, owner), parent))
  },
  'give-default-in-interface-that-overload-takes'(bench) {
    const taken = takenByOverloads(bench)
    const isTaken = (owner: Type) => owner.kind === 'interface' && taken.includes(owner.name)
    pickMember(bench, (m, owner) => m.abstract && isTaken(owner)).member.abstract = false
  },
}

// Kept methods that may now fit calls which went to another overload. The method itself need not have changed:
// once `Lease` implements `AutoCloseable`, `release(AutoCloseable)` takes it from `release(Object)`.
import type { Api } from '../../api/api.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { Visibility } from '../../api/members/member.js'
import { sameParameters } from '../../api/members/overriding.js'
import { shortName } from '../../api/notation.js'
import {
  classesIn,
  classType,
  OBJECT,
  replaceClass,
  substituteSignature,
  typesIn,
  UNBOUNDED,
} from '../../api/types/types.js'
import type { ClassType, MethodSignature } from '../../classfile/java-type.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { descriptorStart } from '../../classfile/names.js'
import { groupBy } from '../../support/group-by.js'
import { memo } from '../../support/memo.js'
import { isUsableInBoth, type Versions } from '../versions.js'
import { accessFor, pairMethods, type KeptMethod } from './method-pairs.js'
import { useOf } from './method-uses.js'
import type { Remodel } from './overload-calls.js'
import { pairTypes } from './type-pair.js'

export interface RivalMethod extends KeptMethod {
  /** Set where the method is as it was, and the change is to the type of an argument. */
  readonly argument?: ChangedArgument
}

/** What clients can now pass to parameters that did not take it before. */
export interface ChangedArgument {
  /** The type that changed. */
  readonly type: string
  /** The class that such a parameter mentions. */
  readonly fits: string
  /** "the type Lease" */
  readonly text: string
  readonly remodel?: Remodel
}

/** Whether the method's own declaration lets it take other calls than before. */
export function takesOtherCalls({ type, overloads, old, new: current, usedBy }: KeptMethod): boolean {
  if (overloads.partners.size < 2) return false
  if (accessFor(type, current) > usedBy || current.reach !== old.reach) return true
  return type.spellings.some((spelling) => {
    const use = useOf(type, old, current, spelling)
    return use.new.varargs > use.old.varargs || !sameParameters(use.old.signature, use.new.signature)
  })
}

/** The type as each supertype that it has gained, and its lambdas if it has become functional. */
export function changedArguments(
  { old, new: current }: Versions,
  file: ClassFile,
  mayHaveOtherSupertypes: boolean,
): ChangedArgument[] {
  const { name } = file
  const had = old.hierarchy.lineage(name)
  // A method that is as it was cannot mention a new class.
  const isGained = (supertype: string) =>
    !had.has(supertype) && (old.owns(supertype) || !current.owns(supertype))
  const changed = (mayHaveOtherSupertypes ? current.hierarchy.lineage(name).names : [])
    .filter(isGained)
    .map((fits): ChangedArgument => {
      const spelled = classType(
        name,
        old.generics.parametersOf(name).map(() => UNBOUNDED),
      )
      return {
        type: name,
        fits,
        text: `the type ${shortName(name)}`,
        remodel: (signature) => withArgument(signature, fits, spelled),
      }
    })
  const isNowFunctional =
    isInterface(file) && current.singleAbstractMethod(name) && !old.singleAbstractMethod(name)
  return isNowFunctional ? [...changed, { type: name, fits: name, text: 'a lambda' }] : changed
}

/** `<T extends Closeable> m(T, List<? extends Closeable>)` becomes `m(Lease, List<? extends Lease>)`. */
function withArgument(signature: MethodSignature, supertype: string, argument: ClassType): MethodSignature {
  const isBounded = (name: string) =>
    signature.typeParameters.some(
      (parameter) =>
        parameter.name === name &&
        parameter.bounds.some((bound) => bound.kind === 'class' && bound.name === supertype),
    )
  const filled = substituteSignature(signature, (name) => (isBounded(name) ? argument : undefined))
  return {
    ...filled,
    parameters: filled.parameters.map((type) => replaceClass(type, supertype, () => argument)),
  }
}

/** The API's overloaded methods whose parameters mention what the arguments now fit. */
export function rivalsFor(
  versions: Versions,
  changed: readonly ChangedArgument[],
): (RivalMethod & { argument: ChangedArgument })[] {
  return [...groupBy(changed, ({ fits }) => fits)].flatMap(([fits, group]) =>
    methodsTaking(versions, fits).flatMap((method) => group.map((argument) => ({ ...method, argument }))),
  )
}

function methodsTaking(versions: Versions, className: string): KeptMethod[] {
  const { old, new: current } = versions
  const spelled = descriptorStart(className)
  // `add(T)` takes it too, in a class whose T has it as a bound.
  const methodsOf = memo((file: ClassFile) => {
    if (!file.mayMention(className)) return []
    const isBound = boundsIn(old, file).includes(className)
    return file.methodTable.filter(({ signature, descriptor, access }) => {
      const [parameters = ''] = (signature ?? descriptor).split(')')
      const takesIt = parameters.includes(spelled) || (isBound && signature !== undefined)
      return takesIt && has({ access }, Access.public | Access.protected)
    })
  })
  const isUsable = (name: string) => isUsableInBoth(versions, name)

  const places = new Map<string, Set<string>>()
  for (const file of new Set([...old.reach.inheritedByClients(), ...old.unnamed.inheritedByUsed()])) {
    // An overload can also be inherited from the JDK. A dependency is not fetched just for this.
    const fromJdk = file.supertypes.filter((name) => name.startsWith('java.') && name !== OBJECT.name)
    const methods = [file, ...fromJdk.flatMap((name) => old.hierarchy.lineage(name).files)].flatMap(methodsOf)
    for (const heir of methods.length > 0
      ? [file.name, ...old.reach.subtypes(file.name)].filter(isUsable)
      : []) {
      places.set(heir, new Set([...(places.get(heir) ?? []), ...methods.map(({ name }) => name)]))
    }
  }
  return [...places].flatMap(([heir, names]) => {
    const [before, after] = [old.hierarchy.find(heir), current.hierarchy.find(heir)]
    if (!before || !after) return []
    const type = pairTypes(versions, before, after)
    return [...names]
      .flatMap((name) => pairMethods(type, name).old)
      .flatMap((pair) =>
        pair.new && accessFor(type, pair.new) > Visibility.nobody ? { ...pair, new: pair.new } : [],
      )
      .filter((pair) => pair.overloads.partners.size > 1 && !takesOtherCalls(pair))
      .filter((pair) => [...typesIn(pair.new.signature), ...boundsIn(old, before)].includes(className))
  })
}

function boundsIn(api: Api, file: ClassFile): string[] {
  return classesIn(api.generics.parametersOf(file.name).flatMap(({ bounds }) => bounds))
}

// What a client does with a value that it got from the library.
import type { Api } from '../../api/api.js'
import { isFinal } from '../../api/members/member.js'
import { membersThroughObject, publicMembers, type Field, type Method } from '../../api/members/members.js'
import { boxed, widens } from '../../api/types/primitives.js'
import { upward } from '../../api/types/projection.js'
import type { TypeScope } from '../../api/types/subtyping.js'
import {
  classType,
  erase,
  isMethodVariable,
  isObject,
  isVoid,
  mapSignature,
  OBJECT,
  partsOf,
  substitute,
} from '../../api/types/types.js'
import type { ClassType, JavaType } from '../../classfile/java-type.js'
import { ClientClass } from '../java/client-class.js'
import type { ClientMethod } from '../java/client-method.js'
import { resultOf } from '../java/providers.js'
import { ownType, spelled, spellings } from '../java/spelling.js'
import { extend } from '../java/subclass.js'
import { Unwritable } from '../java/unit.js'

/** Gives the statement that uses the expression. */
export type ResultUse = (method: ClientMethod, expression: string) => string

export const discarded: ResultUse = (_, expression) => `${expression};`

export function assignedTo(type: JavaType): ResultUse {
  return (method, expression) =>
    `${method.owner.type(type)} ${method.variableName('result')} = ${expression};`
}

export function caught(exception: JavaType): ResultUse {
  return (method, expression) =>
    tryCatch(method, expression, method.owner.type(spelled(method.owner.api, exception)))
}

/** `catch (IOException e)` still compiles if a subclass is thrown, and `catch (Exception e)` always does. */
export function caughtAsSubclass(exception: JavaType, current: Api): ResultUse {
  return (method, expression) => {
    const { owner } = method
    const file = exception.kind === 'class' ? owner.api.hierarchy.find(exception.name) : undefined
    if (!file || !owner.api.reach.canSubclass(file.name)) throw new Unwritable('an exception of its own')
    const failure = new ClientClass(owner.unit, owner.scope, 'WitnessException')
    extend(failure, current, file, classType(file.name))
    owner.add(failure.render(true))
    return tryCatch(method, expression, failure.name)
  }
}

function tryCatch(method: ClientMethod, expression: string, type: string): string {
  return `try {\n  ${expression};\n} catch (${type} ${method.variableName('e')}) {}`
}

/** The uses of an `old` value, those first that a value of type `now` is likeliest to fail. */
export function* resultUses(
  scope: TypeScope,
  old: JavaType,
  now: JavaType | undefined,
): Generator<ResultUse> {
  const { api } = scope
  if (isVoid(old)) return
  if (old.kind === 'primitive') {
    const targets = now && widens(now, old) ? [boxed(old), old] : [old, boxed(old)]
    return yield* targets.map(assignedTo)
  }
  const [bound] = scope.classBounds(old)
  const isRaw = old.kind === 'class' && api.generics.isRaw(old) && api.reach.canName(old.name)
  const dereferenced: ResultUse = (_, expression) => `${expression}.toString();`
  // As the receiver of a call, an expression has no target from which to infer its type.
  const untargeted: ResultUse = (method, expression) =>
    assignedTo(spelled(api, old))(
      method,
      `${method.owner.className('java.util.Optional')}.of(${expression}).get()`,
    )
  const isNowRaw = now?.kind === 'class' && now.name === bound?.name && now.args.length === 0
  if (bound && bound.args.length > 0 && isNowRaw) yield passedOn(bound)
  if (now?.kind === 'primitive' && scope.isSubtype(boxed(now), old)) yield dereferenced
  if (partsOf(now).some(isMethodVariable)) yield untargeted
  if (isRaw) yield* parameterizations(api, old).map(assignedTo)
  yield* spellings(api, old).map(assignedTo)
  yield untargeted
  if (old.kind === 'array') {
    yield (method, array) => `${array}[0] = ${method.value(old.element)};`
    for (const use of resultUses(scope, old.element, undefined))
      yield (method, array) => use(method, `${array}[0]`)
  }
  if (!bound) return
  yield dereferenced
  if (bound.args.length > 0) yield passedOn(bound)
  yield* chains(scope, bound, now?.kind === 'variable')
}

/** A raw value can be assigned to any of them. */
export function parameterizations(api: Api, { name }: ClassType): ClassType[] {
  const parameters = api.generics.parametersOf(name)
  const widest = parameters.map(({ bounds }) => erase(bounds[0] ?? OBJECT, parameters))
  const narrower = widest.map((type) =>
    type.kind === 'class' && type.name === OBJECT.name ? classType('java.lang.Thread') : type,
  )
  return [classType(name, narrower), classType(name, widest)]
}

/** A raw argument makes a call unchecked, and that erases its result. */
function passedOn({ name }: ClassType): ResultUse {
  return (method, expression) => {
    const { owner } = method
    const take = owner.memberName('take')
    const text = classType('java.lang.String')
    const declare = (typeParameters: string) =>
      `${typeParameters}${owner.type(classType('java.util.List', [text]))} ${take}(${owner.type(ownType(owner.api, name))} value) { return null; }`
    owner.add(owner.generic(owner.api.generics.parametersOf(name), declare))
    return assignedTo(text)(method, `${take}(${expression}).get(0)`)
  }
}

/** `open().read()`, for each member that another type of receiver can change. */
function* chains(scope: TypeScope, type: ClassType, mayBeAnyClass: boolean): Generator<ResultUse> {
  const { api } = scope
  const file = api.hierarchy.find(type.name)
  const isRaw = api.generics.isRaw(type)
  const parameters = api.generics.parametersOf(type.name)
  const binding = api.generics.bindingOf(isRaw ? type : scope.capture(type))
  const seen = (part: JavaType) =>
    isRaw ? erase(part, parameters) : upward(scope, substitute(part, binding))
  const isGeneric = (part: JavaType) => partsOf(part).some(({ kind }) => kind === 'variable')
  const mayChange = (member: Method | Field) =>
    mayBeAnyClass ||
    !api.reach.canName(type.name) ||
    isGeneric(resultOf(member)) ||
    ('signature' in member &&
      (member.signature.throws.length > 0 ||
        member.signature.parameters.some((each) => isGeneric(each) || isObject(each))))

  const membersOf = api.reach.canName(type.name) ? publicMembers : membersThroughObject
  for (const declared of file ? membersOf(api, file).filter(mayChange) : []) {
    const member: Method | Field =
      'signature' in declared
        ? { ...declared, signature: mapSignature(declared.signature, seen) }
        : { ...declared, type: seen(declared.type) }
    const result = spelled(api, resultOf(member))
    const uses = [isVoid(result) ? discarded : assignedTo(result)]
    if ('signature' in member) uses.push(...member.signature.throws.map(caught))
    else if (!isFinal(member)) uses.push((method, field) => `${field} = ${method.value(member.type)};`)
    for (const use of uses) yield (method, expression) => use(method, method.access(expression, member))
  }
}

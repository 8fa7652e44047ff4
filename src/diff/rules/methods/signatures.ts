import type { BrokenCall } from '../../../api/calls/broken-call.js'
import { isStatic } from '../../../api/members/member.js'
import { overrides } from '../../../api/members/members.js'
import { parameterDescriptor } from '../../../api/members/parameters.js'
import { sameParameters, stillOverrides, stillReturnsEnough } from '../../../api/members/overriding.js'
import { isVoid, sameType, typesIn } from '../../../api/types/types.js'
import { Access, has } from '../../../classfile/model.js'
import type { KeptMethod } from '../../pairs/method-pairs.js'
import {
  brokenCalls,
  callsCompile,
  gains,
  overrideOf,
  overridesCompile,
  rereadSignature,
  retypesLambdas,
  useOf,
  type Use,
} from '../../pairs/method-uses.js'
import { callsFindOverload } from '../../pairs/overload-calls.js'
import { failsRawImplementers, rawOverridesCompile } from '../../pairs/raw-types.js'
import { swapsHiddenType } from '../../pairs/type-pair.js'
import { addition, obvious, source, subtle, type Rule, type Hit } from '../../rule.js'
import { callableKinds, capitalized, linkImpact, type CallableKind, type CallableRule } from '../linkage.js'

const usualUse = ({ type, old, new: current }: KeptMethod) => useOf(type, old, current)

/** No lambda can implement a generic method, and one that spells its parameter types must repeat them exactly. */
function losesLambdas({ type, old }: KeptMethod, use: Use): boolean {
  return (
    use.old.signature.typeParameters.length === 0 &&
    !sameParameters(rereadSignature(use.client, use.old.signature), use.new.signature) &&
    old.abstract &&
    type.open &&
    type.versions.old.functionalMethod(type.old.name) !== undefined
  )
}

const parametersDiffer = (use: Use) => !sameParameters(use.old.signature, use.new.signature)
const resultDiffers = (use: Use) => !sameType(use.old.signature.result, use.new.signature.result)
const isOfResult = ({ fault }: BrokenCall) => fault.kind === 'result' || fault.kind === 'erased-result'
const isMissing = (method: KeptMethod) => method.linkFailure === 'missing'
const erasedParametersDiffer = (method: KeptMethod) =>
  parameterDescriptor(method.old) !== parameterDescriptor(method.new)

/** A class that has become generic erases its members for old clients, which offers them nothing new. */
function compatibleChange(
  { type, old, new: current }: KeptMethod,
  impacts: readonly unknown[],
  offersMore: () => boolean,
): Pick<Hit, 'otherwise' | 'detail'> {
  const [spelling] = type.spellings
  if (spelling.new)
    return { detail: spelling.old ? undefined : 'old clients now use the raw type, which erases it' }
  if (impacts.some(Boolean)) return {}
  const swapsHidden = swapsHiddenType(type, typesIn(old.signature), typesIn(current.signature))
  return { otherwise: !swapsHidden && offersMore() ? 'addition' : 'neutral' }
}

const returnTypeChanged: Rule = {
  id: 'method-return-type-changed',
  title: 'Return type changed',
  event: 'changed',
  explanation:
    'Compiled calls name the erased return type, so they fail unless a bridge keeps it. Callers compile if the ' +
    'new type is narrower, overrides if it is wider.',
  avoid: 'keep the method as it was, and add one with the new type under another name',
  reference: 'JLS 13.4.15',
  traits: { bindsOverrides: true },
  witness: subtle('call', 'override', 'write-lambda'),
  on: 'kept-method',
  test(method) {
    const use = usualUse(method)
    if (!resultDiffers(use)) return false
    const { client, old, new: current } = use
    const broken = brokenCalls(use)
    const call = broken.find(isOfResult)
    const narrowed = !isVoid(old.signature.result) && broken.length === 0 && !parametersDiffer(use)
    const impacts = [
      isMissing(method) && !erasedParametersDiffer(method) && linkImpact(method, 'Method'),
      call && source(method.who),
      method.overridable &&
        !stillReturnsEnough(client, overrideOf(use), current.signature) &&
        source('implementers'),
    ]
    const caution =
      narrowed && !impacts.some(Boolean)
        ? 'A cast of the result to an unrelated type no longer compiles, inferred types may change, and a call that it is passed to may find another overload.'
        : undefined
    const offersMore = () => gains(method.type, use).some(isOfResult)
    return { impacts, call, caution, ...compatibleChange(method, impacts, offersMore) }
  },
}

function parameterRules(kind: CallableKind): CallableRule<'kept'>[] {
  return [
    {
      id: `${kind}-parameters-changed`,
      title: `${capitalized(kind)} parameters changed`,
      event: 'changed',
      explanation:
        'The generic types of the parameters, or the type parameters, differ. Callers compile if every old ' +
        'argument still fits. An override must repeat the signature exactly, or its erasure.',
      avoid: `keep the ${kind} as it was, and add one with the new types under another name`,
      reference: 'JLS 8.4.2',
      traits: { bindsOverrides: true },
      witness: subtle('call', 'override', 'write-lambda'),
      on: `kept-${kind}`,
      test(method) {
        const use = usualUse(method)
        if (
          !parametersDiffer(use) &&
          (stillOverrides(use.old.signature, use.new.signature) || !method.overridable)
        )
          return false
        const { type, old, who } = method
        const [before, after] = [overrideOf(use), use.new.signature]
        const isNewlyGeneric = before.typeParameters.length === 0 && after.typeParameters.length > 0
        const broken = brokenCalls(use)
        const suspect =
          broken.find(({ fault }) => fault.kind === 'rejected') ??
          (resultDiffers(use) ? undefined : broken.find(isOfResult))
        const call = suspect && !callsFindOverload(method, [type.spellings[0]]) ? suspect : undefined
        const impacts = [
          isMissing(method) && erasedParametersDiffer(method) && linkImpact(method, 'Method'),
          call && source(who),
          ((method.overridable && !stillOverrides(before, after)) || losesLambdas(method, use)) &&
            source('implementers'),
        ]
        const offersMore = () => (isNewlyGeneric && method.overridable) || gains(type, use).length > 0
        const onlyHiders = isStatic(old) && impacts.filter(Boolean).length === 1 && impacts.at(-1)
        const detail = onlyHiders
          ? 'a subclass that declares the old static method now clashes with it'
          : broken.length > 0 && broken.every(({ fault }) => fault.kind === 'erased-result')
            ? 'a raw argument now makes the call unchecked, which erases its result'
            : undefined
        const caution =
          !impacts.some(Boolean) && !type.spellings[0].new && retypesLambdas(use)
            ? 'The parameters of lambdas get other types, so a lambda that assigns to one may no longer compile.'
            : undefined
        return { impacts, call, detail, caution, ...compatibleChange(method, impacts, offersMore) }
      },
    },
    {
      id: `${kind}-erasure-changed`,
      title: `${capitalized(kind)} erasure changed`,
      event: 'changed',
      explanation:
        `The ${kind} reads the same with type arguments, but erases to other types. Compiled calls name the ` +
        'erasure, and clients that use the raw type see it. The usual causes are a changed first bound, or a ' +
        'move to or from a generic supertype. A class that implements the raw type must declare each erasure.',
      avoid: 'keep the old declaration beside the new one, or keep the old erasure as the first bound',
      reference: 'JLS 4.6',
      traits: { bindsOverrides: true },
      witness: subtle('call', 'override', 'write-lambda', 'implement'),
      on: `kept-${kind}`,
      test(method) {
        const { type, old, new: current, who } = method
        const use = usualUse(method)
        const explained = erasedParametersDiffer(method) ? parametersDiffer(use) : resultDiffers(use)
        const link = isMissing(method) && !explained && linkImpact(method, 'Method')
        const [, bare] = type.spellings
        // Through the raw type, a specializing override is just an overload of the old method, which is still there.
        const isStillInherited = () => erasedParametersDiffer(method) && overrides(current, old)
        const isComparable = bare && isStatic(old) === isStatic(current) && !isStillInherited()
        const raw = isComparable ? useOf(type, old, current, bare) : undefined
        const [suspect] = raw ? brokenCalls(raw) : []
        const call = suspect && callsCompile(use) && !callsFindOverload(method) ? suspect : undefined
        const losesOverrides =
          raw &&
          (!rawOverridesCompile(method, raw) || (losesLambdas(method, raw) && !losesLambdas(method, use))) &&
          overridesCompile(use) &&
          method.overridable
        const implementers = losesOverrides || failsRawImplementers(method.overloads, current)
        const detail =
          call || implementers ? 'clients that use the raw type see another signature' : undefined
        return { impacts: [link, call && source(who), implementers && source('implementers')], call, detail }
      },
    },
    {
      id: `${kind}-no-longer-varargs`,
      title: `${capitalized(kind)} no longer takes varargs`,
      event: 'changed',
      explanation: 'The last parameter is now a plain array, so calls that list its elements stop compiling.',
      avoid: 'keep the `...`',
      reference: 'JLS 15.12.2.4',
      traits: { ignoresRestOfDeclaration: true },
      witness: obvious('call'),
      on: `kept-${kind}`,
      test(method) {
        return (
          !has(method.new.info, Access.varargs) &&
          usualUse(method).old.varargs && { impacts: [!callsFindOverload(method) && source(method.who)] }
        )
      },
    },
    {
      id: `${kind}-now-varargs`,
      title: `${capitalized(kind)} now takes varargs`,
      event: 'added',
      explanation: 'Callers can now list the elements of the last parameter.',
      traits: { ignoresRestOfDeclaration: true },
      on: `kept-${kind}`,
      test(method) {
        return !has(method.old.info, Access.varargs) && usualUse(method).new.varargs && addition
      },
    },
  ]
}

export const signatureRules: readonly Rule[] = [returnTypeChanged, ...callableKinds.flatMap(parameterRules)]

import type { ClassFile } from '../classfile/model.js'
import { parseClassSignature, parseFieldSignature } from '../classfile/signature.js'
import { memo, once } from '../support/memo.js'
import type { Api } from './api.js'
import {
  annotationsOn,
  isDeprecated,
  isStatic,
  memberVisibility,
  Visibility,
  type Member,
} from './members/member.js'
import { sourceSignature } from './types/generics.js'
import { directSupertypes } from './hierarchy/hierarchy.js'
import { CONSTRUCTOR, fieldNamed, memberNames, methodsNamed } from './members/members.js'
import { describeField, describeMethod, describeType, methodSymbol } from './notation.js'
import { classesIn, typesIn } from './types/types.js'
import type { ApiView, Declaration } from './view.js'

export function typeDeclaration(file: ClassFile): Declaration {
  return {
    kind: 'type',
    type: file.name,
    owner: file,
    annotations: file.annotations,
    deprecated: file.deprecated,
  }
}

export function memberDeclaration(type: ClassFile, member: Member): Declaration {
  const { owner, info, language } = member
  const common = {
    type: type.name,
    owner,
    info,
    annotations: annotationsOn(member),
    deprecated: isDeprecated(member),
  }
  if (!('exceptions' in info)) return { kind: 'field', member: info.name, ...common }
  const kind = info.name === CONSTRUCTOR ? 'constructor' : 'method'
  return { kind, member: methodSymbol(owner, info, language?.name), ...common }
}

/** Whether a client's subclass could get at this member of the type, were it protected. */
function subclassesReach(api: Api, type: ClassFile, member: Member): boolean {
  // A static one can be named through its own class from any subclass, however far down.
  return isStatic(member) ? api.reach.canInheritFrom(type.name) : api.reach.canSubclass(type.name)
}

export function isReachable(api: Api, type: ClassFile, member: Member): boolean {
  const visibility = memberVisibility(member)
  return visibility === Visibility.subclasses
    ? subclassesReach(api, type, member)
    : visibility > Visibility.nobody
}

export function apiView(api: Api): ApiView {
  const nameable = (name: string) =>
    api.owns(name) && api.reach.canName(name) ? api.hierarchy.find(name) : undefined
  const mentionedIn = memo((owner: ClassFile) =>
    memo((info: Declaration['info']) => [...new Set(mentionedTypes(owner, info))]),
  )
  return {
    typeNames: once(() => api.classNames.filter(api.reach.canName)),
    type: memo((name) => {
      const file = nameable(name)
      return file && typeDeclaration(file)
    }),
    members: memo((name) => {
      const file = nameable(name)
      return file ? reachableMembers(api, file).map((member) => memberDeclaration(file, member)) : []
    }),
    findClass: api.hierarchy.find,
    ownClass: (name) => api.ownClass(name),
    supertypes: (name) => api.hierarchy.lineage(name).names.filter((supertype) => supertype !== name),
    languageOf: ({ type, owner }) =>
      (api.language(owner) ?? api.language(api.hierarchy.find(type) ?? owner))?.language ?? 'java',
    canSubclass: api.reach.canSubclass,
    mentionedTypes: ({ owner, info }) => mentionedIn(owner)(info),
    describe: (declaration, options) => describe(api, declaration, options?.parameterNames ?? true),
  }
}

export function reachableMembers(api: Api, type: ClassFile) {
  const files = api.hierarchy.lineage(type.name).files.filter(({ name }) => api.owns(name))
  return [
    ...[...memberNames(files, 'fields')].flatMap((name) => fieldNamed(api, type, name) ?? []),
    ...[...memberNames(files, 'methods')].flatMap((name) => methodsNamed(api, type, name)),
  ].filter((member) => api.owns(member.owner.name) && isReachable(api, type, member))
}

function mentionedTypes(owner: ClassFile, info: Declaration['info']): readonly string[] {
  if (!info) {
    if (!owner.signature) return directSupertypes(owner)
    const { typeParameters, superclass, interfaces } = parseClassSignature(owner.signature)
    return classesIn([...typeParameters.flatMap(({ bounds }) => bounds), superclass, ...interfaces])
  }
  if (!('exceptions' in info)) return classesIn([parseFieldSignature(info.signature ?? info.descriptor)])
  const signature = sourceSignature(owner, info)
  return [...typesIn(signature), ...classesIn(signature.throws)]
}

function describe(api: Api, { owner, info }: Declaration, withParameterNames: boolean): string {
  const language = api.language(owner)
  if (!info) return language?.name ?? describeType(owner)
  return (
    language?.member(info).declaration ??
    ('exceptions' in info ? describeMethod(owner, info, withParameterNames) : describeField(info))
  )
}

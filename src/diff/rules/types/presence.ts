import { Visibility } from '../../../api/members/member.js'
import { Access, has } from '../../../classfile/model.js'
import { packageOf } from '../../../classfile/names.js'
import { addition, binary, deprecation, neutral, obvious, source, type Rule } from '../../rule.js'
import { canInstantiate, type TypePair } from '../../pairs/type-pair.js'

function visibilityChange({ versions, old, new: current }: TypePair): number {
  return versions.new.reach.declaredVisibility(current) - versions.old.reach.declaredVisibility(old)
}

export const typePresenceRules: readonly Rule[] = [
  {
    id: 'type-removed',
    title: 'Type removed',
    event: 'removed',
    explanation: 'The type is gone, or has another name or package. Nothing that uses it links or compiles.',
    avoid: 'keep the type, mark it `@Deprecated` and have it delegate to its replacement',
    reference: 'JLS 13.3',
    traits: { removal: true },
    witness: obvious('name', 'pass-lambda', 'implement', 'call-any-method'),
    on: 'lost-type',
    test: (type) =>
      !type.new && {
        impacts: [binary('callers', 'NoClassDefFoundError'), type.isMissedInSource && source('callers')],
      },
  },
  {
    id: 'type-no-longer-accessible',
    title: 'Type no longer accessible',
    event: 'removed',
    explanation: 'The type still exists, but code outside its package or module can no longer name it.',
    avoid: 'keep it public and mark it `@Deprecated`',
    reference: 'JLS 13.4.3',
    traits: { removal: true },
    witness: obvious('name', 'instantiate', 'pass-lambda'),
    on: 'lost-type',
    test({ versions, file, new: current }) {
      if (!current) return false
      const { old, new: after } = versions
      // Where the type is as it was, the cause lies with its outer class or its package, and is reported there.
      if (after.reach.declaredVisibility(current) >= old.reach.declaredVisibility(file)) return false
      // To the JVM a protected class is public, but its implicit constructor has turned protected with it.
      const wasInstantiated = old.reach.canName(file.name) && canInstantiate(old, file)
      const links = has(current, Access.public) && (!wasInstantiated || canInstantiate(after, current))
      return {
        impacts: [!links && binary('callers', 'IllegalAccessError'), source('callers')],
      }
    },
  },
  {
    id: 'type-added',
    title: 'Type added',
    event: 'added',
    explanation: 'Clients can name a type that they could not name before. Its members are not listed.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'gained-type',
    test({ versions, file, old }) {
      const name = packageOf(file.name)
      const comesWithExport =
        old && versions.old.reach.declaredVisibility(old) > 0 && !versions.old.reach.isExported(name)
      return comesWithExport ? { ...addition, cause: `module-export-added ${name}` } : addition
    },
  },
  {
    id: 'type-less-accessible',
    title: 'Type less accessible',
    event: 'changed',
    explanation:
      'A public nested type is now protected, or a Kotlin class is now hidden from source. ' +
      'The JVM sees no difference, but the compiler does.',
    avoid: 'keep it public',
    reference: 'JLS 6.6.2',
    witness: obvious('name'),
    on: 'kept-type',
    test(type) {
      const { versions } = type
      const hidden = versions.new.language(type.new)?.linkOnly && !versions.old.language(type.old)?.linkOnly
      return (hidden || visibilityChange(type) < 0) && { impacts: [source('callers')], leavesApi: hidden }
    },
  },
  {
    id: 'type-more-accessible',
    title: 'Type more accessible',
    event: 'added',
    explanation: 'A protected nested type is now public.',
    on: 'kept-type',
    test: (type) =>
      visibilityChange(type) > 0 &&
      type.versions.new.reach.declaredVisibility(type.new) === Visibility.everybody &&
      addition,
  },
  {
    id: 'type-deprecated',
    title: 'Type deprecated',
    event: 'deprecated',
    explanation: 'The type is newly deprecated. Semantic versioning asks for a minor release.',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: (type) => !type.old.deprecated && type.new.deprecated && deprecation,
  },
  {
    id: 'type-moved-to-dependency',
    title: 'Type moved to a dependency',
    event: 'changed',
    explanation:
      'The type is no longer in this JAR, but one of its dependencies has it. It is compared as found there.',
    caution: 'Clients get it only if they get that dependency, so it must not be optional or `provided`.',
    traits: { movesToDependency: true },
    on: 'kept-type',
    test: (type) => !type.versions.new.owns(type.new.name) && neutral,
  },
]

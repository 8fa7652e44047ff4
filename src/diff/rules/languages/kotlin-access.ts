// Changes to whether Kotlin source may use a declaration at all.
import type { Api } from '../../../api/api.js'
import { withoutPackage } from '../../../classfile/names.js'
import { addition, neutral, sourceIn, type Rule } from '../../rule.js'

function isOptInMarker(api: Api, annotation: string): boolean {
  const file = api.hierarchy.find(annotation)
  return (file && api.language(file)?.form?.()?.isOptInMarker) ?? false
}

export const kotlinAccessRules: readonly Rule[] = [
  {
    id: 'kotlin-deprecated-as-error',
    title: 'Kotlin deprecation now an error',
    event: 'changed',
    explanation:
      'With `level = ERROR`, Kotlin source that uses the declaration no longer compiles. Compiled clients still link.',
    avoid: 'leave the level at `WARNING` until the next major release',
    reference: 'Kotlin: DeprecationLevel',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kotlin-declaration',
    test: ({ old, new: current, who }) =>
      current.isDeprecatedAsError && !old.isDeprecatedAsError && { impacts: [sourceIn('kotlin', who)] },
  },
  {
    id: 'kotlin-opt-in-required',
    title: 'Kotlin opt-in now required',
    event: 'changed',
    explanation:
      'Kotlin source that uses or extends the declaration no longer compiles unless it has `@OptIn` for the marker.',
    avoid: 'mark only new API, or give the marker `level = WARNING`',
    reference: 'Kotlin: Opt-in requirements',
    traits: { ignoresRestOfDeclaration: true, lowersPromise: true },
    on: 'kotlin-declaration',
    test({ type, old, new: current, who, overridable }) {
      const { versions } = type
      if (current.isOptInMarker && !old.isOptInMarker)
        return { impacts: [sourceIn('kotlin', 'callers')], detail: 'for all that it marks' }
      // Who uses a member has opted in to the marks of its class.
      const given = [...old.marks, ...(versions.old.language(type.old)?.form?.()?.marks ?? [])]
      const newAmong = (marks: readonly string[], known: readonly string[]) =>
        marks.filter((mark) => !known.includes(mark) && isOptInMarker(versions.new, mark))
      const forUse = newAmong(current.marks, given)
      const forSubclass = overridable ? newAmong(current.subclassMarks, [...given, ...old.subclassMarks]) : []
      return {
        impacts: [
          forUse.length > 0 && sourceIn('kotlin', who),
          forSubclass.length > 0 && sourceIn('kotlin', 'implementers'),
        ],
        detail: `needs ${[...forUse, ...forSubclass].map(withoutPackage).join(', ')}`,
      }
    },
  },
  {
    id: 'kotlin-published-api-dropped',
    title: 'Kotlin declaration no longer published',
    event: 'changed',
    explanation:
      'An internal declaration has lost `@PublishedApi`. Clients that inlined a call of it still link, since its JVM name is the same.',
    caution: 'It is no longer API, so its removal will not be reported, though that breaks those clients.',
    reference: 'Kotlin: Restrictions for public API inline functions',
    traits: { ignoresRestOfDeclaration: true },
    on: 'kotlin-published',
    test: (published) => published.old && !published.new && { ...neutral, detail: 'no longer @PublishedApi' },
  },
  {
    id: 'kotlin-type-alias-removed',
    title: 'Kotlin type alias removed',
    event: 'removed',
    explanation:
      'The alias is gone, internal or deprecated as an error. Compiled clients hold the type that it stood for.',
    avoid: 'keep it, and mark it `@Deprecated`',
    reference: 'Kotlin: Type aliases',
    on: 'kotlin-type-alias',
    test: ({ old, new: current }) => old && !current && { impacts: [sourceIn('kotlin', 'callers')] },
  },
  {
    id: 'kotlin-type-alias-changed',
    title: 'Kotlin type alias changed',
    event: 'changed',
    explanation:
      'The alias stands for another type, so source that mixes it with the old type no longer compiles.',
    avoid: 'add an alias with another name',
    reference: 'Kotlin: Type aliases',
    on: 'kotlin-type-alias',
    test: ({ old, new: current }) =>
      old &&
      current &&
      old.identity !== current.identity && {
        impacts: [sourceIn('kotlin', 'callers')],
        detail: `was ${old.shown}, is now ${current.shown}`,
      },
  },
  {
    id: 'kotlin-type-alias-added',
    title: 'Kotlin type alias added',
    event: 'added',
    explanation: 'Kotlin source has a new name for a type.',
    on: 'kotlin-type-alias',
    test: ({ old, new: current }) => !old && current && addition,
  },
]

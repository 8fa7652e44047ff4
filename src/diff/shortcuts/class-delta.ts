// What may differ in one class. It errs toward "changed": a name that is listed in vain costs only time.
import { isDeepStrictEqual } from 'node:util'
import { declaresDefault } from '../../api/hierarchy/hierarchy.js'
import { isInner } from '../../api/types/generics.js'
import type { ClassFile, FieldInfo, InnerClass, MethodInfo } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import type { LanguageView } from '../../languages/language.js'
import { memo } from '../../support/memo.js'
import type { ClassGraph } from '../class-graph.js'
import { headerDiffers } from '../edits.js'
import { declaredNames, type Names } from '../scope.js'
import type { Versions } from '../versions.js'

export interface Delta extends Names {
  /** Its modifiers, type parameters or supertypes differ, which can change any member that it passes on. */
  readonly header: boolean
}

const oneSided: Delta = { header: true, fields: [], methods: [], memberTypes: [] }

/** The result gives undefined for a class in which nothing differs that it or an heir could show. */
export function classDeltas(versions: Versions, graph: ClassGraph): (name: string) => Delta | undefined {
  const { old, new: current, changed } = versions

  /** Marks such as `@NullMarked` on a module, a package or a class apply to all members inside it. */
  const hasOtherMetadata = memo((name: string): boolean => {
    if (!changed.has(name)) return false
    const [before, after] = [old, current].map((api) => api.ownClass(name))
    // A module's descriptor has the version in it, so it differs in every release.
    if (before && after && name !== 'module-info') return !before.sameMetadata(after)
    return !isDeepStrictEqual(before?.annotations ?? [], after?.annotations ?? [])
  })

  const isInOtherSurroundings = (file: ClassFile): boolean => {
    const outer = file.nesting?.outer
    if (outer !== undefined && current.owns(outer)) return isInsideOtherMetadata(outer)
    const packageName = packageOf(file.name)
    return hasOtherMetadata(`${packageName}.package-info`) || hasOtherMetadata('module-info')
  }

  const isInsideOtherMetadata = memo((name: string): boolean => {
    const file = current.hierarchy.find(name)
    return hasOtherMetadata(name) || (file !== undefined && isInOtherSurroundings(file))
  })

  /** Whether members can mean something else even where their own bytes are the same. */
  const mayReadDifferently = (before: ClassFile, after: ClassFile): boolean => {
    if (before !== after && !before.sameMetadata(after)) return true
    // Whether an interface has a default method decides whether raw calls see its other methods.
    if (before !== after && before.signature && declaresDefault(before) !== declaresDefault(after))
      return true
    // Another language describes a member in other members and other classes, such as a companion.
    const views = [old.language(before), current.language(after)]
    if (
      views.some((view) => view && (before !== after || view.dependsOn.some((other) => changed.has(other))))
    )
      return true
    return current.owns(after.name) && isInOtherSurroundings(after)
  }

  return memo((name: string) => {
    if (graph.isFromJdk(name)) return undefined
    if (!graph.isInBoth(name)) return oneSided
    const [before, after] = [old.hierarchy.find(name), current.hierarchy.find(name)]
    // An inner class that is unchanged itself has the type parameters of its outer class, which may not be.
    const header =
      (before !== after || (after !== undefined && isInner(after))) && headerDiffers(versions, name)
    const isWhole = !before || !after || mayReadDifferently(before, after)
    if (before === after && !header && !isWhole) return undefined
    const namesIn = (kind: 'fields' | 'methods', table: 'fieldTable' | 'methodTable') => {
      if (!isWhole) return before[table].namesUnlike(after[table])
      const [was, is] = [before && old.language(before), after && current.language(after)]
      if (!before || !after || was?.language !== 'scala' || is?.language !== 'scala')
        return [...declaredNames(before, kind), ...declaredNames(after, kind)]
      // A Scala trait has hundreds of members and of heirs, and its record says little of each member.
      const [then, now] = [recorded(was, before[kind]), recorded(is, after[kind])]
      const unlike = [...then, ...now].filter(([text]) => !then.has(text) || !now.has(text))
      return [...before[table].namesUnlike(after[table]), ...unlike.map(([, member]) => member)]
    }
    const [fields, methods] = [namesIn('fields', 'fieldTable'), namesIn('methods', 'methodTable')]
    const memberTypes = memberTypesUnlike(before?.memberTypes ?? [], after?.memberTypes ?? [])
    const differs = header || fields.length + methods.length + memberTypes.length > 0
    return differs || (isWhole && after) ? { header, fields, methods, memberTypes } : undefined
  })
}

/** Each member's name, by a text that has all that the language says of the member. */
function recorded(view: LanguageView, members: readonly (MethodInfo | FieldInfo)[]): Map<string, string> {
  return new Map(
    members.map((info) => {
      const { origin: _origin, ...said } = view.member(info)
      return [`${info.name}${info.descriptor} ${JSON.stringify(said)}`, info.name]
    }),
  )
}

function memberTypesUnlike(before: readonly InnerClass[], after: readonly InnerClass[]): string[] {
  const key = ({ name, access }: InnerClass) => `${name} ${access}`
  const onlyIn = (some: readonly InnerClass[], others: readonly InnerClass[]) => {
    const known = new Set(others.map(key))
    return some.flatMap((inner) => (known.has(key(inner)) ? [] : (inner.simpleName ?? [])))
  }
  return [...onlyIn(before, after), ...onlyIn(after, before)]
}

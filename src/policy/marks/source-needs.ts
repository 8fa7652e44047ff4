import type { ApiView } from '../../api/view.js'
import type { ClassFile } from '../../classfile/model.js'
import type { Comparison } from '../../diff/finding.js'
import { typeGlob } from '../config/pattern.js'
import type { Policy } from '../config/policy.js'
import { textsOf, type Mark } from './selector.js'

/** The marks that leave nothing in a class file, in words: "the Javadoc tag @noextend". */
export function marksOnlyInSource(policy: Policy, comparison: Comparison): string[] {
  return policy.marks.flatMap((mark) => {
    if (mark.kind === 'javadoc-tag')
      return mark.patterns.map((tag) => `the Javadoc tag @${tag.replace(/^@/, '')}`)
    return sourceAnnotations(mark, comparison).map((name) => `the annotation ${name}`)
  })
}

/**
 * The user's annotations that have `SOURCE` retention, or may have. Those in the presets are all kept in class
 * files.
 */
function sourceAnnotations({ kind, where, patterns }: Mark, comparison: Comparison): readonly string[] {
  if (kind !== 'annotation' || where === undefined) return []
  return patterns.filter((pattern) => {
    const views = [comparison.old, comparison.new]
    const declared = views.flatMap((view) => annotationTypes(pattern, view))
    if (declared.length > 0) return declared.some(hasSourceRetention)
    // The annotation's class was not found, so its retention is unknown, unless some class file shows a use of it.
    return !views.some((view) => isUsed(pattern, view))
  })
}

function annotationTypes(pattern: string, view: ApiView): ClassFile[] {
  const isQualified = /^[a-z][^*]*\.[^*]+$/.test(pattern)
  const names = isQualified
    ? [pattern.replace(/(?<=\.[A-Z].*)\./g, '$')]
    : view.typeNames().filter(typeGlob(pattern))
  return names.flatMap((name) => view.findClass(name) ?? [])
}

function hasSourceRetention({ annotations }: ClassFile): boolean {
  const retention = annotations
    .find(({ type }) => type === 'java.lang.annotation.Retention')
    ?.values.get('value')
  return retention !== undefined && textsOf(retention).includes('SOURCE')
}

function isUsed(pattern: string, view: ApiView): boolean {
  const matches = typeGlob(pattern)
  return view.typeNames().some((name) => {
    const type = view.findClass(name)
    const declared = type ? [type, ...type.methods, ...type.fields] : []
    return declared.some(({ annotations }) => annotations.some((annotation) => matches(annotation.type)))
  })
}

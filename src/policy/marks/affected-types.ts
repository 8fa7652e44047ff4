import { Access, has } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import type { Grading } from '../grade.js'
import { placeAround, type Place } from './place.js'
import { ownMarksDiffer } from './standing.js'

/**
 * The touched classes, and the untouched types whose promise may have changed with them: those inside a package or
 * class whose marks changed, the heirs of such a class, and the users of an annotation type that changed.
 */
export function affectedTypes(touched: readonly string[], { policy, old, current }: Grading): string[] {
  if (policy.marks.length === 0) return []
  const { view } = old
  const remarked = new Set(
    touched.filter((name) => {
      const place: Place = name.endsWith('.package-info')
        ? { kind: 'package', name: packageOf(name) }
        : { kind: 'type', name }
      const isInBoth = place.kind === 'package' || (view.findClass(name) && current.view.findClass(name))
      return isInBoth && ownMarksDiffer(place, place, old, current)
    }),
  )
  const annotationTypes = touched.filter((name) =>
    has(view.findClass(name) ?? { access: 0 }, Access.annotation),
  )
  const marksHeirs = remarked.size > 0 && policy.marks.some(({ kind }) => kind === 'subtype-of')

  const isAffected = (place: Place | undefined): boolean => {
    if (!place) return false
    const name = place.kind === 'package' ? `${place.name}.package-info` : place.name
    return (
      remarked.has(name) ||
      (marksHeirs && place.kind === 'type' && view.supertypes(name).some((above) => remarked.has(above))) ||
      annotationTypes.some((annotation) => view.findClass(name)?.mayMention(annotation)) ||
      isAffected(placeAround(place, view))
    )
  }
  const all = new Set(touched)
  const candidates = remarked.size + annotationTypes.length > 0 ? view.typeNames() : []
  for (const name of candidates) if (!all.has(name) && isAffected({ kind: 'type', name })) all.add(name)
  return [...all].sort()
}

import type { ApiView, Declaration } from '../../api/view.js'
import type { Annotation, ClassFile } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import type { Sources } from '../../source/sources.js'
import type { SourceDeclaration } from '../../source/model.js'

/** One edition's API, with its sources where the policy needs them and they are at hand. */
export interface EditionView {
  readonly view: ApiView
  readonly sources?: Sources
}

/** Something that can carry a mark. */
export type Place =
  | { readonly kind: 'member'; readonly name: string; readonly declaration: Declaration }
  | { readonly kind: 'type' | 'package'; readonly name: string }

export function placeOf(declaration: Declaration): Place {
  const name = declaration.type
  return declaration.kind === 'type' ? { kind: 'type', name } : { kind: 'member', name, declaration }
}

/** The next place outwards: member, type, outer type, package. */
export function placeAround(place: Place, view: ApiView): Place | undefined {
  if (place.kind === 'package') return undefined
  if (place.kind === 'member') return { kind: 'type', name: place.name }
  const outer = view.findClass(place.name)?.nesting?.outer
  // The length keeps a malformed class that names itself as its outer class from looping.
  return outer && outer.length < place.name.length
    ? { kind: 'type', name: outer }
    : { kind: 'package', name: packageOf(place.name) }
}

export function annotationsAt(place: Place, view: ApiView): readonly Annotation[] {
  if (place.kind === 'member') return place.declaration.annotations
  if (place.kind === 'package') return view.findClass(`${place.name}.package-info`)?.annotations ?? []
  return (view.type(place.name) ?? view.findClass(place.name))?.annotations ?? []
}

/** The source of a place. With `mentioning`, a file that has no such word is not even parsed. */
export function sourceAt(
  place: Place,
  { view, sources }: EditionView,
  mentioning?: RegExp,
): SourceDeclaration | undefined {
  if (!sources) return undefined
  const owner: ClassFile | undefined =
    place.kind === 'member'
      ? place.declaration.owner
      : place.kind === 'type'
        ? view.findClass(place.name)
        : undefined
  const file = place.kind === 'package' ? sources.packageInfo(place.name) : owner && sources.fileOf(owner)
  if (!file || (mentioning && !mentioning.test(file.text))) return undefined
  if (!owner) return file.packageDeclaration()
  return file.declaration(owner, place.kind === 'member' ? place.declaration.info : undefined)
}

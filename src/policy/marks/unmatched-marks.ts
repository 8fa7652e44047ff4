import { packageOf } from '../../classfile/names.js'
import type { JudgedModule } from '../accept.js'
import { placeOf, type Place, type EditionView } from './place.js'
import type { Mark } from './selector.js'

/** The user's selectors that select nothing in either version. Most likely they are misspelt. */
export function unmatchedMarks(
  marks: readonly Mark[],
  editions: readonly EditionView[],
): JudgedModule['unmatched'] {
  return marks
    .filter((mark) => mark.where !== undefined && !editions.some((edition) => selectsAnything(mark, edition)))
    .map((mark) => ({
      entry: mark,
      warning: `${mark.where}: the selector "${mark.kind}: ${mark.patterns.join(', ')}" matches nothing in the API. Correct it or remove it.`,
    }))
}

function selectsAnything(mark: Mark, edition: EditionView): boolean {
  const selects = (place: Place) => mark.selects(place, edition) !== undefined
  const types = edition.view.typeNames()
  if ([...new Set(types.map(packageOf))].some((name) => selects({ kind: 'package', name }))) return true
  if (mark.kind === 'package' || mark.kind === 'segment') return false
  if (types.some((name) => selects({ kind: 'type', name }))) return true
  if (mark.kind === 'type' || mark.kind === 'subtype-of') return false
  return types.some((name) => edition.view.members(name).some((member) => selects(placeOf(member))))
}

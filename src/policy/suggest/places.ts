import { placeAround, placeOf, type Place, type EditionView } from '../marks/place.js'

/** These types, and the types and packages around them, each once. */
export function placesAround({ view }: EditionView, types: readonly string[]): Place[] {
  const places = new Map<string, Place>()
  for (const name of types) {
    for (let place: Place | undefined = { kind: 'type', name }; place; place = placeAround(place, view))
      places.set(`${place.kind} ${place.name}`, place)
  }
  return [...places.values()]
}

export function membersOf({ view }: EditionView, types: readonly string[]): Place[] {
  return types.flatMap((name) => view.members(name).map(placeOf))
}

// The places in a declaration that admit null where they did not, or the reverse.
import type { DeclaredTypes, Nullness, TypeUse, Variance } from '../../languages/type-use.js'

export interface NullnessShift {
  readonly place: 'result' | 'parameter' | 'bound' | 'supertype'
  /** "parameter 2", "T" */
  readonly label: string
  /** It is in a type argument or an array's element, and not the whole type. */
  readonly isNested: boolean
  /** Whether the whole type now holds more values, fewer, or just other ones, as `Box<String?>` does for `Box<String>`. */
  readonly whole: 'wider' | 'narrower' | 'other'
  readonly from: Nullness
  readonly to: Nullness
}

type Shift = Omit<NullnessShift, 'place' | 'label'>

export function nullnessShifts(old: DeclaredTypes, current: DeclaredTypes): NullnessShift[] {
  const at = (place: NullnessShift['place'], label: string, before?: TypeUse, after?: TypeUse) =>
    shiftsIn(before, after).map((shift) => ({ place, label, ...shift }))
  const { parameters, bounds } = current
  const bound = (nullness: Nullness | undefined) => nullness && { name: '', nullness, args: [] }
  return [
    ...at('result', 'the result', old.result, current.result),
    ...(old.parameters.length === parameters.length ? parameters : []).flatMap((type, index) =>
      at(
        'parameter',
        parameters.length > 1 ? `parameter ${index + 1}` : 'the parameter',
        old.parameters[index],
        type,
      ),
    ),
    ...(old.bounds.length === bounds.length ? bounds : []).flatMap(({ name, nullness }, index) =>
      at('bound', `the bound of ${name}`, bound(old.bounds[index]?.nullness), bound(nullness)),
    ),
    ...current.supertypes
      .flatMap((type) =>
        at(
          'supertype',
          type.name,
          old.supertypes.find(({ name }) => name === type.name),
          type,
        ),
      )
      .filter(({ isNested }) => isNested),
  ]
}

function shiftsIn(old: TypeUse | undefined, current: TypeUse | undefined): Shift[] {
  if (!old || !current) return []
  const whole = direction(old, current)
  const own: Shift[] = whole ? [{ isNested: false, whole, from: old.nullness, to: current.nullness }] : []
  const args = old.name === current.name && old.args.length === current.args.length ? current.args : []
  const nested = args.flatMap(({ type, variance }, index) =>
    shiftsIn(old.args[index]?.type, type).map((shift) => ({
      ...shift,
      isNested: true,
      whole: through(variance(), shift.whole),
    })),
  )
  return [...own, ...nested]
}

/** Kotlin takes an unspecified type either way, so no client breaks when a type becomes that. */
function direction(old: TypeUse, current: TypeUse): Shift['whole'] | undefined {
  const [from, to] = [old.nullness, current.nullness]
  if (from === to || to === 'unspecified') return undefined
  if (to === 'nullable') return 'wider'
  if (from === 'nullable' || from === 'unspecified') return 'narrower'
  // Between `T` and `T & Any`. Where the bound changed, that is the change.
  if (!old.hasNullableBound || !current.hasNullableBound) return undefined
  return to === 'parametric' ? 'wider' : 'narrower'
}

function through(variance: Variance, inner: Shift['whole']): Shift['whole'] {
  if (variance === 'invariant' || inner === 'other') return 'other'
  return (variance === 'out') === (inner === 'wider') ? 'wider' : 'narrower'
}

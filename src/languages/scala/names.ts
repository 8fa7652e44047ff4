// How scalac spells names for the JVM, and how it names the methods that it derives from a declaration.

const operators = new Map(
  '~tilde =eq <less >greater !bang #hash %percent ^up &amp |bar *times /div +plus -minus :colon \\bslash ?qmark @at'
    .split(' ')
    .map((entry) => [entry.charAt(0), `$${entry.slice(1)}`]),
)

/** `+=` becomes `$plus$eq`. A pickle has names in this form already. */
export function encodeName(name: string): string {
  if (/^(?:[\w$]*|<\w+>)$/.test(name)) return name
  const escape = (unit: string) => `$u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  return name.replace(
    /[^\p{L}\p{Nl}\p{Nd}\p{Sc}\p{Pc}\p{Mn}\p{Mc}]/gu,
    (character) => operators.get(character) ?? character.split('').map(escape).join(''),
  )
}

/** `@specialized` gives a class or method a twin for each primitive type: `Tuple2$mcII$sp`, `apply$mcV$sp`. */
export function withoutSpecialization(name: string): string {
  return name.replace(/\$m[A-Z]*c[A-Z]*\$sp$/, '')
}

/** How a method that no record declares follows from one that it does. */
export interface Derivation {
  /** The name of the method that it follows from, which may be derived in turn. */
  readonly from: string
  /** How many parameters it has before that method's own. Undefined where its parameters are others. */
  readonly leading?: number
  /** That method is in the companion class. */
  readonly inCompanion?: boolean
}

const derivations: readonly (readonly [RegExp, Omit<Derivation, 'from'>])[] = [
  // A value class's method, with the wrapped value first. Scala 2.12 numbers the overloads.
  [/^(.+)\$extension\d*$/, { leading: 1, inCompanion: true }],
  [/^(.+)\$m[A-Z]*c[A-Z]*\$sp$/, { leading: 0 }],
  [/^(\$lessinit\$greater)\$default\$\d+$/, { inCompanion: true }],
  [/^(.+)\$default\$\d+$/, {}],
  // With this, a trait's initializer sets a `val` in the class that mixes it in.
  [/\$_setter_\$(.+)_\$eq$/, {}],
  [/^(.+)_\$eq$/, {}],
  // A case class's accessor for a field that is not public.
  [/^(.+)\$access\$\d+$/, {}],
]

export function derivationOf(name: string): Derivation | undefined {
  for (const [pattern, how] of derivations) {
    const from = pattern.exec(name)?.[1]
    if (from !== undefined) return { from: from === '$lessinit$greater' ? '<init>' : from, ...how }
  }
  return undefined
}

/**
 * Whether the compiler made the name up for something private or local that another class needs: `acme$Lamp$$watts`,
 * `$anonfun$dim$1`, `loop$1`, `bitmap$0`. No source that is compiled separately links to it.
 */
export function isMadeUp(name: string): boolean {
  return /\$\$|^\$anonfun\$|\$\d+(?:\$adapted)?$|^delayedEndpoint\$|^(?:protected|super)\$/.test(name)
}

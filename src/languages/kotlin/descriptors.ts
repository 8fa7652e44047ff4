const primitives = {
  Boolean: 'Z',
  Char: 'C',
  Byte: 'B',
  Short: 'S',
  Int: 'I',
  Float: 'F',
  Long: 'J',
  Double: 'D',
}

const known = new Map<string, string>([
  ['kotlin/Unit', 'V'],
  ['kotlin/Any', 'Ljava/lang/Object;'],
  ['kotlin/Nothing', 'Ljava/lang/Void;'],
  ['kotlin/Annotation', 'Ljava/lang/annotation/Annotation;'],
  ['kotlin/collections/Map.Entry', 'Ljava/util/Map$Entry;'],
  ['kotlin/collections/MutableMap.MutableEntry', 'Ljava/util/Map$Entry;'],
  ...Object.entries(primitives).flatMap(([name, letter]): [string, string][] => [
    [`kotlin/${name}`, letter],
    [`kotlin/${name}Array`, `[${letter}`],
  ]),
])

const renamed: readonly (readonly [RegExp, string])[] = [
  [/^kotlin\/(String|CharSequence|Throwable|Cloneable|Number|Comparable|Enum)$/, 'java/lang/$1'],
  [/^kotlin\/collections\/(?:Mutable)?Iterable$/, 'java/lang/Iterable'],
  [/^kotlin\/collections\/(?:Mutable)?(Iterator|Collection|List|Set|Map|ListIterator)$/, 'java/util/$1'],
  [/^kotlin\/(Function\d+)$/, 'kotlin/jvm/functions/$1'],
  [/^kotlin\/reflect\/KFunction\d+$/, 'kotlin/reflect/KFunction'],
  [
    /^kotlin\/(Char|Byte|Short|Int|Float|Long|Double|String|Enum)\.Companion$/,
    'kotlin/jvm/internal/$1CompanionObject',
  ],
]

/** The metadata leaves out a member's descriptor wherever this mapping of its types gives the right one. */
export function impliedDescriptor(className: string): string {
  const [pattern, replacement] = renamed.find(([candidate]) => candidate.test(className)) ?? [/\./g, '$$']
  return known.get(className) ?? `L${className.replace(pattern, replacement)};`
}

// The words of the policy language that both the schema and the engine need. The engine must not load the schema.

/** Weakest first. */
export const promises = ['internal', 'evolving', 'stable'] as const

export type ApiPromise = (typeof promises)[number]

export const presetNames = ['default', 'strict', 'pmd', 'maven-resolver', 'jmri'] as const

export type PresetName = (typeof presetNames)[number]

export const selectorKinds = [
  'package',
  'segment',
  'type',
  'subtype-of',
  'member',
  'annotation',
  'meta-annotation',
  'javadoc-tag',
] as const

export type SelectorKind = (typeof selectorKinds)[number]

export const conventionNames = [
  'since-tag',
  'deprecate-before-removal',
  'javadoc-contract',
  'no-internal-types',
  'major-renames-package',
  'member-only-lowers',
  'no-split-package',
  'package-prefix',
  'final-class',
  'no-public-constructor',
  'no-public-setter',
] as const

export type ConventionName = (typeof conventionNames)[number]

/** Wherever the language takes a list, it takes a single value too. */
export function listOf(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : (value ?? [])
}

// The annotations on null that kotlinc understands.
import type { Annotation } from '../../classfile/model.js'
import { packageOf, withoutPackage } from '../../classfile/names.js'
import type { Nullness } from '../type-use.js'

const packages = new Set([
  'android.annotation',
  'android.support.annotation',
  'androidx.annotation',
  'com.android.annotations',
  'edu.umd.cs.findbugs.annotations',
  'io.reactivex.annotations',
  'io.reactivex.rxjava3.annotations',
  'io.vertx.codegen.annotations',
  'jakarta.annotation',
  'javax.annotation',
  'lombok',
  'org.checkerframework.checker.nullness.compatqual',
  'org.checkerframework.checker.nullness.qual',
  'org.eclipse.jdt.annotation',
  'org.jetbrains.annotations',
  'org.jspecify.annotations',
  'org.jspecify.nullness',
  // These three only stand for JSR 305's, and kotlinc enforces them under -Xjsr305=strict.
  'io.micrometer.common.lang',
  'org.springframework.lang',
  'reactor.util.annotation',
])

function simpleNameOf({ type }: Annotation): string {
  return packages.has(packageOf(type)) ? withoutPackage(type) : ''
}

function nullnessOf(annotation: Annotation): Nullness | undefined {
  const name = simpleNameOf(annotation)
  if (/^(Nullable(Decl)?|CheckForNull|PossiblyNull)$/.test(name)) return 'nullable'
  if (name === 'NullnessUnspecified' || name === 'UnknownNullability') return 'unspecified'
  if (!/^(NonNull(Decl)?|Nonnull|NotNull)$/.test(name)) return undefined
  // JSR 305 says `@Nonnull(when = MAYBE)` for nullable.
  const when = annotation.values.get('when')
  if (when?.kind !== 'enum' || when.name === 'ALWAYS') return 'non-null'
  return when.name === 'UNKNOWN' ? 'unspecified' : 'nullable'
}

/** What the annotations on one type say. Two that contradict each other say nothing. */
export function statedBy(annotations: readonly Annotation[]): Nullness | undefined {
  const stated = new Set(annotations.flatMap((annotation) => nullnessOf(annotation) ?? []))
  return stated.size === 1 ? [...stated][0] : undefined
}

/** Where plain types are non-null. `everywhere` includes type arguments, array elements and bounds. */
export type Marked = 'everywhere' | 'parameters' | 'results' | 'fields'

const scopeMarks = new Map<string, readonly Marked[]>([
  ['NullMarked', ['everywhere']],
  ['NullUnmarked', []],
  ['ParametersAreNonnullByDefault', ['parameters']],
  ['NonNullApi', ['parameters', 'results']],
  ['NonNullFields', ['fields']],
])

/** What holds inside a module, package, class or method that has these annotations. */
export function markedInside(
  annotations: readonly Annotation[],
  around: readonly Marked[],
): readonly Marked[] {
  const names = annotations.map(simpleNameOf)
  const isUnmarked = names.includes('NullUnmarked')
  // JSpecify has the two cancel out.
  if (isUnmarked && names.includes('NullMarked')) return around
  const inherited = isUnmarked ? around.filter((where) => where !== 'everywhere') : around
  return [...inherited, ...names.flatMap((name) => scopeMarks.get(name) ?? [])]
}

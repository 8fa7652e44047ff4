// The kotlin.Metadata annotation. Field numbers and flags are those of the compiler's metadata.proto and
// jvm_metadata.proto, which only ever gain fields.
import type { Annotation, ClassFile } from '../../classfile/model.js'
import { withDots } from '../../classfile/names.js'
import { splitDelimited, type Message } from './message.js'
import { stringTable, type Strings } from './strings.js'

export const METADATA = 'kotlin.Metadata'

/** The declarations of a class, or the top-level ones of a source file. */
export interface Container {
  readonly kind: 'class' | 'file' | 'part'
  readonly message: Message
  readonly strings: Strings
}

/** A `facade` offers the declarations of several files, each of which is compiled to a `part`. */
export type Metadata =
  Container | { readonly kind: 'synthetic' } | { readonly kind: 'facade'; readonly parts: readonly string[] }

const visibilities = ['internal', 'private', 'protected', 'public', 'private', 'local'] as const

export type Visibility = (typeof visibilities)[number]

export function visibilityIn(flags: number): Visibility {
  return visibilities[(flags >> 1) & 7] ?? 'public'
}

export function modalityIn(flags: number) {
  return (['final', 'open', 'abstract', 'sealed'] as const)[(flags >> 4) & 3]
}

/** Public and final, where a message has no flags. */
export const defaultFlags = 6

export function classFacts({ message, strings }: Container) {
  const flags = message.number(1) ?? defaultFlags
  const companion = message.number(4)
  return {
    visibility: visibilityIn(flags),
    sealed: modalityIn(flags) === 'sealed',
    companion: companion === undefined ? undefined : strings(companion),
  }
}

const decoded = new WeakMap<Annotation, Metadata | undefined>()

/** Undefined also where a shrinker has emptied the annotation or its form is unknown. */
export function metadataOf(file: ClassFile): Metadata | undefined {
  const annotation = file.annotations.find(({ type }) => type === METADATA)
  if (!annotation) return undefined
  if (!decoded.has(annotation)) decoded.set(annotation, decode(annotation))
  return decoded.get(annotation)
}

function decode(annotation: Annotation): Metadata | undefined {
  const k = annotation.values.get('k')
  const kinds = [undefined, 'class', 'file', 'synthetic', 'facade', 'part'] as const
  const kind = kinds[k?.kind === 'constant' ? Number(k.value) : 1]
  if (kind === undefined) return undefined
  if (kind === 'synthetic') return { kind }
  const d1 = texts(annotation, 'd1')
  if (kind === 'facade') return { kind, parts: d1.map(withDots) }
  // A leading NUL says that each character after it stands for one byte.
  const text = d1.join('')
  const [table, message] =
    (text.startsWith('\0') && splitDelimited(Buffer.from(text.slice(1), 'latin1'))) || []
  return table && message && { kind, message, strings: stringTable(table, texts(annotation, 'd2')) }
}

function texts(annotation: Annotation, name: string): string[] {
  const array = annotation.values.get(name)
  return array?.kind === 'array'
    ? array.values.map((item) => (item.kind === 'constant' ? String(item.value) : ''))
    : []
}

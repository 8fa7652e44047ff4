// Finds the Kotlin declaration behind a method or field, which may lie in another class.
import {
  Access,
  has,
  type Annotation,
  type ClassFile,
  type ClassLookup,
  type FieldInfo,
  type MethodInfo,
} from '../../classfile/model.js'
import { memo, once } from '../../support/memo.js'
import { declarationsIn, type KotlinDeclaration } from './declarations.js'
import { splitDescriptor } from '../../classfile/descriptor.js'
import { classDescriptor } from '../../classfile/names.js'
import { classFacts, metadataOf } from './metadata.js'
import { defaultsFillers, overloads } from './variants.js'

export interface Source {
  readonly declaration: KotlinDeclaration
  /** The class whose metadata has it. */
  readonly owner: ClassFile
  /** `overload` is by `@JvmOverloads`, `defaults` fills in default values, and `body` is in `$DefaultImpls`. */
  readonly role: 'itself' | 'overload' | 'defaults' | 'body'
}

export function keyOf({ name, descriptor }: { readonly name: string; readonly descriptor: string }): string {
  return name + descriptor
}

export function isDefaultImpls(file: ClassFile): boolean {
  return file.nesting?.simpleName === 'DefaultImpls' && metadataOf(file)?.kind === 'synthetic'
}

/** The members that a class's own metadata accounts for, by name and descriptor. */
function sourcesIn(owner: ClassFile): Map<string, Source> {
  const metadata = metadataOf(owner)
  const declarations = metadata && 'message' in metadata ? declarationsIn(metadata) : []
  const sources = new Map<string, Source>()
  for (const declaration of declarations) {
    if (!declaration.defaults.includes(true)) continue
    for (const key of defaultsFillers(declaration, classDescriptor(owner.name)))
      sources.set(key, { declaration, owner, role: 'defaults' })
    for (const key of overloads(declaration)) sources.set(key, { declaration, owner, role: 'overload' })
  }
  for (const declaration of declarations)
    sources.set(keyOf(declaration), { declaration, owner, role: 'itself' })
  return sources
}

export class MemberSources {
  private readonly sourcesIn = memo(sourcesIn)
  private readonly methodsIn = memo(
    (file: ClassFile) => new Map(file.methods.map((method) => [keyOf(method), method])),
  )

  constructor(
    private readonly file: ClassFile,
    private readonly classes: ClassLookup,
  ) {}

  readonly companion = once(() => {
    const metadata = metadataOf(this.file)
    const name = metadata?.kind === 'class' ? classFacts(metadata).companion : undefined
    return name === undefined ? undefined : this.classes.find(`${this.file.name}$${name}`)
  })

  readonly parts = once(() => {
    const metadata = metadataOf(this.file)
    return metadata?.kind === 'facade' ? metadata.parts.flatMap((name) => this.classes.find(name) ?? []) : []
  })

  /** A companion's fields and `@JvmStatic` methods are in the class around it, and a part's in its facade. */
  private readonly elsewhere = once(() => {
    const others = [this.companion() ?? [], ...this.parts()].flat()
    return new Map(others.flatMap((other) => [...this.sourcesIn(other)]))
  })

  classesRead(): string[] {
    const { file } = this
    const others = [this.companion() ?? [], ...this.parts()].flat().map(({ name }) => name)
    return has(file, Access.interface) ? [...others, `${file.name}$DefaultImpls`] : others
  }

  find(info: MethodInfo | FieldInfo): Source | undefined {
    if (isDefaultImpls(this.file)) return this.inInterface(info)
    const own = this.sourcesIn(this.file).get(keyOf(info))
    return own ?? (has(info, Access.static) ? this.elsewhere().get(keyOf(info)) : undefined)
  }

  /** `$DefaultImpls` has the bodies of an interface's methods, with the instance as their first parameter. */
  private inInterface(info: MethodInfo | FieldInfo): Source | undefined {
    const outer = this.classes.find(this.file.nesting?.outer ?? '')
    const sources = outer && this.sourcesIn(outer)
    const { parameters, result } = splitDescriptor(info.descriptor)
    const source =
      sources?.get(keyOf(info)) ?? sources?.get(`${info.name}(${parameters.slice(1).join('')})${result}`)
    return source?.role === 'itself' ? { ...source, role: 'body' } : source
  }

  /** Those that the author wrote on the declaration, wherever the compiler put them. */
  annotationsOf({ declaration, owner }: Source): readonly Annotation[] {
    const method = (file: ClassFile | undefined, key: string) => file && this.methodsIn(file).get(key)
    const { annotationHolder } = declaration
    const holder =
      annotationHolder &&
      (method(owner, keyOf(annotationHolder)) ??
        method(this.classes.find(`${owner.name}$DefaultImpls`), keyOf(annotationHolder)))
    return [...(method(owner, keyOf(declaration))?.annotations ?? []), ...(holder?.annotations ?? [])]
  }
}

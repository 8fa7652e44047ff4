// One class of a witness. It declares the type variables that its members turn out to need.
import type { Api } from '../../api/api.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { Visibility, visibilityOf } from '../../api/members/member.js'
import { isInner } from '../../api/types/generics.js'
import type { TypeScope } from '../../api/types/subtyping.js'
import { classType, isObject } from '../../api/types/types.js'
import type { ClassType, JavaType, TypeArgument, TypeParameter } from '../../classfile/java-type.js'
import type { ClassFile } from '../../classfile/model.js'
import { block, identifier, Unwritable, type Unit } from './unit.js'

/** Stands for the class with its type arguments, which are known only at the end. */
const selfMark = '\x01'

export class ClientClass {
  readonly api: Api
  readonly name: string
  readonly selfType = selfMark
  /** The class around a protected nested type that it names. It has to stand in a subclass of that one. */
  needsEnclosing: ClassFile | undefined
  private supertype: { readonly file: ClassFile; readonly text: string } | undefined
  private modifiers = ''
  private readonly members: string[] = []
  private readonly declared = new Map<string, { name: string; text: string }>()
  private ofMethod = new Map<string, string>()
  private variableCount = 0
  private readonly shadowed = new Set<string>()
  private readonly memberNames = new Set<string>()

  /** `scope` knows the bounds of the variables. */
  constructor(
    readonly unit: Unit,
    readonly scope: TypeScope,
    name = unit.nextClassName(),
  ) {
    this.api = unit.api
    this.name = name
  }

  add(member: string): void {
    this.members.push(member)
  }

  /** A name that no other member has, and no inherited one. */
  memberName(wanted: string): string {
    const isInherited = (name: string) =>
      this.supertype && this.api.memberIndex.of(this.supertype.file, name).length > 0
    let name = wanted
    for (let count = 2; this.memberNames.has(name) || isInherited(name); count++) name = wanted + count
    this.memberNames.add(name)
    return name
  }

  /** Only the header. A constructor is the caller's matter. */
  inherit(file: ClassFile, type: ClassType, isAbstract: boolean): void {
    const text = `${isInterface(file) ? 'implements' : 'extends'} ${this.type(type)}`
    this.supertype = { file, text }
    this.modifiers = isAbstract ? 'abstract ' : ''
    for (const { memberTypes } of this.api.hierarchy.lineage(file.name).files)
      for (const { simpleName = '' } of memberTypes) this.shadowed.add(simpleName)
  }

  annotate(annotation: string): void {
    this.modifiers = `${annotation}\n${this.modifiers}`
  }

  type(type: TypeArgument): string {
    switch (type.kind) {
      case 'primitive':
        return type.name
      case 'array':
        return `${this.type(type.element)}[]`
      case 'variable':
        return this.variable(type.name)
      case 'wildcard':
        if (type.lower) return `? super ${this.type(type.lower)}`
        return type.upper ? `? extends ${this.type(type.upper)}` : '?'
      case 'class':
        return this.classText(type)
    }
  }

  className(name: string): string {
    return this.type(classType(name))
  }

  typeArguments(args: readonly TypeArgument[]): string {
    return args.length > 0 ? `<${args.map((arg) => this.type(arg)).join(', ')}>` : ''
  }

  /** An inner class's type arguments start with those of its enclosing instance. */
  splitInner(type: ClassType): { outer: ClassType; own: readonly TypeArgument[] } | undefined {
    const file = this.api.hierarchy.find(type.name)
    const outer = file && isInner(file) ? file.nesting?.outer : undefined
    if (outer === undefined) return undefined
    const count = this.api.generics.parametersOf(outer).length
    return { outer: classType(outer, type.args.slice(0, count)), own: type.args.slice(count) }
  }

  /** Writes a generic method. `write` gets the text that declares its type parameters. */
  generic(parameters: readonly TypeParameter[], write: (declaration: string) => string): string {
    this.ofMethod = new Map(parameters.map(({ name }, index) => [name, `T${index + 1}`]))
    const texts = parameters.map(({ name, bounds }) => this.variable(name) + this.boundsText(bounds))
    const text = write(texts.length > 0 ? `<${texts.join(', ')}> ` : '')
    this.ofMethod = new Map()
    return text
  }

  render(nested = false): string {
    const variables = [...this.declared.values()]
    const list = (texts: string[]) => (texts.length > 0 ? `<${texts.join(', ')}>` : '')
    const head = `${this.modifiers}${nested ? 'static ' : ''}class ${this.name}${list(variables.map(({ text }) => text))}`
    return block([head, this.supertype?.text].filter(Boolean).join(' '), this.members).replaceAll(
      selfMark,
      () => this.name + list(variables.map(({ name }) => name)),
    )
  }

  private variable(name: string): string {
    const known = this.ofMethod.get(name) ?? this.declared.get(name)?.name
    if (known) return known
    const count = this.variableCount++
    const entry = { name: 'TUVW'[count] ?? `T${count + 100}`, text: '' }
    this.declared.set(name, entry)
    entry.text = entry.name + this.boundsText(this.scope.upperBounds({ kind: 'variable', name }))
    return entry.name
  }

  private boundsText(bounds: readonly JavaType[]): string {
    const written = bounds.length === 1 ? bounds.filter((bound) => !isObject(bound)) : bounds
    return written.length > 0 ? ` extends ${written.map((bound) => this.type(bound)).join(' & ')}` : ''
  }

  private classText(type: ClassType): string {
    const { hierarchy, reach } = this.api
    if (!reach.canName(type.name)) throw new Unwritable(type.name)
    const file = hierarchy.find(type.name)
    const { outer, simpleName } = file?.nesting ?? {}
    if (!file?.nesting || outer === undefined || simpleName === undefined)
      return this.unit.topLevel(type.name, this.shadowed) + this.typeArguments(type.args)

    const [through] = this.qualifiersOf(type.name) ?? []
    if (through === undefined) throw new Unwritable(type.name)
    if (visibilityOf(file.nesting) === Visibility.subclasses) this.enterSubclassOf(through)
    const inner = this.splitInner(type)
    const qualifier = this.type(inner && through === outer ? inner.outer : classType(through))
    return `${qualifier}.${identifier(simpleName)}${this.typeArguments(inner?.own ?? type.args)}`
  }

  /**
   * The qualifiers in a class's shortest name, from the inside out. Each is an outer class, or else an heir of that.
   * An heir may be nested too, and be named through the class itself, so `inside` stops such a circle.
   */
  private qualifiersOf(name: string, inside: readonly string[] = []): string[] | undefined {
    const { hierarchy, reach } = this.api
    const file = hierarchy.find(name)
    const outer = file?.nesting?.outer
    if (!file || outer === undefined) return []
    const options = (reach.canName(outer) ? [outer] : reach.heirsOffering(file)).flatMap((qualifier) => {
      const further =
        qualifier !== name && !inside.includes(qualifier) && this.qualifiersOf(qualifier, [...inside, name])
      return further ? [[qualifier, ...further]] : []
    })
    return options.toSorted((a, b) => a.length - b.length)[0]
  }

  private enterSubclassOf(name: string): void {
    const { hierarchy, reach } = this.api
    if (this.supertype && hierarchy.isSubclass(this.supertype.file.name, name)) return
    const open = [name, ...reach.subtypes(name)].find(reach.canSubclass)
    this.needsEnclosing ??= open === undefined ? undefined : hierarchy.find(open)
  }
}

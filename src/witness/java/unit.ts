// One compilation unit: its imports, and the names that it may use. Every name comes from a stranger's JAR, so only
// what is an identifier gets into the source.
import type { Api } from '../../api/api.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { packageOf, withoutPackage } from '../../classfile/names.js'

/** Java source cannot say it: a name is no identifier, or a client has no way to name the type. */
export class Unwritable extends Error {}

const keywords = new Set(
  (
    '_ abstract assert boolean break byte case catch char class const continue default do double else enum extends ' +
    'false final finally float for goto if implements import instanceof int interface long native new null package ' +
    'private protected public return short static strictfp super switch synchronized this throw throws transient ' +
    'true try void volatile while'
  ).split(' '),
)

export function isIdentifier(name: string): boolean {
  return /^[\p{L}\p{Nl}$_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}$_]*$/u.test(name) && !keywords.has(name)
}

export function identifier(name: string): string {
  if (!isIdentifier(name)) throw new Unwritable(name)
  return name
}

/** Follows the name of each top-level class, so that many witnesses can be told apart in one run of javac. */
export const suffixMark = '\0'

/** The names of a witness's own classes and type variables. */
const ownName = /^(Witness\w*|Call|[T-W]|T\d+)$/

export class Unit {
  private readonly bySimpleName = new Map<string, string>()
  private classCount = 0

  constructor(readonly api: Api) {}

  nextClassName(): string {
    return `Witness${++this.classCount > 1 ? this.classCount : ''}${suffixMark}`
  }

  /** `shadowed` are the simple names that mean something else at that place. */
  topLevel(name: string, shadowed: ReadonlySet<string>): string {
    const qualified = name.split('.').map(identifier).join('.')
    const simple = withoutPackage(name)
    const isTaken = (this.bySimpleName.get(simple) ?? name) !== name
    if (isTaken || shadowed.has(simple) || ownName.test(simple)) return qualified
    this.bySimpleName.set(simple, name)
    return simple
  }

  /** Imports a public nested type by its canonical name, and gives its simple one. */
  imported(file: ClassFile): string {
    const canonical = (each: ClassFile | undefined): string => {
      if (!each || !this.api.reach.canName(each.name) || !has(each.nesting ?? each, Access.public))
        throw new Unwritable(file.name)
      const { outer, simpleName } = each.nesting ?? {}
      return outer === undefined ? each.name : `${canonical(this.api.hierarchy.find(outer))}.${simpleName}`
    }
    if (packageOf(file.name) === '') throw new Unwritable(file.name)
    return this.topLevel(canonical(file), new Set())
  }

  render(classes: readonly string[]): string {
    const imports = [...this.bySimpleName.values()]
      .filter((name) => !['', 'java.lang'].includes(packageOf(name)))
      .sort()
      .map((name) => `import ${name};\n`)
    return [imports.join(''), ...classes].filter(Boolean).join('\n')
  }
}

export function block(head: string, lines: readonly string[]): string {
  const indented = lines.flatMap((line) => line.split('\n')).map((line) => `  ${line}\n`)
  return lines.length === 0 ? `${head} {}` : `${head} {\n${indented.join('')}}`
}

import { Access, has, type ClassFile, type FieldInfo, type MethodInfo } from '../classfile/model.js'
import type { JavaType } from '../classfile/java-type.js'
import { packageOf, withoutPackage } from '../classfile/names.js'
import { parseMethodSignature } from '../classfile/signature.js'
import { memo, once } from '../support/memo.js'
import type { Location } from '../model/report.js'
import { fileFinder, type SourceText } from './files.js'
import { parseJava } from './java-parser.js'
import type { SourceDeclaration, SourceMember } from './model.js'

/** A source file, which is parsed only once somebody asks for a declaration. Only Java is parsed. */
export interface SourceFile extends SourceText {
  packageDeclaration(): SourceDeclaration | undefined
  /** The type's own declaration, or its member's. What the compiler generated has none. */
  declaration(owner: ClassFile, info?: MethodInfo | FieldInfo): SourceDeclaration | undefined
}

export interface Sources {
  fileOf(owner: ClassFile): SourceFile | undefined
  packageInfo(packageName: string): SourceFile | undefined
  /** As near as can be told: the member's line, else its type's, else the file. */
  locate(owner: ClassFile, info?: MethodInfo | FieldInfo): Location | undefined
  /** Finds a file by name, for a class that was removed and so cannot be passed to `fileOf`. */
  file(packageName: string, fileName: string): SourceFile | undefined
}

export function readSources(paths: readonly string[], root: string | undefined): Sources {
  const find = fileFinder(paths, root)
  const inPackage = memo((packageName: string) =>
    memo((fileName: string) => {
      const found = find(packageName, fileName)
      return found && sourceFile(found)
    }),
  )
  const file = (packageName: string, fileName: string) => inPackage(packageName)(fileName)
  function fileOf({ name, sourceFile }: ClassFile) {
    return file(packageOf(name), sourceFile ?? `${withoutPackage(name).replace(/(?<=.)\$.*/, '')}.java`)
  }
  return {
    file,
    fileOf,
    packageInfo: (packageName) => file(packageName, 'package-info.java'),
    locate(owner, info) {
      const found = fileOf(owner)
      if (!found) return undefined
      const compiled = info && 'line' in info ? info.line : undefined
      const line = found.declaration(owner, info)?.line ?? compiled ?? found.declaration(owner)?.line
      return { path: found.path, line: line ?? lineInOtherLanguage(found.text, owner, info) }
    },
  }
}

function sourceFile(source: SourceText): SourceFile {
  const parsed = once(() => (source.path.endsWith('.java') ? parseJava(source.text) : undefined))
  return {
    ...source,
    packageDeclaration: () => parsed()?.package,
    declaration(owner, info) {
      const type = parsed()?.types.get(owner.name)
      return type && info ? findMember(type.members, owner, info) : type
    },
  }
}

function findMember(members: readonly SourceMember[], owner: ClassFile, info: MethodInfo | FieldInfo) {
  const named = members.filter(({ name }) => name === info.name)
  if (!info.descriptor.startsWith('(')) return named.find(({ parameters }) => !parameters)
  const takesOuter = info.name === '<init>' && owner.nesting && !has(owner.nesting, Access.static)
  const erased = parseMethodSignature(info.descriptor)
    .parameters.slice(takesOuter ? 1 : 0)
    .map(inSource)
  const fits = (written: string, index: number) => erased[index]?.endsWith(`.${written.replaceAll('$', '.')}`)
  // The descriptor `(java.awt.List)` fits both `f(List)` and `f(java.awt.List)`, so the more qualified one wins.
  const qualification = ({ parameters }: SourceMember) => parameters?.join().length ?? 0
  return named
    .filter(({ parameters }) => parameters?.length === erased.length && parameters.every(fits))
    .sort((a, b) => qualification(b) - qualification(a))[0]
}

function inSource(type: JavaType): string {
  return type.kind === 'array' ? `${inSource(type.element)}[]` : `.${type.name.replaceAll('$', '.')}`
}

/**
 * Guesses a line by keyword and name. Only Java is parsed, and a class file has no line for a type or an abstract
 * method.
 */
function lineInOtherLanguage(text: string, owner: ClassFile, info: MethodInfo | FieldInfo | undefined) {
  const lines = text.split('\n')
  const declaring = (keywords: string, name: string, from: number) => {
    const pattern = new RegExp(`^[^/*"]*\\b(${keywords})\\s+${name.replace(/\W/g, '.')}\\b`)
    return lines.findIndex((line, index) => index >= from && pattern.test(line)) + 1
  }
  const type = declaring(
    'class|interface|object|trait|enum',
    owner.nesting?.simpleName ?? withoutPackage(owner.name),
    0,
  )
  return (info && declaring('fun|def|val|var', info.name, type - 1)) || type || undefined
}

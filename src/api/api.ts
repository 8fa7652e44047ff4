import type { ClassFile, FieldInfo, MethodInfo, ModuleInfo } from '../classfile/model.js'
import type { ViewOf } from '../languages/language.js'
import { languageViews } from '../languages/views.js'
import { memo } from '../support/memo.js'
import { memberOf, type Member } from './members/member.js'
import { MemberIndex } from './members/member-index.js'
import { singleAbstractMethod, type Method } from './members/members.js'
import { NativeCode } from './native-code.js'
import { Nullness } from './members/nullness.js'
import { Generics } from './types/generics.js'
import { typesIn } from './types/types.js'
import { Hierarchy } from './hierarchy/hierarchy.js'
import { Packages } from './hierarchy/packages.js'
import { Reach } from './hierarchy/reach.js'
import { UnnamedTypes } from './hierarchy/unnamed.js'

export interface ApiSource {
  readonly label: string
  /** The library's own classes. */
  readonly files: ReadonlyMap<string, ClassFile>
  readonly module: ModuleInfo | undefined
  /** The paths of all files in its JAR. */
  readonly entryNames: readonly string[]
  /** Finds the dependencies' and the JDK's. */
  readonly findOutside: (name: string) => ClassFile | undefined
  readonly doubt: (missing: readonly string[]) => void
}

/** One version of a library among its dependencies. Everything is worked out when first asked for. */
export class Api {
  readonly classNames: readonly string[]
  readonly hierarchy: Hierarchy
  readonly generics: Generics
  readonly reach: Reach
  readonly nativeCode: NativeCode
  readonly packages = new Packages(this)
  readonly unnamed = new UnnamedTypes(this)
  /** What Kotlin's or Scala's compiler recorded about a class. */
  readonly language: ViewOf
  /** About classes whose record could not be read. */
  readonly warnings = new Set<string>()
  readonly memberIndex = new MemberIndex(this)
  readonly nullness = new Nullness(this)
  private readonly files: ReadonlyMap<string, ClassFile>

  constructor(source: ApiSource) {
    const { files } = source
    const findOutside = memo(source.findOutside)
    this.files = files
    this.classNames = [...files.keys()].sort()
    this.hierarchy = new Hierarchy(source.label, (name) => files.get(name) ?? findOutside(name), source.doubt)
    this.generics = new Generics(this.hierarchy)
    this.reach = new Reach(this, source.module)
    this.nativeCode = new NativeCode(this, source.entryNames)
    this.language = languageViews({
      find: this.hierarchy.find,
      classNames: () => this.classNames,
      subtypes: (name) => this.reach.subtypes(name),
      warn: (message) => this.warnings.add(`${source.label}: ${message}`),
    })
  }

  owns(name: string): boolean {
    return this.files.has(name)
  }

  /** Unlike the hierarchy, it never looks at a dependency. */
  ownClass(name: string): ClassFile | undefined {
    return this.files.get(name)
  }

  /** javac chooses an overload by this, whether or not a client has the access to write the lambda. */
  readonly singleAbstractMethod = memo((name: string): Method | undefined => {
    const file = this.hierarchy.find(name)
    return file && singleAbstractMethod(this, file)
  })

  /** The method that a client's lambda implements, if the type takes lambdas. */
  functionalMethod(name: string): Method | undefined {
    const method = this.reach.isAccessible(name) ? this.singleAbstractMethod(name) : undefined
    return method && typesIn(method.signature).every(this.reach.isAccessible) ? method : undefined
  }

  declaredMethods(file: ClassFile, name: string): Member<MethodInfo>[] {
    return name === '<clinit>'
      ? []
      : file.methodTable.named(name).map((info) => memberOf(file, info, this.language(file)))
  }

  declaredFields(file: ClassFile, name: string): Member<FieldInfo>[] {
    return file.fieldTable.named(name).map((info) => memberOf(file, info, this.language(file)))
  }
}

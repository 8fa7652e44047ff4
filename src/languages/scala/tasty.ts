// The definitions in Scala 3's record. Bodies are skipped.
import {
  damagedRecord,
  declareClass,
  maxDepth,
  pathIn,
  unknownType,
  type ScalaAccess,
  type ScalaClass,
  type TypePath,
} from './definitions.js'
import { encodeName } from './names.js'
import { natural, nextTree, treesIn, type Tasty, type Tree } from './tasty-trees.js'

const Definition = {
  package: 128,
  val: 129,
  def: 130,
  type: 131,
  typeParameter: 133,
  parameter: 134,
  template: 156,
}
const Modifier = {
  private: 6,
  protected: 8,
  sealed: 11,
  object: 19,
  privateIn: 98,
  protectedIn: 99,
  annotation: 173,
}
const Clause = { empty: 45, split: 46 }
const Expression = { string: 74, namedArgument: 119, apply: 136 }
const Type = {
  sharedTerm: 60,
  sharedType: 61,
  termPackage: 64,
  typePackage: 65,
  this: 90,
  byName: 93,
  byNameTree: 94,
  singletonTree: 101,
  identifier: 110,
  identifierTree: 111,
  select: 112,
  selectTree: 113,
  termSymbol: 114,
  termName: 115,
  typeSymbol: 116,
  typeName: 117,
  annotated: 153,
  annotatedTree: 154,
  refined: 159,
  refinedTree: 160,
  applied: 161,
  appliedTree: 162,
  typeNameIn: 175,
}
const beforeResult = [Definition.typeParameter, Definition.parameter, Clause.empty, Clause.split]

/** The top-level class and object of one name, with all that is nested in them. */
export function readTasty(tasty: Tasty, packageName: string): ScalaClass[] {
  return new Definitions(tasty, packageName).classesAmong(treesIn(tasty.trees.rest()), undefined, 0)
}

class Definitions {
  private readonly paths = new Map<number, TypePath>()

  constructor(
    private readonly tasty: Tasty,
    private readonly packageName: string,
  ) {}

  classesAmong(trees: readonly Tree[], owner: ScalaClass | undefined, depth: number): ScalaClass[] {
    if (depth > maxDepth) throw damagedRecord()
    return trees.flatMap((tree) => {
      if (tree.tag === Definition.package)
        return this.classesAmong(treesIn(tree.content.rest()), owner, depth + 1)
      if (tree.tag === Definition.type) return this.readClass(tree, owner, depth) ?? []
      if ([Definition.val, Definition.def, Definition.parameter].includes(tree.tag) && owner)
        this.addMember(tree, owner)
      return []
    })
  }

  /** Each definition is a name, then trees, of which the last are its modifiers. */
  private split({ content }: Tree) {
    const input = content.rest()
    const declared = this.tasty.name(natural(input))
    const parts = treesIn(input)
    const has = (...tags: number[]) => parts.some(({ tag }) => tags.includes(tag))
    const annotation = (name: string) =>
      parts.find(
        (part) => part.tag === Modifier.annotation && this.path(nextTree(part.content.rest()), 0) === name,
      )
    const restricted = (): ScalaAccess =>
      annotation('scala.annotation.publicInBinary') ? 'binary' : 'private'
    const visible = has(Modifier.protected, Modifier.protectedIn) ? 'protected' : 'public'
    const renaming = annotation('scala.annotation.targetName')
    return {
      name: encodeName((renaming && this.lastArgument(renaming, 0)) ?? declared),
      access: has(Modifier.private, Modifier.privateIn) ? restricted() : visible,
      parts,
      has,
    }
  }

  private readClass(tree: Tree, owner: ScalaClass | undefined, depth: number): ScalaClass | undefined {
    const { name, access, parts, has } = this.split(tree)
    const [template] = parts
    // Otherwise it is a type alias or an abstract type.
    if (template?.tag !== Definition.template) return undefined
    const isObject = has(Modifier.object)
    const simpleName = isObject ? name.replace(/\$$/, '') : name
    const declared = declareClass(this.packageName, {
      simpleName,
      isObject,
      access,
      owner,
      sealed: has(Modifier.sealed),
    })
    this.classesAmong(treesIn(template.content.rest()), declared, depth + 1)
    return declared
  }

  private addMember(tree: Tree, owner: ScalaClass): void {
    const { name, access, parts } = this.split(tree)
    const parameters = parts
      .filter(({ tag }) => tag === Definition.parameter)
      .map((each) => this.typeOf(each, 0))
    const result = parts.find(({ tag }) => !beforeResult.includes(tag))
    owner.members.push({ name, access, parameters, result: result ? this.path(result, 0) : unknownType })
  }

  /** Of a tree that has a name and then a type. */
  private typeOf({ content }: Tree, depth: number): TypePath {
    const input = content.rest()
    natural(input)
    return this.path(nextTree(input), depth)
  }

  /** The text in `@targetName("plus")`. */
  private lastArgument({ tag, content }: Tree, depth: number): string | undefined {
    if (depth > maxDepth) throw damagedRecord()
    const input = content.rest()
    if (tag === Expression.string) return this.tasty.name(natural(input))
    if (tag === Type.sharedTerm || tag === Type.sharedType)
      return this.lastArgument(this.treeAt(natural(input)), depth + 1)
    if (tag === Expression.namedArgument) natural(input)
    else if (tag !== Expression.apply && tag !== Modifier.annotation) return undefined
    const last = treesIn(input).at(-1)
    return last && this.lastArgument(last, depth + 1)
  }

  private treeAt(address: number): Tree {
    return nextTree(this.tasty.trees.rest(address))
  }

  private path(tree: Tree, depth: number): TypePath {
    if (depth > maxDepth) throw damagedRecord()
    const path = this.paths.get(tree.content.at) ?? this.derivePath(tree, depth + 1)
    this.paths.set(tree.content.at, path)
    return path
  }

  private derivePath(tree: Tree, depth: number): TypePath {
    const input = tree.content.rest()
    const inner = () => this.path(nextTree(input), depth)
    const selected = (name: string, suffix = '') => pathIn(inner(), encodeName(name) + suffix)
    switch (tree.tag) {
      case Type.sharedTerm:
      case Type.sharedType:
        return this.path(this.treeAt(natural(input)), depth)
      case Type.termPackage:
      case Type.typePackage:
        return this.tasty.name(natural(input)).split('.').map(encodeName).join('.')
      case Type.byName:
      case Type.byNameTree:
        return 'scala.Function0'
      case Type.this:
      case Type.singletonTree:
      case Type.annotated:
      case Type.annotatedTree:
      case Type.refinedTree:
      case Type.applied:
      case Type.appliedTree:
        return inner()
      case Type.identifier:
      case Type.identifierTree:
      case Type.refined:
        return this.typeOf(tree, depth)
      case Type.selectTree:
      case Type.typeName:
      case Type.typeNameIn:
        return selected(this.tasty.name(natural(input)))
      case Type.select:
      case Type.termName:
        return selected(this.tasty.name(natural(input)), '$')
      case Type.termSymbol:
      case Type.typeSymbol: {
        const { tag, content } = this.treeAt(natural(input))
        if (tag !== Definition.type && tag !== Definition.val) return unknownType
        return selected(this.tasty.name(natural(content)), tag === Definition.val ? '$' : '')
      }
      default:
        return unknownType
    }
  }
}

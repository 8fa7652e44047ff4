import type { SyntaxNode } from '@lezer/common'
import { parser } from '@lezer/java'
import { annotationsOf, childrenOf, type Names, type TextOf } from './annotations.js'
import { parseJavadoc } from './javadoc.js'
import type { CompilationUnit, SourceDeclaration, SourceMember, SourceType } from './model.js'
import { disguise, outlineOf } from './outline.js'

interface Scope extends Names {
  /** The erasure of each type variable. */
  readonly variables: ReadonlyMap<string, string>
}

interface Unit {
  readonly textOf: TextOf
  readonly types: Map<string, SourceType>
  declare(node: SyntaxNode, name: SyntaxNode | null, scope: Scope): SourceDeclaration
}

const typeDeclaration = /^(Class|Interface|Enum|Record)Declaration$/
const maxNesting = 100

/** Reads the declarations of a file with `\n` line ends. It never fails: what it cannot read is left out. */
export function parseJava(source: string): CompilationUnit {
  const { text, docs } = outlineOf(source)
  const lineAt = lineFinder(text)
  const textOf: TextOf = (node) => (node ? text.slice(node.from, node.to).replaceAll(disguise, '') : '')
  const unit: Unit = {
    textOf,
    types: new Map(),
    declare(node, name, scope) {
      const comment = docs.get(node.from)
      return {
        line: lineAt((name ?? node).from),
        javadoc: comment === undefined ? undefined : parseJavadoc(comment),
        annotations: annotationsOf(node, scope, textOf),
      }
    },
  }
  const program = parser.parse(text).topNode
  const packageNode = program.getChild('PackageDeclaration')
  const packageName =
    packageNode && (packageNode.getChild('ScopedIdentifier') ?? packageNode.getChild('Identifier'))
  const scope: Scope = {
    package: textOf(packageName).replace(/\s/g, ''),
    imports: program
      .getChildren('ImportDeclaration')
      .map((node) => textOf(node).replace(/^import\s+(static\s)?|[\s;]/g, '')),
    enclosing: [],
    variables: new Map(),
  }
  for (const node of childrenOf(program)) if (typeDeclaration.test(node.name)) readType(node, scope, unit)
  return {
    package: packageNode ? unit.declare(packageNode, packageName, scope) : undefined,
    types: unit.types,
  }
}

function lineFinder(text: string): (offset: number) => number {
  const ends = [...text.matchAll(/\n/g)].map(({ index }) => index)
  return (offset) => {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((ends[middle] ?? offset) < offset) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}

function nameOf(node: SyntaxNode): SyntaxNode | null {
  return node.getChild('Definition')
}

function readType(node: SyntaxNode, outer: Scope, unit: Unit): void {
  if (outer.enclosing.length > maxNesting) return
  const [around] = outer.enclosing
  const name = (around ? `${around}$` : outer.package && `${outer.package}.`) + unit.textOf(nameOf(node))
  const scope = withVariables(node, { ...outer, enclosing: [name, ...outer.enclosing] }, unit)
  const body = childrenOf(childrenOf(node).find((child) => child.name.endsWith('Body')))
  const declarations = body.flatMap((child) =>
    child.name === 'EnumBodyDeclarations' ? childrenOf(child) : child,
  )
  const components = node.getChild('RecordHeader')?.getChildren('RecordComponent') ?? []
  // Components come last, so that an accessor that is written out is found first.
  const members = [...declarations, ...components].flatMap((child) =>
    readMembers(child, components, scope, unit),
  )
  unit.types.set(name, { ...unit.declare(node, nameOf(node), outer), members })
  for (const child of declarations) if (typeDeclaration.test(child.name)) readType(child, scope, unit)
}

function readMembers(
  node: SyntaxNode,
  components: readonly SyntaxNode[],
  scope: Scope,
  unit: Unit,
): SourceMember[] {
  const member = (
    nameNode: SyntaxNode | null,
    parameters?: readonly SyntaxNode[],
    name = unit.textOf(nameNode),
  ) => {
    const inner = withVariables(node, scope, unit)
    return {
      ...unit.declare(node, nameNode, scope),
      name,
      parameters: parameters?.map((each) => parameterType(each, inner, unit)),
    }
  }
  const formals = () =>
    childrenOf(node.getChild('FormalParameters')).filter(({ name }) =>
      /^(Formal|Spread)Parameter$/.test(name),
    )
  switch (node.name) {
    case 'FieldDeclaration':
    case 'ConstantDeclaration':
      return node.getChildren('VariableDeclarator').map((declarator) => member(nameOf(declarator)))
    case 'EnumConstant':
      return [member(nameOf(node))]
    case 'MethodDeclaration':
    case 'RecordComponent':
      return [member(nameOf(node), formals())]
    case 'ConstructorDeclaration':
      return [member(nameOf(node), formals(), '<init>')]
    case 'CompactConstructorDeclaration':
      return [member(nameOf(node), components, '<init>')]
    default:
      return []
  }
}

function withVariables(node: SyntaxNode, scope: Scope, { textOf }: Unit): Scope {
  const declared = node.getChild('TypeParameters')?.getChildren('TypeParameter')
  if (!declared) return scope
  const variables = new Map(scope.variables)
  const bounds = new Map(
    declared.map((parameter) => {
      const bound = textOf(parameter.getChild('TypeBound')).replace(/^extends/, '')
      return [textOf(nameOf(parameter)), raw(bound).replace(/&.*/, '') || 'Object']
    }),
  )
  for (const [name, first] of bounds) {
    let bound = first
    for (let step = 0; step < bounds.size; step++) bound = bounds.get(bound) ?? bound
    variables.set(name, scope.variables.get(bound) ?? bound)
  }
  return { ...scope, variables }
}

function parameterType(node: SyntaxNode, { variables }: Scope, { textOf }: Unit): string {
  const name = textOf(nameOf(node.getChild('VariableDeclarator') ?? node))
  const declaration = textOf(node).slice(textOf(node.getChild('Modifiers')).length)
  const at = declaration.lastIndexOf(name)
  const type = raw(declaration.slice(0, at) + declaration.slice(at + name.length)).replace('...', '[]')
  return type.replace(/^[^[]+/, (element) => variables.get(element) ?? element)
}

/** A type without its annotations, type arguments and spaces. */
function raw(type: string): string {
  let depth = 0
  let result = ''
  for (const character of type.replace(/@[\w$]+(\.[\w$]+)*(\s*\([^)]*\))?|\s/g, '')) {
    if (character === '<') depth++
    if (depth === 0) result += character
    if (character === '>') depth--
  }
  return result
}

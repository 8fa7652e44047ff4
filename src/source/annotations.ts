import type { SyntaxNode } from '@lezer/common'
import type { SourceAnnotation } from './model.js'

export type TextOf = (node: SyntaxNode | null | undefined) => string

/** What a simple name can refer to at some point in a file. */
export interface Names {
  readonly package: string
  /** Qualified names. A wildcard import ends in `.*`. */
  readonly imports: readonly string[]
  /** The binary names of the types around, innermost first. */
  readonly enclosing: readonly string[]
}

export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children = []
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}

export function annotationsOf(declaration: SyntaxNode, names: Names, textOf: TextOf): SourceAnnotation[] {
  return [...childrenOf(declaration.getChild('Modifiers')), ...childrenOf(declaration)]
    .filter(({ name }) => name === 'Annotation' || name === 'MarkerAnnotation')
    .map((node) => ({
      candidates: candidatesFor(textOf(node.firstChild).replace(/\s/g, ''), names),
      values: new Map(
        childrenOf(node.getChild('AnnotationArgumentList'))
          .filter(isValue)
          .map((argument) =>
            argument.name === 'ElementValuePair'
              ? [textOf(argument.firstChild), valuesOf(argument.lastChild, textOf)]
              : ['value', valuesOf(argument, textOf)],
          ),
      ),
    }))
}

function isValue({ name }: SyntaxNode): boolean {
  return !'(){},'.includes(name)
}

function valuesOf(node: SyntaxNode | null, textOf: TextOf): string[] {
  if (node?.name === 'ElementValueArrayInitializer') {
    return childrenOf(node)
      .filter(isValue)
      .flatMap((element) => valuesOf(element, textOf))
  }
  const text = textOf(node)
  if (node?.name === 'StringLiteral') return [text.slice(1, -1).replace(/\\(["'\\])/g, '$1')]
  return [/^\d/.test(text) ? text : text.replace(/\.class$/, '').replace(/^.*\./s, '')]
}

function candidatesFor(written: string, { package: own, imports, enclosing }: Names): string[] {
  const [first = '', ...nested] = written.split('.')
  const imported = imports.find((name) => name.endsWith(`.${first}`))
  if (imported) return [binaryName([imported, ...nested].join('.'))]
  if (nested.length > 0 && /^[a-z]/.test(first)) return [binaryName(written)]
  const onDemand = imports.filter((name) => name.endsWith('.*')).map((name) => name.slice(0, -1))
  return [
    ...enclosing.map((type) => [type, first, ...nested].join('$')),
    ...[own && `${own}.`, ...onDemand, 'java.lang.'].map((prefix) => binaryName(prefix + written)),
  ]
}

/**
 * `com.acme.Lamp$Plug` for `com.acme.Lamp.Plug`. By convention, the first name with a capital is the top-level
 * class.
 */
function binaryName(qualified: string): string {
  return qualified.replace(/(?<=^|\.)\p{Lu}.*/u, (types) => types.replaceAll('.', '$'))
}

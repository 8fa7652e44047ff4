import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml'
import { CheckError } from '../support/errors.js'
import { decodeText, plural } from '../support/text.js'

export const maxXmlBytes = 4 * 2 ** 20
const maxXmlDepth = 200
/** The parser needs several hundred bytes for each. */
const maxXmlTags = 200_000

/** Maven's files keep nothing that we need in attributes. */
export interface XmlNode {
  readonly name: string
  /** The element's own text, trimmed. */
  readonly text: string
  readonly children: readonly XmlNode[]
}

/** Reads a document whose root element must be `root`. `label` names it in errors. */
export function readXml(bytes: Uint8Array, label: string, root: string): XmlNode {
  const refuse = (cause: string) => new CheckError(`${label} cannot be read: ${cause}.`)
  const tooDeep = `its elements nest more than ${maxXmlDepth} deep`
  if (bytes.length > maxXmlBytes) throw refuse(`it is over the limit of ${maxXmlBytes / 2 ** 20} MiB for XML`)
  const text = decodeText(bytes, declaredEncoding(bytes))
  if (text.trim() === '') throw refuse('it is empty')
  if (text.split('<', maxXmlTags + 2).length > maxXmlTags + 1)
    throw refuse(`it is over the limit of ${plural(maxXmlTags, 'tag')}`)

  const convert = (element: XmlElement, depth: number): XmlNode => {
    if (depth > maxXmlDepth) throw refuse(tooDeep)
    let own = ''
    const children: XmlNode[] = []
    for (const node of element.children) {
      if (node instanceof XmlText) own += node.text
      else if (node instanceof XmlElement) children.push(convert(node, depth + 1))
    }
    return { name: element.name, text: own.trim(), children }
  }

  try {
    const element = parse(text)
    if (element?.name !== root) throw refuse(`its root element is <${element?.name}>, not <${root}>`)
    return convert(element, 1)
  } catch (error) {
    // Only the first line: the parser goes on to quote the text, which may hold a password.
    if (error instanceof XmlError) throw refuse(`it is not well-formed XML. ${error.message.split('\n')[0]}`)
    // The parser recurses, so extreme nesting overflows the stack before we can count it.
    throw error instanceof RangeError ? refuse(tooDeep) : error
  }
}

function parse(text: string): XmlElement | null {
  // Blanked, since it may follow white space; the line breaks stay, for the positions in errors.
  const body = text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ' '))
  // Old POMs have HTML's entities in names and descriptions. No entity of a DTD is ever expanded.
  return parseXml(body, {
    ignoreUndefinedEntities: true,
    resolveUndefinedEntity: (entity) => (entity === '&nbsp;' ? ' ' : undefined),
  }).root
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 200)).toString('latin1')
  const name = /<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.-]+)/i.exec(start)?.[1]
  try {
    return name && new TextDecoder(name).encoding
  } catch {
    return undefined
  }
}

/** All elements at a path such as `dependencies/dependency`. */
export function elementsAt(node: XmlNode | undefined, path: string): XmlNode[] {
  return path
    .split('/')
    .reduce(
      (nodes, name) => nodes.flatMap(({ children }) => children.filter((child) => child.name === name)),
      node ? [node] : [],
    )
}

/** The text of the first element at a path; undefined if it is absent or empty. */
export function textAt(node: XmlNode | undefined, path: string): string | undefined {
  return elementsAt(node, path)[0]?.text || undefined
}

export function textsAt(node: XmlNode | undefined, path: string): string[] {
  return elementsAt(node, path).flatMap(({ text }) => text || [])
}

export function isTrue(text: string | undefined): boolean {
  return text?.toLowerCase() === 'true'
}

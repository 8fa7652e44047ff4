import { Composer, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from 'yaml'
import type { CST, Document } from 'yaml'
import { CheckError, messageOf } from '../../support/errors.js'

const maxNesting = 32
const maxAliases = 100

export interface YamlFile {
  /** Maps, lists and strings. A key without a value is left out. */
  readonly data: unknown
  /** "file:line" of the key or list item at that path, or of the nearest one around it that exists. */
  readonly where: (path: readonly PropertyKey[]) => string
}

const hints: Readonly<Record<string, string>> = {
  BAD_SCALAR_START: ' Put the value in quotes.',
  BLOCK_AS_IMPLICIT_KEY: ' Check the indentation, and put a value that holds ": " in quotes.',
  TAB_AS_INDENT: ' Indent with spaces.',
}

export function parseYaml(source: string, file: string): YamlFile {
  const lines = new LineCounter()
  const at = (offset: number) => `${file}:${lines.linePos(offset).line}`
  const fail = (offset: number, message: string): never => {
    throw new CheckError(`${at(offset)}: ${message}`)
  }
  const text = withPlainSpacing(source)
  const composer = new Composer({ schema: 'failsafe', merge: true, uniqueKeys: false, logLevel: 'silent' })
  const documents = [...composer.compose(tokens(text, lines, fail))]
  const [error] = documents.flatMap(({ errors }) => errors)
  if (error && text.startsWith('```', error.pos[0]))
    fail(error.pos[0], 'the ``` around a pasted block is not part of it. Remove those lines.')
  if (error) fail(error.pos[0], `this is not valid YAML. ${error.message}.${hints[error.code] ?? ''}`)
  const [document, another] = documents.filter(({ contents }) => !isBlank(contents))
  if (another) fail(another.range[0], 'a second YAML document starts here. Remove the "---".')
  if (!document) return { data: {}, where: () => file }
  joinAcceptLists(document)
  tidy(document, fail)
  try {
    return {
      data: document.toJS({ maxAliasCount: maxAliases }),
      where: (path) => at(offsetOf(document.contents, path)),
    }
  } catch (cause) {
    throw new CheckError(`${file}: its aliases expand too far (${messageOf(cause)}). Write the values out.`)
  }
}

type Fail = (offset: number, message: string) => never

/** Text that is pasted from a web page brings no-break spaces, which YAML would take for part of a key. */
function withPlainSpacing(text: string): string {
  return text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ')
}

/** Parses step by step, so that deep nesting is refused before the recursive composer sees it. */
function* tokens(text: string, lines: LineCounter, fail: Fail): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine)
  lines.addNewLine(0)
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme)
    if (parser.stack.length > maxNesting)
      fail(parser.offset, `it is nested more than ${maxNesting} levels deep.`)
  }
  yield* parser.end()
}

function isBlank(node: unknown): boolean {
  return node === null || (isScalar(node) && node.type === 'PLAIN' && /^(|~|null)$/.test(node.source ?? ''))
}

/** A report's entries come with the line `accept:`, and pasting them must work in a file that has that key already. */
function joinAcceptLists({ contents }: Document): void {
  if (!isMap(contents)) return
  const [first, ...others] = contents.items.filter(({ key }) => String(key) === 'accept')
  for (const other of others) {
    if (!first || !isSeq(other.value)) return
    if (isBlank(first.value)) first.value = other.value
    else if (isSeq(first.value)) first.value.items.push(...other.value.items)
    else return
    contents.items = contents.items.filter((pair) => pair !== other)
  }
}

/** Drops keys without a value, and refuses what would otherwise lose a value silently. */
function tidy(document: Document, fail: Fail): void {
  const anchors = new Set<string>()
  let aliases = 0
  visit(document, (_, node) => {
    if (!isNode(node)) return
    const offset = startOf(node)
    if (node.tag?.startsWith('!')) fail(offset, `a value that starts with "!" needs quotes: '${node.tag}'.`)
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) {
      if (!anchors.has(node.source))
        fail(offset, `a value that starts with "*" needs quotes: '*${node.source}'.`)
      if (++aliases > maxAliases)
        fail(offset, `it has more than ${maxAliases} aliases. Write the values out.`)
    } else if (node.anchor) anchors.add(node.anchor)
    if (!isMap(node)) return
    const seen = new Set<string>()
    for (const { key } of node.items) {
      const name = String(key)
      if (seen.has(name))
        fail(startOf(key), `"${name}" is there twice. Put all its entries under the first one.`)
      seen.add(name)
    }
    node.items = node.items.filter(({ value }) => !isBlank(value))
  })
}

function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0
}

function offsetOf(root: unknown, path: readonly PropertyKey[]): number {
  let node = root
  let offset = startOf(root)
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => String(key) === step) : undefined
    node = isSeq(node) && typeof step === 'number' ? node.items[step] : pair?.value
    if (!node) break
    offset = startOf(pair?.key ?? node)
  }
  return offset
}

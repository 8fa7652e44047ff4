/** Java source without comments, bodies and initial values. Every declaration is still on its line. */
export interface Outline {
  readonly text: string
  /** Doc comments, by the offset in `text` of what follows them. */
  readonly docs: ReadonlyMap<number, string>
}

/**
 * The parser rejects names such as `module` and `to`, which Java allows. They get this suffix, which readers must
 * remove.
 */
export const disguise = '$_$'

const tokens = {
  comment: /\/\*[^]*?(?:\*\/|$)|\/\/\/.*(?:\n[ \t]*\/\/\/.*)*|\/\/.*/,
  literal: /"""[^]*?(?:(?<!\\)(?:\\\\)*"""|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/,
  annotation: /@\s*[\w$.]+\s*\(/,
  type: /(?<![\w$.])(?:class|@?interface|enum|record(?=\s+[^\s(<;=,)]+\s*[(<]))(?![\w$])/,
  reserved:
    /(?<![\w$])(?:module|opens?|requires|transitive|exports|to|uses|provides|with|yield|var)(?![\w$])/,
  value: /=|default\b(?<=\s[\w$]+\s*\(\s*\)\s*default)/,
  brace: /\{/,
  angle: />(?=>)/,
}

const token = new RegExp(
  Object.entries(tokens)
    .map(([name, { source }]) => `(?<${name}>${source})`)
    .join('|'),
  'g',
)

/**
 * Finds brackets and the ends of values. A comma ends a value only before another variable, as in `int a = 1, b =
 * 2`.
 */
const structure = new RegExp(
  [tokens.comment, tokens.literal, /[{}();]|,(?=\s*(?:\/[/*]|[\w$]+[\s[\]]*[=,;]))/]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/**
 * Bodies and initial values are most of a file, and hold the syntax that is newer than the parser. Without them,
 * parsing is several times faster, and unknown syntax cannot make the parser lose the declarations after it.
 */
export function outlineOf(source: string): Outline {
  const docs: [offset: number, comment: string][] = []
  let text = ''
  let copied = 0
  let opensType = false
  function copyTo(end: number) {
    text += source.slice(copied, end)
    copied = end
  }
  function blankTo(end: number) {
    text += ` ${source.slice(copied, end).replace(/[^\n]+/g, '')}`
    copied = end
  }
  for (let match = tokenAt(source, 0); match;) {
    const { 0: found, index, groups: is = {} } = match
    let end = index + found.length
    copyTo(index)
    if (is.comment) {
      blankTo(end)
      if (/^\/\*\*[^/]|^\/\/\//.test(found)) docs.push([text.length, found])
    } else if (is.annotation) {
      end = endOfGroup(source, end)
    } else if (is.type) {
      opensType = true
      // The parser knows fewer kinds of member in an annotation type than in an interface.
      if (found.startsWith('@')) [text, copied] = [`${text}interface`, end]
    } else if (is.reserved || is.angle) {
      // The parser takes the end of `<T extends Comparable<T>>` for a shift.
      copyTo(end)
      text += is.angle ? ' ' : disguise
    } else if (is.value) {
      blankTo((end = endOfGroup(source, end, 'value')))
    } else if (is.brace && opensType) {
      opensType = false
    } else if (is.brace) {
      copyTo(end)
      blankTo((end = endOfGroup(source, end)))
    }
    match = tokenAt(source, end)
  }
  copyTo(source.length)
  return { text, docs: byNextToken(docs, text) }
}

function tokenAt(source: string, offset: number): RegExpExecArray | null {
  token.lastIndex = offset
  return token.exec(source)
}

/** The offset of the bracket that closes the open one, or of what ends the value. */
function endOfGroup(source: string, start: number, kind?: 'value'): number {
  let depth = 0
  structure.lastIndex = start
  for (let match = structure.exec(source); match; match = structure.exec(source)) {
    const [found] = match
    if (found === '{' || found === '(') depth++
    else if (found === '}' || found === ')') depth--
    if (depth < 0 || (depth === 0 && kind === 'value' && (found === ';' || found === ','))) return match.index
  }
  return source.length
}

/** Of two doc comments in a row, javac takes the last, but a traditional one outranks a `///` divider. */
function byNextToken(docs: readonly (readonly [number, string])[], text: string): Map<number, string> {
  const result = new Map<number, string>()
  const visible = /\S|$/g
  let next = -1
  for (const [offset, comment] of docs) {
    visible.lastIndex = offset
    if (next < offset) next = visible.exec(text)?.index ?? offset
    if (comment.startsWith('/*') || !result.get(next)?.startsWith('/*')) result.set(next, comment)
  }
  return result
}

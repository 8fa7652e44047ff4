/** Java source without comments and bodies. Every declaration is still on its line. */
export interface Outline {
  readonly text: string
  /** Doc comments, by the offset in `text` of what follows them. */
  readonly docs: ReadonlyMap<number, string>
}

const token = new RegExp(
  [
    /\/\*[^]*?(?:\*\/|$)/,
    /\/\/\/.*(?:\n[ \t]*\/\/\/.*)*|\/\/.*/,
    /"""[^]*?(?:(?<!\\)(?:\\\\)*"""|$)/,
    /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/,
    /'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/,
    /@\s*[\w$.]+\s*\(/,
    /(?<![\w$.])(?:class|interface|enum|record(?=\s+[^\s(<;=,)]+\s*[(<]))(?![\w$])/,
    /[{}();=]|>(?=>+(?!>|\s*\d))/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)

/**
 * Bodies are most of a file and hold all of the syntax that is newer than the parser. Without them it is several
 * times faster, and no statement that it does not know can make it lose the declarations that follow.
 */
export function outlineOf(source: string): Outline {
  const docs: [offset: number, comment: string][] = []
  let text = ''
  let copied = 0
  let bodyDepth = 0
  let parentheses = 0
  let annotationDepth: number | undefined
  let header: 'type' | 'initializer' | undefined
  const copyTo = (end: number) => ((text += source.slice(copied, end)), (copied = end))
  const blankTo = (end: number) => (
    (text += ` ${source.slice(copied, end).replace(/[^\n]+/g, '')}`),
    (copied = end)
  )
  for (const { 0: found, index } of source.matchAll(token)) {
    const end = index + found.length
    if (bodyDepth > 0) {
      bodyDepth += found === '{' ? 1 : found === '}' ? -1 : 0
      if (bodyDepth === 0) blankTo(index)
    } else if (found.startsWith('/')) {
      copyTo(index)
      blankTo(end)
      if (/^\/\*\*[^/]|^\/\/\//.test(found)) docs.push([text.length, found])
    } else if (found.endsWith('(') && !/^["']/.test(found)) {
      if (found.startsWith('@')) annotationDepth ??= parentheses
      parentheses++
    } else if (found === ')') {
      parentheses = Math.max(0, parentheses - 1)
      if (parentheses === annotationDepth) annotationDepth = undefined
    } else if (annotationDepth !== undefined) {
      continue
    } else if (found === '{') {
      copyTo(end)
      if (header === 'type') header = undefined
      else bodyDepth = 1
    } else if (found === '>' && header !== 'initializer') {
      // The parser takes the end of `<T extends Comparable<T>>` for a shift.
      copyTo(end)
      text += ' '
    } else if (parentheses === 0) {
      if (found === ';' || found === '}') header = undefined
      else if (found === '=') header = 'initializer'
      else if (/^[a-z]/.test(found)) header ??= 'type'
    }
  }
  if (bodyDepth === 0) copyTo(source.length)
  return { text, docs: byNextToken(docs, text) }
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

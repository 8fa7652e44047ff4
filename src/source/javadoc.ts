import type { Javadoc } from './model.js'

/** Reads a traditional doc comment, or a run of `///` lines. */
export function parseJavadoc(comment: string): Javadoc {
  const body = comment.startsWith('///')
    ? comment.replace(/^[ \t]*\/{3,}/gm, '')
    : comment.slice(3, -2).replace(/^[ \t]*\*+/gm, '')
  const description: string[] = []
  const tags: { name: string; lines: string[] }[] = []
  // Inside an inline tag or a code fence, a line that starts with "@" is an example.
  let openBraces = 0
  let fenced = false
  for (const line of body.split('\n')) {
    const [, name, rest = ''] = (openBraces === 0 && !fenced && /^\s*@([\w.:-]+)(.*)/.exec(line)) || []
    if (name) tags.push({ name, lines: [rest] })
    else (tags.at(-1)?.lines ?? description).push(line)
    if (/^\s*```/.test(line)) fenced = !fenced
    for (const [brace] of line.matchAll(/\{@?|\}/g)) {
      if (brace === '{@' || openBraces > 0) openBraces += brace === '}' ? -1 : 1
    }
  }
  return {
    description: description.join('\n').trim(),
    tags: tags.map(({ name, lines }) => ({ name, text: lines.join('\n').trim() })),
  }
}

// A declaration before and after, with the words that differ marked.
import sequences from '@jest/diff-sequences'
import type { Change } from '../../model/report.js'
import { clip } from '../content/printable.js'
import { markup, type Content } from './markup.js'

// The package declares the types of its CommonJS build only, where the function is one level deeper.
const diffSequences = sequences as unknown as typeof sequences.default

/** The time to align two declarations grows with the square of their length. */
const longestDeclaration = 4000

export function declarationHtml(change: Change): Content {
  const [before, after] = [change.before, change.after].map((text) => text && clip(text, longestDeclaration))
  if (before === after) {
    const text = before ?? change.member ?? change.subject
    return text && markup`<code class="same">${text}</code>`
  }
  const [old, current] = before && after ? withDifferencesMarked(before, after) : [before, after]
  return [old && markup`<del>${old}</del>`, current && markup`<ins>${current}</ins>`]
}

function withDifferencesMarked(before: string, after: string): [Content, Content] {
  const [a, b] = [wordsOf(before), wordsOf(after)]
  const [old, current] = [markedLine(a), markedLine(b)]
  diffSequences(
    a.length,
    b.length,
    (aIndex, bIndex) => a[aIndex] === b[bIndex],
    (count, aIndex, bIndex) => {
      old.keep(aIndex, count)
      current.keep(bIndex, count)
    },
  )
  return [old.finish(), current.finish()]
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_$]+|./gsu) ?? []
}

/** Is told, from left to right, which words both lines have, and marks the others. */
function markedLine(words: readonly string[]) {
  const parts: Content[] = []
  let done = 0
  function keep(start: number, count: number): void {
    const skipped = words.slice(done, start).join('')
    const text = skipped.trim()
    const at = skipped.indexOf(text)
    done = start + count
    parts.push(
      skipped.slice(0, at),
      text && markup`<mark>${text}</mark>`,
      skipped.slice(at + text.length) + words.slice(start, done).join(''),
    )
  }
  return {
    keep,
    finish(): Content {
      keep(words.length, 0)
      return parts
    },
  }
}

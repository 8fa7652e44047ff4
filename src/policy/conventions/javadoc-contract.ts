import type { Javadoc } from '../../source/model.js'
import { plural } from '../../support/text.js'
import { changedSources } from '../marks/changed-sources.js'
import { placeOf, sourceAt } from '../marks/place.js'
import { memberPairs, typePair, type Pair } from '../marks/promise-changes.js'
import type { Context, Convention } from './convention.js'

const contractTags = new Set(['param', 'return', 'throws', 'exception', 'apiNote', 'implSpec'])
const maxQuoted = 3

export const javadocContract: Convention = {
  sources: 'both',
  check: (context) =>
    changedSources(context.old, context.current)
      .flatMap((name) => pairsIn(name, context))
      .filter((pair) => context.old.of(pair.old).promise === 'stable')
      .flatMap((pair) => {
        const lost = lostSentences(pair, context)
        return lost ? { new: pair.new, message: lost } : []
      }),
}

function pairsIn(name: string, { old, current }: Context): Pair[] {
  const type = typePair(name, old.view, current.view)
  const members = memberPairs(name, old.view, current.view).filter((pair) => pair.old.owner.name === name)
  return type ? [type, ...members] : []
}

function lostSentences(pair: Pair, { old, current }: Context): string | undefined {
  const successor = sourceAt(placeOf(pair.new), current)
  if (!successor) return undefined
  const before = sentencesOf(sourceAt(placeOf(pair.old), old)?.javadoc)
  const after = sentencesOf(successor.javadoc)
  const lost = missingFrom(after, before)
  if (lost.length === 0) return undefined
  const gained = missingFrom(before, after)
  return gained.length === 0
    ? `Its Javadoc no longer says ${quoted(lost)}. Check that the contract is the same.`
    : `Its Javadoc said ${quoted(lost)} and now says ${quoted(gained)}. Check that the contract is the same.`
}

function missingFrom(sentences: readonly string[], wanted: readonly string[]): string[] {
  const wording = (sentence: string) => sentence.toLowerCase().replace(/[\s,;:'"`]|[.!?]$/g, '')
  const present = new Set(sentences.map(wording))
  return wanted.filter((sentence) => !present.has(wording(sentence)))
}

/** Markup, wrapping and the names of parameters are not part of the contract. */
function sentencesOf(javadoc: Javadoc | undefined): string[] {
  if (!javadoc) return []
  const tags = javadoc.tags
    .filter(({ name }) => contractTags.has(name))
    .map(({ name, text }) => (name === 'param' ? text.replace(/^\S+/, '') : text))
  return [javadoc.description, ...tags]
    .flatMap((text) => text.split(/<\/?(?:p|li|ul|ol|pre|h\d|tr|td|dt|dd)\b[^>]*>|\n\s*\n/i))
    .flatMap((paragraph) => withoutMarkup(paragraph).split(/(?<=[.!?]) (?!\p{Ll})/u))
    .filter((sentence) => /[\p{L}\p{N}]/u.test(sentence))
}

function withoutMarkup(text: string): string {
  return text
    .replace(/<\/?(?:a|b|i|em|strong|code|tt|br|span|div|sup|sub)\b[^>]*>/g, '')
    .replace(/\{@(?:link|linkplain)\s+#?([^{}]*)\}|\{@\w+\s*([^{}]*)\}/g, '$1$2')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replace(/\s+/g, ' ')
    .trim()
}

function quoted(sentences: readonly string[]): string {
  const shown = sentences
    .slice(0, maxQuoted)
    .map((sentence) => `"${sentence}"`)
    .join(' ')
  const rest = sentences.length - maxQuoted
  return rest > 0 ? `${shown} and ${plural(rest, 'more sentence')}` : shown
}

import { closest } from 'fastest-levenshtein'

/** The sentence that follows "no such thing". */
export function didYouMean(wrong: string, valid: readonly string[]): string {
  return `Did you mean "${closest(wrong.slice(0, 100).toLowerCase(), valid)}"?`
}

// The order of Maven 3's ComparableVersion. A version is a list of numbers and words, which may end in a sub-list.
type Item = bigint | string
type Lists = Item[][]

const knownWords = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp']
const abbreviations = new Map(Object.entries({ a: 'alpha', b: 'beta', m: 'milestone' }))
const synonyms = new Map(Object.entries({ cr: 'rc', ga: '', final: '', release: '' }))

/** Negative, zero or positive, as Maven orders the two. */
export function compareVersions(a: string, b: string): number {
  const left = flatten(split(a))
  const right = flatten(split(b))
  for (let i = 0; i < left.length || i < right.length; i++) {
    const order = compareTokens(left[i], right[i])
    if (order !== 0) return order
  }
  return 0
}

export function highestVersion(versions: readonly string[]): string | undefined {
  return versions.toSorted(compareVersions).at(-1)
}

function split(version: string): Lists {
  let list: Item[] = []
  const lists = [list]
  const open = () => lists.push((list = []))
  const tokens = version.toLowerCase().match(/\d+|[.-]|[^\d.-]+/g) ?? []
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1]
    const next = tokens[index + 1]
    if (isSeparator(token)) {
      if (previous === undefined || isSeparator(previous)) list.push(0n)
      if (token === '-') open()
      return
    }
    const touchesNext = next !== undefined && !isSeparator(next)
    if (/^\d/.test(token)) list.push(BigInt(token))
    else {
      if ((touchesNext || next === undefined) && list.length > 0) open()
      const word = (touchesNext ? abbreviations.get(token) : undefined) ?? token
      list.push(synonyms.get(word) ?? word)
    }
    if (touchesNext) open()
  })
  return lists
}

function isSeparator(token: string): boolean {
  return token === '.' || token === '-'
}

const subList = Symbol('sub-list')
type Token = Item | typeof subList

/** Drops what counts for nothing at the end of each list, so that 1.0.0-final equals 1. */
function flatten(lists: Lists): Token[] {
  const trimmed = lists.map((list) => list.slice(0, list.findLastIndex(Boolean) + 1))
  return trimmed
    .slice(0, trimmed.findLastIndex((list) => list.length > 0) + 1)
    .flatMap((list, index): Token[] => (index === 0 ? list : [subList, ...list]))
}

function compareTokens(a: Token | undefined, b: Token | undefined): number {
  const left = a ?? nothingLike(b)
  const right = b ?? nothingLike(a)
  if (typeof left === 'bigint' && typeof right === 'bigint') return compare(left, right)
  if (typeof left === 'string' && typeof right === 'string') return compare(wordKey(left), wordKey(right))
  return compare(kindRank(left), kindRank(right))
}

function nothingLike(token: Token | undefined): Token {
  return typeof token === 'bigint' ? 0n : typeof token === 'string' ? '' : subList
}

function kindRank(token: Token): number {
  return typeof token === 'string' ? 0 : token === subList ? 1 : 2
}

function wordKey(word: string): string {
  return knownWords.includes(word) ? `${knownWords.indexOf(word)}` : `${knownWords.length}${word}`
}

function compare<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0
}

// A hash table of a zip file's entries by the last part of their paths. Decoding the 15,000 names in the JDK's
// ct.sym would take far longer than reading the few classes that a comparison needs of it.

const SLASH = 0x2f
const buckets = 0x4000

/**
 * `endOf` gives where an entry's path ends in `bytes`. The result lists, in order, all entries with the file name of
 * a path, and a few others. It finds no entry that is outside every folder.
 */
export function indexByFileName(
  bytes: Buffer,
  count: number,
  endOf: (index: number) => number,
): (path: string) => number[] {
  // Both hold an index plus one, or 0 at the end of a chain.
  const first = new Int32Array(buckets)
  const next = new Int32Array(count)
  for (let index = count - 1; index >= 0; index--) {
    const bucket = bucketOf(bytes, endOf(index))
    next[index] = first[bucket] ?? 0
    first[bucket] = index + 1
  }
  return (path) => {
    const encoded = Buffer.from(path)
    const found: number[] = []
    for (let link = first[bucketOf(encoded, encoded.length)]; link; link = next[link - 1])
      found.push(link - 1)
    return found
  }
}

/** Enough to tell `IOException.sig` from `SQLException.sig`. */
const hashedBytes = 20

function bucketOf(bytes: Buffer, end: number): number {
  let hash = 0
  for (let at = end - 1; at >= end - hashedBytes && at >= 0 && bytes[at] !== SLASH; at--)
    hash = (31 * hash + (bytes[at] ?? 0)) & (buckets - 1)
  return hash
}

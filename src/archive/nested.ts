import { limits, overLimit } from '../support/limits.js'
import { plural } from '../support/text.js'
import { printable, unreadable } from '../support/unreadable.js'
import { archiveOf, type Archive } from './archive.js'
import { rangesOf } from './file-ranges.js'

/**
 * Opens JARs that lie inside an archive. They are held in memory, so all that are opened share one set of limits:
 * otherwise a small archive could ask for the full limits once for each JAR in it.
 */
export function nestedJarsOf(outer: Archive): (entry: string) => Archive {
  let bytes = 0
  let entries = 0
  return (entry) => {
    bytes += outer.size(entry)
    if (bytes > limits.nestedBytes)
      throw unreadable(outer, `the JARs in it take at least ${overLimit(bytes, limits.nestedBytes)}`)
    const content = outer.read(entry) ?? Buffer.alloc(0)
    const jar = archiveOf(rangesOf(content, `${printable(entry)} in ${outer.label}`))
    entries += jar.names.length
    if (entries > limits.entries) {
      const limit = plural(limits.entries, 'entry', 'entries')
      throw unreadable(outer, `the JARs in it have more than the limit of ${limit}`)
    }
    return jar
  }
}

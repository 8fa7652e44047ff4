import { openZip } from '../archive/archive.js'
import { content } from '../archive/zip-content.js'
import { readClass } from '../classfile/class-file.js'
import type { ClassLookup } from '../classfile/model.js'

/** The classes of that release, or else of the nearest one in the file. */
export type CtSym = (release: number) => { javaVersion: number; classes: ClassLookup }

/** Before JDK 12 there is no folder for the module. Only a module's folder has a dot in its name. */
const releasesAndModule = /^([^/]*)(?:\/[^/]*\.[^/]*)?$/

/**
 * The APIs that `javac --release` compiles against. An entry is RELEASES/module/package/Name.sig, with a digit in
 * base 36 for each release that it holds for.
 */
export function openCtSym(path: string): CtSym {
  const { file, directory } = openZip(path, path)

  function entriesOf(className: string): { index: number; releases: string }[] {
    const ending = `/${className.replaceAll('.', '/')}.sig`
    return directory.endingWith(ending).map((index) => {
      const [, releases = ''] = releasesAndModule.exec(directory.name(index).slice(0, -ending.length)) ?? []
      return { index, releases }
    })
  }

  const digits = entriesOf('java.lang.Object').flatMap(({ releases }) => releases.match(/[\dA-Z]/g) ?? [])
  return (release) => {
    const distance = (digit: string) => Math.abs(parseInt(digit, 36) - release)
    const [digit] = digits.toSorted().sort((a, b) => distance(a) - distance(b))
    const find = (name: string) => {
      const found = digit && entriesOf(name).find(({ releases }) => releases.includes(digit))
      if (!found) return undefined
      const entry = directory.entry(found.index)
      return readClass(content(file, entry), { label: path, entry: entry.name })
    }
    return { javaVersion: digit ? parseInt(digit, 36) : 0, classes: { find } }
  }
}

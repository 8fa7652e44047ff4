import { join, posix, relative } from 'node:path'
import { openArchive } from '../archive/archive.js'
import { isFolder, openFolder } from '../archive/folder.js'
import { groupBy } from '../support/group-by.js'
import { decodeText } from '../support/text.js'

export interface SourceText {
  /** From the root of the repository, or within its JAR. */
  readonly path: string
  /** With `\n` line ends. */
  readonly text: string
}

type FindFile = (packageName: string, fileName: string) => SourceText | undefined

/** Finds files by their name and the package that they declare, since neither Kotlin nor javac ties it to a folder. */
export function fileFinder(paths: readonly string[], root: string | undefined): FindFile {
  const all = paths.flatMap((path) => {
    const folder = isFolder(path) ? path : undefined
    const archive = folder ? openFolder(path) : openArchive(path)
    return archive.names.map((name) => ({ archive, name, folder }))
  })
  const byFileName = groupBy(all, ({ name }) => posix.basename(name))
  return (packageName, fileName) => {
    const entries = byFileName.get(fileName) ?? []
    const usual = [...packageName.split('.').filter(Boolean), fileName].join('/')
    const likeliest = [
      ...entries.filter(({ name }) => name === usual),
      ...entries
        .filter(({ name }) => name.endsWith(`/${usual}`))
        .sort((a, b) => a.name.length - b.name.length),
    ]
    for (const { archive, name, folder } of likeliest.length > 0 ? likeliest : entries) {
      const text = decodeText(archive.read(name) ?? new Uint8Array()).replace(/\r\n?/g, '\n')
      if (name !== usual && declaredPackage(text) !== packageName) continue
      const path = folder === undefined ? name : relative(root ?? '.', join(folder, name))
      return { path: path.replaceAll('\\', '/'), text }
    }
    return undefined
  }
}

function declaredPackage(text: string): string {
  return /^(?:@.*\s)?[ \t]*package\s+([^\s;]+)/m.exec(text)?.[1]?.replaceAll('`', '') ?? ''
}

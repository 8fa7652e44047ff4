import { openClasspath } from '../../src/classfile/classpath.js'
import { openJdks, type Jdks } from '../../src/jdk/jdk.js'
import { openLibrary } from '../../src/classfile/library.js'
import { compareLibraries } from '../../src/diff/compare.js'
import type { Comparison } from '../../src/diff/finding.js'

interface Options {
  oldClasspath?: string[]
  newClasspath?: string[]
  jdk?: Jdks
}

export function compare(old: string, current: string, options: Options = {}) {
  const side = (path: string, classpath: string[] = []) => ({
    library: openLibrary(path),
    dependencies: openClasspath(classpath),
  })
  const jdk = options.jdk ?? openJdks()
  return compareLibraries(side(old, options.oldClasspath), side(current, options.newClasspath), (release) =>
    jdk(release),
  )
}

/** One line for each finding: "method-removed a.Lamp.dim() binary source". */
export function summary({ findings }: Comparison) {
  return findings.map(({ rule, old, new: current, subject, impacts, javaVersion, uncertain }) => {
    const declaration = old ?? current
    const symbol = declaration
      ? [declaration.type, declaration.member].filter(Boolean).join('.')
      : subject?.name
    const kinds = new Set(impacts.map(({ kind }) => kind))
    const notes = [javaVersion && `from ${javaVersion}`, uncertain && `unsure of ${uncertain.join()}`]
    return [rule, symbol, ...kinds, ...notes].filter(Boolean).join(' ')
  })
}

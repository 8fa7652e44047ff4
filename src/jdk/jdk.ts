import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { openClasspath, searchInOrder } from '../classfile/classpath.js'
import { openCtSym } from './ct-sym.js'
import { openJimage } from './jimage.js'
import type { ClassLookup } from '../classfile/model.js'

/** The classes of that Java version, as nearly as the JDK on this machine knows them. No JVM is started. */
export function openJdk(release: number, env: NodeJS.ProcessEnv = process.env): ClassLookup | undefined {
  for (const home of candidateHomes(env)) {
    const lib = join(home, 'lib')
    if (isFile(join(lib, 'modules'))) return searchInOrder([() => openModular(lib, release)])
    const runtime = [join(home, 'jre', 'lib'), lib].find((folder) => isFile(join(folder, 'rt.jar')))
    if (runtime) return openClasspath(['rt.jar', 'jce.jar', 'jsse.jar'].map((jar) => join(runtime, jar)))
  }
  return undefined
}

/**
 * ct.sym knows earlier releases, but lacks internal classes and, before JDK 22, the JDK's own release.
 * lib/modules has both, unless it is compressed.
 */
function openModular(lib: string, release: number): ClassLookup | undefined {
  const image = openJimage(join(lib, 'modules'))
  const ownRelease = (image?.find('java.lang.Object')?.majorVersion ?? Infinity) - 44
  const ctSym = join(lib, 'ct.sym')
  if (release >= ownRelease || !isFile(ctSym)) return image
  return searchInOrder([() => openCtSym(ctSym, release), () => image])
}

function* candidateHomes(env: NodeJS.ProcessEnv): Generator<string> {
  if (env.JAVA_HOME) yield env.JAVA_HOME.replace(/^"(.*)"$/, '$1')
  // A copy of Windows' environment is no longer blind to case.
  const folders = (env.PATH ?? env.Path ?? '').split(delimiter).filter(Boolean)
  for (const program of ['javac', 'javac.exe', 'java', 'java.exe']) {
    for (const path of folders.map((folder) => join(folder, program)))
      if (isFile(path)) yield dirname(dirname(realpathSync(path)))
  }
  // The java on macOS's PATH is a launcher that picks one of these.
  const installed = '/Library/Java/JavaVirtualMachines'
  if (folders.includes('/usr/bin') && existsSync(installed))
    for (const name of readdirSync(installed)) yield join(installed, name, 'Contents', 'Home')
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

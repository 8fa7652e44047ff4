import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { openClasspath, searchInOrder } from '../classfile/classpath.js'
import { openCtSym } from './ct-sym.js'
import { openJimage } from './jimage.js'
import { javaVersionOf } from '../classfile/java-version.js'
import type { ClassLookup } from '../classfile/model.js'
import { memo, once } from '../support/memo.js'

/** The classes of one Java version, as nearly as the JDK on this machine knows them. */
export interface Jdk extends ClassLookup {
  /** Without the classes that only a later version has. Undefined if the version is later than this JDK. */
  api(): ClassLookup | undefined
}

export type Jdks = (javaVersion: number) => Jdk | undefined

/** No JVM is started, and no file is opened until a class is asked for. Each is opened once for all versions. */
export function openJdks(env: NodeJS.ProcessEnv = process.env): Jdks {
  const installed = once(() => findInstalled(env))
  return memo((javaVersion) => installed()?.(javaVersion))
}

function findInstalled(env: NodeJS.ProcessEnv): Jdks | undefined {
  for (const home of candidateHomes(env)) {
    const lib = join(home, 'lib')
    if (isFile(join(lib, 'modules'))) return openModular(lib)
    const runtime = [join(home, 'jre', 'lib'), lib].find((folder) => isFile(join(folder, 'rt.jar')))
    if (!runtime) continue
    const classes = openClasspath(['rt.jar', 'jce.jar', 'jsse.jar'].map((jar) => join(runtime, jar)))
    return (javaVersion) => ({
      ...classes,
      api: () => (javaVersion <= versionOf(classes) ? classes : undefined),
    })
  }
  return undefined
}

/**
 * ct.sym knows earlier releases, but lacks internal classes and, before JDK 22, the JDK's own release.
 * lib/modules has both, unless it is compressed.
 */
function openModular(lib: string): Jdks {
  const image = once(() => openJimage(join(lib, 'modules')))
  const ctSym = once(() => (isFile(join(lib, 'ct.sym')) ? openCtSym(join(lib, 'ct.sym')) : undefined))
  const ownVersion = once(() => versionOf(image()))
  return (javaVersion) => {
    const nearest = once(() => {
      const own = ownVersion()
      const earlier = javaVersion < own || own === 0 ? ctSym()?.(javaVersion) : undefined
      const found = earlier ?? { javaVersion: own, classes: image() }
      return { javaVersion: found.javaVersion, classes: searchInOrder([() => found.classes]) }
    })
    return {
      ...searchInOrder([() => nearest().classes, image]),
      api: () => (nearest().javaVersion >= javaVersion ? nearest().classes : undefined),
    }
  }
}

/** 0 if the classes cannot be read. */
function versionOf(classes: ClassLookup | undefined): number {
  const object = classes?.find('java.lang.Object')
  return object ? javaVersionOf(object) : 0
}

export function* candidateHomes(env: NodeJS.ProcessEnv): Generator<string> {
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

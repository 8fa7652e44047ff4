import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { runCommand } from '../../build/process/process.js'
import { candidateHomes } from '../../jdk/jdk.js'
import { CheckError } from '../../support/errors.js'
import classes from './java/Compile.java'
import type { Classpaths } from './prover.js'

export type RunJava = (main: 'Compile' | 'Link') => Promise<void>

const defaultSeconds = 300
const oldestJdk = 11

/** All that the JVM gets of the environment: no token, and no `JAVA_TOOL_OPTIONS`. */
const passedOn = /^(SystemRoot|TEMP|TMP|TMPDIR|LANG|LC_ALL|LC_CTYPE|LD_LIBRARY_PATH)$/i

/** Puts the prover's programs and the classpaths into the folder. */
export function openJvm(
  folder: string,
  classpaths: Classpaths,
  env: NodeJS.ProcessEnv,
  seconds = defaultSeconds,
): RunJava {
  const program = findJava(env)
  mkdirSync(join(folder, 'jargate'))
  for (const [name, base64] of Object.entries(classes))
    writeFileSync(join(folder, 'jargate', name), base64, 'base64')
  for (const [version, paths] of Object.entries(classpaths))
    writeFileSync(join(folder, `${version}.path`), paths.map((path) => `${resolve(path)}\n`).join(''))
  const bare = Object.fromEntries(Object.entries(env).filter(([name]) => passedOn.test(name)))
  const flags = [
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    '-Xshare:auto',
    '-Xss8m',
    '-Duser.language=en',
  ]

  return async (main) => {
    const args = [...flags, '-cp', '.', `jargate.${main}`, folder]
    const limit = AbortSignal.timeout(seconds * 1000)
    const { failure, output } = await runCommand(
      { program, args, label: 'java' },
      folder,
      bare,
      undefined,
      limit,
    )
    if (!failure) return
    if (limit.aborted) throw new CheckError(`the JDK did not finish within ${seconds} s.`)
    throw new CheckError(`the JDK ended with ${failure}: ${output.trim().split('\n')[0]}`)
  }
}

function findJava(env: NodeJS.ProcessEnv): string {
  const extension = process.platform === 'win32' ? '.exe' : ''
  for (const home of candidateHomes(env)) {
    const release = join(home, 'release')
    const version = existsSync(release) && /JAVA_VERSION="(\d+)/.exec(readFileSync(release, 'utf8'))?.[1]
    const isJdk = existsSync(join(home, 'bin', `javac${extension}`))
    if (isJdk && Number(version) >= oldestJdk) return resolve(home, 'bin', `java${extension}`)
  }
  throw new CheckError(`no JDK ${oldestJdk} or later was found. Install one, and set JAVA_HOME.`)
}

/** The lines of a file of tab-separated values, in which a form feed stands for a line break. */
export function readRows(path: string): string[][] {
  const lines = readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean)
  return lines.map((line) => line.replaceAll('\f', '\n').split('\t'))
}

import { spawnSync } from 'node:child_process'
import { delimiter } from 'node:path'
import { compile, jdkProgram, quickJvm } from '../support/java.js'

interface Trial {
  /** The client's sources. Its main class is client.Main, in the module `client` if it has a descriptor. */
  client: Record<string, string>
  old: string[]
  new: string[]
  release?: number
}

/** The client does not even compile against the old version. */
export class UnfitClient extends Error {}

function compiledForOld(build: () => string) {
  try {
    return build()
  } catch (error) {
    throw new UnfitClient(String(error))
  }
}

/** What javac and the JVM say of a client that works with `old`: the error at run time, and whether it recompiles. */
export function judge({ client, old, new: current, release = 17 }: Trial) {
  const modular = 'module-info.java' in client
  const build = (path: string[]) =>
    compile(
      client,
      modular ? { release, flags: ['--module-path', path.join(delimiter)] } : { release, classpath: path },
    )
  const classes = compiledForOld(() => build(old))
  const run = (path: string[]) => {
    const entries = [classes, ...path].join(delimiter)
    const args = modular ? ['-p', entries, '-m', 'client/client.Main'] : ['-cp', entries, 'client.Main']
    const { status, stdout, stderr } = spawnSync(jdkProgram('java', release), [...quickJvm, ...args], {
      encoding: 'utf8',
    })
    return status === 0
      ? undefined
      : (/java\.(?:lang\.(?:module\.)?|util\.)(\w+)/.exec(stderr + stdout)?.[1] ?? stderr)
  }
  if (run(old)) throw new Error(`The client fails on the old version: ${run(old)}`)
  let compiles = true
  try {
    build(current)
  } catch {
    compiles = false
  }
  return { error: run(current), compiles }
}

export function mainThat(body: string, declarations = '') {
  return {
    'client/Main.java': `package client; public class Main { ${declarations} public static void main(String[] args) throws Exception { ${body} } }`,
  }
}
